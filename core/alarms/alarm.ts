/** An alarm: one cause, from when it was raised to when it cleared. Times are UTC, in milliseconds. */
import type { Message } from '../messages/message.ts'
import type { CycleId } from '../profiles/cycles.ts'
import type { Finding, Headline } from '../rules/rule.ts'

/**
 * `recovery`: the fault ended. `hidden`: the input was lost, so the fault cannot be observed. `stopped`: watching ended,
 * of the input or of this rule or PID, or the fault was accepted as normal.
 */
export type ClearedBy = 'recovery' | 'hidden' | 'stopped'

/** What an alarm was until it got worse. */
export interface Stage extends Pick<Headline, 'rule' | 'severity' | 'clause' | 'message'> {
  readonly until: number
}

/** One of the several tables or PIDs that an alarm is about, with its own worst finding. */
export interface Subject extends Pick<Headline, 'cause' | 'table' | 'pid' | 'rule' | 'severity'> {
  /** The names of its services. */
  readonly services: string | null
  /** Its fault has ended, though the alarm may go on. */
  readonly over?: true
}

/** One rule that one subject has broken. */
export interface AlarmFault extends Pick<
  Finding,
  'rule' | 'severity' | 'cause' | 'table' | 'pid' | 'kind' | 'services'
> {
  /** As in `Lane`. */
  readonly setting?: CycleId
  /** The key of its message, and the numbers among that message's values. */
  readonly says: string
  readonly figures: Readonly<Partial<Record<string, number>>>
}

type SettingValue = number | string | Readonly<Partial<Record<string, number | string | readonly number[]>>>

/** A change to one setting of an input or, where that is a list, to one entry. */
export interface SettingChange {
  /** Such as `limits.sdt`. */
  readonly path: string
  /** Null for a setting that was left out, or an entry that is new. */
  readonly before: SettingValue | null
  readonly after: SettingValue
  /** What it does. */
  readonly text: Message
}

/** It has the rule, severity and message of the worst finding so far. */
export interface Alarm extends Headline {
  /** Every rule that the cause has tripped, in order. */
  readonly rules: readonly string[]
  readonly count: number
  readonly raisedAt: number
  readonly clearedAt: number | null
  readonly clearedBy: ClearedBy | null
  /** Oldest first. Left out of an alarm that never escalated. */
  readonly earlier?: readonly Stage[]
  /** Left out of an alarm that has only ever had one. */
  readonly subjects?: readonly Subject[]
  /** All but those that it only lists. */
  readonly faults?: readonly AlarmFault[]
  /** When the operator accepted it as normal, and by which settings. The next run then clears it. */
  readonly accepted?: { readonly at: number; readonly changes: readonly SettingChange[] }
  /** By cause, when tables were missing under this alarm: its subjects, or PMTs under the PAT's alarm. */
  readonly covers?: Readonly<Record<string, { readonly from: number; readonly to: number | null }>>
}

/** The alarm with the severity and the words that it had at an instant. */
export function alarmAsOf<A extends Alarm>(alarm: A, at: number): A {
  const past = alarm.earlier?.filter(({ until }) => until <= at)
  const stage = alarm.earlier?.[past?.length ?? 0]
  if (!stage) return alarm
  const { until, ...then } = stage
  return { ...alarm, ...then, earlier: past }
}

/** Whether an alarm is at its worst on a table or a PID that none of its earlier states was about. */
export function hasNewSubject({ subjects = [], severity }: Alarm, earlier: readonly (Alarm | undefined)[]): boolean {
  const known = earlier.flatMap(
    (alarm): readonly Pick<Subject, 'table' | 'pid'>[] => alarm?.subjects ?? (alarm ? [alarm] : []),
  )
  const places = new Set(known.map(({ table, pid }) => `${table} ${pid}`))
  return subjects.some((subject) => subject.severity === severity && !places.has(`${subject.table} ${subject.pid}`))
}
