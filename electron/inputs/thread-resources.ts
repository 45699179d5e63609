/**
 * What a thread holds that Node does not release when the thread is killed: raw sockets and child processes. It is noted
 * in shared memory, so that the thread's owner can release it, and a new thread can have the same ports and tuners.
 */

export type ThreadResources = Int32Array<SharedArrayBuffer>

const MOST_TRACKED = 4096

/** A descriptor is noted as its number plus one, a process as its id negated, and a free place as zero. */
let own: ThreadResources | undefined

export function createThreadResources(): ThreadResources {
  return new Int32Array(new SharedArrayBuffer(MOST_TRACKED * Int32Array.BYTES_PER_ELEMENT))
}

/** In a worker, before it opens any source. */
export function useThreadResources(resources: ThreadResources): void {
  own = resources
}

/** Only once the thread has exited: until then it may still use a descriptor, whose number would be given out again. */
export async function releaseThreadResources(resources: ThreadResources): Promise<void> {
  endProcesses(resources)
  const descriptors = resources.filter((entry) => entry > 0)
  resources.fill(0)
  if (descriptors.length === 0) return
  const { libc } = await import('./linux/libc.ts')
  for (const entry of descriptors) libc.close(entry - 1)
}

/** Returns the function that stops tracking it, which is to be called just before closing it. */
export function trackDescriptor(fd: number): () => void {
  return track(fd + 1)
}

export function trackProcess(pid: number): () => void {
  return track(-pid)
}

/** Signals its whole process group, and so its children too. Windows has no groups. */
export function signalProcess(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, signal)
  } catch {
    // It has gone already.
  }
}

function track(entry: number): () => void {
  const resources = (own ??= untilExit())
  const place = resources.indexOf(0)
  resources[place] = entry
  return () => {
    if (resources[place] === entry) resources[place] = 0
  }
}

/** For a thread that was given no shared list: its child processes are killed when the program exits. */
function untilExit(): ThreadResources {
  const resources = createThreadResources()
  process.once('exit', () => endProcesses(resources))
  return resources
}

function endProcesses(resources: ThreadResources): void {
  for (const entry of resources) if (entry < 0) signalProcess(-entry, 'SIGKILL')
}
