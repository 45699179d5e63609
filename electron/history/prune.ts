/** Deletes old history. Each step between two `yield`s is short, so that writes are never kept waiting. */
import { factAt, factNames, type InputRow } from './inputs.ts'
import { floorTo, MINUTE_MS, ROLLUP_SPANS_MS } from './samples.ts'
import { SectionStateCode } from './sections.ts'
import type { Sql } from './sql.ts'
import type { StorageSettings } from './storage.ts'

export type Steps = Generator<void, void>

const DAY_MS = 86_400_000
/** Pruning events looks at every slot, so it is done for this much time at once. */
const EVENTS_STEP_MS = 3_600_000
/**
 * A gap in history this long may be a jump of the clock. For a few days after it, ages are counted from before the gap.
 */
const LEAP_MS = 30 * DAY_MS
const LEAP_UNTRUSTED_MS = 3 * DAY_MS
const ROWS_AT_ONCE = 200
const PAGES_AT_ONCE = 512
/** Whatever the cap, this much is kept. */
const LEAST_KEPT_MS = 3_600_000
/** To get under the cap, what is kept shrinks by this factor at a time. */
const SHRINK = 0.9

interface Ages {
  secondsMs: number
  minutesMs: number
  eventsMs: number
}

export function usedBytes(sql: Sql): number {
  const used =
    'SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size'
  return sql.number(used) ?? 0
}

/**
 * The time from which ages are counted. A clock wrongly set years ahead must not delete all history, so a jump counts
 * only once it has lasted.
 */
function presentOf(sql: Sql, inputs: readonly InputRow[], wall: number): number {
  const now = Math.min(wall, Math.max(...inputs.map((input) => input.imported_at ?? input.alive_at ?? wall)))
  const text = 'SELECT max(at) FROM rollups WHERE input = ? AND span_ms = ? AND at < ?'
  const earlier = inputs.flatMap(({ id, imported_at }) =>
    imported_at === null ? (sql.number(text, id, MINUTE_MS, now - LEAP_UNTRUSTED_MS) ?? []) : [],
  )
  const lastSure = Math.max(...earlier)
  return earlier.length > 0 && now - lastSure > LEAP_MS ? lastSure : now
}

/** Past the cap, seconds go first, since their minutes remain; then the oldest of everything. */
export function* prune(sql: Sql, storage: Required<StorageSettings>, wall: number): Steps {
  const inputs = sql.all<InputRow>('SELECT * FROM inputs WHERE last_at IS NOT NULL')
  const now = presentOf(sql, inputs, wall)
  // A recording's age counts from its import.
  const nowOf = ({ imported_at, last_at }: InputRow): number =>
    imported_at === null ? now : now - imported_at + (last_at ?? 0)
  if (inputs.length === 0) return

  const ages: Ages = {
    secondsMs: storage.secondsDays * DAY_MS,
    minutesMs: storage.minutesDays * DAY_MS,
    eventsMs: storage.eventsDays * DAY_MS,
  }
  const oldestMs = Math.max(...inputs.map((input) => nowOf(input) - (input.first_at ?? Infinity)))
  const shrink = (ageMs: number): number =>
    Math.max(Math.min(ageMs, LEAST_KEPT_MS), Math.floor(Math.min(ageMs, oldestMs) * SHRINK))
  for (;;) {
    for (const input of inputs) {
      yield* pruneSamples(sql, input, nowOf(input), ages)
      yield* pruneEvents(sql, input, floorTo(nowOf(input) - ages.eventsMs, EVENTS_STEP_MS))
    }
    yield* deleteAll(sql, 'alarms', 'id', 'input IS NULL AND raised_at < @before AND cleared_at < @before', {
      before: now - ages.eventsMs,
    })
    if (usedBytes(sql) <= storage.maxBytes || Math.max(ages.secondsMs, ages.minutesMs, ages.eventsMs) <= LEAST_KEPT_MS)
      break
    if (ages.secondsMs > LEAST_KEPT_MS) ages.secondsMs = shrink(ages.secondsMs)
    else [ages.minutesMs, ages.eventsMs] = [shrink(ages.minutesMs), shrink(ages.eventsMs)]
  }
  // A few free pages are left for the next writes to use.
  while ((sql.number('PRAGMA freelist_count') ?? 0) > PAGES_AT_ONCE / 8) {
    if (sql.number('PRAGMA auto_vacuum') === 0) break
    sql.db.exec(`PRAGMA incremental_vacuum(${PAGES_AT_ONCE})`)
    yield
  }
}

