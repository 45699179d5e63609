/** History, as the rest of Vigia sees it. Nothing here waits for the disk: one thread writes, and others read. */
import { EventEmitter } from 'node:events'
import type { Moment } from '../../core/history/moment.ts'
import type { Observation } from '../../core/history/observation.ts'
import type {
  AlarmQuery,
  AlarmRecord,
  ChangeQuery,
  ChangeRecord,
  InputRecord,
  TimelineMarks,
  MarksQuery,
  Page,
  PeriodQuery,
  SeriesGrid,
  SeriesQuery,
  SeriesTotal,
  StateSpan,
  StepQuery,
  TotalsQuery,
} from '../../core/history/records.ts'
import { message } from '../../core/messages/index.ts'
import type { Message } from '../../core/messages/message.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import { Backlog } from './backlog.ts'
import { checkFormat, databasePath, lockFolder, unwritable } from './database.ts'
import { isRoutine, needOf } from './needs.ts'
import type { QueryArguments, QueryName, QueryResult } from './queries.ts'
import type { ReaderMethods } from './reader-worker.ts'
import readerPath from './reader-worker.ts?modulePath'
import { isDamage } from './sql.ts'
import { withDefaults, type StorageSettings } from './storage.ts'
import { WorkerClient } from './worker-client.ts'
import type { WriterMethods } from './writer-worker.ts'
import writerPath from './writer-worker.ts?modulePath'
import type { Write, WriteArguments, WriteName } from './writes.ts'

export type { StorageSettings } from './storage.ts'

interface HistoryEvents {
  /** Once they are on disk. */
  changes: [changes: ChangeRecord[]]
  /** Why history cannot be written, or null when it can again. */
  problem: [problem: Message | null]
  /** The database was found damaged while in use, and a new one has been begun. */
  'set-aside': [path: string]
  /** For the log: pruning failed, and will be tried again. */
  warning: [text: string]
}

/** Samples are written, and a failed write is tried again, this often. */
const TICK_MS = 1000
/**
 * A query may miss routine writes (see `isRoutine`) for this long. Much longer, and a running input would read as
 * unknown.
 */
const LAG_MS = 1500
/** After a write has taken this long, storage is reported as slow and its callers stop waiting. */
const SLOW_MS = 5000
const HUNG_MS = 300_000
const PRUNE_EVERY_MS = 60_000
/** So that a long report does not hold up playback. */
const READERS = 2

export class History extends EventEmitter<HistoryEvents> {
  readonly dataDir: string
  /** Where a damaged database was put. */
  setAside: string | null = null
  /** These three are as found on opening. */
  lastStamp = 0
  lastAlarmId = 0
  openAlarms: readonly AlarmRecord[] = []
  storage: Required<StorageSettings>
  problem: Message | null = null

  readonly #lock: { release(): void }
  readonly #writer: WorkerClient<WriterMethods>
  readonly #readers: WorkerClient<ReaderMethods>[]
  readonly #backlog = new Backlog()
  /** The writes to repeat if a damaged database is replaced by a new one. */
  readonly #toRepeat = new Map<string, Write>()
  #waiting: (() => void)[] = []
  #timer: NodeJS.Timeout | undefined
  #working: Promise<void> | undefined
  #closing: Promise<void> | undefined
  #damaged = false
  /**
   * Whether the backlog is to be written now. Routine writes do not set it, or commits would follow one another without
   * a pause.
   */
  #due = false
  /** All that was given before this is on disk. */
  #writtenUntilMs = 0
  #pruneDueMs = 0
  #pruning = false

  private constructor(dataDir: string, storage?: StorageSettings) {
    super()
    this.dataDir = dataDir
    this.storage = withDefaults(storage)
    // The user may keep more than the defaults, so nothing is pruned until the limits have been given.
    if (!storage) this.#pruneDueMs = Infinity
    this.#lock = lockFolder(dataDir)
    this.#writer = new WorkerClient(writerPath, dataDir, HUNG_MS)
    this.#readers = Array.from({ length: READERS }, () => new WorkerClient(readerPath, dataDir, HUNG_MS))
  }

