/** Decides what is recorded, links it to its alarms, and keeps all recordings within their quota. */
import { statfs } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { EvidenceRecord } from '../../core/history/evidence.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import type { EvidenceFolder } from './folder.ts'
import { MARGIN_MS, type RecordOrder } from './stream-recorder.ts'

export interface EvidenceDependencies {
  now(): number
  quotaBytes(): number
  /** To the input's capture thread. */
  order(input: string, order: RecordOrder): void
  link(alarm: number, evidence: string): void
  failed(reason: string): void
}

const MOST_RECORDINGS = 5000
/** Alarms that follow one another share a recording, up to this length. */
const LONGEST_SHARED_MS = 120_000
/** An order must reach the capture thread before the recording ends there. */
const ORDER_MS = 500
/** A file may still grow for this long after its end. */
const SETTLING_MS = 5000
/** Recordings leave this much of the disk free for history. */
const LEAST_FREE_BYTES = 100e6

export class EvidenceStore {
  readonly folder: EvidenceFolder

  readonly #dependencies: EvidenceDependencies
  /** Oldest first. */
  readonly #records = new Map<string, EvidenceRecord>()
  #turn: Promise<unknown>
  #maintaining = false

  constructor(folder: EvidenceFolder, dependencies: EvidenceDependencies) {
    this.folder = folder
    this.#dependencies = dependencies
    this.#turn = folder.list().then((records) => {
      // One that was under way when Vigia stopped is over.
      for (const record of records)
        this.#records.set(record.id, { ...record, to: Math.min(record.to, dependencies.now()) })
    })
  }

  /** Resolves when all that was asked so far has been done. */
  get settled(): Promise<unknown> {
    return this.#turn
  }

  /** Newest first. */
  list(): Promise<EvidenceRecord[]> {
    return this.#inTurn(() => Promise.resolve([...this.#records.values()].reverse()))
  }

  /** Saves the time around `at`. */
  saveFor(id: number, input: string, at: number): void {
    this.#inTurn(async () => {
      if (this.#dependencies.quotaBytes() === 0) return
      const to = at + MARGIN_MS
      const shared = this.#underWay(input).find(
        ({ alarms, from }) => alarms.length > 0 && to - from <= LONGEST_SHARED_MS,
      )
      const record = shared
        ? await this.#amend({ ...shared, to: Math.max(shared.to, to), alarms: [...new Set([...shared.alarms, id])] })
        : await this.#begin(input, at - MARGIN_MS, to, [id])
      this.#dependencies.link(id, record.id)
    }).catch((error: unknown) => this.#dependencies.failed(errorCode(error) ?? errorText(error)))
  }

  /** Starts a recording by hand. It begins `beforeMs` in the past, as far as the input's ring buffer reaches. */
  record(input: string, durationMs: number, beforeMs: number): Promise<EvidenceRecord> {
    return this.#inTurn(async () => {
      if (this.#dependencies.quotaBytes() === 0)
        throw new UserError('Recordings have no space: set storage.evidence_megabytes above 0.')
      if (this.#underWay(input).some(({ alarms }) => alarms.length === 0))
        throw new UserError(`"${input}" is being recorded already: stop that recording first.`)
      const now = this.#dependencies.now()
      return this.#begin(input, now - beforeMs, now + durationMs, []).catch((error: unknown) => {
        throw new UserError(
          `Cannot record in ${this.folder.path} (${errorCode(error) ?? errorText(error)}): free some space, and check its permissions.`,
        )
      })
    })
  }

  /** Undefined, here and from `remove`, when there is no such recording. */
  stop(id: string): Promise<EvidenceRecord | undefined> {
    return this.#inTurn(() => this.#stop(id))
  }

  remove(id: string): Promise<EvidenceRecord | undefined> {
    return this.#inTurn(() => this.#remove(id))
  }

  /** The input's run is over, and so are its recordings. */
  async interrupt(input: string): Promise<void> {
    await this.#inTurn(() => Promise.allSettled(this.#underWay(input).map(({ id }) => this.#stop(id))))
  }

  /** To be called a few times a second. Follows the files as they grow, and deletes the oldest to make room. */
  maintain(): void {
    if (this.#maintaining) return
    this.#maintaining = true
    this.#inTurn(() => this.#keepWithinQuota())
      .catch((error: unknown) => this.#dependencies.failed(errorCode(error) ?? errorText(error)))
      .finally(() => (this.#maintaining = false))
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work)
    this.#turn = result.catch(() => undefined)
    return result
  }

  #underWay(input: string): EvidenceRecord[] {
    return [...this.#records.values()].filter(
      (record) => record.input === input && record.to > this.#dependencies.now() + ORDER_MS,
    )
  }

  async #freeBytes(): Promise<number> {
    const { bavail, bsize } = await statfs(dirname(this.folder.path))
    return bavail * bsize - LEAST_FREE_BYTES
  }

  async #begin(input: string, from: number, to: number, alarms: number[]): Promise<EvidenceRecord> {
    const mostBytes = Math.min(this.#dependencies.quotaBytes(), await this.#freeBytes())
    if (mostBytes <= 0) throw new Error('ENOSPC')
    const stem = `${new Date(from).toISOString().replace(/[-:]|\.\d+/g, '')}-${input}`
    const taken = new Set(this.#records.keys().map((id) => id.toLowerCase()))
    let id = stem
    for (let n = 2; taken.has(id.toLowerCase()); n++) id = `${stem}~${n}`
    const record = { id, input, from, to, alarms, bytes: 0 }
    await this.folder.create(record)
    this.#records.set(id, record)
    this.#dependencies.order(input, { path: this.folder.streamPath(id), from, to, mostBytes })
    return record
  }

  async #amend(record: EvidenceRecord): Promise<EvidenceRecord> {
    this.#records.set(record.id, record)
    this.#dependencies.order(record.input, { path: this.folder.streamPath(record.id), to: record.to })
    await this.folder.label(record)
    return record
  }

  async #stop(id: string): Promise<EvidenceRecord | undefined> {
    const record = this.#records.get(id)
    return record && record.to > this.#dependencies.now()
      ? this.#amend({ ...record, to: this.#dependencies.now() })
      : record
  }

  async #remove(id: string): Promise<EvidenceRecord | undefined> {
    const record = this.#records.get(id)
    if (!record) return undefined
    this.#dependencies.order(record.input, { path: this.folder.streamPath(id), to: this.#dependencies.now() })
    await this.folder.remove(id)
    this.#records.delete(id)
    return record
  }

  async #keepWithinQuota(): Promise<void> {
    const growing = [...this.#records.values()].filter(({ to }) => to + SETTLING_MS > this.#dependencies.now())
    for (const record of growing)
      this.#records.set(record.id, { ...record, bytes: (await this.folder.sizeOf(record.id)) ?? 0 })
    let excess = this.#records.values().reduce((sum, { bytes }) => sum + bytes, -this.#dependencies.quotaBytes())
    const isOver = ({ to }: EvidenceRecord): number => Number(to <= this.#dependencies.now())
    // Recordings still in progress are deleted last.
    for (const { id, bytes } of [...this.#records.values()].sort((a, b) => isOver(b) - isOver(a))) {
      if (excess <= 0 && this.#records.size <= MOST_RECORDINGS) break
      await this.#remove(id)
      excess -= bytes
    }
  }
}