/** `key` is the column or columns that name a row. */
export function* deleteAll(sql: Sql, table: string, key: string, condition: string, parameters: object): Steps {
  const text = `DELETE FROM ${table} WHERE (${key}) IN (SELECT ${key} FROM ${table} WHERE ${condition} LIMIT ${ROWS_AT_ONCE})`
  while (sql.run(text, parameters).changes > 0) yield
}

function* pruneSamples(sql: Sql, { id: input }: InputRow, now: number, ages: Ages): Steps {
  const before = floorTo(now - ages.secondsMs, MINUTE_MS)
  if (sql.number('SELECT 1 FROM seconds WHERE input = ? AND at < ?', input, before))
    sql.run('UPDATE inputs SET seconds_from = ? WHERE id = ?', before, input)
  yield* deleteAll(sql, 'seconds', 'rowid', 'input = @input AND at < @before', { input, before })
  for (const spanMs of ROLLUP_SPANS_MS)
    yield* deleteAll(sql, 'rollups', 'rowid', 'input = @input AND span_ms = @spanMs AND at <= @before - @spanMs', {
      input,
      spanMs,
      before: now - Math.max(ages.minutesMs, ages.secondsMs),
    })
}

/** What was in force at `before` stays, however long ago it began. */
function* pruneEvents(sql: Sql, { id: input, name, first_at }: InputRow, before: number): Steps {
  if (before <= (first_at ?? Infinity)) return
  sql.run('UPDATE inputs SET first_at = min(?, last_at) WHERE id = ?', before, input)
  yield* deleteAll(sql, 'changes', 'id', 'input = @input AND at < @before', { input, before })
  yield* deleteAll(sql, 'alarms', 'id', 'input = @name AND raised_at < @before AND cleared_at < @before', {
    name,
    before,
  })
  sql.run(
    'DELETE FROM baselines WHERE input = @name AND id < (SELECT max(id) FROM baselines WHERE input = @name AND marked_at <= @before)',
    { name, before },
  )
  for (const fact of factNames(sql, input)) {
    const kept = factAt(sql, input, fact, before)?.at ?? -Infinity
    yield* deleteAll(sql, 'facts', 'id', 'input = @input AND name = @fact AND at < @kept', { input, fact, kept })
  }

  const run = factAt(sql, input, 'state', before)?.run ?? 0
  for (const [index, { slot }] of sql
    .all<{ slot: number }>('SELECT id AS slot FROM slots WHERE input = ?', input)
    .entries()) {
    const last = sql.get<{ at: number; run: number; state: number }>(
      'SELECT at, run, state FROM sections WHERE slot = ? AND at <= ? ORDER BY at DESC LIMIT 1',
      slot,
      before,
    )
    if (index % ROWS_AT_ONCE === 0) yield
    if (!last) continue
    const inForce = last.run === run && last.state !== SectionStateCode.withdrawn
    yield* deleteAll(sql, 'sections', 'slot, at', 'slot = @slot AND at < @kept', {
      slot,
      kept: inForce ? last.at : last.at + 1,
    })
    sql.run('DELETE FROM slots WHERE id = @slot AND NOT EXISTS (SELECT 1 FROM sections WHERE slot = @slot)', { slot })
  }
}
