/** A recording, read at any speed, and stamped as if it had been watched live from `startAt`. */
import type { AnalysisSettings } from '../analysis/settings.ts'
import type { Observation } from '../model/observation.ts'
import { Session } from './session.ts'

export class RecordedSession {
  readonly #session: Session
  readonly #startAt: number

  constructor(settings: AnalysisSettings, startAt: number, emit: (observation: Observation) => void) {
    this.#startAt = startAt
    this.#session = new Session({ settings, startAt, stampOf: (ms) => startAt + ms, emit })
    this.#session.fact('state', 'receiving', startAt)
  }

  get analyzer(): Session['analyzer'] {
    return this.#session.analyzer
  }

  get endAt(): number {
    return this.#startAt + this.analyzer.timeline.clock.ms
  }

  /** `arrivalMs` is for a capture file that has its own timestamps. */
  push(chunk: Uint8Array, arrivalMs?: number): void {
    this.analyzer.push(chunk, arrivalMs)
  }

  end(): void {
    this.#session.end(() => this.endAt)
  }
}
