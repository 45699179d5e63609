/** Sections: each body once, and a row for each time that a section's content or state changed. */
import { crc32 } from 'node:zlib'
import type { MomentSection } from '../../core/history/moment.ts'
import type { SectionObservation } from '../../core/history/observation.ts'
import { joinSection, splitSection } from '../../core/history/section-parts.ts'
import type { Sql } from './sql.ts'

export const SectionStateCode = { withdrawn: 0, 'on-air': 1, missing: 2 } as const

/** A body is deleted with the last row that uses it, so the caller must add such a row. */
export function storeBody(sql: Sql, bytes: Uint8Array): { body: number; stamp: Uint8Array } {
  const { body, stamp } = splitSection(bytes)
  const hash = crc32(body)
  const id =
    sql.number('SELECT id FROM bodies WHERE hash = ? AND bytes = ?', hash, body) ??
    sql.insert('INSERT INTO bodies (hash, bytes) VALUES (?, ?)', hash, body)
  return { body: id, stamp }
}

export function storeSection(
  sql: Sql,
  input: number,
  run: number,
  { at, key, pid, bytes, state }: SectionObservation,
): void {
  const slot =
    sql.number('SELECT id FROM slots WHERE input = ? AND key = ?', input, key) ??
    sql.insert('INSERT INTO slots (input, key, pid) VALUES (?, ?, ?)', input, key, pid)
  // No instant can show the earlier of two states that share a millisecond.
  sql.run('DELETE FROM sections WHERE slot = ? AND at = ?', slot, at)
  const { body, stamp } = storeBody(sql, bytes)
  sql.run('INSERT INTO sections VALUES (?, ?, ?, ?, ?, ?)', slot, at, run, SectionStateCode[state], body, stamp)
}

interface SectionRow {
  readonly key: string
  readonly pid: number
  readonly since: number
  readonly state: number
  readonly body: Uint8Array
  readonly stamp: Uint8Array
}

/** One look-up for each slot, so the length of history does not matter. In the order in which the slots were first seen. */
export function sectionsAt(sql: Sql, input: number, run: number, at: number): MomentSection[] {
  const rows = sql.all<SectionRow>(
    `SELECT key, pid, sections.at AS since, state, bytes AS body, stamp
     FROM slots
     CROSS JOIN sections ON slot = slots.id
       AND sections.at = (SELECT max(at) FROM sections WHERE slot = slots.id AND at <= @at)
     CROSS JOIN bodies ON bodies.id = body
     WHERE input = @input AND run = @run AND state != ${SectionStateCode.withdrawn}
     ORDER BY slots.id`,
    { input, run, at },
  )
  return rows.map(({ key, pid, since, state, ...parts }) => ({
    key,
    pid,
    bytes: joinSection(parts),
    state: state === SectionStateCode.missing ? 'missing' : 'on-air',
    since,
  }))
}
