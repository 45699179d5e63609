/** What the API sends, and how it is made from the monitor's own records. Instants are ISO 8601, in UTC. */
import type { ClearedBy, Subject } from '../alarms/alarm.ts'
import { titleOf } from '../alarms/title.ts'
import { toHex } from '../bytes.ts'
import { evidenceUrl } from '../history/evidence.ts'
import type { Moment, MomentSection } from '../history/moment.ts'
import type { InputState } from '../history/observation.ts'
import type { AlarmRecord, ChangeRecord, SeriesGrid } from '../history/records.ts'
import type { Series } from '../measurements/series.ts'
import { say } from '../messages/index.ts'
import type { Language, Message } from '../messages/message.ts'
import type { Difference } from '../multiplex/diff.ts'
import type { InputRole } from '../profiles/roles.ts'
import type { Severity } from '../rules/rule.ts'
import type { Section } from '../si/section.ts'
import type { Fields, ProfileId } from '../syntax/types.ts'
import type { Settings } from './settings.ts'
import type { Lamp, ServiceLabel } from './summary.ts'

export function iso(at: number): string
export function iso(at: number | null): string | null
export function iso(at: number | null): string | null {
  return at === null ? null : new Date(at).toISOString()
}

export type Role = 'operator' | 'viewer'

export interface ApiError {
  readonly error: string
  /** The fields at fault, each named by its path, such as `limits.pat`. */
  readonly fields?: readonly { readonly path: string; readonly message: string }[]
}

export interface ApiSession {
  readonly role: Role
  readonly version: string
  /** The name of the computer that monitors. */
  readonly host: string
}

/** `past` has history, but is not watched now. Neither is `disabled`, nor a recording that came by `import`. */
export type InputOrigin = 'settings' | 'command-line' | 'demo' | 'disabled' | 'import' | 'past'

export interface ApiInput {
  readonly id: string
  readonly url: string
  readonly origin: InputOrigin
  readonly state: InputState
  readonly profile: ProfileId | null
  /** The one in force. Null until it is known. */
  readonly role: InputRole | null
  readonly packets: number
  /** Null while it is not measured. */
  readonly bitrate: number | null
  readonly local_drops: number
  /** What the source last said was wrong: in English, and as a key with values. */
  readonly last_error: string | null
  readonly problem: Message | null
  /** The span of its history, for an input that is not watched now. */
  readonly first_at: string | null
  readonly last_at: string | null
}

export interface WallInput extends ApiInput {
  readonly services: readonly ServiceLabel[]
  readonly lamps: readonly Lamp[]
  /** The bitrate in each second of the last minute, without null packets. */
  readonly sparkline: readonly (number | null)[]
}

/** Every input and every open alarm, at one instant. */
export interface Wall {
  readonly at: string
  readonly inputs: readonly WallInput[]
  readonly alarms: readonly ApiAlarm[]
}

/** What the WebSocket sends. Something comes at least twice a second; what is left out has not changed. */
export interface LiveUpdate extends Partial<Wall> {
  readonly at: string
  /** The inputs whose tables have just changed. */
  readonly changed?: readonly string[]
}

/** The outcome of trying an input before it is saved. */
export interface ApiTrial {
  readonly receiving: boolean
  readonly problem: Message | null
  readonly profile: ProfileId | null
  readonly bitrate: number | null
  readonly services: readonly ServiceLabel[]
}

export interface ApiSettings {
  readonly path: string
  readonly problem: string | null
  /** Without their secrets. */
  readonly settings: Settings
}

export interface ApiMedia {
  readonly folders: readonly string[]
  readonly items: readonly { readonly name: string; readonly url: string; readonly bytes: number }[]
}

