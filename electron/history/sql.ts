/** A connection that prepares each statement once. */
import type { Database, RunResult, Statement } from 'better-sqlite3'
import { errorCode } from '../errors.ts'

export class Sql {
  readonly db: Database
  /** Bounded by the program's text: values only ever go in as parameters. */
  readonly #statements = new Map<string, Statement>()
  readonly #transaction: (work: () => unknown) => unknown

  constructor(db: Database) {
    this.db = db
    this.#transaction = db.transaction((work: () => unknown) => work())
  }

  run(text: string, ...parameters: unknown[]): RunResult {
    return this.#prepare(text).run(...parameters)
  }

  /** Returns the new row's id. */
  insert(text: string, ...parameters: unknown[]): number {
    return Number(this.run(text, ...parameters).lastInsertRowid)
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows a row's shape
  get<Row>(text: string, ...parameters: unknown[]): Row | undefined {
    return this.#prepare(text).get(...parameters) as Row | undefined
  }

  all<Row>(text: string, ...parameters: unknown[]): Row[] {
    return this.#prepare(text).all(...parameters) as Row[]
  }

  /** The connection can do nothing else until the last row is read. */
  each<Row>(text: string, ...parameters: unknown[]): Iterable<Row> {
    return this.#prepare(text).iterate(...parameters) as Iterable<Row>
  }

  /** The first column of the first row. */
  number(text: string, ...parameters: unknown[]): number | null {
    return Object.values(this.get<Record<string, number | null>>(text, ...parameters) ?? {})[0] ?? null
  }

  /** All or nothing, on one state of the database. It may be nested. */
  transaction<T>(work: () => T): T {
    return this.#transaction(work) as T
  }

  #prepare(text: string): Statement {
    let statement = this.#statements.get(text)
    if (!statement) this.#statements.set(text, (statement = this.db.prepare(text)))
    return statement
  }
}

/** Joins the conditions that apply. */
export function where(...conditions: (string | false)[]): string {
  return `WHERE ${conditions.filter(Boolean).join(' AND ') || 'true'}`
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error) ?? '')
}

/** Whether the disk is at fault, so that the same write may work later. */
export function isStorageFailure(error: unknown): boolean {
  return /^SQLITE_(FULL|IOERR|READONLY|CANTOPEN|BUSY|LOCKED|NOMEM|PERM|PROTOCOL)/.test(errorCode(error) ?? '')
}