  static async open(dataDir: string, storage?: StorageSettings): Promise<History> {
    const history = new History(dataDir, storage)
    try {
      checkFormat(databasePath(dataDir))
      await history.#open()
      return history
    } catch (error) {
      await history.#release()
      throw error instanceof UserError ? error : unwritable(dataDir, error)
    }
  }

  get healthy(): boolean {
    return this.problem === null
  }

  describeInput(id: string, url: string, origin: InputRecord['origin']): void {
    this.#toRepeat.set(`input ${id}`, { name: 'input', args: [id, url, origin] })
    void this.write('input', id, url, origin)
  }

  record(input: string, observations: readonly Observation[]): void {
    if (this.#closing) return
    const kept = observations.filter(({ kind }) => kind !== 'alarm')
    this.#backlog.observe(input, kept, performance.now())
    if (this.healthy && !kept.every(isRoutine)) this.#wake()
  }

  /** Resolves once it is on disk, or at once while storage is failing. It never rejects. */
  saveAlarm(alarm: AlarmRecord): Promise<void> {
    const [key, write] = [`alarm ${alarm.id}`, { name: 'alarm', args: [alarm] } satisfies Write]
    if (alarm.clearedAt === null) this.#toRepeat.set(key, write)
    else this.#toRepeat.delete(key)
    if (!this.#closing) this.#backlog.add(write, key)
    return this.flush()
  }

  /** Any write of `WRITES`, on the terms of `saveAlarm`. */
  write<Name extends WriteName>(name: Name, ...args: WriteArguments<Name>): Promise<void> {
    if (!this.#closing) this.#backlog.add({ name, args } as unknown as Write)
    return this.flush()
  }

  configure(storage: StorageSettings): void {
    this.storage = withDefaults(storage)
    this.#pruneDueMs = 0
    this.#wake()
  }

  /** Resolves once all that was given is on disk, or when storage is failing. */
  flush(): Promise<void> {
    if (!this.healthy || this.#backlog.size === 0) return Promise.resolve()
    this.#wake()
    return new Promise((resolve) => this.#waiting.push(resolve))
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close())
  }

  /** Any query of `QUERIES`. Unless storage is failing, it sees all that was given before it and that it needs. */
  async query<Name extends QueryName>(name: Name, ...args: QueryArguments<Name>): Promise<QueryResult<Name>> {
    if (performance.now() - this.#writtenUntilMs > LAG_MS || this.#backlog.has(needOf(name, args))) await this.flush()
    if (this.#closing) throw new Error('History is closed')
    const reader = this.#readers.reduce((best, other) => (other.waiting < best.waiting ? other : best))
    try {
      return (await reader.call('query', name, args)) as QueryResult<Name>
    } catch (error) {
      this.#damaged ||= isDamage(error)
      throw error
    }
  }

  inputs(): Promise<InputRecord[]> {
    return this.query('inputs')
  }

  moment(input: string, at: number): Promise<Moment> {
    return this.query('moment', input, at)
  }

  alarms(query: AlarmQuery): Promise<Page<AlarmRecord>> {
    return this.query('alarms', query)
  }

  alarm(id: number): Promise<AlarmRecord | undefined> {
    return this.query('alarm', id)
  }

  changes(query: ChangeQuery): Promise<Page<ChangeRecord>> {
    return this.query('changes', query)
  }

  series(query: SeriesQuery): Promise<SeriesGrid> {
    return this.query('series', query)
  }

  totals(query: TotalsQuery): Promise<Record<string, SeriesTotal>> {
    return this.query('totals', query)
  }

  states(query: PeriodQuery): Promise<StateSpan[]> {
    return this.query('states', query)
  }

  marks(query: MarksQuery): Promise<TimelineMarks> {
    return this.query('marks', query)
  }

  step(query: StepQuery): Promise<number | null> {
    return this.query('step', query)
  }

  async #open(): Promise<void> {
    const previousRun = await this.#writer.call('open').catch(async (error: unknown) => {
      if (!isDamage(error)) throw error
      this.setAside = await this.#writer.call('setAside')
      return this.#writer.call('open')
    })
    Object.assign(this, previousRun)
    for (const alarm of previousRun.openAlarms)
      this.#toRepeat.set(`alarm ${alarm.id}`, { name: 'alarm', args: [alarm] })
    await this.write('stop')
    this.#timer = setInterval(() => {
      this.#backlog.tick(performance.now())
      this.#wake()
    }, TICK_MS).unref()
  }

