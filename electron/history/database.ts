/** The database's file: locking its folder, opening it, bringing it up to date, and setting it aside when it is damaged. */
import { randomBytes } from 'node:crypto'
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { errorCode, errorText, FolderInUse, UserError } from '../errors.ts'
import { addressPath, refuseClosedFolder } from '../folders.ts'
import { causeAndRemedy, retryWhileHeldSync } from '../held-file.ts'
import { FORMAT_VERSION, MIGRATIONS } from './migrations/index.ts'
import { isDamage, Sql } from './sql.ts'

/** "VIGI". */
const APPLICATION_ID = 0x56494749
const USER_VERSION_OFFSET = 60
/** Checking more than this would keep the inputs waiting. Damage to a larger file is found when it is met. */
const MOST_CHECKED_BYTES = 128 * 2 ** 20
/** A command that only looks at the lock holds it for far less than this. */
const LOCK_WAIT_MS = 200
const RESERVE_BYTES = 256 * 1024
/** Rows of samples are a few kilobytes each, and would leave a fifth of larger pages empty. */
const PAGE_BYTES = 1024
const WAL_LIMIT_BYTES = 8 * 2 ** 20

export function databasePath(dataDir: string): string {
  return join(dataDir, 'history.db')
}

const lockPath = (dataDir: string): string => join(dataDir, 'vigia.lock')

export function unwritable(dataDir: string, error: unknown): UserError {
  if (errorCode(error) === 'EBUSY' && error instanceof Error && 'path' in error)
    return new UserError(`Cannot use ${String(error.path)} ${causeAndRemedy(error, 'try again')}`)
  const reason = errorCode(error) ?? errorText(error)
  return new UserError(
    `The data folder ${dataDir} cannot be written (${reason}): check its permissions and free space, or choose another with --data.`,
  )
}

/** Makes the folder and takes it. The system lets go of SQLite's lock when the process ends, however it ends. */
export function lockFolder(dataDir: string): { release(): void } {
  let lock: Database.Database | undefined
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 })
    for (const path of [dataDir, databasePath(dataDir)]) if (existsSync(path)) accessSync(path, constants.W_OK)
    const held = (lock = new Database(lockPath(dataDir), { timeout: LOCK_WAIT_MS }))
    held.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
    // Left by a crash, it names a port that may be another program's by now.
    const address = addressPath(dataDir)
    retryWhileHeldSync(() => existsSync(address) && unlinkSync(address))
    return { release: () => held.close() }
  } catch (error) {
    lock?.close()
    if (errorCode(error) !== 'SQLITE_BUSY') throw unwritable(dataDir, error)
    throw new FolderInUse(
      `The data folder ${dataDir} is in use by another Vigia: stop that one, or choose another folder with --data.`,
    )
  }
}

/** Whether a Vigia has the folder. Reading needs a lesser lock, which it keeps out, and which is held for no time. */
export function isLocked(dataDir: string): boolean {
  let lock: Database.Database | undefined
  try {
    lock = new Database(lockPath(dataDir), { readonly: true, timeout: 0 })
    versionOf(lock)
    return false
  } catch (error) {
    return errorCode(error) === 'SQLITE_BUSY'
  } finally {
    lock?.close()
  }
}

function refuseNewer(path: string, version: number): void {
  if (version > FORMAT_VERSION)
    throw new UserError(
      `${path} was written by a newer Vigia (format ${version}; this one reads up to ${FORMAT_VERSION}): upgrade Vigia, or choose another folder with --data.`,
    )
}

/**
 * Looks at the header without SQLite, which would leave files beside it. Call it before any connection is open:
 * closing a file drops all of the process's locks on it.
 */
export function checkFormat(path: string): void {
  if (!existsSync(path)) return
  const header = Buffer.alloc(100)
  const file = retryWhileHeldSync(() => openSync(path, 'r'))
  try {
    readSync(file, header)
  } finally {
    closeSync(file)
  }
  if (header.toString('latin1').startsWith('SQLite format 3\0'))
    refuseNewer(path, header.readInt32BE(USER_VERSION_OFFSET))
}

const versionOf = (db: Database.Database): number => db.pragma('user_version', { simple: true }) as number

/** SQLite would take an empty file for a new database, and history would be gone with nobody told. */
function refuseEmptied(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.size === 0)
    throw new Database.SqliteError('the file is empty', 'SQLITE_CORRUPT')
}

