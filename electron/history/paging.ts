/** Lists come newest first. A cursor is the time and id of the last item given, so new items never shift a page. */
import type { Page } from '../../core/history/records.ts'
import { UserError } from '../errors.ts'

export const CURSOR = /^(-?\d+)_(\d+)$/

export function readCursor(cursor: string | undefined): { cursorAt?: number; cursorId?: number } {
  if (cursor === undefined) return {}
  const [, at, id] = CURSOR.exec(cursor) ?? []
  if (!id) throw new UserError('That cursor is not valid: pass the "next" of the previous page as it is.')
  return { cursorAt: Number(at), cursorId: Number(id) }
}

/** `rows` has one more than `limit` where there is another page. */
export function toPage<Row extends { at: number; id: number }, T>(
  rows: Row[],
  limit: number,
  toItem: (row: Row) => T,
): Page<T> {
  const last = rows.length > limit ? rows[limit - 1] : undefined
  return { items: rows.slice(0, limit).map(toItem), next: last ? `${last.at}_${last.id}` : null }
}
