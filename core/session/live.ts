/** A live input: its link and its session, stamped by this computer's clock. */
import type { Alarm } from '../alarms/alarm.ts'
import type { Observation } from '../history/observation.ts'
import type { Series } from '../measurements/series.ts'
import type { LiveSettings } from './input-status.ts'
import { Link } from './link.ts'
import { Session } from './session.ts'

export type { LiveSettings }

export interface Clock {
  monotonic(): number
  /** UTC for history: it follows the wall clock, but never goes back. */
  stamp(): number
  wall(): number
}

export class LiveSession extends Session {
  /** The source talks to this. */
  readonly link: Link

  readonly #clock: Clock
  #ended = false

  constructor(
    settings: LiveSettings,
    clock: Clock,
    emit: (observation: Observation) => void,
    resume?: readonly Alarm[],
  ) {
    // The stream clock stands at the latest data, so an event is as old as that data, plus its distance from there.
    const ageOf = (ms: number): number => clock.monotonic() - this.link.dataMs + this.analyzer.timeline.clock.ms - ms
    const stampOf = (ms: number): number => clock.stamp() - ageOf(ms)
    const utcAt = (ms: number): number => clock.wall() - ageOf(ms)
    super({ settings, startAt: Math.round(clock.stamp()), stampOf, utcAt, resume, emit })
    this.#clock = clock
    this.link = new Link(this.analyzer, settings, {
      monotonic: () => clock.monotonic(),
      finding: (event) => this.report(event, clock.stamp()),
      problem: (problem) => this.fact('problem', problem, clock.stamp()),
      state: (state, silentMs) => this.enter(state, clock.stamp(), silentMs),
    })
  }

  /** The source's own figures. They are recorded while the input is lost too, when a tuner's matter most. */
  override health(series: Series): void {
    super.health(series)
    if (this.link.state === 'lost' && !this.#ended) this.sample({ durationMs: 1000, series: {} }, this.#clock.stamp())
  }

  /** To be called about twenty times a second, after the sources have had their turn. */
  tick(): void {
    if (this.#ended) return
    this.link.tick()
    this.board.advance(Math.round(this.#clock.stamp()))
  }

  /** A file has been played to its end. */
  override end(): void {
    this.#ended = true
    super.end(() => this.#clock.stamp())
  }
}
