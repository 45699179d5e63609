/**
 * One input's observations since its last report. While the main thread takes no reports, only the current state and
 * the alarms are kept, and the time in between is reported as unknown.
 */
import { LiveMoment } from '../../core/history/moment.ts'
import type { AlarmObservation, Observation } from '../../core/history/observation.ts'
import { gapFrom, restate } from '../../core/history/restate.ts'

/** Room for the most alarms that can be open to be raised, updated and cleared. */
export const MOST_HELD = 2000

export class ObservationQueue {
  readonly #moment = new LiveMoment()
  /** Where each open alarm has its latest update, which the next one replaces. Its raising is never replaced. */
  readonly #updates = new Map<string, number | undefined>()
  #observations: Observation[] = []
  #holding = false
  #lastAt = 0

  get holding(): boolean {
    return this.#holding
  }

  /** Alarms are never dropped, so when this is true the run must be stopped. */
  get full(): boolean {
    return this.#holding && this.#observations.length > MOST_HELD
  }

  add(observation: Observation): void {
    this.#lastAt = observation.at
    this.#moment.apply(observation)
    if (!this.#holding) this.#observations.push(observation)
    else if (observation.kind === 'alarm') this.#holdAlarm(observation)
  }

  /** Returns the queued observations and the start of a gap. From then until the next `take`, only alarms are queued. */
  hold(at: number): Observation[] {
    const last = [...this.take(at), gapFrom(this.#inOrder(at))]
    this.#holding = true
    return last
  }

  take(at: number): Observation[] {
    const taken = this.#observations
    this.#observations = []
    if (!this.#holding) return taken
    this.#holding = false
    this.#updates.clear()
    return [...taken, ...restate(this.#moment.at(this.#inOrder(at)))]
  }

  #holdAlarm(observation: AlarmObservation): void {
    const { cause, clearedAt } = observation.alarm
    const place = this.#updates.get(cause) ?? this.#observations.length
    this.#observations[place] = observation
    if (clearedAt !== null) this.#updates.delete(cause)
    else this.#updates.set(cause, this.#updates.has(cause) ? place : undefined)
  }

  #inOrder(at: number): number {
    return Math.max(this.#lastAt, Math.round(at))
  }
}
