/** Sends each receiver in the settings the alarms that are routed to it. */
import { hostname } from 'node:os'
import type { ApiNotifications, ApiTestResult } from '../../core/api/notifications.ts'
import type { Settings } from '../../core/api/settings.ts'
import type { AlarmRecord } from '../../core/history/records.ts'
import type { History } from '../history/history.ts'
import type { StoredReceiverQueue } from '../history/receiver-queues.ts'
import type { Log } from '../log/log.ts'
import type { Monitor } from '../monitor/monitor.ts'
import type { Sender } from './channel.ts'
import type { PACE } from './delivery-loop.ts'
import { ReceiverQueue, type QueueDependencies } from './receiver-queue.ts'
import { loadEngineId } from './snmp/engine.ts'

/** The most alarms that are looked for in history, having been saved just before a crash and never queued. */
const MOST_UNSEEN = 1000

export interface NotifierParts {
  readonly history: History
  readonly monitor: Pick<Monitor, 'alarmStore' | 'ownAlarms' | 'healthy' | 'now'>
  readonly log: Log
  readonly pace?: typeof PACE
}

export class Notifier {
  readonly sender: Sender

  readonly #parts: NotifierParts
  readonly #dependencies: QueueDependencies
  readonly #queues = new Map<string, ReceiverQueue>()
  readonly #onAlarm = (alarm: AlarmRecord): void => this.#consider(alarm)
  #site = hostname()
  /** The newest alarm that every receiver has been considered for. */
  #seenAlarm: number
  #changing = Promise.resolve()

  /** Resumes the queues of the previous run, also after a crash. */
  static async open(parts: NotifierParts, settings: Settings): Promise<Notifier> {
    const { history } = parts
    const stored = await history.query('receiverQueues')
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
        return monitor.alarmStore.open.size
      },
    }
    this.#parts = parts
    this.#dependencies = {
      history,
      log,
      pace,
      ownAlarms: monitor.ownAlarms,
      sender: this.sender,
      now: () => monitor.now(),
    }
    this.#seenAlarm = history.lastAlarmId
    monitor.alarmStore.on('alarm', this.#onAlarm)
  }

  get status(): ApiNotifications {
    return { items: [...this.#queues.values()].map(({ status }) => status), snmp_engine_id: this.sender.engineId }
  }

  /** Takes effect at once. Resolves when each receiver has been brought up to date. */
  configure({ site = hostname(), notifications = {} }: Settings): Promise<void> {
    const work = [this.#changing]
    this.#site = site
    for (const [name, queue] of this.#queues)
      if (!Object.hasOwn(notifications, name) && this.#queues.delete(name)) work.push(queue.forget())
    for (const [name, receiver] of Object.entries(notifications)) {
      const queue = this.#queues.get(name) ?? new ReceiverQueue(name, receiver, this.#dependencies)
      this.#queues.set(name, queue)
      queue.configure(receiver)
      work.push(this.#reconcile(queue))
    }
    this.#markSeen()
    return (this.#changing = Promise.all(work).then(() => undefined))
  }

  /** Undefined unless there is such a receiver, and it is turned on. */
  test(name: string): Promise<ApiTestResult> | undefined {
    return this.#queues.get(name)?.test()
  }

  async close(): Promise<void> {
    this.#parts.monitor.alarmStore.off('alarm', this.#onAlarm)
    await this.#changing
    await Promise.all([...this.#queues.values()].map((queue) => queue.stop()))
  }

  #resume(
    stored: readonly StoredReceiverQueue[],
    unseen: readonly AlarmRecord[],
    { notifications = {} }: Settings,
  ): void {
    for (const saved of stored) {
      const receiver = notifications[saved.receiver]
      if (!receiver) {
        void this.#parts.history.write('forgetReceiver', saved.receiver)
        continue
      }
      const queue = new ReceiverQueue(saved.receiver, receiver, this.#dependencies, saved)
      this.#queues.set(queue.name, queue)
      // These were saved but never queued. They are queued as raised, and `#reconcile` then queues the clearing of any
      // that ended.
      for (const alarm of unseen)
        if (alarm.id > saved.seenAlarm) queue.consider({ ...alarm, clearedAt: null, clearedBy: null })
    }
  }

  async #reconcile(queue: ReceiverQueue): Promise<void> {
    const { history, monitor, log } = this.#parts
    for (const alarm of monitor.alarmStore.open.values()) queue.consider(alarm)
    for (const id of [...queue.announced.keys()].filter((id) => !monitor.alarmStore.open.has(id)))
      try {
        const alarm = monitor.alarmStore.cleared.get(id) ?? (await history.alarm(id))
        if (!alarm) queue.announced.delete(id)
        else if (this.#queues.get(queue.name) === queue) queue.consider(alarm)
      } catch (error) {
        log.error({ err: error, receiver: queue.name, alarm: id }, 'cannot read an alarm that was announced')
      }
  }

  #consider(alarm: AlarmRecord): void {
    for (const queue of this.#queues.values()) queue.consider(alarm)
    if (alarm.id <= this.#seenAlarm) return
    this.#seenAlarm = alarm.id
    this.#markSeen()
  }

  #markSeen(): void {
    if (this.#queues.size > 0) void this.#parts.history.write('markSeen', [...this.#queues.keys()], this.#seenAlarm)
  }
}
