/** A recording, read at any speed, and stamped as if it had been watched live from `startAt`. */
import type { Observation } from '../history/observation.ts'
import type { Findings } from '../rules/findings.ts'
import type { LiveSettings } from './input-status.ts'
import { Outages } from './outages.ts'
import { Session } from './session.ts'

export class RecordedSession extends Session {
  /** For what a packet capture shows to have gone wrong on its network. */
  readonly network: Findings

  readonly #startAt: number
  readonly #outages: Outages

  constructor(settings: LiveSettings, startAt: number, emit: (observation: Observation) => void) {
    super({ settings, startAt, stampOf: (ms) => startAt + ms, emit })
    this.fact('state', 'receiving', startAt)
    this.#startAt = startAt
    this.#outages = new Outages(this.analyzer, settings, {
      finding: (event) => this.report(event, startAt + event.ms),
      state: (state, silentMs) => this.enter(state, this.endAt, silentMs),
    })
    this.network = this.#outages.findings
  }

  get endAt(): number {
    return this.#startAt + this.analyzer.timeline.clock.ms
  }

  /** `arrivalMs` is for a capture file that has its own timestamps. */
  push(chunk: Uint8Array, arrivalMs?: number): void {
    this.#outages.arrive(arrivalMs)
    this.analyzer.push(chunk, arrivalMs)
  }

  override end(): void {
    super.end(() => this.endAt)
  }
}
