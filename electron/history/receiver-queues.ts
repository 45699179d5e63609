/** What each receiver has been told, and what waits to be sent to it. */
import type { Notice } from '../../core/api/notice.ts'
import type { Severity } from '../../core/rules/rule.ts'
import type { Sql } from './sql.ts'

export interface StoredReceiverQueue {
  readonly receiver: string
  /** The newest alarm that has been considered for this receiver. */
  readonly seenAlarm: number
  readonly announced: readonly { readonly alarm: number; readonly severity: Severity }[]
  readonly waiting: readonly Notice[]
}

export function readReceiverQueues(sql: Sql): StoredReceiverQueue[] {
  return sql.all<{ name: string; seen_alarm: number }>('SELECT * FROM receivers').map(({ name, seen_alarm }) => ({
    receiver: name,
    seenAlarm: seen_alarm,
    announced: sql.all('SELECT alarm, severity FROM announced WHERE receiver = ?', name),
    waiting: sql
      .all<{ notice: string }>('SELECT notice FROM outbox WHERE receiver = ? ORDER BY id', name)
      .map(({ notice }) => JSON.parse(notice) as Notice),
  }))
}

export function markSeen(sql: Sql, receivers: readonly string[], alarm: number): void {
  for (const name of receivers)
    sql.run(
      'INSERT INTO receivers VALUES (?, ?) ON CONFLICT DO UPDATE SET seen_alarm = excluded.seen_alarm',
      name,
      alarm,
    )
}

export function enqueue(sql: Sql, receiver: string, notice: Notice): void {
  const { id, severity } = notice.alarm
  sql.run('INSERT INTO outbox (receiver, uuid, notice) VALUES (?, ?, ?)', receiver, notice.id, JSON.stringify(notice))
  if (notice.event === 'cleared') sql.run('DELETE FROM announced WHERE receiver = ? AND alarm = ?', receiver, id)
  else sql.run('REPLACE INTO announced VALUES (?, ?, ?)', receiver, id, severity)
}

export function dequeue(sql: Sql, notices: readonly string[]): void {
  for (const uuid of notices) sql.run('DELETE FROM outbox WHERE uuid = ?', uuid)
}

export function forgetReceiver(sql: Sql, name: string): void {
  sql.run('DELETE FROM outbox WHERE receiver = ?', name)
  sql.run('DELETE FROM announced WHERE receiver = ?', name)
  sql.run('DELETE FROM receivers WHERE name = ?', name)
}
