/** The inputs that have a history, and the facts about them that change seldom. */
import type { Moment } from '../../core/history/moment.ts'
import type { InputState } from '../../core/history/observation.ts'
import type { InputRecord, PeriodQuery, StateSpan } from '../../core/history/records.ts'
import type { Sql } from './sql.ts'

export interface InputRow {
  readonly id: number
  readonly name: string
  readonly url: string
  readonly origin: InputRecord['origin']
  readonly imported_at: number | null
  readonly first_at: number | null
  readonly last_at: number | null
  readonly alive_at: number | null
  readonly seconds_from: number | null
  readonly run: number
  readonly watched_ms: number
}

/**
 * A running input updates `alive_at` more often than this. A later instant is after a crash or in the future, and is
 * unknown.
 */
const TRUSTED_MS = 3000
/** Leaves room for a suffix within the 64 characters of a name. */
const STEM_LENGTH = 50

/** The state `lost`, dated back to the last packet. Playback leaves it out: it shows what was known at the time. */
export const OUTAGE = 'outage'

export const isRunning = (state: InputState): boolean => state !== 'unknown' && state !== 'ended'

export function inputNamed(sql: Sql, name: string): InputRow | undefined {
  return sql.get('SELECT * FROM inputs WHERE name = ?', name)
}

export function describeInput(sql: Sql, name: string, url: string, origin: InputRecord['origin']): void {
  if (origin === 'live') moveFutureRecording(sql, name)
  sql.run(
    `INSERT INTO inputs (name, url, origin, imported_at) VALUES (@name, @url, @origin, @importedAt)
     ON CONFLICT DO UPDATE SET url = @url, origin = @origin,
       imported_at = iif(@origin = 'removed', imported_at, @importedAt)`,
    { name, url, origin, importedAt: origin === 'import' ? Date.now() : null },
  )
}

/**
 * Renames an imported recording that is dated in the future, when a live input takes its name. History only grows
 * forwards, so the live input could store nothing, and after a restart every input would be stamped from that date.
 */
function moveFutureRecording(sql: Sql, name: string): void {
  const input = inputNamed(sql, name)
  if (!input || input.imported_at === null || (input.alive_at ?? 0) <= Date.now()) return
  const stem = Array.from(name).slice(0, STEM_LENGTH).join('')
  let other = `${stem} (import)`
  for (let n = 2; inputNamed(sql, other); n++) other = `${stem} (import ${n})`
  sql.run('UPDATE inputs SET name = ? WHERE id = ?', other, input.id)
  sql.run("UPDATE alarms SET input = @other, record = json_set(record, '$.input', @other) WHERE input = @name", {
    name,
    other,
  })
}

/** Deletes all of an input's history at once. */
export function forgetInput(sql: Sql, name: string): void {
  const id = inputNamed(sql, name)?.id ?? null
  sql.run('DELETE FROM sections WHERE slot IN (SELECT id FROM slots WHERE input = ?)', id)
  for (const table of ['slots', 'facts', 'known_sections', 'changes', 'recent_samples', 'seconds', 'rollups'])
    sql.run(`DELETE FROM ${table} WHERE input = ?`, id)
  sql.run('DELETE FROM alarms WHERE input = ?', name)
  sql.run('DELETE FROM inputs WHERE id = ?', id)
}

export function listInputs(sql: Sql): InputRecord[] {
  return sql.all('SELECT name AS id, url, origin, first_at AS firstAt, alive_at AS lastAt FROM inputs ORDER BY name')
}

interface FactRow {
  readonly at: number
  readonly run: number
  readonly value: string
}

export function factAt(sql: Sql, input: number, name: string, at: number): FactRow | undefined {
  return sql.get(
    'SELECT at, run, value FROM facts WHERE input = ? AND name = ? AND at <= ? ORDER BY at DESC, id DESC LIMIT 1',
    input,
    name,
    at,
  )
}

export function* factNames(sql: Sql, input: number): Generator<string> {
  const after = (name: string) =>
    sql.get<{ name: string }>('SELECT name FROM facts WHERE input = ? AND name > ? ORDER BY name LIMIT 1', input, name)
  for (let row = after(''); row; row = after(row.name)) yield row.name
}

/** Undefined where history has nothing to say. */
export function factsAt(sql: Sql, input: InputRow, at: number): { run: number; facts: Moment['facts'] } | undefined {
  if (input.first_at === null || at < input.first_at) return undefined
  const run = factAt(sql, input.id, 'state', at)?.run ?? 0
  let facts: Moment['facts'] = { state: 'unknown' }
  for (const name of factNames(sql, input.id)) {
    const fact = factAt(sql, input.id, name, at)
    if (fact?.run === run && name !== OUTAGE) facts = { ...facts, [name]: JSON.parse(fact.value) as unknown }
  }
  return isRunning(facts.state) && at >= trustedUntil(input) ? undefined : { run, facts }
}

function trustedUntil({ alive_at }: InputRow): number {
  return (alive_at ?? -Infinity) + TRUSTED_MS
}

/** The spans follow one another, and cover the whole period. With `hindsight`, an outage begins at its last packet. */
export function states(sql: Sql, { input: name, from, to }: PeriodQuery, { hindsight = false } = {}): StateSpan[] {
  const input = inputNamed(sql, name)
  const turns: { at: number; state: InputState }[] = [{ at: from, state: 'unknown' }]
  if (input && input.first_at !== null) {
    const start = Math.max(from, input.first_at)
    const state = factAt(sql, input.id, 'state', start)
    const outage = hindsight ? factAt(sql, input.id, OUTAGE, start) : undefined
    const opening = outage && outage.at >= (state?.at ?? -Infinity) ? outage : state
    const later = sql.all<FactRow>(
      "SELECT at, value FROM facts WHERE input = ? AND name IN ('state', ?) AND at > ? AND at < ? ORDER BY at, id",
      input.id,
      hindsight ? OUTAGE : null,
      start,
      to,
    )
    for (const { at, value } of opening ? [{ ...opening, at: start }, ...later] : later)
      turns.push({ at, state: JSON.parse(value) as InputState })
    if (isRunning(turns.at(-1)?.state ?? 'unknown'))
      turns.push({ at: Math.max(start, trustedUntil(input)), state: 'unknown' })
  }

  const spans: { from: number; to: number; state: InputState }[] = []
  for (const [index, { at, state }] of turns.entries()) {
    const [last, end] = [spans.at(-1), Math.min(to, turns[index + 1]?.at ?? to)]
    if (end <= at) continue
    if (last?.state === state) last.to = end
    else spans.push({ from: at, to: end, state })
  }
  return spans
}

/** The states of many inputs in one query. One query for each would fill the readers' queues. */
export function statesOfAll(sql: Sql, inputs: readonly string[], period: Omit<PeriodQuery, 'input'>): StateSpan[] {
  return inputs.flatMap((input) => states(sql, { input, ...period }))
}
