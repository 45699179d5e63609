/** Keeps a file open as other programs do on Windows. Node's own `open` shares everything, and so hinders nobody. */
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { toNamespacedPath } from 'node:path'
import { Worker } from 'node:worker_threads'
import { onTestFinished } from 'vitest'
import { windowsFunction } from './platform.ts'

const GENERIC_READ = 0x80000000
const OPEN_EXISTING = 3
/** What the holder lets others do. None of them lets the file be renamed or deleted. */
const SHARING = { nothing: 0, reading: 1, writing: 3 }

function open(path, shares) {
  const createFile = windowsFunction(
    'intptr_t CreateFileW(str16 path, uint32 access, uint32 share, void *security, uint32 how, uint32 flags, void *like)',
  )
  const handle = createFile(toNamespacedPath(path), GENERIC_READ, SHARING[shares], null, OPEN_EXISTING, 0, null)
  if (handle === -1) throw new Error(`Cannot hold ${path}`)
  return handle
}

const CLOSE_HANDLE = 'int CloseHandle(intptr_t handle)'

/** Holds a file until the returned function is called, or the test ends. */
export function hold(path, shares) {
  let handle = open(path, shares)
  const release = () => {
    if (handle) windowsFunction(CLOSE_HANDLE)(handle)
    handle = undefined
  }
  onTestFinished(release)
  return release
}

/** Holds a file for `ms`. Another thread lets go of it, so that this one may be blocked meanwhile. */
export async function holdFor(ms, path, shares) {
  const koffi = createRequire(import.meta.url).resolve('koffi')
  const worker = new Worker(
    `const close = require(${JSON.stringify(koffi)}).load('kernel32.dll').func('${CLOSE_HANDLE}')
     require('node:worker_threads').parentPort.postMessage('ready')
     setTimeout(() => close(${open(path, shares)}), ${ms})`,
    { eval: true },
  )
  const released = once(worker, 'exit')
  onTestFinished(async () => void (await released))
  await once(worker, 'message')
}
