/** The one connection that writes. */
import type { AlarmRecord, ChangeRecord } from '../../core/history/records.ts'
import { errorText } from '../errors.ts'
import { openAlarms } from './alarms.ts'
import { databasePath, openForWriting } from './database.ts'
import { Recorder } from './recorder.ts'
import { isDamage, isStorageFailure, type Sql } from './sql.ts'
import { WRITES, type Write, type Writing } from './writes.ts'

/** What the previous run left in the database. */
export interface PreviousRun {
  readonly lastStamp: number
  readonly lastAlarmId: number
  readonly openAlarms: readonly AlarmRecord[]
}

export interface Written {
  readonly changes: ChangeRecord[]
  /** Why each write that can never succeed was dropped. */
  readonly refused: string[]
}

export function previousRunOf(sql: Sql): PreviousRun {
  return {
    // A recording may have been imported at any date.
    lastStamp: sql.number('SELECT max(alive_at) + 1 FROM inputs WHERE imported_at IS NULL') ?? 0,
    lastAlarmId: sql.number("SELECT seq FROM sqlite_sequence WHERE name = 'alarms'") ?? 0,
    openAlarms: openAlarms(sql),
  }
}

export class HistoryStore {
  readonly sql: Sql
  readonly #recorders = new Map<string, Recorder>()
  #changes: ChangeRecord[] = []

  constructor(dataDir: string) {
    this.sql = openForWriting(databasePath(dataDir))
  }

  /** One transaction. When the disk fails it, it throws, and the same writes can be given again. */
  write(writes: readonly Write[]): Written {
    const refused: string[] = []
    this.#changes = []
    this.#undoably(() => {
      for (const write of writes)
        try {
          this.#undoably(() => this.#apply(write))
        } catch (error) {
          if (isStorageFailure(error) || isDamage(error) || !this.sql.db.inTransaction) throw error
          refused.push(`${write.name}: ${errorText(error)}`)
        }
    })
    return { changes: this.#changes, refused }
  }

  close(): void {
    this.sql.db.close()
  }

  #apply({ name, args }: Write): void {
    const write = WRITES[name] as (writing: Writing, ...args: unknown[]) => void
    write({ sql: this.sql, recorder: (input) => this.#recorder(input) }, ...args)
    if (name === 'stop' || name === 'forget') this.#recorders.clear()
  }

  /**
   * On failure the recorders are dropped too, so that they read their state again from the database as it was rolled
   * back.
   */
  #undoably(work: () => void): void {
    const changes = this.#changes.length
    try {
      this.sql.transaction(work)
    } catch (error) {
      this.#recorders.clear()
      this.#changes.length = changes
      throw error
    }
  }

  #recorder(input: string): Recorder {
    let recorder = this.#recorders.get(input)
    if (!recorder)
      this.#recorders.set(input, (recorder = new Recorder(this.sql, input, (change) => this.#changes.push(change))))
    return recorder
  }
}
