/** Makes a source that lasts for ever out of connections that do not. */
import { setTimeout as sleep } from 'node:timers/promises'
import { InputError, problemOf } from './problem.ts'
import type { Source, SourceSink } from './source.ts'

/**
 * One connection, from its start to its end. It calls `ready` once it is set up, rejects when it breaks, resolves when
 * nothing more is to come or `signal` tells it to stop, and has by then released all that it held.
 */
export type Connect = (sink: SourceSink, signal: AbortSignal, ready: () => void) => Promise<void>

const FIRST_RETRY_MS = 250
const LONGEST_RETRY_MS = 5000
/** A connection that gave data for this long was a good one, and starts the backoff afresh. */
const STEADY_MS = 2000

export function persist(connect: Connect, sink: SourceSink): Promise<Source> {
  const stop = new AbortController()
  const stopped = (): boolean => stop.signal.aborted
  const { promise, resolve, reject } = Promise.withResolvers<Source>()
  let opened = false
  const ready = (): void => {
    opened = true
    resolve({ close: () => (stop.abort(), running) })
  }

  /** When this connection's first data came, and when any connection's latest did. */
  let firstDataMs: number | undefined
  let lastDataMs: number | undefined
  let failed = false
  const relay: SourceSink = {
    data(bytes, arrivalMs) {
      if (stopped()) return
      const now = arrivalMs ?? performance.now()
      if (firstDataMs === undefined && lastDataMs !== undefined) sink.splice()
      if (failed) sink.problem(null)
      failed = false
      firstDataMs ??= now
      lastDataMs = now
      sink.data(bytes, arrivalMs)
    },
    splice: () => sink.splice(),
    dropped: (packets, remedy) => sink.dropped(packets, remedy),
    problem: (problem, rule) => sink.problem(problem, rule),
    occur: (rule, evidence, count) => sink.occur(rule, evidence, count),
    hold: (rule, evidence) => sink.hold(rule, evidence),
    release: (rule, cause) => sink.release(rule, cause),
    health: (series) => sink.health(series),
    end: () => sink.end(),
  }
  const wasSteady = (): boolean => firstDataMs !== undefined && lastDataMs! - firstDataMs > STEADY_MS

  async function run(): Promise<void> {
    for (let retryMs = FIRST_RETRY_MS; !stopped(); retryMs = Math.min(2 * retryMs, LONGEST_RETRY_MS)) {
      firstDataMs = undefined
      try {
        await connect(relay, stop.signal, ready)
        if (!stopped()) sink.end()
        return ready()
      } catch (error) {
        if (stopped()) return
        if (!opened && (!(error instanceof InputError) || error.isMistake)) return reject(error)
        failed = true
        sink.problem(problemOf(error))
        ready()
      }
      if (wasSteady()) retryMs = FIRST_RETRY_MS
      await pause(retryMs, stop.signal)
    }
  }
  const running = run()
  return promise
}

/** Ends early, and quietly, on the signal. */
export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => undefined)
}
