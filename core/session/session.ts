/** One run of watching an input: its analysis and its alarms, stamped in UTC. Live capture and import both use it. */
import type { Alarm } from '../alarms/alarm.ts'
import { AlarmBoard } from '../alarms/board.ts'
import type { FactObservation, Facts, Observation } from '../history/observation.ts'
import type { Loss } from '../history/outage.ts'
import { HistoryWriteLimiter } from '../history/write-limiter.ts'
import { SeriesName, toResolution, withErrorSeconds, type Sample, type Series } from '../measurements/series.ts'
import { message } from '../messages/index.ts'
import type { FindingEvent } from '../rules/findings.ts'
import { INPUT_CAUSE, OVERLOAD_CAUSE } from '../rules/input.ts'
import type { AnalysisSettings } from '../rules/settings.ts'
import { streamOverload } from '../rules/transport/overload.ts'
import { Analyzer } from './analyzer.ts'
import type { LinkState } from './link.ts'
import { resumeWaitMs } from './resume.ts'

export interface SessionOptions {
  readonly settings: AnalysisSettings
  readonly startAt: number
  /** UTC at a time of the stream clock. */
  readonly stampOf: (ms: number) => number
  /** This computer's own clock at that time. It makes the input a live one. */
  readonly utcAt?: (ms: number) => number
  /** The alarms that an earlier run left open. */
  readonly resume?: readonly Alarm[]
  readonly emit: (observation: Observation) => void
}

/** It joins the alarm of a stream that is past the limits of the analysis. */
const OVER_RATION = {
  cause: 'ration',
  group: { cause: OVERLOAD_CAUSE },
  message: message('stream.overload', { reason: message('overload.changes') }),
}
/** A table that flickers around its ration is one alarm. */
const OVER_RATION_HOLD_MS = 30_000

/** An analyzer that knows for how long the data has had no packets in it. */
class FedAnalyzer extends Analyzer {
  junkMs = 0
  #packetMs = 0

  override push(chunk: Uint8Array, arrivalMs?: number): void {
    const before = this.timeline.demux.packet
    super.push(chunk, arrivalMs)
    if (arrivalMs === undefined) return
    if (this.timeline.demux.packet > before) this.#packetMs = arrivalMs
    this.junkMs = arrivalMs - this.#packetMs
  }
}

export class Session {
  readonly analyzer: FedAnalyzer
  readonly board: AlarmBoard
  /** Joins the next sample. */
  extraSeries: Series = {}

  readonly #emit: (observation: Observation) => void
  readonly #facts = new Map<keyof Facts, string>()
  readonly #writeLimiter: HistoryWriteLimiter
  readonly #startAt: number
  readonly #stampOf: SessionOptions['stampOf']
  #lastAt: number
  #lastSampleAt = 0

  constructor({ settings, startAt, stampOf, utcAt, resume = [], emit }: SessionOptions) {
    this.#emit = emit
    this.#stampOf = stampOf
    this.#lastAt = this.#startAt = startAt
    this.#writeLimiter = new HistoryWriteLimiter(({ key, pid, bytes }, state, at) =>
      emit({ kind: 'section', at, key, pid, bytes, state }),
    )
    this.board = new AlarmBoard((alarm) => emit({ kind: 'alarm', at: this.#lastAt, alarm }))
    for (const alarm of resume) this.board.resume(alarm, startAt, resumeWaitMs(alarm, settings))
    this.fact('state', 'starting', startAt)

    const { profile: given = 'auto', charset, utcOffsetMinutes } = settings
    this.analyzer = new FedAnalyzer(settings, {
      profile: ({ profile }, ms) =>
        this.fact('decoding', { profile, detected: given === 'auto', charset, utcOffsetMinutes }, stampOf(ms)),
      section: (copy, state, ms) => this.#writeLimiter.offer(copy, state, this.#inOrder(stampOf(ms))),
      finding: (event) => this.report(event, stampOf(event.ms)),
      sample: (sample, ms) => {
        this.sample(sample, stampOf(ms))
        this.#catchUp(ms)
      },
      utcAt,
    })
  }

  fact<Name extends keyof Facts>(name: Name, value: Facts[Name], at: number): void {
    const json = JSON.stringify(value)
    if (this.#facts.get(name) === json) return
    this.#facts.set(name, json)
    const fact = { kind: 'fact', at: this.#inOrder(at), name, value } as FactObservation
    this.#emit(name === 'state' && value === 'lost' ? this.#loss(fact.at) : fact)
  }

  /** A lost input hides all its other alarms. */
  enter(state: LinkState, at: number): void {
    if (state === 'lost') this.board.clearAll(at, 'hidden', ({ cause }) => cause === INPUT_CAUSE)
    this.fact('state', state, at)
  }

  report(event: FindingEvent, at: number): void {
    if (event.phase === 'begin' || event.phase === 'occur') {
      const name = SeriesName.findings(event.finding.rule)
      this.extraSeries[name] = (this.extraSeries[name] ?? 0) + (event.phase === 'occur' ? event.count : 1)
    }
    this.board.apply(event, event.phase === 'sound' ? Math.round(at) : this.#inOrder(at))
  }

  sample({ durationMs, series }: Sample, stamp: number): void {
    // No two samples share a stamp, even when a burst brings several seconds at once.
    const at = (this.#lastSampleAt = this.#inOrder(Math.max(stamp, this.#lastSampleAt + 1)))
    this.#noteLanes(at)
    this.#emit({
      kind: 'sample',
      at,
      durationMs: Math.round(durationMs),
      series: toResolution(withErrorSeconds({ ...series, ...this.extraSeries })),
    })
    this.extraSeries = {}
    this.board.advance(at)
  }

  /** The stream is over, and so are its alarms. */
  end(stampOfEnd: () => number): void {
    this.analyzer.end()
    const at = this.#inOrder(stampOfEnd())
    this.#noteLanes(at)
    this.board.clearAll(at, 'stopped')
    this.fact('state', 'ended', at + 1)
  }

  #loss(at: number): Loss {
    const { timeline, junkMs } = this.analyzer
    // The stream clock stands at the latest data.
    const since = timeline.demux.packet > 0 ? Math.round(this.#stampOf(timeline.clock.ms) - junkMs) : this.#startAt
    return { kind: 'fact', at, name: 'state', value: 'lost', since }
  }

  #catchUp(ms: number): void {
    const findings = this.analyzer.inspection?.env.findings
    if (this.#writeLimiter.behind) findings?.hold(streamOverload, OVER_RATION, ms)
    else findings?.release(streamOverload, OVER_RATION.cause, ms, OVER_RATION_HOLD_MS)
    this.#writeLimiter.advance(this.#lastAt)
  }

  #noteLanes(at: number): void {
    const lanes = this.analyzer.inspection?.repetition.lanes
    if (lanes) this.fact('lanes', lanes, at)
    const layers = this.analyzer.inspection?.layers.present ?? null
    if (layers ?? this.#facts.has('layers')) this.fact('layers', layers, at)
  }

  /** Stamps are whole milliseconds, and never go back. */
  #inOrder(at: number): number {
    return (this.#lastAt = Math.max(this.#lastAt, Math.round(at)))
  }
}
