/** A capture thread. Packets never leave it: it sends the main thread only what it has observed. */
import { parentPort, workerData } from 'node:worker_threads'
import { useHoldings } from '../inputs/holdings.ts'
import { Capture } from './capture.ts'
import { StampClock } from './clock.ts'
import type { CaptureWorkerData, FromCapture, RunReport, ToCapture } from './protocol.ts'

const TICK_MS = 50
const TICKS_PER_HEARTBEAT = 5

const shared = workerData as CaptureWorkerData
useHoldings(shared.holdings)
const clock = new StampClock(shared.clock)
const captures = new Map<number, Capture>()
let ticks = 0

function send(message: FromCapture): void {
  parentPort?.postMessage(message)
}

function report(due: boolean): void {
  const runs: RunReport[] = []
  for (const [run, capture] of captures) {
    const news = capture.tick(due)
    if (news) runs.push({ run, ...news })
  }
  if (due || runs.length > 0) send({ type: 'report', at: clock.stamp(), runs })
}

async function stop(run: number): Promise<void> {
  const capture = captures.get(run)
  report(true)
  captures.delete(run)
  await capture?.close()
  send({ type: 'stopped', run })
}

parentPort?.on('message', (order: ToCapture) => {
  if (order.type === 'start') captures.set(order.run, new Capture(order, clock))
  else if (order.type === 'tell') captures.get(order.run)?.tell(order.instruction)
  else void stop(order.run)
})

// An immediate runs after the sockets have had their turn, so a late tick never judges data that is still unread.
setInterval(() => setImmediate(() => report(ticks++ % TICKS_PER_HEARTBEAT === 0)), TICK_MS)