export interface ApiAlarm {
  readonly id: number
  readonly input: string | null
  readonly rule: string
  readonly rules: readonly string[]
  readonly cause: string
  readonly table: string | null
  readonly pid: number | null
  readonly severity: Severity
  readonly count: number
  /** The fault and what has it, in English, in at most 60 characters. `title_text` is the same as a key with values. */
  readonly title: string
  readonly title_text: Message
  /** Empty unless it is about several tables or PIDs. */
  readonly subjects: readonly Subject[]
  /** In English. `text` is the same as a key with values. */
  readonly message: string
  readonly text: Message
  readonly clause: string
  readonly raised_at: string
  /** When it last got worse. */
  readonly escalated_at: string | null
  readonly cleared_at: string | null
  readonly cleared_by: ClearedBy | null
  readonly acknowledged_at: string | null
  readonly note: string | null
  readonly shelved_until: string | null
  readonly in_maintenance: boolean
  /** The URL of the stream recorded around it. The recording is deleted when the quota needs the room. */
  readonly evidence_url: string | null
}

export function apiAlarm(alarm: AlarmRecord): ApiAlarm {
  const { id, input, rule, rules, cause, table, pid, severity, count, clause, note, subjects = [] } = alarm
  const title = titleOf(alarm)
  return {
    ...{ id, input, rule, rules, cause, table, pid, severity, count, clause, note },
    title: say(title),
    title_text: title,
    subjects,
    message: say(alarm.message),
    text: alarm.message,
    raised_at: iso(alarm.raisedAt),
    escalated_at: iso(alarm.earlier?.at(-1)?.until ?? null),
    cleared_at: iso(alarm.clearedAt),
    cleared_by: alarm.clearedBy,
    acknowledged_at: iso(alarm.acknowledgedAt),
    shelved_until: iso(alarm.shelvedUntil),
    in_maintenance: alarm.inMaintenance,
    evidence_url: alarm.evidence === undefined ? null : evidenceUrl(alarm.evidence),
  }
}

/** The same, with its title in another language. */
export function apiAlarmIn(language: Language | undefined, alarm: AlarmRecord): ApiAlarm {
  const answer = apiAlarm(alarm)
  return { ...answer, title: say(answer.title_text, language) }
}

export interface ApiChange {
  readonly id: number
  readonly input: string
  readonly at: string
  readonly table: string
  readonly pid: number
  readonly lane: string
  readonly table_id: number
  readonly table_id_extension: number | null
  readonly from_version: number | null
  readonly to_version: number | null
  readonly routine: boolean
  /** In English. `text` is the same as a key with values. */
  readonly summary: string
  readonly text: Message
  readonly diff: readonly Difference[]
}

export function apiChange(change: ChangeRecord): ApiChange {
  const { id, input, table, pid, lane, routine, diff } = change
  return {
    ...{ id, input, at: iso(change.at), table, pid, lane, routine },
    table_id: change.tableId,
    table_id_extension: change.extension,
    from_version: change.fromVersion,
    to_version: change.toVersion,
    summary: say(change.summary),
    text: change.summary,
    diff,
  }
}

export interface ApiSection {
  readonly table: string
  readonly pid: number | null
  readonly table_id: number
  readonly hex: string
  readonly errors: Section['errors']
  readonly fields: Fields
}

export function apiSection({ declaration, pid, bytes, errors, fields }: Section): ApiSection {
  return { table: declaration.name, pid, table_id: bytes[0] ?? 0xff, hex: toHex(bytes), errors, fields }
}

export interface ApiMoment {
  readonly at: string
  readonly facts: Moment['facts']
  readonly series: Readonly<Series> | null
  /** `hex` is left out of those that the caller said it has. */
  readonly sections: readonly (Omit<MomentSection, 'bytes' | 'since'> & { since: string; hex?: string })[]
}

export interface ApiSeries {
  readonly from: string
  readonly step_ms: number
  readonly steps: number
  readonly series: SeriesGrid['series']
}

export type ApiTotals = Record<string, { min: number; max: number; sum: number; count: number; last_at: string }>

/** What a time axis shows of a period. */
export interface ApiTimeline {
  readonly states: readonly { from: string; to: string; state: InputState }[]
  /** When the input, or with none given every input, was not being watched. */
  readonly unwatched: readonly { from: string; to: string }[]
  readonly alarms: readonly { from: string; to: string; severity: Severity }[]
  /** When each lane of the input had an alarm for a missing table. */
  readonly absences: readonly { from: string; to: string; lane: string }[]
  readonly changes: readonly { at: string; count: number; table: string; pid: number; lane: string; routine: boolean }[]
}
