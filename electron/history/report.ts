/** Gathers the figures of a period, and writes them as a page or as CSV. */
import type { AlarmRecord, InputRecord, PeriodQuery, StateSpan } from '../../core/history/records.ts'
import { SeriesName } from '../../core/measurements/series.ts'
import { CYCLE_IDS, type Lane } from '../../core/profiles/cycles.ts'
import { reportCsv, type Separator } from '../../core/report/csv.ts'
import { reportHtml } from '../../core/report/html.ts'
import {
  availabilityOf,
  complianceOf,
  ruleTotalsOf,
  type InputReport,
  type LatestItems,
  type PeriodReport,
  type ReportStyle,
  type RuleTotal,
} from '../../core/report/period.ts'
import { inputLost } from '../../core/rules/input.ts'
import { laneCause } from '../../core/rules/lanes.ts'
import { absences, ALARMS_OF_PERIOD, alarmsOfRule } from './absences.ts'
import { listChanges } from './changes.ts'
import { factsAt, inputNamed, listInputs, states, type InputRow } from './inputs.ts'
import { series, totals } from './series.ts'
import type { Sql } from './sql.ts'

export const REPORT_FORMATS = ['html', 'csv'] as const

export interface ReportQuery extends ReportStyle {
  /** When left out, all that have history in the period. */
  readonly inputs?: readonly string[]
  readonly from: number
  readonly to: number
  readonly format: (typeof REPORT_FORMATS)[number]
  readonly separator?: Separator
}

/** Of alarms and of changes, for each input. */
const MOST_LISTED = { html: 500, csv: 20_000 }
const PLOT_POINTS = 450
export function localTimeZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone
}

export function report(sql: Sql, query: ReportQuery): string {
  const figures = periodReport(sql, query, MOST_LISTED[query.format])
  return query.format === 'csv' ? reportCsv(figures, query, query.separator) : reportHtml(figures, query)
}

export function periodReport(
  sql: Sql,
  { inputs, from, to }: Pick<ReportQuery, 'inputs' | 'from' | 'to'>,
  limit: number,
): PeriodReport {
  // An input that is still to be watched belongs in a report even if it was not: that is worth knowing.
  const isWanted = ({ id, origin, firstAt, lastAt }: InputRecord): boolean =>
    inputs?.includes(id) ?? ((firstAt ?? Infinity) < to && (origin === 'live' || (lastAt ?? -Infinity) >= from))
  const reports = listInputs(sql)
    .filter(isWanted)
    .map((input) => inputReport(sql, input, from, to, limit))
  return { from, to, inputs: reports, alarms: alarmsOf(sql, null, from, to, limit) }
}

function alarmsOf(sql: Sql, input: string | null, from: number, to: number, limit: number): LatestItems<AlarmRecord> {
  const rows = sql.all<{ record: string }>(
    `SELECT record ${ALARMS_OF_PERIOD} ORDER BY raised_at DESC, id DESC LIMIT @limit`,
    { input, from, to, limit },
  )
  const total = sql.number(`SELECT count(*) ${ALARMS_OF_PERIOD}`, { input, from, to }) ?? 0
  return { items: rows.reverse().map(({ record }) => JSON.parse(record) as AlarmRecord), total }
}

/** Every lane that was watched at some time of the period, with its latest limit. */
function lanesOf(sql: Sql, input: InputRow, from: number, to: number): Lane[] {
  const lanes = new Map(factsAt(sql, input, from)?.facts.lanes?.map((lane) => [lane.key, lane]))
  const text = "SELECT value FROM facts WHERE input = ? AND name = 'lanes' AND at >= ? AND at < ? ORDER BY at, id"
  for (const { value } of sql.each<{ value: string }>(text, input.id, from, to))
    for (const lane of JSON.parse(value) as Lane[]) lanes.set(lane.key, lane)
  const rank = ({ cycle }: Lane): number => (cycle === null ? CYCLE_IDS.length : CYCLE_IDS.indexOf(cycle))
  return [...lanes.values()].sort((a, b) => rank(a) - rank(b) || a.pid - b.pid)
}

type Interval = Pick<StateSpan, 'from' | 'to'>

const overlapMs = (a: Interval, b: Interval): number => Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from))

/** By cause: how much of `spans` a table had an alarm as missing. */
function absencesOf(sql: Sql, period: PeriodQuery, spans: readonly StateSpan[]): Map<string, number> {
  const times = new Map<string, number>()
  for (const alarm of absences(sql, period)) {
    const ms = spans.reduce((sum, span) => sum + overlapMs(alarm, span), 0)
    times.set(alarm.cause, (times.get(alarm.cause) ?? 0) + ms)
  }
  return times
}

/** Nothing is sampled while an input is lost. An outage counts whole, though its alarm was raised only after a silence. */
function outagesOf(sql: Sql, period: PeriodQuery, lost: readonly StateSpan[]): RuleTotal | undefined {
  const raised = alarmsOfRule(sql, period, inputLost.id)
  const count = raised.filter((alarm) => lost.some((span) => overlapMs(alarm, span) > 0)).length
  const alarmed = lost.filter((span) => raised.some((alarm) => overlapMs(alarm, span) > 0))
  const ms = alarmed.reduce((sum, { from, to }) => sum + to - from, 0)
  return count > 0 ? { rule: inputLost.id, count, seconds: Math.ceil(ms / 1000) } : undefined
}

function inputReport(sql: Sql, { id: input, url }: InputRecord, from: number, to: number, limit: number): InputReport {
  const period = { input, from, to }
  const row = inputNamed(sql, input)
  const id = row?.id ?? 0
  const spans = states(sql, period, { hindsight: true })
  const availability = availabilityOf(spans)
  const { bitrate, errored, findings, intervals, intervalsOver, intervalTotal, longestInterval, shortestInterval } =
    SeriesName
  const prefixes = [errored, findings, intervals, intervalsOver, intervalTotal, longestInterval, shortestInterval].map(
    (name) => name(''),
  )
  const sums = totals(sql, { ...period, names: [bitrate, ...prefixes] })

  const during = (wanted: string): StateSpan[] => spans.filter(({ state }) => state === wanted)
  const absentMs = absencesOf(sql, period, during('receiving'))

  const countChanges = (routine: number): number =>
    sql.number(
      'SELECT count(*) FROM changes WHERE input = ? AND at >= ? AND at < ? AND routine = ?',
      id,
      from,
      to,
      routine,
    ) ?? 0
  const changes = listChanges(sql, { ...period, to: to - 1, routine: false, limit }, { diff: false })
  return {
    input,
    url,
    states: spans,
    availability,
    errorSeconds: sums[bitrate] ? (sums[errored()]?.count ?? 0) : null,
    rules: ruleTotalsOf(sums, outagesOf(sql, period, during('lost'))),
    tables: (row ? lanesOf(sql, row, from, to) : []).map((lane) =>
      complianceOf(lane, sums, absentMs.get(laneCause(lane)) ?? 0, availability.receivingMs),
    ),
    alarms: alarmsOf(sql, input, from, to, limit),
    changes: { items: changes.items.reverse(), total: countChanges(0) },
    routineChanges: countChanges(1),
    plots: series(sql, { ...period, points: PLOT_POINTS, names: [bitrate, errored(), longestInterval('')] }),
  }
}
