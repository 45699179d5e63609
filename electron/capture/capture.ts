/** One input inside a capture worker: its source, its session, and what they have yielded since the last report. */
import { message } from '../../core/messages/index.ts'
import type { Baseline } from '../../core/multiplex/baseline.ts'
import { evidenceFailed } from '../../core/rules/monitor.ts'
import { LiveSession, type Clock } from '../../core/session/live.ts'
import { StreamRecorder } from '../evidence/stream-recorder.ts'
import { linkSink } from '../inputs/link-sink.ts'
import { openSource } from '../inputs/open.ts'
import { pause } from '../inputs/persist.ts'
import { problemOf } from '../inputs/problem.ts'
import type { Source, SourceSink } from '../inputs/source.ts'
import { lostAfterMs, parseInputUrl, type InputAddress } from '../inputs/url.ts'
import { ObservationQueue } from './observation-queue.ts'
import type { Instruction, RunOrder, RunReport } from './protocol.ts'

const FIRST_RETRY_MS = 250
const LONGEST_RETRY_MS = 5000

/** Runs a piece of one input's analysis, so that what goes wrong in it is that input's alone. */
export type Guard = (work: () => void) => void

function guarded(sink: SourceSink, guard: Guard): SourceSink {
  const methods = Object.entries(sink) as [string, (...args: unknown[]) => void][]
  const wrapped = methods.map(([name, method]) => [name, (...args: unknown[]) => guard(() => method(...args))])
  return Object.fromEntries(wrapped) as SourceSink
}

export class Capture {
  readonly #session: LiveSession
  readonly #stopping = new AbortController()
  readonly #source: Promise<Source | undefined>
  readonly #clock: Clock
  readonly #recorder: StreamRecorder
  readonly #queue = new ObservationQueue()
  #baseline: Baseline | undefined
  #reported = { packets: 0, localDrops: 0 }

  constructor({ url, settings, resume, baseline, remembered }: RunOrder, clock: Clock, guard: Guard) {
    this.#clock = clock
    this.#baseline = baseline
    const address = parseInputUrl(url)
    this.#session = new LiveSession(
      {
        ...settings,
        remembered,
        tuner: address.kind === 'dvb',
        pauseMs: lostAfterMs(address),
        replayed: address.kind === 'file',
        baseline: () => this.#baseline,
      },
      clock,
      (observation) => this.#queue.add(observation),
      resume,
    )
    const { link } = this.#session
    this.#recorder = new StreamRecorder(
      settings.evidence ?? false,
      () => link.packetSize,
      (reason) =>
        link.occur(evidenceFailed, { cause: evidenceFailed.id, message: message('evidence.failed', { reason }) }, 1),
    )
    this.#source = this.#open(address, guard)
  }

  tell(instruction: Instruction): void {
    if ('record' in instruction) this.#recorder.record(instruction.record)
    else this.#baseline = instruction.baseline
  }

  /** Too many alarms have waited for the main thread. */
  get full(): boolean {
    return this.#queue.full
  }

  /**
   * Returns a report if there are observations or the counters are `due`. While `stalled`, it reports the start of the
   * gap and then nothing.
   */
  tick(due: boolean, stalled: boolean): Omit<RunReport, 'run'> | undefined {
    this.#session.tick()
    const at = this.#clock.stamp()
    this.#recorder.tick(at)
    if (stalled && this.#queue.holding) return undefined
    const observations = stalled ? this.#queue.hold(at) : this.#queue.take(at)
    if (observations.length === 0 && !due) return undefined
    const { packets, localDrops } = this.#session.link
    const before = this.#reported
    this.#reported = { packets, localDrops }
    return { observations, packets: packets - before.packets, localDrops: localDrops - before.localDrops }
  }

  async close(): Promise<void> {
    this.#stopping.abort()
    await (await this.#source)?.close()
    await this.#recorder.close()
  }

  /** A port in use may come free, and a missing file may appear, so it keeps trying. */
  async #open(address: InputAddress, guard: Guard): Promise<Source | undefined> {
    const [session, { signal }] = [this.#session, this.#stopping]
    const sink = linkSink(session.link, {
      data: (bytes, arrivalMs) => {
        session.link.data(bytes, arrivalMs)
        if (this.#recorder.busy) this.#recorder.push(bytes, this.#clock.stamp())
      },
      health: (series) => session.health(series),
      end: () => session.end(),
    })
    for (let pauseMs = FIRST_RETRY_MS; !signal.aborted; pauseMs = Math.min(2 * pauseMs, LONGEST_RETRY_MS)) {
      try {
        return await openSource(address, guarded(sink, guard), { signal })
      } catch (error) {
        session.link.problem(problemOf(error))
      }
      await pause(pauseMs, signal)
    }
    return undefined
  }
}
