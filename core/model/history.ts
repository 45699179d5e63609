/** The questions that history answers, and the shapes of its answers. Times are UTC, in milliseconds. */
import type { Alarm } from '../alarms/alarm.ts'
import type { Severity } from '../rules/rule.ts'
import type { Value } from '../syntax/types.ts'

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

/** `before` is null for what was added, and `after` for what was removed. */
export interface Difference {
  /** Such as `services[service_id=1].descriptors[service].service_name`. */
  readonly path: string
  readonly before: Value
  readonly after: Value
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