function refuseForeign(path: string, db: Database.Database): void {
  if (
    db.pragma('application_id', { simple: true }) !== APPLICATION_ID &&
    db.prepare('SELECT 1 FROM sqlite_schema').get()
  )
    throw new UserError(`${path} is another program's database: move it away, or choose another folder with --data.`)
}

export function openForWriting(path: string): Sql {
  refuseEmptied(path)
  // After a crash the version may be in the log alone, which a connection that can write would fold into the file.
  if (existsSync(`${path}-wal`) && existsSync(path)) connectReadOnly(path).close()
  const db = new Database(path)
  try {
    const version = versionOf(db)
    refuseNewer(path, version)
    refuseForeign(path, db)
    if (statSync(path).size <= MOST_CHECKED_BYTES && db.pragma('quick_check(1)', { simple: true }) !== 'ok')
      throw new Database.SqliteError('the database fails its check', 'SQLITE_CORRUPT')
    if (version === 0) db.exec(`PRAGMA page_size = ${PAGE_BYTES}; PRAGMA auto_vacuum = INCREMENTAL`)
    db.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = ${WAL_LIMIT_BYTES}`)
    for (const [index, migration] of MIGRATIONS.entries())
      if (index >= version)
        db.transaction(() =>
          db.exec(`${migration}; PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${index + 1}`),
        )()
    return new Sql(db)
  } catch (error) {
    db.close()
    // A full disk leaves a new file empty, which must not pass for damage at the next try.
    if (statSync(path, { throwIfNoEntry: false })?.size === 0) rmSync(path)
    throw error
  }
}

function connectReadOnly(path: string): Database.Database {
  const db = new Database(path, { readonly: true, fileMustExist: true })
  try {
    refuseNewer(path, versionOf(db))
    refuseForeign(path, db)
    return db
  } catch (error) {
    db.close()
    throw error
  }
}

/** Works beside a running Vigia. */
export function openForReading(dataDir: string): Sql {
  const path = databasePath(dataDir)
  refuseClosedFolder(dataDir)
  if (!existsSync(path)) throw new UserError(`There is no history in ${dataDir}: give Vigia's data folder with --data.`)
  try {
    refuseEmptied(path)
    const db = connectReadOnly(path)
    if (versionOf(db) === FORMAT_VERSION) return new Sql(db)
    db.close()
    throw new UserError(`${path} is in an older format: run "vigia serve" on its folder once, to bring it up to date.`)
  } catch (error) {
    if (error instanceof UserError) throw error
    // Even a reader makes files beside a database that has a write-ahead log.
    const remedy = isDamage(error)
      ? 'restore it from a backup'
      : 'run this as the owner of its folder, or copy it to a folder that you can write'
    throw new UserError(`${path} cannot be read (${errorText(error)}): ${remedy}.`, { cause: error })
  }
}

/** Opening takes a little space. Some is held back for that, so that Vigia can start, and monitor, on a full disk. */
export function withReserve<T>(dataDir: string, open: () => T): T {
  const path = join(dataDir, 'reserve')
  try {
    unlinkSync(path)
  } catch {
    // There is none yet, or another program holds it. Its space is needed only on a full disk.
  }
  try {
    return open()
  } finally {
    try {
      writeFileSync(path, randomBytes(RESERVE_BYTES))
    } catch {
      // As much as fitted is held back.
    }
  }
}

/** Renames the database with its log: all of its files, or none. Returns the new path. */
export function setAside(path: string): string {
  const stem = path.replace(/\.db$/, `-damaged-${new Date().toISOString().replace(/[-:.]/g, '')}`)
  let aside = `${stem}.db`
  for (let n = 2; existsSync(aside); n++) aside = `${stem}-${n}.db`
  const moved: string[] = []
  for (const suffix of ['-wal', '-shm', ''].filter((suffix) => existsSync(path + suffix)))
    try {
      retryWhileHeldSync(() => renameSync(path + suffix, aside + suffix))
      moved.push(suffix)
    } catch (error) {
      for (const back of moved) retryWhileHeldSync(() => renameSync(aside + back, path + back))
      const cause = causeAndRemedy(error, 'check the permissions of its folder')
      throw new UserError(`The history database is damaged, and ${path + suffix} cannot be set aside ${cause}`)
    }
  return aside
}
