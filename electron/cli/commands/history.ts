/** `vigia history`: what was on air, what changed, and what went wrong. */
import {
  apiTableDifference,
  exportSections,
  exportTables,
  sectionsIn,
  type ApiComparison,
  type ApiTableDifference,
  type EXPORT_FORMATS,
} from '../../../core/api/history.ts'
import { apiAlarm, apiChange, iso } from '../../../core/api/monitor.ts'
import { hex } from '../../../core/bytes.ts'
import type { Moment } from '../../../core/history/moment.ts'
import type { AlarmQuery, ChangeQuery, Page } from '../../../core/history/records.ts'
import { SeriesName } from '../../../core/measurements/series.ts'
import { formatBitrate } from '../../../core/messages/format.ts'
import { say } from '../../../core/messages/index.ts'
import type { Difference } from '../../../core/multiplex/diff.ts'
import { contextOf } from '../../../core/profiles/context.ts'
import { MOST_OPEN_ALARMS } from '../../../core/rules/transport/overload.ts'
import { toSection } from '../../../core/si/section.ts'
import { UserError } from '../../errors.ts'
import { requireTables } from '../../history/compare.ts'
import { HistoryReader, writeOutput, type HistoryOptions } from '../history-reader.ts'
import { periodOf, type PeriodOptions } from '../instants.ts'
import { columns, note, print, printable, printJson } from '../terminal.ts'
import { describe } from './tables.ts'

export interface InstantOptions extends HistoryOptions {
  readonly at?: string
  /** In minutes. */
  readonly utcOffset?: number
}

export interface ExportOptions extends InstantOptions {
  readonly format: (typeof EXPORT_FORMATS)[number]
  readonly output?: string
}

type ListOptions = HistoryOptions & PeriodOptions & { readonly limit: number; readonly cursor?: string }
export type ChangesOptions = ListOptions & Pick<ChangeQuery, 'table' | 'service' | 'search' | 'routine'>
export type AlarmsOptions = ListOptions & Pick<AlarmQuery, 'active' | 'severity' | 'rule'>

export interface CompareOptions extends HistoryOptions, PeriodOptions {
  readonly guide: boolean
}

const LONGEST_VALUE = 100

function diffLines(diff: readonly Difference[]): string[] {
  const show = (value: Difference['before']): string => {
    const text = JSON.stringify(value)
    return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text
  }
  return diff.map(({ path, before, after }) => {
    if (before === null || after === null) return `    ${before === null ? '+' : '-'} ${path}: ${show(before ?? after)}`
    return `    ~ ${path}: ${show(before)} → ${show(after)}`
  })
}

const printLines = (lines: readonly string[]): Promise<void> => print(lines.map(printable).join('\n'))

export function printDifferences(items: readonly ApiTableDifference[]): Promise<void> {
  const lines = items.flatMap(({ summary, diff, before, after }) => [
    `  ${summary}`,
    ...(before === 'absent' || after === 'absent' ? [] : diffLines(diff)),
  ])
  return printLines(items.length > 0 ? lines : ['  No differences.'])
}

function noteRest({ items, next }: Page<unknown>): void {
  if (items.length === 0) note('History has none that match.')
  if (next !== null) note(`There are earlier ones: raise --limit, or add --cursor ${next}`)
}

export async function inputs(options: HistoryOptions): Promise<void> {
  const records = new HistoryReader(options).query('inputs')
  const items = records.map(({ id, url, origin, firstAt, lastAt }) => ({
    id,
    url,
    origin,
    first_at: iso(firstAt),
    last_at: iso(lastAt),
  }))
  if (options.json) return printJson({ items })
  const rows = items.map(({ id, origin, first_at, last_at, url }) => [id, origin, first_at ?? '-', last_at ?? '-', url])
  await print(columns(['Input', 'Origin', 'From', 'To', 'URL'], rows))
}

/** History keeps sections as they were sent, so they can be read again by another time base. */
function withTimeBase(moment: Moment, { utcOffset }: InstantOptions): Moment {
  const { decoding } = moment.facts
  if (utcOffset === undefined || !decoding) return moment
  return { ...moment, facts: { ...moment.facts, decoding: { ...decoding, utcOffsetMinutes: utcOffset } } }
}

