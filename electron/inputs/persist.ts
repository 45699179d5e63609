/** Makes a permanent source by reconnecting, with backoff, whenever a connection ends. */
import { setTimeout as sleep } from 'node:timers/promises'
import { message } from '../../core/messages/index.ts'
import type { Message } from '../../core/messages/message.ts'
import { INPUT_CAUSE } from '../../core/rules/input.ts'
import { inputInterrupted } from '../../core/rules/link.ts'
import { InputError, problemOf } from './problem.ts'
import type { Source, SourceSink } from './source.ts'

/**
 * One connection, from its start to its end. It calls `ready` once it is set up, rejects when it breaks, resolves when
 * nothing more is to come or `signal` tells it to stop, and has by then released all that it held.
 */
export type Connect = (sink: SourceSink, signal: AbortSignal, ready: () => void) => Promise<void>

export interface OpenOptions {
  /** Closes the source, also while it is still being opened. */
  readonly signal?: AbortSignal
  /** A download that is complete, or a program that exits with success, ends the source, and is not started again. */
  readonly untilEnd?: boolean
}

/** A break that is longer has raised an alarm as a loss of the input. */
export const BRIEF_BREAK_MS = 1000

const FIRST_RETRY_MS = 250
const LONGEST_RETRY_MS = 5000
/** A connection that gave data for this long was a good one, and starts the backoff afresh. */
const STEADY_MS = 2000

export function persist(connect: Connect, sink: SourceSink, options: OpenOptions = {}): Promise<Source> {
  const stop = new AbortController()
  const signal = options.signal ? AbortSignal.any([stop.signal, options.signal]) : stop.signal
  const stopped = (): boolean => signal.aborted
  const { promise, resolve, reject } = Promise.withResolvers<Source>()
  let opened = false
  const ready = (): void => {
    if (!opened) resolve({ close: () => (stop.abort(), running) })
    opened = true
  }

  /** When this connection's first data came, and when any connection's latest did. */
  let firstDataMs: number | undefined
  let lastDataMs: number | undefined
  let failure: Message | undefined
  const relay: SourceSink = {
    data(bytes, arrivalMs) {
      if (stopped()) return
      const now = arrivalMs ?? performance.now()
      if (failure) recover(failure, now)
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

  function recover(reason: Message, now: number): void {
    failure = undefined
    sink.problem(null)
    if (lastDataMs === undefined) return
    sink.splice()
    const gap = Math.round(now - lastDataMs)
    if (gap < BRIEF_BREAK_MS)
      sink.occur(inputInterrupted, { cause: INPUT_CAUSE, message: message('input.interrupted', { gap, reason }) }, 1)
  }

  const flowedMs = (): number => (firstDataMs === undefined ? -1 : lastDataMs! - firstDataMs)

  async function run(): Promise<void> {
    for (let retryMs = FIRST_RETRY_MS; !stopped(); retryMs = Math.min(2 * retryMs, LONGEST_RETRY_MS)) {
      firstDataMs = undefined
      try {
        await connect(relay, signal, ready)
        break
      } catch (error) {
        if (stopped()) break
        const kind = error instanceof InputError ? error.kind : 'mistake'
        if (options.untilEnd && kind === 'hang-up' && flowedMs() >= 0) break
        if (!opened && kind === 'mistake') {
          reject(error instanceof InputError ? error : new InputError(problemOf(error), kind))
          return
        }
        sink.problem((failure = problemOf(error)))
        ready()
      }
      if (flowedMs() > STEADY_MS) retryMs = FIRST_RETRY_MS
      await pause(retryMs, signal)
    }
    if (!stopped()) sink.end()
    ready()
  }
  const running = Promise.resolve().then(run)
  return promise
}

/** Ends early, and quietly, on the signal. */
export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => undefined)
}
