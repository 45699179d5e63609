/** Samples. The latest are rows; each earlier minute is one packed block, and is added to the rollups. */
import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { decodeColumns, encodeColumns, type Columns } from '../../core/history/columns.ts'
import { SAMPLE_LIFE_MS } from '../../core/history/moment.ts'
import type { SampleObservation } from '../../core/history/observation.ts'
import { Rollup, visitRollup, type TotalVisitor } from '../../core/history/rollup.ts'
import type { Series } from '../../core/measurements/series.ts'
import type { Sql } from './sql.ts'

export const MINUTE_MS = 60_000
/** Each divides the next, and is close enough to it that no plot reads many more rows than it has points. */
export const ROLLUP_SPANS_MS = [1, 5, 30, 180, 720].map((minutes) => minutes * MINUTE_MS)

/** Packing a minute takes some milliseconds, and an alarm must not wait for fifty of them. So inputs take turns. */
const TURNS = 30
const TURN_MS = 1000

/** The columns that every block has. Every sample has a duration, so its total also counts the samples. */
export const Column = { at: 0, run: 1, duration: 2 } as const

export const floorTo = (at: number, spanMs: number): number => Math.floor(at / spanMs) * spanMs
export const ceilTo = (at: number, spanMs: number): number => Math.ceil(at / spanMs) * spanMs

interface StoredSample {
  readonly at: number
  readonly run: number
  readonly durationMs: number
  readonly series: Readonly<Series>
}

export function seriesIds(sql: Sql): Map<string, number> {
  return new Map(sql.all<{ id: number; name: string }>('SELECT id, name FROM series').map(({ id, name }) => [name, id]))
}

function recentSamples(sql: Sql, input: number): StoredSample[] {
  return sql
    .all<Omit<StoredSample, 'series'> & { series: string }>(
      'SELECT at, run, duration_ms AS durationMs, series FROM recent_samples WHERE input = ? ORDER BY rowid',
      input,
    )
    .map((row) => ({ ...row, series: JSON.parse(row.series) as Series }))
}

function toColumns(samples: readonly StoredSample[], idOf: (name: string) => number | undefined): Columns {
  const columns: Columns = new Map([
    [Column.at, samples.map(({ at }) => at)],
    [Column.run, samples.map(({ run }) => run)],
    [Column.duration, samples.map(({ durationMs }) => durationMs)],
  ])
  for (const [row, { series }] of samples.entries())
    for (const name in series) {
      const [id, value] = [idOf(name), series[name] ?? NaN]
      if (id === undefined || !Number.isFinite(value)) continue
      let column = columns.get(id)
      if (!column) columns.set(id, (column = samples.map(() => NaN)))
      column[row] = value
    }
  return columns
}

/** Visits each value from `from` up to `to` as a total of one. */
export function visitColumns(columns: Columns, from: number, to: number, visit: TotalVisitor): void {
  const stamps = columns.get(Column.at) ?? []
  for (const [series, values] of columns) {
    if (series < Column.duration) continue
    for (let row = 0; row < stamps.length; row++) {
      const at = stamps[row] ?? NaN
      const value = values[row] ?? NaN
      if (at >= from && at < to && !Number.isNaN(value)) visit(series, value, value, value, 1, at)
    }
  }
}

export class SampleWriter {
  readonly #sql: Sql
  readonly #input: number
  readonly #ids = new Map<string, number>()
  readonly #recent: StoredSample[]
  /** Of those that are rows already. The table has no index, so to find them again would read every input's. */
  readonly #rowids: number[]

  constructor(sql: Sql, input: number) {
    this.#sql = sql
    this.#input = input
    this.#recent = recentSamples(sql, input)
    this.#rowids = sql
      .all<{ id: number }>('SELECT rowid AS id FROM recent_samples WHERE input = ?', input)
      .map(({ id }) => id)
  }

