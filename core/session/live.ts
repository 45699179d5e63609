/** A live input: adds to its session what only a real clock can tell, above all that the input has stopped. */
import type { Alarm } from '../alarms/alarm.ts'
import type { GapCause } from '../analysis/events.ts'
import type { AnalysisSettings } from '../analysis/settings.ts'
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import type { InputState, Observation } from '../model/observation.ts'
import { Findings } from '../rules/findings.ts'
import { INPUT_CAUSE, inputLost } from '../rules/input.ts'
import { Session } from './session.ts'

export interface Clock {
  monotonic(): number
  /** UTC for history: it follows the wall clock, but never goes back. */
  stamp(): number
  wall(): number
}

export interface LiveSettings extends AnalysisSettings {
  /** For a source that delivers in bursts. */
  readonly lostAfterMs?: number
}

/** Leaves time, within the second, for the alarm to be stored and shown. */
const LOST_AFTER_MS = 750
/** A source has this long to connect, tune or join. */
const STARTING_MS = 3000
/** A longer time between two ticks means that this thread did not run, which says nothing about the input. */
const LONGEST_TICK_MS = 250

export class LiveSession {
  state: InputState = 'starting'

  readonly #session: Session
  readonly #clock: Clock
  readonly #lostAfterMs: number
  /** Findings about the input itself, which have no time on the stream clock. */
  readonly #findings: Findings
  #problem: Message | null = null
  /** On the monotonic clock. */
  #packetMs: number
  #dataMs = -Infinity
  #tickMs: number
  #silentMs = 0

  constructor(
    settings: LiveSettings,
    clock: Clock,
    emit: (observation: Observation) => void,
    resume?: readonly Alarm[],
  ) {
    this.#clock = clock
    this.#lostAfterMs = settings.lostAfterMs ?? LOST_AFTER_MS
    this.#packetMs = this.#tickMs = clock.monotonic()
    // The stream clock stands at the latest data, so an event is as old as that data, plus its distance from there.
    const ageOf = (ms: number): number =>
      clock.monotonic() - this.#dataMs + this.#session.analyzer.timeline.clock.ms - ms
    this.#session = new Session({
      settings,
      startAt: Math.round(clock.stamp()),
      stampOf: (ms) => clock.stamp() - ageOf(ms),
      utcAt: (ms) => clock.wall() - ageOf(ms),
      resume,
      emit,
    })
    this.#findings = new Findings('dvb', settings.rules ?? {}, (event) => this.#session.report(event, clock.stamp()))
  }

  get packets(): number {
    return this.#session.analyzer.timeline.demux.packet
  }

  /** `arrivalMs` is on the monotonic clock, for a source that knows better than "now". */
  data(bytes: Uint8Array, arrivalMs = this.#clock.monotonic()): void {
    const before = this.packets
    this.#dataMs = arrivalMs
    this.#session.analyzer.push(bytes, arrivalMs)
    if (this.packets === before) return
    this.#packetMs = arrivalMs
    this.#silentMs = 0
    if (this.state === 'receiving') return
    this.#enter('receiving')
    this.problem(null)
    this.#findings.release(inputLost, INPUT_CAUSE, 0)
    this.#findings.sound(INPUT_CAUSE, 0)
  }

  gap(cause: Exclude<GapCause, 'lost'>): void {
    if (this.state === 'receiving') this.#session.analyzer.gap(cause)
  }

  /** What the source says is wrong, or null when nothing is. */
  problem(problem: Message | null): void {
    this.#problem = problem
    this.#session.fact('problem', problem, this.#clock.stamp())
  }

  /** To be called about twenty times a second, after the sources have had their turn. */
  tick(): void {
    const now = this.#clock.monotonic()
    this.#silentMs += Math.min(now - Math.max(this.#tickMs, this.#packetMs), LONGEST_TICK_MS)
    this.#tickMs = now
    if (this.state === 'ended') return
    if (this.#silentMs > (this.state === 'starting' ? Math.max(STARTING_MS, this.#lostAfterMs) : this.#lostAfterMs))
      this.#lose(now)
    this.#session.board.advance(Math.round(this.#clock.stamp()))
  }

  /** A file has been played to its end. */
  end(): void {
    this.state = 'ended'
    this.#session.end(() => this.#clock.stamp())
  }

  #lose(now: number): void {
    if (this.state !== 'lost') {
      const { analyzer, board } = this.#session
      analyzer.flush()
      board.clearAll(Math.round(this.#clock.stamp()), 'hidden', ({ cause }) => cause === INPUT_CAUSE)
      this.#enter('lost')
      analyzer.gap('lost')
    }
    const junk = now - this.#dataMs < this.#lostAfterMs && this.#dataMs > this.#packetMs
    const reason = this.#problem ?? message(junk ? 'input.no-sync' : 'input.silent')
    this.#findings.hold(inputLost, { cause: INPUT_CAUSE, message: message('input.lost', { reason }) }, 0)
  }

  #enter(state: InputState): void {
    this.state = state
    this.#session.fact('state', state, this.#clock.stamp())
  }
}
