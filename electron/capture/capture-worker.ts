/** A capture thread. Packets never leave it: it sends the main thread only what it has observed. */
import { parentPort, workerData } from 'node:worker_threads'
import { errorText } from '../errors.ts'
import { useThreadResources } from '../inputs/thread-resources.ts'
import { Capture } from './capture.ts'
import { StampClock } from './clock.ts'
import type { CaptureWorkerData, FromCapture, RunOrder, RunReport, ToCapture } from './protocol.ts'

const TICK_MS = 50
const TICKS_PER_HEARTBEAT = 5
/** How far the main thread may fall behind, in ticks, before reports are held back. This bounds the queue to it. */
const MOST_TURNS_UNTAKEN = 15_000 / TICK_MS

// Under Electron this thread would only print a warning, and go on in an unknown state. It must end, and be replaced.
process.on('unhandledRejection', (error) => {
  throw error
})

const shared = workerData as CaptureWorkerData
useThreadResources(shared.resources)
const clock = new StampClock(shared.clock)
const captures = new Map<number, Capture>()
/** The runs whose analysis has thrown, until their sources are closed. */
const failing = new Set<number>()
let turn = 0
let sentTurn = 0
/** From when the main thread is too far behind until it has taken every report. */
let stalled = false

function send(message: FromCapture): void {
  parentPort?.postMessage(message)
}

/** An exception ends its own run. What that run had not yet reported may be wrong, and is dropped. */
function guard(run: number, work: () => void): void {
  if (failing.has(run)) return
  shared.busy[0] = run
  try {
    work()
  } catch (error) {
    void fail(run, errorText(error))
  }
  shared.busy[0] = 0
  Atomics.add(shared.progress, 0, 1)
}

async function fail(run: number, cause: string): Promise<void> {
  failing.add(run)
  // The source that called is still on the stack, and is closed only once it has returned.
  await Promise.resolve()
  const capture = captures.get(run)
  captures.delete(run)
  send({ type: 'failed', run, cause })
  await capture?.close()
  failing.delete(run)
}

/** A run that is `ending` makes its last report even while the main thread is stalled. */
function report(due: boolean, ending?: number): void {
  const afterStall = stalled
  const taken = Atomics.load(shared.taken, 0)
  // Turns wrap round as the shared element does.
  stalled = ((sentTurn - taken) | 0) > (stalled ? 0 : MOST_TURNS_UNTAKEN)
  const runs: RunReport[] = []
  const full: number[] = []
  for (const [run, capture] of captures)
    guard(run, () => {
      if (stalled && capture.full) full.push(run)
      const news = capture.tick(due, stalled && run !== ending && !full.includes(run))
      if (news) runs.push({ run, ...news })
    })
  if ((due && !stalled) || runs.length > 0) {
    sentTurn = turn
    send({ type: 'report', at: clock.stamp(), turn, afterStall, runs })
  }
  // Their alarms have been sent. Only the main thread can start them again, so no more will follow.
  for (const run of full) void fail(run, 'too many alarms waited for the main thread')
}

function tick(): void {
  const due = turn % TICKS_PER_HEARTBEAT === 0
  turn = (turn + 1) | 0
  report(due)
}

function start(run: number, order: RunOrder): void {
  captures.set(run, new Capture(order, clock, (work) => guard(run, work)))
}

async function stop(run: number): Promise<void> {
  const capture = captures.get(run)
  report(true, run)
  captures.delete(run)
  await capture?.close()
  send({ type: 'stopped', run })
}

parentPort?.on('message', (order: ToCapture) => {
  if (order.type === 'start') guard(order.run, () => start(order.run, order))
  else if (order.type === 'tell') guard(order.run, () => captures.get(order.run)?.tell(order.instruction))
  else void stop(order.run)
})

// An immediate runs after the sockets have had their turn, so a late tick never judges data that is still unread.
setInterval(() => setImmediate(tick), TICK_MS)