  add({ at, durationMs, series }: SampleObservation, run: number): void {
    const over = floorTo(at - ((this.#input - 1) % TURNS) * TURN_MS, MINUTE_MS)
    while (this.#recent[0] && this.#recent[0].at < over) this.#pack(floorTo(this.#recent[0].at, MINUTE_MS))
    this.#recent.push({ at, run, durationMs: Math.round(durationMs), series })
  }

  save(): void {
    for (const { at, run, durationMs, series } of this.#recent.slice(this.#rowids.length)) {
      for (const name in series) this.#idOf(name)
      const rowid = this.#sql.insert(
        'INSERT INTO recent_samples VALUES (?, ?, ?, ?, ?)',
        this.#input,
        at,
        run,
        durationMs,
        JSON.stringify(series),
      )
      this.#rowids.push(rowid)
    }
  }

  #pack(minute: number): void {
    const [sql, input] = [this.#sql, this.#input]
    const samples = this.#recent.filter(({ at }) => at < minute + MINUTE_MS)
    const columns = toColumns(samples, (name) => this.#idOf(name))
    sql.run(
      'INSERT INTO seconds VALUES (?, ?, ?, ?)',
      input,
      minute,
      samples.length,
      deflateRawSync(encodeColumns(columns)),
    )
    for (const rowid of this.#rowids.splice(0, samples.length))
      sql.run('DELETE FROM recent_samples WHERE rowid = ?', rowid)
    this.#recent.splice(0, samples.length)

    const own = new Rollup()
    visitColumns(columns, -Infinity, Infinity, own.add)
    for (const spanMs of ROLLUP_SPANS_MS) {
      const place = [input, spanMs, floorTo(minute, spanMs)]
      const rollup = new Rollup()
      const stored = sql.get<{ data: Uint8Array }>(
        'SELECT data FROM rollups WHERE input = ? AND span_ms = ? AND at = ?',
        ...place,
      )
      if (stored) visitRollup(stored.data, () => true, rollup.add)
      for (const [series, { min, max, sum, count, lastAt }] of own.totals)
        rollup.add(series, min, max, sum, count, lastAt)
      sql.run(
        'INSERT INTO rollups VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET data = excluded.data',
        ...place,
        rollup.encode(),
      )
    }
  }

  #idOf(name: string): number {
    let id = this.#ids.get(name)
    if (id === undefined) {
      id =
        this.#sql.number('SELECT id FROM series WHERE name = ?', name) ??
        this.#sql.insert('INSERT INTO series (name) VALUES (?)', name)
      this.#ids.set(name, id)
    }
    return id
  }
}

/** The series to read, by their numbers. */
export type Selection = ReadonlyMap<number, string>

export function recentColumns(sql: Sql, input: number, selection: Selection): Columns {
  const ids = new Map(selection.entries().map(([id, name]) => [name, id]))
  return toColumns(recentSamples(sql, input), (name) => ids.get(name))
}

/** The packed minutes that hold any time from `from` up to `to`, in order. */
export function* packedColumns(
  sql: Sql,
  input: number,
  from: number,
  to: number,
  selection: Selection,
): Generator<Columns> {
  const blocks = sql.each<{ samples: number; data: Uint8Array }>(
    'SELECT samples, data FROM seconds WHERE input = ? AND at >= ? AND at < ? ORDER BY at',
    input,
    floorTo(from, MINUTE_MS),
    to,
  )
  for (const { samples, data } of blocks)
    yield decodeColumns(inflateRawSync(data), samples, (series) => series <= Column.duration || selection.has(series))
}

/** The latest sample of the run, unless it is too old to stand for the instant. */
export function sampleAt(sql: Sql, input: number, run: number, at: number): SampleObservation | null {
  const names: Selection = new Map(
    seriesIds(sql)
      .entries()
      .map(([name, id]) => [id, name]),
  )
  const blocks = [...packedColumns(sql, input, at - SAMPLE_LIFE_MS, at + 1, names), recentColumns(sql, input, names)]
  for (const columns of blocks.reverse()) {
    const row = columns.get(Column.at)?.findLastIndex((stamp) => stamp <= at) ?? -1
    if (row < 0) continue
    const valueOf = (series: number): number => columns.get(series)?.[row] ?? NaN
    if (valueOf(Column.run) !== run || at - valueOf(Column.at) > SAMPLE_LIFE_MS) return null
    const present = columns.keys().filter((series) => series > Column.duration && !Number.isNaN(valueOf(series)))
    const series = Object.fromEntries(present.map((id) => [names.get(id) ?? '', valueOf(id)]))
    return { kind: 'sample', at: valueOf(Column.at), durationMs: valueOf(Column.duration), series }
  }
  return null
}
