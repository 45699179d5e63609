/** One run of watching an input: its analysis and its alarms, stamped in UTC. Live capture and import both use it. */
import type { Alarm } from '../alarms/alarm.ts'
import { AlarmBoard } from '../alarms/board.ts'
import type { FactObservation, Facts, Observation } from '../history/observation.ts'
import { HistoryWriteLimiter } from '../history/write-limiter.ts'
import { addHealth } from '../measurements/health.ts'
import { SeriesName, toResolution, withErrorSeconds, type Sample, type Series } from '../measurements/series.ts'
import { message } from '../messages/index.ts'
import { countOf, type FindingEvent } from '../rules/findings.ts'
import { INPUT_CAUSE } from '../rules/input.ts'
import { resumeWaitMs } from '../rules/resume.ts'
import { streamOverload } from '../rules/transport/overload.ts'
import { Analyzer } from './analyzer.ts'
import type { LinkState } from './input-status.ts'
import { isOfFormerRole } from './role-chooser.ts'
import type { StreamSettings } from './stream-kind.ts'

export interface SessionOptions {
  readonly settings: StreamSettings
  readonly startAt: number
  /** UTC at a time of the stream clock. */
  readonly stampOf: (ms: number) => number
  /** This computer's own clock at that time. It makes the input a live one. */
  readonly utcAt?: (ms: number) => number
  /** The alarms that the previous run left open. */
  readonly resume?: readonly Alarm[]
  readonly emit: (observation: Observation) => void
}

/** The stream changes faster than history records. */
const WRITE_LIMIT = {
  cause: 'ration',
  message: message('stream.overload', { reason: message('overload.changes') }),
}
/** A table that goes over the limit again and again stays one alarm. */
const WRITE_LIMIT_HOLD_MS = 30_000

export class Session {
  readonly analyzer: Analyzer
  protected readonly board: AlarmBoard

  readonly #emit: (observation: Observation) => void
  readonly #facts = new Map<keyof Facts, string>()
  readonly #writeLimiter: HistoryWriteLimiter
  /** Joins the next sample. */
  #extraSeries: Series = {}
  #lastAt: number
  #lastSampleAt = 0

  constructor({ settings, startAt, stampOf, utcAt, resume = [], emit }: SessionOptions) {
    this.#emit = emit
    this.#lastAt = startAt
    this.#writeLimiter = new HistoryWriteLimiter(({ key, pid, bytes }, state, at) =>
      emit({ kind: 'section', at, key, pid, bytes, state }),
    )
    this.board = new AlarmBoard((alarm) => emit({ kind: 'alarm', at: this.#lastAt, alarm }))
    for (const alarm of resume)
      this.board.resume(alarm, startAt, isOfFormerRole(alarm, settings) ? null : resumeWaitMs(alarm, settings))
    this.fact('state', 'starting', startAt)

    this.analyzer = new Analyzer(settings, {
      decoding: (decoding, ms) => this.fact('decoding', decoding, stampOf(ms)),
      role: (role, ms) => this.fact('role', role, stampOf(ms)),
      section: (copy, state, ms) => this.#writeLimiter.offer(copy, state, this.#inOrder(stampOf(ms))),
      repeat: ({ key }, ms) => emit({ kind: 'repeat', at: this.#inOrder(stampOf(ms)), key }),
      finding: (event) => this.report(event, stampOf(event.ms)),
      sample: (sample, ms) => {
        this.sample(sample, stampOf(ms))
        this.#checkWriteLimit(ms)
      },
      resumed: () => this.board.resumed,
      ongoing: true,
      utcAt,
    })
  }

  protected fact<Name extends keyof Facts>(name: Name, value: Facts[Name], at: number, since?: number): void {
    const json = JSON.stringify(value)
    if (this.#facts.get(name) === json) return
    this.#facts.set(name, json)
    const fact = { kind: 'fact', at: this.#inOrder(at), name, value } as FactObservation
    this.#emit(since === undefined ? fact : { ...fact, since })
  }

  /** No other fault can be observed on a lost input, so their alarms close, even if `input.lost` is turned off. */
  protected enter(state: LinkState, at: number, silentMs: number): void {
    if (state === 'lost') this.board.clearAll(Math.round(at), 'hidden', INPUT_CAUSE)
    this.fact('state', state, at, state === 'lost' ? Math.round(at - silentMs) : undefined)
  }

  protected report(event: FindingEvent, at: number): void {
    if (event.phase === 'begin' || event.phase === 'occur') {
      const name = SeriesName.findings(event.finding.rule)
      this.#extraSeries[name] = (this.#extraSeries[name] ?? 0) + countOf(event)
    }
    this.board.apply(event, event.phase === 'healthy' ? Math.round(at) : this.#inOrder(at))
  }

  /** Takes the figures of the source, or of a packet capture's network. */
  health(series: Series): void {
    addHealth(this.#extraSeries, series)
  }

  protected sample({ durationMs, series }: Sample, stamp: number): void {
    // No two samples share a stamp, even when a burst brings several seconds at once.
    const at = (this.#lastSampleAt = this.#inOrder(Math.max(stamp, this.#lastSampleAt + 1)))
    this.#noteLanes(at)
    this.#emit({
      kind: 'sample',
      at,
      durationMs: Math.round(durationMs),
      series: toResolution(withErrorSeconds({ ...series, ...this.#extraSeries })),
    })
    this.#extraSeries = {}
    this.board.advance(at)
  }

  /** The stream is over, and so are its alarms. */
  protected end(stampOfEnd: () => number): void {
    this.analyzer.end()
    const at = this.#inOrder(stampOfEnd())
    this.#noteLanes(at)
    this.board.clearAll(at, 'stopped')
    this.fact('state', 'ended', at + 1)
  }

  #checkWriteLimit(ms: number): void {
    const findings = this.analyzer.inspection?.env.findings
    if (this.#writeLimiter.behind) findings?.hold(streamOverload, WRITE_LIMIT, ms)
    else findings?.release(streamOverload, WRITE_LIMIT.cause, ms, WRITE_LIMIT_HOLD_MS)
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
