/** A live input: its link and its session, stamped by this computer's clock. */
import type { Alarm } from '../alarms/alarm.ts'
import type { Observation } from '../history/observation.ts'
import { addHealth } from '../measurements/health.ts'
import type { Series } from '../measurements/series.ts'
import { Link, type LiveSettings } from './link.ts'
import { Session } from './session.ts'

export type { LiveSettings } from './link.ts'

export interface Clock {
  monotonic(): number
  /** UTC for history: it follows the wall clock, but never goes back. */
  stamp(): number
  wall(): number
}

export class LiveSession {
  /** The source talks to this. */
  readonly link: Link

  readonly #session: Session
  readonly #clock: Clock
  #ended = false

  constructor(
    settings: LiveSettings,
    clock: Clock,
    emit: (observation: Observation) => void,
    resume?: readonly Alarm[],
  ) {
    this.#clock = clock
    // The stream clock stands at the latest data, so an event is as old as that data, plus its distance from there.
    const ageOf = (ms: number): number =>
      clock.monotonic() - this.link.dataMs + this.#session.analyzer.timeline.clock.ms - ms
    const session = (this.#session = new Session({
      settings,
      startAt: Math.round(clock.stamp()),
      stampOf: (ms) => clock.stamp() - ageOf(ms),
      utcAt: (ms) => clock.wall() - ageOf(ms),
      resume,
      emit,
    }))
    this.link = new Link(session.analyzer, settings, {
      monotonic: () => clock.monotonic(),
      finding: (event) => session.report(event, clock.stamp()),
      problem: (problem) => session.fact('problem', problem, clock.stamp()),
      state: (state) => session.enter(state, Math.round(clock.stamp())),
    })
  }

  /** The source's own figures. They are kept with no packets too, which is when a tuner's are wanted most. */
  health(series: Series): void {
    addHealth(this.#session.extraSeries, series)
    if (this.link.state === 'lost' && !this.#ended)
      this.#session.sample({ durationMs: 1000, series: {} }, this.#clock.stamp())
  }

  /** To be called about twenty times a second, after the sources have had their turn. */
  tick(): void {
    if (this.#ended) return
    this.link.tick()
    this.#session.board.advance(Math.round(this.#clock.stamp()))
  }

  /** A file has been played to its end. */
  end(): void {
    this.#ended = true
    this.#session.end(() => this.#clock.stamp())
  }
}
