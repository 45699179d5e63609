/** What a report says of a period. Times are UTC, in milliseconds. */
import type { AlarmRecord, ChangeRecord, SeriesGrid, SeriesTotal, StateSpan } from '../history/records.ts'
import { SeriesName } from '../measurements/series.ts'
import type { Language } from '../messages/message.ts'
import type { Lane } from '../profiles/cycles.ts'

export interface PeriodReport {
  readonly from: number
  readonly to: number
  readonly inputs: readonly InputReport[]
  /** Vigia's own. */
  readonly alarms: LatestItems<AlarmRecord>
}

/** The latest items, oldest first, and how many there are in all. */
export interface LatestItems<T> {
  readonly items: readonly T[]
  readonly total: number
}

export interface InputReport {
  readonly input: string
  readonly url: string
  readonly states: readonly StateSpan[]
  readonly availability: Availability
  /** Null when no second was measured. */
  readonly errorSeconds: number | null
  readonly rules: readonly RuleTotal[]
  readonly tables: readonly Compliance[]
  readonly alarms: LatestItems<AlarmRecord>
  /** Without the guide's routine roll-over, and without their diffs. */
  readonly changes: LatestItems<ChangeRecord>
  readonly routineChanges: number
  /** The bitrate, the longest intervals and the error seconds. */
  readonly plots: SeriesGrid
}

export interface Availability {
  readonly receivingMs: number
  readonly lostMs: number
  readonly unknownMs: number
  /** Of the time that was watched, from 0 to 1. Null when none was. */
  readonly share: number | null
}

export interface RuleTotal {
  readonly rule: string
  readonly count: number
  readonly seconds: number
}

export interface Compliance {
  readonly lane: Lane
  readonly intervals: number
  readonly over: number
  /** Null when no interval was measured. */
  readonly intervalMs: { readonly min: number; readonly mean: number; readonly max: number } | null
  /** From 0 to 1: the share of intervals within the limit, or of the time without `missingMs` if that is less. */
  readonly share: number | null
  /** For how long it had an alarm as missing. */
  readonly missingMs: number
}

export interface ReportStyle {
  readonly language: Language
  /** An IANA name. */
  readonly timeZone: string
}

type Totals = Readonly<Record<string, SeriesTotal>>

/** Time that nobody watched counts neither for the input nor against it. */
export function availabilityOf(states: readonly StateSpan[]): Availability {
  const time = (wanted: (state: string) => boolean): number =>
    states.reduce((sum, { from, to, state }) => sum + (wanted(state) ? to - from : 0), 0)
  const [receivingMs, lostMs] = [time((state) => state === 'receiving'), time((state) => state === 'lost')]
  const watchedMs = receivingMs + lostMs
  return {
    receivingMs,
    lostMs,
    unknownMs: time(() => true) - watchedMs,
    share: watchedMs > 0 ? receivingMs / watchedMs : null,
  }
}

export function complianceOf(lane: Lane, totals: Totals, missingMs: number, receivingMs: number): Compliance {
  const of = (name: (lane: string) => string): SeriesTotal | undefined => totals[name(lane.key)]
  const [intervals, over] = [of(SeriesName.intervals)?.sum ?? 0, of(SeriesName.intervalsOver)?.sum ?? 0]
  const intervalMs = {
    min: of(SeriesName.shortestInterval)?.min ?? 0,
    mean: (of(SeriesName.intervalTotal)?.sum ?? 0) / intervals,
    max: of(SeriesName.longestInterval)?.max ?? 0,
  }
  // An hour's absence counts as one late interval, or none if it never ends. So the share of time missing counts too.
  const shares = [intervals > 0 && 1 - over / intervals, missingMs > 0 && 1 - missingMs / receivingMs].filter(
    (share) => share !== false,
  )
  const share = lane.limitMs === null || shares.length === 0 ? null : Math.max(0, Math.min(...shares))
  return { lane, intervals, over, intervalMs: intervals > 0 ? intervalMs : null, share, missingMs }
}

/** `exact` takes the place of what the samples say of its rule. */
export function ruleTotalsOf(totals: Totals, exact?: RuleTotal): RuleTotal[] {
  const prefix = SeriesName.errored()
  return Object.entries(totals)
    .filter(([name]) => name.startsWith(prefix) && name !== prefix)
    .map(([name, { count: seconds }]) => {
      const rule = name.slice(prefix.length)
      return { rule, count: totals[SeriesName.findings(rule)]?.sum ?? 0, seconds }
    })
    .filter(({ rule }) => rule !== exact?.rule)
    .concat(exact ?? [])
    .sort((a, b) => a.rule.localeCompare(b.rule, 'en', { numeric: true }))
}
