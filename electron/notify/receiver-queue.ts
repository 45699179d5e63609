/**
 * One receiver's state: the alarms that it has been told of, the notices that wait, and how sending goes. History holds
 * a copy.
 */
import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { iso } from '../../core/api/monitor.ts'
import { eventDue, type Notice } from '../../core/api/notice.ts'
import type { ApiReceiver, ApiTestResult, Receiver } from '../../core/api/notifications.ts'
import type { AlarmRecord } from '../../core/history/records.ts'
import { message } from '../../core/messages/index.ts'
import { notifyFailed } from '../../core/rules/monitor.ts'
import type { Severity } from '../../core/rules/rule.ts'
import { errorText } from '../errors.ts'
import type { History } from '../history/history.ts'
import type { StoredReceiverQueue } from '../history/receiver-queues.ts'
import type { Log } from '../log/log.ts'
import type { OwnAlarms } from '../monitor/own-alarms.ts'
import { withoutSecrets } from '../settings/secrets.ts'
import type { Sender } from './channel.ts'
import { DeliveryLoop, type PACE, type DeliveryQueue } from './delivery-loop.ts'
import { openChannel } from './open-channel.ts'
import { plainLine } from './wording.ts'

export const MOST_WAITING = 5000
const FAILURES_TO_ALARM = 3

export interface QueueDependencies {
  readonly history: Pick<History, 'write'>
  readonly ownAlarms: Pick<OwnAlarms, 'set'>
  readonly log: Log
  readonly sender: Sender
  readonly pace?: typeof PACE
  now(): number
}

export class ReceiverQueue implements DeliveryQueue {
  readonly name: string
  /** The open alarms that the receiver knows of, or will once `waiting` has gone out. */
  readonly announced: Map<number, Severity>
  waiting: Notice[]

  readonly #dependencies: QueueDependencies
  /** The cause of the alarm that is raised when this receiver fails. */
  readonly #cause: string
  #receiver: Receiver
  #delivery: DeliveryLoop | undefined
  #deliveryStopped = Promise.resolve()
  #dropped = 0
  #lastSent: { at: number; confirmed: boolean } | undefined
  #failing: { since: number; error: string; attempts: number } | undefined

  constructor(name: string, receiver: Receiver, dependencies: QueueDependencies, stored?: StoredReceiverQueue) {
    this.name = name
    this.announced = new Map(stored?.announced.map(({ alarm, severity }) => [alarm, severity]))
    this.waiting = [...(stored?.waiting ?? [])]
    this.#dependencies = dependencies
    this.#cause = `${notifyFailed.id}:${name}`
    this.#receiver = receiver
    this.#startDelivery()
  }

  get status(): ApiReceiver {
    const sent = this.#lastSent && (this.#lastSent.confirmed ? 'delivered' : 'sent')
    return {
      name: this.name,
      type: this.#receiver.type,
      state: this.#receiver.enabled === false ? 'disabled' : this.#failing ? 'failing' : (sent ?? 'idle'),
      queued: this.waiting.length,
      dropped: this.#dropped,
      last_sent_at: iso(this.#lastSent?.at ?? null),
      last_error: this.#failing?.error ?? null,
      failing_since: iso(this.#failing?.since ?? null),
    }
  }

  /** Queued notices are kept and go to the new destination, so correcting a mistyped one loses none. */
  configure(receiver: Receiver): void {
    if (isDeepStrictEqual(receiver, this.#receiver)) return
    void this.stop()
    this.#receiver = receiver
    this.#lastSent = undefined
    this.#endFailure()
    this.#startDelivery()
  }

  /** Queues whatever the receiver does not yet know of this alarm. */
  consider(alarm: AlarmRecord): void {
    if (this.#receiver.enabled === false || alarm.cause === this.#cause) return
    const event = eventDue(alarm, this.announced.get(alarm.id), this.#receiver)
    if (!event) return
    if (event === 'cleared') this.announced.delete(alarm.id)
    else this.announced.set(alarm.id, alarm.severity)
    const notice = { id: randomUUID(), event, at: this.#dependencies.now(), alarm }
    this.waiting.push(notice)
    void this.#dependencies.history.write('enqueue', this.name, notice)
    if (this.waiting.length > MOST_WAITING) {
      this.#dropped++
      this.#remove(this.waiting.slice(0, 1))
    }
    this.#delivery?.wake()
  }

  /** Undefined for a receiver that is turned off. */
  test(): Promise<ApiTestResult> | undefined {
    return this.#delivery?.test()
  }

  delivered(notices: readonly Notice[]): void {
    this.#remove(notices)
    this.#dependencies.log.info({ receiver: this.name, alarms: notices.map(({ alarm }) => alarm.id) }, 'notified')
  }

  attempted(error: string | null, confirmed: boolean): void {
    const { log, ownAlarms } = this.#dependencies
    const at = this.#dependencies.now()
    if (error === null) {
      this.#lastSent = { at, confirmed }
      return this.#endFailure()
    }
    if (error !== this.#failing?.error) log.warn({ receiver: this.name, error }, 'notification failed')
    this.#failing = { since: this.#failing?.since ?? at, error, attempts: (this.#failing?.attempts ?? 0) + 1 }
    if (this.#failing.attempts >= FAILURES_TO_ALARM)
      ownAlarms.set(notifyFailed, message('notify.failed', { receiver: this.name, cause: error }), this.#cause)
  }

  explain(error: unknown): string {
    // A name with several addresses fails with an error that has no message of its own.
    const cause: unknown = error instanceof AggregateError ? error.errors[0] : error
    return plainLine(withoutSecrets(errorText(cause), this.#receiver), 300).trim()
  }

  stop(): Promise<void> {
    this.#deliveryStopped = this.#delivery?.stop() ?? this.#deliveryStopped
    this.#delivery = undefined
    return this.#deliveryStopped
  }

  /** For a receiver that has left the settings. */
  forget(): Promise<void> {
    this.#endFailure()
    void this.#dependencies.history.write('forgetReceiver', this.name)
    return this.stop()
  }

  #startDelivery(): void {
    const { sender, pace } = this.#dependencies
    if (this.#receiver.enabled !== false)
      this.#delivery = new DeliveryLoop(openChannel(this.#receiver, sender), this, this.#deliveryStopped, pace)
  }

  #remove(notices: readonly Notice[]): void {
    const gone = new Set(notices)
    this.waiting = this.waiting.filter((notice) => !gone.has(notice))
    void this.#dependencies.history.write(
      'dequeue',
      notices.map(({ id }) => id),
    )
  }

  #endFailure(): void {
    this.#failing = undefined
    this.#dependencies.ownAlarms.set(notifyFailed, null, this.#cause)
  }
}
