/**
 * A preload that breaks capture workers from outside. While the file VIGIA_SABOTAGE holds `exit`, `reject` or `hang`, the first
 * worker to see it does that, once. While it holds `throw` or `spin`, the analysis does so at every
 * look at an SDT that has the word POISON in it. While it holds `stall`, the main thread does nothing else.
 */
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { isMainThread, workerData } from 'node:worker_threads'

const SDT = 0x42
const path = process.env.VIGIA_SABOTAGE
let order = ''

function spin() {
  for (;;) Math.random()
}

function obey() {
  try {
    order = readFileSync(path, 'utf8')
    if (!['exit', 'reject', 'hang'].includes(order)) return
    rmSync(path)
  } catch {
    order = ''
    return
  }
  if (order === 'exit') process.exit(7)
  if (order === 'hang') spin()
  void Promise.reject(new Error('planted'))
}

function stall() {
  const idle = new Int32Array(new SharedArrayBuffer(4))
  while (existsSync(path) && readFileSync(path, 'utf8') === 'stall') Atomics.wait(idle, 0, 0, 20)
}

if (isMainThread) setInterval(stall, 20).unref()

if (workerData?.resources) {
  setInterval(obey, 20)
  const { subarray } = Uint8Array.prototype
  Uint8Array.prototype.subarray = function (...range) {
    const part = subarray.apply(this, range)
    if (order && part[0] === SDT && Buffer.from(part).includes('POISON')) {
      if (order === 'spin') spin()
      throw new Error('poisoned')
    }
    return part
  }
}
