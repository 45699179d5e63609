/**
 * What a thread holds that Node does not release when the thread is killed: raw sockets and child processes. It is noted
 * in shared memory, so that the thread's owner can release it, and a new thread can have the same ports and tuners.
 */

export type Holdings = Int32Array<SharedArrayBuffer>

const MOST_HELD = 4096

/** A descriptor is noted as its number plus one, a process as its id negated, and a free place as zero. */
let own: Holdings | undefined

export function createHoldings(): Holdings {
  return new Int32Array(new SharedArrayBuffer(MOST_HELD * Int32Array.BYTES_PER_ELEMENT))
}

/** In a worker, before it opens any source. */
export function useHoldings(holdings: Holdings): void {
  own = holdings
}

/** Only once the thread has exited: until then it may still use a descriptor, whose number would be given out again. */
export async function releaseHoldings(holdings: Holdings): Promise<void> {
  endProcesses(holdings)
  const descriptors = holdings.filter((entry) => entry > 0)
  holdings.fill(0)
  if (descriptors.length === 0) return
  const { libc } = await import('./linux/libc.ts')
  for (const entry of descriptors) libc.close(entry - 1)
}

/** Returns the function that strikes it off, which is to be called just before closing it. */
export function holdDescriptor(fd: number): () => void {
  return hold(fd + 1)
}

export function holdProcess(pid: number): () => void {
  return hold(-pid)
}

/** With all that it has started, which shares its process group where there are such. */
export function signalProcess(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, signal)
  } catch {
    // It has gone already.
  }
}

function hold(entry: number): () => void {
  const holdings = (own ??= untilExit())
  const place = holdings.indexOf(0)
  holdings[place] = entry
  return () => {
    if (holdings[place] === entry) holdings[place] = 0
  }
}

/** For a thread that has no owner. */
function untilExit(): Holdings {
  const holdings = createHoldings()
  process.once('exit', () => endProcesses(holdings))
  return holdings
}

function endProcesses(holdings: Holdings): void {
  for (const entry of holdings) if (entry < 0) signalProcess(-entry, 'SIGKILL')
}
