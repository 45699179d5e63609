/** Changes. Their sections are stored and their diffs derived, so a better decoder improves old ones too. */
import { changedTexts, foldText, type DescribedChange } from '../../core/history/change.ts'
import type { ChangeQuery, ChangeRecord, Page } from '../../core/history/records.ts'
import { joinSection, type SectionParts } from '../../core/history/section-parts.ts'
import { say } from '../../core/messages/index.ts'
import { LANGUAGES, type Message } from '../../core/messages/message.ts'
import { diffSections } from '../../core/multiplex/diff.ts'
import { contextOf, type Decoding } from '../../core/profiles/context.ts'
import { readCursor, toPage } from './paging.ts'
import { storeBody } from './sections.ts'
import { where, type Sql } from './sql.ts'

export function storeChange(
  sql: Sql,
  input: { readonly id: number; readonly name: string },
  decoding: Decoding | undefined,
  { before, after, services, ...change }: DescribedChange,
): ChangeRecord {
  const texts = [...LANGUAGES.map((language) => say(change.summary, language)), ...changedTexts(change.diff)]
  const id = sql.insert(
    `INSERT INTO changes VALUES (NULL, @input, @at, @table, @pid, @lane, @tableId, @extension, @fromVersion, @toVersion,
       @routine, @services, @decoding, @summary, @search)`,
    {
      ...change,
      input: input.id,
      routine: Number(change.routine),
      services: ` ${services.join(' ')} `,
      decoding: JSON.stringify(decoding ?? null),
      summary: JSON.stringify(change.summary),
      search: foldText(texts.join('\n')),
    },
  )
  for (const [side, sections] of [before, after].entries())
    for (const [position, bytes] of sections.entries()) {
      const { body, stamp } = storeBody(sql, bytes)
      sql.run('INSERT INTO change_sections VALUES (?, ?, ?, ?, ?)', id, side, position, body, stamp)
    }
  return { id, input: input.name, ...change }
}

interface ChangeRow extends Omit<ChangeRecord, 'routine' | 'summary' | 'diff'> {
  readonly routine: number
  readonly summary: string
  readonly decoding: string
}

/** `diff: false` leaves the diffs empty, which is far quicker for a long list. */
export function listChanges(sql: Sql, query: ChangeQuery, { diff = true } = {}): Page<ChangeRecord> {
  const { input, from, to, table, service, search, routine, cursor, limit } = query
  const rows = sql.all<ChangeRow>(
    `SELECT changes.id, inputs.name AS input, at, table_name AS "table", pid, lane, table_id AS tableId, extension,
       from_version AS fromVersion, to_version AS toVersion, routine, summary, decoding
     FROM changes CROSS JOIN inputs ON inputs.id = changes.input
     ${where(
       input !== undefined && 'changes.input = (SELECT id FROM inputs WHERE name = @input)',
       from !== undefined && 'at >= @from',
       to !== undefined && 'at <= @to',
       cursor !== undefined && 'at <= @cursorAt AND (at < @cursorAt OR changes.id < @cursorId)',
       table !== undefined && 'table_name = @table COLLATE NOCASE',
       routine === false && 'NOT routine',
       service !== undefined && 'instr(services, @service)',
       search !== undefined && 'instr(search, @search)',
     )}
     ORDER BY at DESC, changes.id DESC LIMIT @limit + 1`,
    {
      input,
      from,
      to,
      table,
      limit,
      service: ` ${service ?? ''} `,
      search: foldText(search ?? '').trim(),
      ...readCursor(cursor),
    },
  )
  return toPage(rows, limit, ({ decoding, ...row }) => ({
    ...row,
    routine: row.routine === 1,
    summary: JSON.parse(row.summary) as Message,
    diff: diff ? diffOf(sql, row.id, JSON.parse(decoding) as Decoding | null) : [],
  }))
}

function diffOf(sql: Sql, change: number, decoding: Decoding | null): ChangeRecord['diff'] {
  const side = (which: number): Uint8Array[] =>
    sql
      .all<SectionParts>(
        'SELECT bytes AS body, stamp FROM change_sections JOIN bodies ON id = body WHERE change = ? AND side = ? ORDER BY position',
        change,
        which,
      )
      .map(joinSection)
  return diffSections(side(0), side(1), contextOf(decoding ?? undefined))
}
