/** Gives alarms their ids, keeps what the operator did about them, and shows none before it is saved. */
import { EventEmitter } from 'node:events'
import { hasNewSubject, type Alarm } from '../../core/alarms/alarm.ts'
import { covers, isOpen, type MaintenanceWindow } from '../../core/alarms/maintenance.ts'
import type { AlarmRecord } from '../../core/history/records.ts'
import { INPUT_CAUSE } from '../../core/rules/input.ts'
import { RESUME_MS } from '../../core/rules/resume.ts'
import { isAtLeast } from '../../core/rules/rule.ts'

export interface AlarmPersistence {
  readonly lastAlarmId: number
  readonly openAlarms: readonly AlarmRecord[]
  saveAlarm(alarm: AlarmRecord): Promise<void>
  alarm(id: number): Promise<AlarmRecord | undefined>
}

interface Events {
  /** Each change of an alarm, in order, once it is on disk. `before` is undefined when it has just been raised. */
  alarm: [alarm: AlarmRecord, before: AlarmRecord | undefined]
}

const MOST_REMEMBERED = 2000

const causeKey = (input: string | null, cause: string): string => JSON.stringify([input, cause])

/** Sets an entry, and forgets the oldest when there are too many. */
function remember<K, V>(map: Map<K, V>, key: K, value: V): void {
  map.delete(key)
  map.set(key, value)
  for (const oldest of map.keys().take(Math.max(0, map.size - MOST_REMEMBERED))) map.delete(oldest)
}

export class AlarmStore extends EventEmitter<Events> {
  /** The open alarms that have been saved, by id. These are all that may be shown. */
  readonly open = new Map<number, AlarmRecord>()
  /** The latest cleared ones, which stand in for history while that cannot be written. */
  readonly cleared = new Map<number, AlarmRecord>()

  readonly #persistence: AlarmPersistence
  /** The open alarms as they are now, saved or not, by cause. */
  readonly #current = new Map<string, AlarmRecord>()
  /** For each cause, the last cleared alarm whose shelving or acknowledgement may carry over to the next alarm. */
  readonly #carriedOver = new Map<string, AlarmRecord>()
  /** For an alarm hidden by a lost input: the time by which its fault must be found again to keep its acknowledgement. */
  readonly #goneAt = new WeakMap<AlarmRecord, number>()
  #windows: readonly MaintenanceWindow[] = []
  #lastId: number
  #published = Promise.resolve()

  /** `recent` are cleared alarms of earlier runs, newest first, which may still be shelved. */
  constructor(persistence: AlarmPersistence, recent: readonly AlarmRecord[] = []) {
    super()
    this.setMaxListeners(0)
    this.#persistence = persistence
    this.#lastId = persistence.lastAlarmId
    for (const alarm of recent.toReversed()) this.#carryOver(alarm)
    for (const alarm of persistence.openAlarms) {
      this.#current.set(causeKey(alarm.input, alarm.cause), alarm)
      this.open.set(alarm.id, alarm)
    }
  }

  /** Resolves when every change so far has been saved and announced. */
  get settled(): Promise<void> {
    return this.#published
  }

