/** Gathers the figures of a period, and writes them as a page or as CSV. */
import type { AlarmRecord, InputRecord, PeriodQuery, StateSpan } from '../../core/model/history.ts'
import { SeriesName } from '../../core/model/series.ts'
import { CYCLE_IDS, type Lane } from '../../core/profiles/cycles.ts'
import { reportCsv, type Separator } from '../../core/report/csv.ts'
import { reportHtml } from '../../core/report/html.ts'
import {
  availabilityOf,
  complianceOf,
  ruleTotalsOf,
  type InputReport,
  type Listing,
  type PeriodReport,
  type ReportStyle,
} from '../../core/report/period.ts'
import { INPUT_CAUSE, inputLost } from '../../core/rules/input.ts'
import { laneCause, tableMissing } from '../../core/rules/repetition.ts'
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
const ALARMS_OF_PERIOD =
  'FROM alarms WHERE input IS @input AND raised_at < @to AND (cleared_at IS NULL OR cleared_at >= @from)'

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

function alarmsOf(sql: Sql, input: string | null, from: number, to: number, limit: number): Listing<AlarmRecord> {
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

/** By cause: the alarms that tripped a rule, and how much of `spans` they cover. One stays open while Vigia is stopped. */
function alarmTimes(
  sql: Sql,
  period: PeriodQuery,
  rule: string,
  spans: readonly StateSpan[],
): Map<string, { alarms: number; ms: number }> {
  const times = new Map<string, { alarms: number; ms: number }>()
  const rows = sql.each<{ cause: string; raised: number; cleared: number }>(
    `SELECT record ->> 'cause' AS cause, raised_at AS raised, coalesce(cleared_at, @to) AS cleared ${ALARMS_OF_PERIOD}
     AND @rule IN (SELECT value FROM json_each(record, '$.rules'))`,
    { ...period, rule },
  )
  for (const { cause, raised, cleared } of rows) {
    const overlapMs = spans.reduce(
      (sum, { from, to }) => sum + Math.max(0, Math.min(cleared, to) - Math.max(raised, from)),
      0,
    )
    const { alarms = 0, ms = 0 } = times.get(cause) ?? {}
    if (overlapMs > 0) times.set(cause, { alarms: alarms + 1, ms: ms + overlapMs })
  }
  return times
}

function inputReport(sql: Sql, { id: input, url }: InputRecord, from: number, to: number, limit: number): InputReport {
  const period = { input, from, to }
  const row = inputNamed(sql, input)
  const id = row?.id ?? 0
  const spans = states(sql, period)
  const availability = availabilityOf(spans)
  const { bitrate, errored, findings, intervals, intervalsOver, intervalTotal, longestInterval, shortestInterval } =
    SeriesName
  const prefixes = [errored, findings, intervals, intervalsOver, intervalTotal, longestInterval, shortestInterval].map(
    (name) => name(''),
  )
  const sums = totals(sql, { ...period, names: [bitrate, ...prefixes] })

  const during = (wanted: string): StateSpan[] => spans.filter(({ state }) => state === wanted)
  const absences = alarmTimes(sql, period, tableMissing.id, during('receiving'))
  // Nothing is sampled while an input is lost, so its outages are taken from its alarms.
  const lost = alarmTimes(sql, period, inputLost.id, during('lost')).get(INPUT_CAUSE)
  const outages = lost && { rule: inputLost.id, count: lost.alarms, seconds: Math.ceil(lost.ms / 1000) }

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
    rules: ruleTotalsOf(sums, outages),
    tables: (row ? lanesOf(sql, row, from, to) : []).map((lane) =>
      complianceOf(lane, sums, absences.get(laneCause(lane))?.ms ?? 0, availability.receivingMs),
    ),
    alarms: alarmsOf(sql, input, from, to, limit),
    changes: { items: changes.items.reverse(), total: countChanges(0) },
    routineChanges: countChanges(1),
    plots: series(sql, { ...period, points: PLOT_POINTS, names: [bitrate, errored(), longestInterval('')] }),
  }
}