export async function tables(input: string, options: InstantOptions): Promise<void> {
  const reader = new HistoryReader(options)
  const moment = withTimeBase(reader.moment(input, '--at', options.at), options)
  const { at, facts, sample } = moment
  const alarms = reader.query('alarms', { input, from: at, to: at, limit: MOST_OPEN_ALARMS }).items.map(apiAlarm)
  if (options.json) return printJson({ ...exportTables(input, moment), series: sample?.series ?? null, alarms })

  const context = contextOf(facts.decoding)
  const bitrate = sample?.series[SeriesName.bitrate]
  await printLines([
    `${input} at ${iso(at)}: ${facts.state}${bitrate === undefined ? '' : ` at ${formatBitrate(bitrate, 'en')}`}`,
    ...alarms.map(({ severity, rule, message }) => `  ! ${severity} ${rule}: ${message}`),
  ])
  for (const raw of [...sectionsIn(moment, 'missing'), ...sectionsIn(moment, 'on-air')]) {
    const standing =
      raw.state === 'missing' ? `MISSING since ${iso(raw.since)}; it was last:` : `Since ${iso(raw.since)}:`
    await print(`\n${standing} ${describe(toSection(raw, context), context)}`)
  }
}

export function exportInstant(input: string, options: ExportOptions): void {
  const { at, format, output } = options
  if (format === 'sections' && output === undefined && process.stdout.isTTY)
    throw new UserError('Bare sections are not text: name a file for them with --output.')
  const moment = requireTables(input, withTimeBase(new HistoryReader(options).moment(input, '--at', at), options))
  writeOutput(
    output,
    format === 'json' ? `${JSON.stringify(exportTables(input, moment), null, 2)}\n` : exportSections(moment),
  )
}

export async function changes(input: string | undefined, options: ChangesOptions): Promise<void> {
  const reader = new HistoryReader(options)
  const page = reader.query('changes', { ...options, ...periodOf(options), input: input && reader.input(input).id })
  if (options.json) return printJson({ items: page.items.map(apiChange), next: page.next })
  for (const { at, input, pid, summary, diff } of page.items)
    await printLines([`${iso(at)}  ${input}  PID ${hex(pid)}  ${say(summary)}`, ...diffLines(diff)])
  noteRest(page)
}

export async function alarms(input: string | undefined, options: AlarmsOptions): Promise<void> {
  const reader = new HistoryReader(options)
  const page = reader.query('alarms', { ...options, ...periodOf(options), input: input && reader.input(input).id })
  const items = page.items.map(apiAlarm)
  if (options.json) return printJson({ items, next: page.next })
  const rows = items.map((alarm) => [
    alarm.id,
    alarm.raised_at,
    alarm.cleared_at ?? 'open',
    alarm.input ?? '-',
    alarm.severity,
    alarm.rule,
    `${alarm.title}. ${alarm.message}`,
  ])
  if (rows.length > 0) await print(columns(['>Id', 'Raised', 'Cleared', 'Input', 'Severity', 'Rule', 'Message'], rows))
  noteRest(page)
}

/** Like diff, it exits 1 when they differ. */
export async function compare(input: string, other: string | undefined, options: CompareOptions): Promise<void> {
  if (other === undefined && options.from === undefined)
    throw new UserError('There is nothing to compare with: give a second input, or an instant with --from.')
  const reader = new HistoryReader(options)
  const before = requireTables(input, reader.moment(input, '--from', options.from))
  const after = requireTables(other ?? input, reader.moment(other ?? input, '--to', options.to))
  const comparison: ApiComparison = {
    before: { input, at: iso(before.at) },
    after: { input: other ?? input, at: iso(after.at) },
    items: reader.query('compare', before, after, options.guide).map(apiTableDifference),
  }
  process.exitCode = comparison.items.length > 0 ? 1 : 0
  if (options.json) return printJson(comparison)
  await print(`From ${input} at ${comparison.before.at} to ${comparison.after.input} at ${comparison.after.at}:`)
  await printDifferences(comparison.items)
}
