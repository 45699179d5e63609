/** History as a command reads it: straight from the database, whether or not a Vigia is running on it. */
import { writeFileSync } from 'node:fs'
import type { Moment } from '../../core/history/moment.ts'
import type { InputRecord } from '../../core/history/records.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import { dataFolder } from '../folders.ts'
import { openForReading } from '../history/database.ts'
import { runQuery, type QueryArguments, type QueryName, type QueryResult } from '../history/queries.ts'
import { isDamage, type Sql } from '../history/sql.ts'
import { instantOf } from './instants.ts'

export interface HistoryOptions {
  readonly data?: string
  readonly json?: boolean
}

export class HistoryReader {
  readonly folder: string
  readonly #sql: Sql

  constructor({ data }: HistoryOptions) {
    this.folder = dataFolder(data)
    this.#sql = openForReading(this.folder)
  }

  query<Name extends QueryName>(name: Name, ...args: QueryArguments<Name>): QueryResult<Name> {
    try {
      return runQuery(this.#sql, name, ...args)
    } catch (error) {
      throw isDamage(error)
        ? new UserError(`The history in ${this.folder} is damaged: restore it from a backup.`)
        : error
    }
  }

  input(name: string): InputRecord {
    const inputs = this.query('inputs')
    const input = inputs.find(({ id }) => id === name)
    if (input) return input
    throw new UserError(
      `History has no input named "${name}": it has ${inputs.map(({ id }) => `"${id}"`).join(', ') || 'none yet'}.`,
    )
  }

  /** With no instant, the last at which the input was watched. */
  moment(name: string, option: string, at?: string): Moment {
    const { firstAt, lastAt } = this.input(name)
    if (at !== undefined) return this.query('moment', name, instantOf(option, at))
    const spans = this.query('states', { input: name, from: firstAt ?? 0, to: (lastAt ?? 0) + 1 })
    const last = spans.findLast(({ state }) => state === 'receiving' || state === 'lost')
    return this.query('moment', name, last ? last.to - 1 : Date.now())
  }
}

/** To a file, or to standard output when there is none or it is `-`. */
export function writeOutput(path: string | undefined, content: string | Uint8Array): void {
  if (path === undefined || path === '-') return void process.stdout.write(content)
  try {
    writeFileSync(path, content)
  } catch (error) {
    throw new UserError(
      `Cannot write ${path} (${errorCode(error) ?? errorText(error)}): check its folder, permissions and free space.`,
    )
  }
}
