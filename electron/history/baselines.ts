/** Baselines. Each marking is a row, so that a past alarm can be shown against the baseline of its time. */
import type { Baseline } from '../../core/multiplex/baseline.ts'
import type { Sql } from './sql.ts'

/** Null ends the one in force. */
export function storeBaseline(sql: Sql, input: string, markedAt: number, baseline: Baseline | null): void {
  sql.run('INSERT INTO baselines VALUES (NULL, ?, ?, ?)', input, markedAt, JSON.stringify(baseline))
}

/** The one in force at that instant, or now. */
export function baselineAt(sql: Sql, input: string, at = Infinity): Baseline | null {
  const text = 'SELECT record FROM baselines WHERE input = ? AND marked_at <= ? ORDER BY id DESC LIMIT 1'
  return JSON.parse(sql.get<{ record: string }>(text, input, at)?.record ?? 'null') as Baseline | null
}

export function currentBaselines(sql: Sql): Map<string, Baseline> {
  const rows = sql.all<{ input: string; record: string }>('SELECT input, record, max(id) FROM baselines GROUP BY input')
  return new Map(
    rows.flatMap(({ input, record }) => (record === 'null' ? [] : [[input, JSON.parse(record) as Baseline]])),
  )
}
