/** Watches the inputs that the settings name, and passes what they yield to history, the alarm store and listeners. */
import { EventEmitter } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import type { ApiTrial } from '../../core/api/monitor.ts'
import type { Observation } from '../../core/history/observation.ts'
import { message } from '../../core/messages/index.ts'
import { monitorClock, monitorWorker, storageFailed } from '../../core/rules/monitor.ts'
import type { LiveSettings } from '../../core/session/live.ts'
import type { Remembered } from '../../core/session/remembered.ts'
import { StampClock } from '../capture/clock.ts'
import { CapturePool } from '../capture/pool.ts'
import type { ThreadFailure } from '../capture/thread.ts'
import type { EvidenceStore } from '../evidence/store.ts'
import type { History } from '../history/history.ts'
import { redactUrl } from '../inputs/url.ts'
import { AlarmStore } from './alarm-store.ts'
import { Baselines } from './baselines.ts'
import { recordOnAlarms } from './evidence.ts'
import { OwnAlarms } from './own-alarms.ts'
import { tryInput } from './trial.ts'
import { LONGEST_RESTART_MS, WatchedInput, type InputPlan } from './watched-input.ts'

interface Events {
  observations: [input: WatchedInput, observations: readonly Observation[]]
  /** An input has been added, changed or removed. */
  inputs: []
}

const TICK_MS = 250
/** How far history's stamps may run ahead of the wall clock before the operator is told. */
const CLOCK_ALARM_MS = 5000
export const LONGEST_SHELF_MS = 7 * 24 * 3_600_000

export class Monitor extends EventEmitter<Events> {
  readonly inputs = new Map<string, WatchedInput>()
  readonly alarmStore: AlarmStore
  readonly ownAlarms: OwnAlarms
  readonly baselines: Baselines
  readonly evidence: EvidenceStore

  readonly #history: History
  readonly #remembered: Map<string, Remembered>
  readonly #clock: StampClock
  readonly #pool: CapturePool
  readonly #timer: NodeJS.Timeout
  #changing = Promise.resolve()
  #closed = false

  static async open(history: History): Promise<Monitor> {
    const recent = await history.alarms({ from: history.lastStamp - LONGEST_SHELF_MS, active: false, limit: 1000 })
    const remembered = await history.query('remembered').catch(() => new Map<string, Remembered>())
    return new Monitor(history, new AlarmStore(history, recent.items), await Baselines.open(history), remembered)
  }

  private constructor(
    history: History,
    alarmStore: AlarmStore,
    baselines: Baselines,
    remembered: Map<string, Remembered>,
  ) {
    super()
    this.setMaxListeners(0)
    this.#history = history
    this.#remembered = remembered
    this.alarmStore = alarmStore
    this.#clock = StampClock.after(history.lastStamp)
    this.#pool = new CapturePool(this.#clock, (failure) => this.#threadFailed(failure))
    this.ownAlarms = new OwnAlarms(alarmStore, () => this.now())
    this.baselines = baselines
    baselines.onChange((name, baseline) => this.inputs.get(name)?.tell({ baseline }))
    this.evidence = recordOnAlarms(this, history)
    this.#timer = setInterval(() => this.#tick(), TICK_MS)

    history.on('problem', (problem) => this.ownAlarms.set(storageFailed, problem))
    this.ownAlarms.set(storageFailed, history.problem)
    const setAside = (path: string): void =>
      this.ownAlarms.set(storageFailed, message('storage.set-aside', { path }), 'storage.set-aside')
    history.on('set-aside', setAside)
    if (history.setAside !== null) setAside(history.setAside)
  }

  /** The present, by the clock that stamps history. */
  now(): number {
    return Math.round(this.#clock.stamp())
  }

  get healthy(): boolean {
    return this.#pool.healthy && this.#history.healthy
  }

  /** Resolves when the inputs are those last asked for. */
  get settled(): Promise<void> {
    return this.#changing
  }

  /** Watches exactly these inputs from now on. One whose plan is unchanged is not interrupted. */
  watch(plans: ReadonlyMap<string, InputPlan>): Promise<void> {
    return (this.#changing = this.#changing.then(() => this.#change(plans)))
  }

  trial(url: string, settings: LiveSettings): Promise<ApiTrial> {
    return tryInput(this.#pool.choose(), { url, settings })
  }

  /** Open alarms stay open, for the next start to take over. */
  async close(): Promise<void> {
    this.#closed = true
    await this.#changing
    await Promise.all([...this.inputs.values()].map((input) => input.stop()))
    clearInterval(this.#timer)
    await this.#pool.close()
    await this.evidence.settled
    await this.alarmStore.settled
  }

  async #change(plans: ReadonlyMap<string, InputPlan>): Promise<void> {
    if (this.#closed) return
    const outdated = [...this.inputs.values()].filter(({ name, plan }) => !isDeepStrictEqual(plan, plans.get(name)))
    await Promise.all(outdated.map((input) => input.stop()))
    for (const { name } of outdated) this.inputs.delete(name)
    this.alarmStore.retire((name) => !plans.has(name), this.now())
    for (const [name, plan] of plans) if (!this.inputs.has(name)) this.#start(name, plan)
    this.emit('inputs')
  }

  #start(name: string, plan: InputPlan): void {
    this.#history.describeInput(name, redactUrl(plan.url), 'live')
    const input = new WatchedInput(name, plan, {
      pool: this.#pool,
      alarmStore: this.alarmStore,
      remembered: this.#remembered,
      now: () => this.now(),
      baseline: () => this.baselines.of(name),
      runEnded: () => void this.evidence.interrupt(name),
      observed: (input, observations) => {
        this.#history.record(name, observations)
        this.emit('observations', input, observations)
      },
    })
    this.inputs.set(name, input)
    input.start()
  }

  #tick(): void {
    this.#clock.follow()
    this.#pool.tick(TICK_MS)
    const aheadMs = this.now() - this.#clock.wall()
    // Rounded, so that the alarm is not rewritten at every tick.
    const ahead = Number(aheadMs.toPrecision(1))
    this.ownAlarms.set(monitorClock, aheadMs > CLOCK_ALARM_MS ? message('monitor.clock', { ahead }) : null)
    this.ownAlarms.advance()
    this.alarmStore.advance(this.now())
    this.evidence.maintain()
  }

  #threadFailed({ cause, inputs: names, contained, stalled }: ThreadFailure): void {
    const inputs = names.join(', ')
    if (stalled) return this.ownAlarms.occur(monitorWorker, message('monitor.stalled'), 'monitor.stalled')
    // The alarm outlasts the wait between two tries, so that a stream that fails every time is one alarm.
    const holdMs = 2 * LONGEST_RESTART_MS
    if (contained) {
      const text = message('monitor.analysis-failed', { inputs, cause: cause ?? '' })
      return this.ownAlarms.occur(monitorWorker, text, `${monitorWorker.id} ${inputs}`, holdMs)
    }
    this.ownAlarms.occur(
      monitorWorker,
      cause === null ? message('monitor.worker-hung', { inputs }) : message('monitor.worker-died', { inputs, cause }),
      monitorWorker.id,
      holdMs,
    )
  }
}
