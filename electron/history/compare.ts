/** Comparing two instants. */
import { compareMoments } from '../../core/history/comparison.ts'
import type { Moment } from '../../core/history/moment.ts'
import type { TableDifference } from '../../core/multiplex/compare.ts'
import { UserError } from '../errors.ts'
import type { Sql } from './sql.ts'

/** An instant of which nothing is known would make every table look like a difference. */
export function requireTables(input: string, moment: Moment): Moment {
  if (moment.sections.length > 0) return moment
  throw new UserError(
    `No tables of "${input}" are known at ${new Date(moment.at).toISOString()}: choose an instant at which it was received.`,
  )
}

/** It needs no database, and is a query so as to decode whole guides off the main thread. */
export function compare(_sql: Sql, before: Moment, after: Moment, guide: boolean): TableDifference[] {
  return compareMoments(before, after, { guide })
}