  /** The open alarms of an input, as a new run must take them over. */
  toResume(input: string | null): Alarm[] {
    return [...this.#current.values()]
      .filter((alarm) => alarm.input === input)
      .map(({ id, input, acknowledgedAt, note, shelvedUntil, inMaintenance, evidence, ...alarm }) => alarm)
  }

  /** Takes the latest state of an alarm from a board. */
  take(input: string | null, alarm: Alarm): void {
    const key = causeKey(input, alarm.cause)
    const before = this.#current.get(key) ?? this.#raise(key, input, alarm)
    // An escalation removes the acknowledgement, so that the alarm sounds again.
    const escalated = !isAtLeast(before.severity, alarm.severity) && !this.#knownAs(key, alarm)
    // What the user has dealt with does not cover a table or a PID that was well then.
    const widened = hasNewSubject(alarm, [this.#current.get(key), this.#carriedOver.get(key)])
    this.#commit({
      ...before,
      ...alarm,
      ...((escalated || widened) && { acknowledgedAt: null }),
      ...(widened && { shelvedUntil: null }),
    })
  }

  /** Clears the alarms of inputs that are no longer watched. */
  retire(isGone: (input: string) => boolean, at: number): void {
    for (const alarm of [...this.#current.values()])
      if (alarm.input !== null && isGone(alarm.input))
        this.#commit({ ...alarm, clearedAt: Math.max(at, alarm.raisedAt), clearedBy: 'stopped' })
  }

  /** The first acknowledgement stands; a later one may add a note. Undefined when there is no such alarm. */
  acknowledge(id: number, at: number, note?: string): Promise<AlarmRecord | undefined> {
    return this.#amend(id, (alarm) => ({ acknowledgedAt: alarm.acknowledgedAt ?? at, note: note ?? alarm.note }))
  }

  /** Keeps the alarm quiet until then, and any that the same cause raises meanwhile. Null takes it off the shelf. */
  shelve(id: number, until: number | null): Promise<AlarmRecord | undefined> {
    return this.#amend(id, () => ({ shelvedUntil: until }))
  }

  /** Marks the alarm as accepted as normal or, with nothing, as no longer so. */
  accept(id: number, accepted: Alarm['accepted']): Promise<AlarmRecord | undefined> {
    return this.#amend(id, () => ({ accepted }))
  }

  link(id: number, evidence: string): Promise<AlarmRecord | undefined> {
    return this.#amend(id, () => ({ evidence }))
  }

  setWindows(windows: readonly MaintenanceWindow[]): void {
    this.#windows = windows
  }

  /** Ends shelving whose time is up, and follows maintenance windows as they open and close. */
  advance(at: number): void {
    const windows = this.#windows.filter((window) => isOpen(window, at))
    for (const alarm of [...this.#current.values()]) {
      const inMaintenance = windows.some((window) => covers(window, alarm.input))
      const shelvedUntil = (alarm.shelvedUntil ?? 0) > at ? alarm.shelvedUntil : null
      if (inMaintenance !== alarm.inMaintenance || shelvedUntil !== alarm.shelvedUntil)
        this.#commit({ ...alarm, inMaintenance, shelvedUntil })
    }
  }

  #raise(key: string, input: string | null, alarm: Alarm): AlarmRecord {
    const last = this.#carriedOver.get(key)
    const known = this.#knownAs(key, alarm)
    return {
      ...alarm,
      id: ++this.#lastId,
      input,
      acknowledgedAt: known?.acknowledgedAt ?? null,
      note: known?.note ?? null,
      shelvedUntil: last && (last.shelvedUntil ?? 0) > alarm.raisedAt ? last.shelvedUntil : null,
      inMaintenance: this.#windows.some((window) => covers(window, input) && isOpen(window, alarm.raisedAt)),
    }
  }

  /**
   * The acknowledged alarm that this one repeats, if any: a lost input hid it, and its fault was found again, no worse,
   * once the input was back.
   */
  #knownAs(key: string, { severity, raisedAt }: Alarm): AlarmRecord | undefined {
    const last = this.#carriedOver.get(key)
    if (last?.clearedBy !== 'hidden' || raisedAt > (this.#goneAt.get(last) ?? Infinity)) return undefined
    return last.acknowledgedAt !== null && isAtLeast(last.severity, severity) ? last : undefined
  }

  async #amend(id: number, edit: (alarm: AlarmRecord) => Partial<AlarmRecord>): Promise<AlarmRecord | undefined> {
    const known = (): AlarmRecord | undefined =>
      this.#current.values().find((alarm) => alarm.id === id) ?? this.cleared.get(id)
    if (!known()) await this.#published
    const alarm = known() ?? (await this.#persistence.alarm(id))
    if (!alarm) return undefined
    const amended = { ...alarm, ...edit(alarm) }
    this.#commit(amended)
    await this.#published
    return amended
  }

  #carryOver(alarm: AlarmRecord): void {
    const key = causeKey(alarm.input, alarm.cause)
    if (alarm.shelvedUntil !== null || (alarm.clearedBy === 'hidden' && alarm.acknowledgedAt !== null))
      remember(this.#carriedOver, key, alarm)
    else this.#carriedOver.delete(key)
    if (alarm.cause !== INPUT_CAUSE || alarm.clearedBy !== 'recovery') return
    for (const hidden of this.#carriedOver.values())
      if (hidden.input === alarm.input && !this.#goneAt.has(hidden))
        this.#goneAt.set(hidden, (alarm.clearedAt ?? 0) + RESUME_MS)
  }

  #commit(alarm: AlarmRecord): void {
    const key = causeKey(alarm.input, alarm.cause)
    if (alarm.clearedAt === null) this.#current.set(key, alarm)
    else {
      if (this.#current.get(key)?.id === alarm.id) this.#current.delete(key)
      this.#carryOver(alarm)
      if (this.cleared.has(alarm.id)) this.cleared.set(alarm.id, alarm)
    }
    this.#published = Promise.all([this.#published, this.#persistence.saveAlarm(alarm)]).then(() =>
      this.#publish(alarm),
    )
  }

  #publish(alarm: AlarmRecord): void {
    const wasOpen = this.open.get(alarm.id)
    if (alarm.clearedAt === null) this.open.set(alarm.id, alarm)
    else {
      this.open.delete(alarm.id)
      remember(this.cleared, alarm.id, alarm)
    }
    this.emit('alarm', alarm, wasOpen ?? (alarm.clearedAt === null ? undefined : alarm))
  }
}