  #wake(): void {
    this.#due = true
    this.#working ??= this.#work()
  }

  async #work(): Promise<void> {
    // What else this turn of the event loop brings joins the same transaction.
    await new Promise(setImmediate)
    try {
      do {
        if (this.#damaged) await this.#beginAnew()
        await this.#writeBatch()
        await this.#pruneSlice()
      } while (this.#due || this.#pruning)
    } catch (error) {
      this.#damaged ||= isDamage(error)
      const values = { folder: this.dataDir, reason: errorText(error) }
      this.#report(message(errorCode(error) === 'SQLITE_FULL' ? 'history.full' : 'history.unwritable', values))
    }
    this.#working = undefined
  }

  async #writeBatch(): Promise<void> {
    const [batch, beganMs] = [this.#backlog.batch(), performance.now()]
    const caughtUp = batch.length === this.#backlog.size
    this.#due = !caughtUp
    if (batch.length === 0) {
      this.#writtenUntilMs = beganMs
      return
    }
    const served = caughtUp ? this.#waiting.length : 0
    const waiting = this.#waiting
    const slow = setTimeout(
      () => this.#report(this.problem ?? message('history.slow', { folder: this.dataDir })),
      SLOW_MS,
    )
    const writes = batch.map(({ write }) => write)
    const { changes, refused } = await this.#writer.call('write', writes).finally(() => clearTimeout(slow))
    this.#backlog.remove(batch)
    if (caughtUp) this.#writtenUntilMs = beganMs
    // A write that was refused is always reported, whatever the reason.
    const [reason] = refused
    if (reason !== undefined) this.#report(message('history.unwritable', { folder: this.dataDir, reason }))
    else if (caughtUp) this.#report(null)
    if (changes.length > 0) this.emit('changes', changes)
    for (const resolve of waiting.splice(0, this.#backlog.size === 0 ? Infinity : served)) resolve()
  }

  async #pruneSlice(): Promise<void> {
    const due = performance.now() >= this.#pruneDueMs
    if (this.#closing || (!due && !this.#pruning)) {
      this.#pruning = false
      return
    }
    if (due) this.#pruneDueMs = performance.now() + PRUNE_EVERY_MS
    this.#pruning = await this.#writer.call('prune', this.storage, due).catch((error: unknown) => {
      this.#damaged ||= isDamage(error)
      this.emit('warning', `pruning: ${errorText(error)}`)
      return false
    })
  }

  async #beginAnew(): Promise<void> {
    await Promise.all(this.#readers.map((reader) => reader.stop()))
    this.setAside = await this.#writer.call('setAside')
    await Promise.all(this.#readers.map((reader) => reader.stop()))
    this.#damaged = this.#pruning = false
    for (const [key, write] of this.#toRepeat) this.#backlog.add(write, key)
    this.#backlog.restateAll()
    this.emit('set-aside', this.setAside)
  }

  #report(problem: Message | null): void {
    const before = this.problem
    this.problem = problem
    if (problem) {
      for (const resolve of this.#waiting) resolve()
      this.#waiting = []
    }
    if (problem?.key !== before?.key) this.emit('problem', problem)
  }

  async #close(): Promise<void> {
    clearInterval(this.#timer)
    this.#backlog.tick(performance.now())
    this.#backlog.add({ name: 'stop', args: [] })
    await this.#working
    this.#wake()
    await this.#working
    await this.#release()
  }

  async #release(): Promise<void> {
    await Promise.all(this.#readers.map((reader) => reader.stop()))
    await this.#writer.call('close').catch(() => undefined)
    await this.#writer.stop()
    this.#lock.release()
  }
}
