/** The audit log. It is bounded by count, so that shortening `events_days` cannot erase who did so. */
import type { AuditRecord } from '../../core/api/audit.ts'
import type { Page, PageQuery } from '../../core/history/records.ts'
import { readCursor, toPage } from './paging.ts'
import { where, type Sql } from './sql.ts'

const MOST_ENTRIES = 100_000

export function storeAudit(sql: Sql, record: AuditRecord): void {
  const id = sql.insert('INSERT INTO audit (at, record) VALUES (?, ?)', record.at, JSON.stringify(record))
  sql.run('DELETE FROM audit WHERE id <= ?', id - MOST_ENTRIES)
}

export function listAudit(sql: Sql, { from, to, cursor, limit }: PageQuery): Page<AuditRecord & { id: number }> {
  const rows = sql.all<{ id: number; at: number; record: string }>(
    `SELECT * FROM audit
     ${where(
       from !== undefined && 'at >= @from',
       to !== undefined && 'at <= @to',
       cursor !== undefined && 'at <= @cursorAt AND (at < @cursorAt OR id < @cursorId)',
     )}
     ORDER BY at DESC, id DESC LIMIT @limit + 1`,
    { from, to, limit, ...readCursor(cursor) },
  )
  return toPage(rows, limit, ({ id, record }) => ({ id, ...(JSON.parse(record) as AuditRecord) }))
}
