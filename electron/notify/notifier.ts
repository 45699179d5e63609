/** Tells the receivers that the settings name of the alarms that are routed to them. */
import { hostname } from 'node:os'
import type { ApiNotifications, ApiTestResult } from '../../core/api/notifications.ts'
import type { Settings } from '../../core/api/settings.ts'
import type { AlarmRecord } from '../../core/history/records.ts'
import type { History } from '../history/history.ts'
import type { StoredOutbox } from '../history/outbox.ts'
import type { Log } from '../log/log.ts'
import type { Monitor } from '../monitor/monitor.ts'
import type { Sender } from './channel.ts'
import type { PACE } from './courier.ts'
import { Outbox, type OutboxSurroundings } from './outbox.ts'
import { loadEngineId } from './snmp/engine.ts'

/** The most alarms that are looked for in history, having been saved just before a crash and never queued. */
const MOST_UNSEEN = 1000

export interface NotifierParts {
  readonly history: History
  readonly monitor: Pick<Monitor, 'desk' | 'ownAlarms' | 'healthy' | 'now'>
  readonly log: Log
  readonly pace?: typeof PACE
}

export class Notifier {
  readonly sender: Sender

  readonly #parts: NotifierParts
  readonly #surroundings: OutboxSurroundings
  readonly #outboxes = new Map<string, Outbox>()
  readonly #onAlarm = (alarm: AlarmRecord): void => this.#consider(alarm)
  #site = hostname()
  /** The newest alarm that every receiver has been considered for. */
  #seenAlarm: number
  #changing = Promise.resolve()

  /** Takes up where the last run left off, however that ended. */
  static async open(parts: NotifierParts, settings: Settings): Promise<Notifier> {
    const { history } = parts
    const stored = await history.query('outboxes')
    const seen = Math.min(history.lastAlarmId, ...stored.map(({ seenAlarm }) => seenAlarm))
    const count = Math.min(history.lastAlarmId - seen, MOST_UNSEEN)
    const ids = Array.from({ length: count }, (_, index) => history.lastAlarmId - count + 1 + index)
    const unseen = (await Promise.all(ids.map((id) => history.alarm(id)))).filter((alarm) => alarm !== undefined)

    const notifier = new Notifier(parts)
    notifier.#resume(stored, unseen, settings)
    await notifier.configure(settings)
    return notifier
  }

  private constructor(parts: NotifierParts) {
    const { history, monitor, log, pace } = parts
    const site = (): string => this.#site
    this.sender = {
      engineId: loadEngineId(history.dataDir),
      get site() {
        return site()
      },
      get healthy() {
        return monitor.healthy
      },
      get openAlarms() {
        return monitor.desk.open.size
      },
    }
    this.#parts = parts
    this.#surroundings = {
      history,
      log,
      pace,
      ownAlarms: monitor.ownAlarms,
      sender: this.sender,
      now: () => monitor.now(),
    }
    this.#seenAlarm = history.lastAlarmId
    monitor.desk.on('alarm', this.#onAlarm)
  }

  get status(): ApiNotifications {
    return { items: [...this.#outboxes.values()].map(({ status }) => status), snmp_engine_id: this.sender.engineId }
  }

  /** Takes effect at once. Resolves when each receiver has been brought up to date. */
  configure({ site = hostname(), notifications = {} }: Settings): Promise<void> {
    const work = [this.#changing]
    this.#site = site
    for (const [name, outbox] of this.#outboxes)
      if (!Object.hasOwn(notifications, name) && this.#outboxes.delete(name)) work.push(outbox.forget())
    for (const [name, receiver] of Object.entries(notifications)) {
      const outbox = this.#outboxes.get(name) ?? new Outbox(name, receiver, this.#surroundings)
      this.#outboxes.set(name, outbox)
      outbox.configure(receiver)
      work.push(this.#reconcile(outbox))
    }
    this.#markSeen()
    return (this.#changing = Promise.all(work).then(() => undefined))
  }

  /** Undefined unless there is such a receiver, and it is turned on. */
  test(name: string): Promise<ApiTestResult> | undefined {
    return this.#outboxes.get(name)?.test()
  }

  async close(): Promise<void> {
    this.#parts.monitor.desk.off('alarm', this.#onAlarm)
    await this.#changing
    await Promise.all([...this.#outboxes.values()].map((outbox) => outbox.stop()))
  }

  #resume(stored: readonly StoredOutbox[], unseen: readonly AlarmRecord[], { notifications = {} }: Settings): void {
    for (const account of stored) {
      const receiver = notifications[account.receiver]
      if (!receiver) {
        void this.#parts.history.write('forgetReceiver', account.receiver)
        continue
      }
      const outbox = new Outbox(account.receiver, receiver, this.#surroundings, account)
      this.#outboxes.set(outbox.name, outbox)
      // These came and went unannounced. `#reconcile` finds them cleared, and says so.
      for (const alarm of unseen)
        if (alarm.id > account.seenAlarm) outbox.consider({ ...alarm, clearedAt: null, clearedBy: null })
    }
  }

  async #reconcile(outbox: Outbox): Promise<void> {
    const { history, monitor, log } = this.#parts
    for (const alarm of monitor.desk.open.values()) outbox.consider(alarm)
    for (const id of [...outbox.announced.keys()].filter((id) => !monitor.desk.open.has(id)))
      try {
        const alarm = monitor.desk.cleared.get(id) ?? (await history.alarm(id))
        if (!alarm) outbox.announced.delete(id)
        else if (this.#outboxes.get(outbox.name) === outbox) outbox.consider(alarm)
      } catch (error) {
        log.error({ err: error, receiver: outbox.name, alarm: id }, 'cannot read an alarm that was announced')
      }
  }

  #consider(alarm: AlarmRecord): void {
    for (const outbox of this.#outboxes.values()) outbox.consider(alarm)
    if (alarm.id <= this.#seenAlarm) return
    this.#seenAlarm = alarm.id
    this.#markSeen()
  }

  #markSeen(): void {
    if (this.#outboxes.size > 0) void this.#parts.history.write('markSeen', [...this.#outboxes.keys()], this.#seenAlarm)
  }
}
