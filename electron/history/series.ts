/** Plots and totals, each read from the coarsest rollups that can answer it. */
import { Grid } from '../../core/history/grid.ts'
import type { SeriesGrid, SeriesQuery, SeriesTotal, TotalsQuery } from '../../core/history/records.ts'
import { Rollup, visitRollup, type TotalVisitor } from '../../core/history/rollup.ts'
import { inputNamed } from './inputs.ts'
import {
  ceilTo,
  Column,
  floorTo,
  MINUTE_MS,
  packedColumns,
  recentColumns,
  ROLLUP_SPANS_MS,
  seriesIds,
  visitColumns,
  type Selection,
} from './samples.ts'
import type { Sql } from './sql.ts'

const STEPS_MS = [
  ...[1, 2, 5, 10, 15, 30].map((seconds) => seconds * 1000),
  ...[1, 2, 3, 5, 10, 15, 20, 30, 60, 90, 120, 180, 360].map((minutes) => minutes * MINUTE_MS),
]
const HALF_DAY_MS = 720 * MINUTE_MS
/** A longer plot has enough points with one for each minute. */
const LONGEST_BY_SECONDS_MS = 180 * MINUTE_MS

function select(sql: Sql, names: readonly string[]): Selection {
  const wanted = (name: string): boolean =>
    names.some((given) => (given.endsWith(':') ? name.startsWith(given) : name === given))
  return new Map(
    seriesIds(sql)
      .entries()
      .flatMap(([name, id]) => (id > Column.duration && wanted(name) ? [[id, name] as const] : [])),
  )
}

/** With a span of 0, from the seconds. Leaves out the latest minute, which is not packed yet. */
function visitSpan(
  sql: Sql,
  input: number,
  spanMs: number,
  from: number,
  to: number,
  selection: Selection,
  visit: TotalVisitor,
): void {
  if (from >= to) return
  if (spanMs === 0) {
    for (const columns of packedColumns(sql, input, from, to, selection)) visitColumns(columns, from, to, visit)
    return
  }
  const rows = sql.each<{ data: Uint8Array }>(
    'SELECT data FROM rollups WHERE input = ? AND span_ms = ? AND at >= ? AND at < ?',
    input,
    spanMs,
    from,
    to,
  )
  for (const { data } of rows) visitRollup(data, (series) => series === Column.duration || selection.has(series), visit)
}

export function series(sql: Sql, { input: name, from, to, points, names }: SeriesQuery): SeriesGrid {
  const input = inputNamed(sql, name)
  const pruned = (input?.seconds_from ?? -Infinity) > Math.max(from, input?.first_at ?? from)
  const finestMs = pruned || to - from > LONGEST_BY_SECONDS_MS ? MINUTE_MS : 0
  const stepsOf = (stepMs: number): number => Math.max(1, (ceilTo(to, stepMs) - floorTo(from, stepMs)) / stepMs)
  const stepMs =
    STEPS_MS.find((candidate) => candidate >= finestMs && stepsOf(candidate) <= points) ??
    Math.max(HALF_DAY_MS, ceilTo((to - from) / Math.max(1, points - 1), HALF_DAY_MS))

  const grid = new Grid(floorTo(from, stepMs), stepMs, stepsOf(stepMs))
  const selection = select(sql, names)
  if (input) {
    const spanMs = ROLLUP_SPANS_MS.findLast((candidate) => stepMs % candidate === 0) ?? 0
    visitSpan(sql, input.id, spanMs, grid.from, grid.to, selection, grid.add)
    visitColumns(recentColumns(sql, input.id, selection), grid.from, grid.to, grid.add)
  }
  return grid.finish(selection, Column.duration)
}

export function totals(sql: Sql, { input: name, from, to, names }: TotalsQuery): Record<string, SeriesTotal> {
  const input = inputNamed(sql, name)
  if (!input) return {}
  const selection = select(sql, names)
  const rollup = new Rollup()
  const cover = (start: number, end: number, level: number): void => {
    const spanMs = ROLLUP_SPANS_MS[level]
    if (spanMs === undefined) {
      visitSpan(sql, input.id, 0, start, end, selection, rollup.add)
      return
    }
    const first = Math.min(end, ceilTo(start, spanMs))
    const last = Math.max(first, floorTo(end, spanMs))
    visitSpan(sql, input.id, spanMs, first, last, selection, rollup.add)
    if (start < first) cover(start, first, level - 1)
    if (last < end) cover(last, end, level - 1)
  }
  // Where seconds are no longer kept, a minute counts whole if it begins within the period.
  const edge = (at: number): number => (at < (input.seconds_from ?? -Infinity) ? ceilTo(at, MINUTE_MS) : at)
  cover(edge(from), edge(to), ROLLUP_SPANS_MS.length - 1)
  visitColumns(recentColumns(sql, input.id, selection), from, to, rollup.add)
  return Object.fromEntries(
    selection.entries().flatMap(([id, seriesName]) => {
      const total = rollup.totals.get(id)
      return total ? [[seriesName, total] as const] : []
    }),
  )
}
