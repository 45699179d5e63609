/** Alarms. Each is stored whole, beside the columns by which it is looked for. */
import { titledMessage } from '../../core/alarms/title.ts'
import { foldText } from '../../core/history/change.ts'
import type { AlarmQuery, AlarmRecord, Page } from '../../core/history/records.ts'
import { say } from '../../core/messages/index.ts'
import type { Language } from '../../core/messages/message.ts'
import { isAtLeast, SEVERITIES } from '../../core/rules/rule.ts'
import { readCursor, toPage } from './paging.ts'
import { where, type Sql } from './sql.ts'

export interface AlarmSearch extends AlarmQuery {
  /** Looked for in the input's name, the rules, the title, the message and the note, whatever their case and accents. */
  readonly search?: string
  /** The language in which the message is searched. */
  readonly language?: Language
}

/** A message is stored as a key and values, so a search has to word each one. It reads no more than this at a time. */
const SEARCHED_AT_ONCE = 2000

const toAlarm = ({ record }: { record: string }): AlarmRecord => JSON.parse(record) as AlarmRecord

export function storeAlarm(sql: Sql, alarm: AlarmRecord): void {
  const { id, input, rule, severity, raisedAt, clearedAt } = alarm
  sql.run(
    `INSERT INTO alarms VALUES (@id, @input, @rule, @severity, round(@raisedAt), round(@clearedAt), @record)
     ON CONFLICT DO UPDATE SET rule = @rule, severity = @severity, raised_at = excluded.raised_at,
       cleared_at = excluded.cleared_at, record = @record`,
    { id, input, rule, severity, raisedAt, clearedAt, record: JSON.stringify(alarm) },
  )
}

export function alarmWithId(sql: Sql, id: number): AlarmRecord | undefined {
  return sql.all<{ record: string }>('SELECT record FROM alarms WHERE id = ?', id).map(toAlarm)[0]
}

export function openAlarms(sql: Sql): AlarmRecord[] {
  return sql
    .all<{ record: string }>('SELECT record FROM alarms WHERE cleared_at IS NULL ORDER BY raised_at, id')
    .map(toAlarm)
}

export function searchFor({ search = '', language }: AlarmSearch): (alarm: AlarmRecord) => boolean {
  const wanted = foldText(search).trim()
  return ({ input, rules, note, ...alarm }) =>
    foldText([input, ...rules, say(titledMessage(alarm), language), note].join(' ')).includes(wanted)
}

/** With `search`, a page may be short, or empty, and still have a next. */
export function listAlarms(sql: Sql, query: AlarmSearch): Page<AlarmRecord> {
  const { search, limit } = query
  if (!search) return toPage(alarmRows(sql, query), limit, toAlarm)
  const isFound = searchFor(query)
  const read = toPage(alarmRows(sql, { ...query, limit: SEARCHED_AT_ONCE }), SEARCHED_AT_ONCE, (row) => row)
  const { items, next } = toPage(
    read.items.filter((row) => isFound(toAlarm(row))),
    limit,
    toAlarm,
  )
  return { items, next: next ?? read.next }
}

/** One more than `limit`, where there are more. */
function alarmRows(
  sql: Sql,
  { input, from, to, active, severity, rule, cursor, limit }: AlarmQuery,
): { id: number; at: number; record: string }[] {
  const severities = JSON.stringify(SEVERITIES.filter((other) => isAtLeast(other, severity ?? 'info')))
  return sql.all(
    `SELECT id, raised_at AS at, record FROM alarms ${active ? 'INDEXED BY alarms_open' : ''}
     ${where(
       input !== undefined && 'input = @input',
       from !== undefined && '(cleared_at IS NULL OR cleared_at >= @from)',
       to !== undefined && 'raised_at <= @to',
       cursor !== undefined && 'raised_at <= @cursorAt AND (raised_at < @cursorAt OR id < @cursorId)',
       active !== undefined && (active ? 'cleared_at IS NULL' : 'cleared_at IS NOT NULL'),
       severity !== undefined && 'severity IN (SELECT value FROM json_each(@severities))',
       rule !== undefined && "(rule = @rule OR @rule IN (SELECT value FROM json_each(record, '$.rules')))",
     )}
     ORDER BY raised_at DESC, id DESC LIMIT @limit + 1`,
    { input, from, to, rule, severities, limit, ...readCursor(cursor) },
  )
}
