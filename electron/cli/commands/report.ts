/** `vigia report`: a period, as a page or as CSV. */
import type { InputRecord } from '../../../core/history/records.ts'
import { UserError } from '../../errors.ts'
import { localTimeZone, type ReportQuery } from '../../history/report.ts'
import { timeZone as timeZoneSchema } from '../../settings/schema.ts'
import { HistoryReader, writeOutput, type HistoryOptions } from '../history-reader.ts'
import { periodOf, type PeriodOptions } from '../instants.ts'
import { note } from '../terminal.ts'

export interface ReportOptions extends HistoryOptions, PeriodOptions, Pick<ReportQuery, 'language' | 'separator'> {
  readonly input?: readonly string[]
  readonly format?: ReportQuery['format']
  readonly timeZone?: string
  readonly output?: string
}

const DAY_MS = 86_400_000

export function report(options: ReportOptions): void {
  const { input: inputs, output, language, separator, timeZone = localTimeZone() } = options
  if (!timeZoneSchema.safeParse(timeZone).success)
    throw new UserError(`There is no time zone "${timeZone}": give one such as America/Sao_Paulo or UTC.`)
  const period = periodOf(options)
  const reader = new HistoryReader(options)
  const records = inputs?.map((name) => reader.input(name)) ?? reader.query('inputs')
  // The last day that there is history of, so that an imported recording needs no dates.
  const to = period.to ?? (period.from === undefined ? endOf(records) : Date.now())
  const from = period.from ?? Math.max(to - DAY_MS, Math.min(...records.map(({ firstAt }) => firstAt ?? Infinity)))
  if (from >= to) throw new UserError('That period is empty: "vigia history" shows what there is, for --from and --to.')

  const format = options.format ?? (output?.toLowerCase().endsWith('.csv') ? 'csv' : 'html')
  writeOutput(output, reader.query('report', { inputs, from, to, format, language, separator, timeZone }))
  if (output !== undefined && output !== '-') note(`Wrote ${output}.`)
}

/** A recording that is dated ahead counts only when there is nothing else. */
function endOf(records: readonly InputRecord[]): number {
  const past = records.filter(({ firstAt }) => firstAt !== null && firstAt <= Date.now())
  return Math.max(...(past.length > 0 ? past : records).map(({ lastAt }) => (lastAt ?? 0) + 1), 0)
}
