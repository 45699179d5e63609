/** The questions that history answers, and the shapes of its answers. Times are UTC, in milliseconds. */
import type { Alarm } from '../alarms/alarm.ts'
import type { Message } from '../messages/message.ts'
import type { Difference } from '../multiplex/diff.ts'
import type { Severity } from '../rules/rule.ts'
import type { InputState } from './observation.ts'

/** An alarm, with what the operator has done about it. */
export interface AlarmRecord extends Alarm {
  readonly id: number
  /** Null for an alarm about the monitor itself. */
  readonly input: string | null
  readonly acknowledgedAt: number | null
  readonly note: string | null
  readonly shelvedUntil: number | null
  /** Whether a maintenance window keeps it quiet. */
  readonly inMaintenance: boolean
  /** The id of the recording that was saved for it. */
  readonly evidence?: string
}

export interface InputRecord {
  readonly id: string
  /** Without its secrets. */
  readonly url: string
  readonly origin: 'live' | 'import' | 'removed'
  /** Null while it has no history. */
  readonly firstAt: number | null
  readonly lastAt: number | null
}

/** Lists come newest first. */
export interface PageQuery {
  readonly input?: string
  readonly from?: number
  readonly to?: number
  readonly limit: number
  readonly cursor?: string
}

export interface Page<T> {
  readonly items: T[]
  readonly next: string | null
}

/** The alarms that were open at any time from `from` to `to`. */
export interface AlarmQuery extends PageQuery {
  readonly active?: boolean
  /** This or worse. */
  readonly severity?: Severity
  readonly rule?: string
}

export interface ChangeQuery extends PageQuery {
  readonly table?: string
  readonly service?: number
  /** Looked for in the summary and the changed values, whatever their case and accents. */
  readonly search?: string
  /** False hides the guide's routine roll-over. */
  readonly routine?: boolean
}

/** One table's change: all of its sections that changed together. */
export interface ChangeRecord {
  readonly id: number
  readonly input: string
  /** When the first of them did. */
  readonly at: number
  readonly table: string
  readonly pid: number
  /** `Lane.key`. */
  readonly lane: string
  readonly tableId: number
  readonly extension: number | null
  /** Null for a table that appeared, as `toVersion` is for one that was withdrawn. Both are for one that has no version. */
  readonly fromVersion: number | null
  readonly toVersion: number | null
  /** Whether it is only the guide moving on. */
  readonly routine: boolean
  readonly summary: Message
  /** Without the version, the section numbers and the CRC. */
  readonly diff: Difference[]
}

/** `from` is included, and `to` is not. */
export interface PeriodQuery {
  readonly input: string
  readonly from: number
  readonly to: number
}

export interface TotalsQuery extends PeriodQuery {
  /** Whole names, or prefixes that end in a colon. */
  readonly names: readonly string[]
}

export interface StateSpan {
  readonly from: number
  readonly to: number
  readonly state: InputState
}

export interface MarksQuery {
  readonly input?: string
  readonly from: number
  readonly to: number
  /** The most marks wanted for each lane and for each severity. */
  readonly points: number
}

export interface AlarmMark {
  readonly from: number
  readonly to: number
  readonly severity: Severity
}

/** The changes of one lane that are too close to tell apart. It is routine when all of them are. */
export interface ChangeMark extends Pick<ChangeRecord, 'at' | 'table' | 'pid' | 'lane' | 'routine'> {
  readonly count: number
}

/** A time in which a lane had a table missing. */
export interface AbsenceMark {
  readonly from: number
  readonly to: number
  /** `Lane.key`. */
  readonly lane: string
}

export interface TimelineMarks {
  readonly alarms: AlarmMark[]
  readonly changes: ChangeMark[]
  /** Empty unless the query names an input. */
  readonly absences: AbsenceMark[]
}

export interface StepQuery {
  /** Any input when left out. */
  readonly input?: string
  readonly at: number
  readonly direction: 'previous' | 'next'
  readonly kind: 'change' | 'alarm' | 'any'
  /** False steps over the guide's routine roll-over. */
  readonly routine?: boolean
}

export interface SeriesQuery {
  readonly input: string
  readonly from: number
  readonly to: number
  /** The most steps wanted. */
  readonly points: number
  /** Whole names, or prefixes that end in a colon. */
  readonly names: readonly string[]
}

/** One value for each step from `from` on. Null where nothing was measured. */
export interface SeriesGrid {
  readonly from: number
  readonly stepMs: number
  readonly steps: number
  readonly series: Record<string, { min: (number | null)[]; mean: (number | null)[]; max: (number | null)[] }>
}

/** Over the samples of a period that have the series. */
export interface SeriesTotal {
  readonly min: number
  readonly max: number
  readonly sum: number
  readonly count: number
  /** The last of them, to the minute where seconds are no longer kept. */
  readonly lastAt: number
}
