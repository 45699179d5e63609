/** A recording, read at any speed, and stamped as if it had been watched live from `startAt`. */
import type { Observation } from '../history/observation.ts'
import { addHealth } from '../measurements/health.ts'
import type { Series } from '../measurements/series.ts'
import { Findings } from '../rules/findings.ts'
import type { AnalysisSettings } from '../rules/settings.ts'
import { Outages } from './outages.ts'
import { Session } from './session.ts'

export class RecordedSession {
  /** For what a packet capture shows to have gone wrong on its network. */
  readonly network: Findings

  readonly #session: Session
  readonly #startAt: number
  readonly #outages: Outages

  constructor(settings: AnalysisSettings, startAt: number, emit: (observation: Observation) => void) {
    this.#startAt = startAt
    this.#session = new Session({ settings, startAt, stampOf: (ms) => startAt + ms, emit })
    this.#session.fact('state', 'receiving', startAt)
    this.network = new Findings('dvb', settings.rules ?? {}, (event) => this.#session.report(event, startAt + event.ms))
    this.#outages = new Outages(this.analyzer, this.network, {
      state: (state, ms) => this.#session.enter(state, Math.round(startAt + ms)),
    })
  }

  get analyzer(): Session['analyzer'] {
    return this.#session.analyzer
  }

  get endAt(): number {
    return this.#startAt + this.analyzer.timeline.clock.ms
  }

  /** `arrivalMs` is for a capture file that has its own timestamps. */
  push(chunk: Uint8Array, arrivalMs?: number): void {
    this.#outages.arrive(arrivalMs)
    this.analyzer.push(chunk, arrivalMs)
  }

  /** The figures of a packet capture's network. */
  health(series: Series): void {
    addHealth(this.#session.extraSeries, series)
  }

  end(): void {
    this.#session.end(() => this.endAt)
  }
}
