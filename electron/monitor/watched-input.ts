/** One input as the main thread knows it: its present moment, its counters, and the run that feeds them. */
import { NULL_SERIES, SPARKLINE_SECONDS } from '../../core/api/summary.ts'
import { LiveMoment } from '../../core/history/moment.ts'
import type { InputState, Observation, SampleObservation } from '../../core/history/observation.ts'
import { gapFrom } from '../../core/history/restate.ts'
import type { Baseline } from '../../core/multiplex/baseline.ts'
import type { LiveSettings } from '../../core/session/live.ts'
import { remember, type Remembered } from '../../core/session/remembered.ts'
import type { CapturePool } from '../capture/pool.ts'
import type { Instruction, RunListener, RunReport } from '../capture/protocol.ts'
import type { CaptureThread } from '../capture/thread.ts'
import type { AlarmStore } from './alarm-store.ts'

export interface InputPlan {
  readonly url: string
  readonly settings: LiveSettings
  /** Where the input was asked for. */
  readonly origin: 'settings' | 'command-line' | 'demo'
}

export interface InputDependencies {
  readonly pool: CapturePool
  readonly alarmStore: AlarmStore
  /** By the name of the input. It outlasts runs and changes of settings. */
  readonly remembered: Map<string, Remembered>
  now(): number
  baseline(): Baseline | undefined
  runEnded(): void
  observed(input: WatchedInput, observations: readonly Observation[]): void
}

/** Lets a dead worker's sockets close, and keeps one that dies at once from spinning. */
const RESTART_MS = 250
/** An input whose own stream makes its analysis fail waits twice as long each time, up to this. */
export const LONGEST_RESTART_MS = 30_000
/** A run that lasts this long resets the count of failures. */
const BACKOFF_RESET_MS = 60_000

export class WatchedInput implements RunListener {
  readonly name: string
  readonly plan: InputPlan
  readonly moment = new LiveMoment()
  packets = 0
  localDrops = 0

  readonly #dependencies: InputDependencies
  /** The bitrates of the last minute, by whole seconds of UTC. */
  readonly #bitrates = new Map<number, number>()
  #run: { thread: CaptureThread; id: number; startedMs: number; heard?: true } | undefined
  #restart: NodeJS.Timeout | undefined
  /** How many runs in a row have failed on this input's own stream. */
  #failures = 0
  #lastAt = 0
  #stopped = false

  constructor(name: string, plan: InputPlan, dependencies: InputDependencies) {
    this.name = name
    this.plan = plan
    this.#dependencies = dependencies
  }

  /** `unknown` while its worker is not reporting, so that an old state is never shown as current. */
  get state(): InputState {
    const { state } = this.moment.facts
    if (!this.#run || this.#run.thread.stale) return 'unknown'
    return state === 'unknown' && !this.#run.heard ? 'starting' : state
  }

  /** The bitrate in each second up to `at`, oldest first. */
  sparkline(at: number): (number | null)[] {
    const first = Math.floor(at / 1000) - SPARKLINE_SECONDS
    return Array.from({ length: SPARKLINE_SECONDS }, (_, index) => this.#bitrates.get(first + index) ?? null)
  }

  start(): void {
    const { pool, alarmStore, remembered } = this.#dependencies
    const { url, settings } = this.plan
    const thread = this.#failures > 0 ? pool.quarantine() : pool.choose()
    this.#run = {
      thread,
      startedMs: performance.now(),
      id: thread.start(
        {
          url,
          settings,
          resume: alarmStore.toResume(this.name),
          baseline: this.#dependencies.baseline(),
          remembered: remembered.get(this.name),
        },
        this,
      ),
    }
  }

  tell(instruction: Instruction): void {
    this.#run?.thread.tell(this.#run.id, instruction)
  }

  /** Its alarms stay open, for the next run to take over. */
  async stop(): Promise<void> {
    this.#stopped = true
    clearTimeout(this.#restart)
    await this.#run?.thread.stop(this.#run.id)
    this.#endRun(this.#dependencies.now())
  }

  report({ observations, packets, localDrops }: RunReport): void {
    this.packets += packets
    this.localDrops += localDrops
    if (observations.length === 0) return
    if (this.#run) this.#run.heard = true
    this.#observe(observations)
  }

  interrupted(since: number, toBlame: boolean): void {
    if (this.#run && performance.now() - this.#run.startedMs > BACKOFF_RESET_MS) this.#failures = 0
    const pauseMs = toBlame ? Math.min(RESTART_MS * 2 ** this.#failures++, LONGEST_RESTART_MS) : RESTART_MS
    this.#endRun(since)
    if (!this.#stopped) this.#restart = setTimeout(() => this.start(), pauseMs)
  }

  #endRun(at: number): void {
    this.#run = undefined
    this.#dependencies.runEnded()
    if (this.moment.facts.state === 'unknown') return
    this.#observe([gapFrom(Math.max(Math.round(at), this.#lastAt))])
  }

  #observe(observations: readonly Observation[]): void {
    const { remembered } = this.#dependencies
    for (const observation of observations) {
      this.#lastAt = observation.at
      this.moment.apply(observation)
      if (observation.kind === 'alarm') this.#dependencies.alarmStore.take(this.name, observation.alarm)
      else if (observation.kind === 'sample') this.#noteBitrate(observation)
      else if (observation.kind === 'fact')
        remembered.set(this.name, remember(remembered.get(this.name), this.moment.facts))
    }
    this.#dependencies.observed(this, observations)
  }

  #noteBitrate({ at, series }: SampleObservation): void {
    if (series.bitrate === undefined) return
    const bitrate = series.bitrate - (series[NULL_SERIES] ?? 0)
    // A sample covers the second before its stamp. Filling both of the seconds that it touches leaves no false gap.
    const second = Math.floor(at / 1000)
    this.#bitrates.set(second - 1, bitrate).set(second, bitrate)
    for (const old of this.#bitrates.keys()) if (old < second - SPARKLINE_SECONDS) this.#bitrates.delete(old)
  }
}
