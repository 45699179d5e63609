/**
 * Limits the disk space that one input's tables may take in history. A section over the limit waits, and only its latest
 * content is recorded. A table that floods the stream empties its own token buckets, and not those of other tables.
 */
import { equalBytes } from '../bytes.ts'
import type { SectionState } from '../multiplex/on-air.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { isEit, isEitSchedule, TableId } from '../si/table-id.ts'
import { TokenBucket } from '../token-bucket.ts'
import { splitSection } from './section-parts.ts'

/** In bytes of history. docs/limits.md sets them beside the guide of a satellite network. */
export const WRITE_LIMITS = {
  table: { atOnce: 4e6, perDay: 20e6 },
  guide: { atOnce: 200e6, perDay: 500e6 },
  family: { atOnce: 10e6, perDay: 50e6 },
  /** The rate at which waiting sections are still recorded during a flood. */
  trickle: { perDay: 2e6 },
} as const

const DAY_MS = 86_400_000
/**
 * Refused bytes are charged too, so a lasting flood gets nothing, and not the bucket's full rate. The debt is capped at
 * what this much time repays.
 */
const MOST_DEBT_MS = 30_000
/** About what the database takes for a row that names a section, and for a change with its summaries. */
const ROW_BYTES = 50
const CHANGE_BYTES = 500

/** The SIT is the guide of a partial stream, and has a new version each time that its clock ticks. */
const SIT = 0x7f
/** The tables by which a receiver tunes and keeps time. Each is a family of its own. */
const ESSENTIAL_TABLES = new Set<number>([
  ...[TableId.PAT, TableId.CAT, TableId.PMT, TableId.NIT_ACTUAL, TableId.SDT_ACTUAL],
  ...[TableId.EIT_PF_ACTUAL, TableId.TDT, TableId.TOT],
])

const bucketOf = ({ atOnce, perDay }: { atOnce: number; perDay: number }): TokenBucket =>
  new TokenBucket(atOnce, (perDay * 1000) / DAY_MS)

interface RecordedTable {
  readonly bucket: TokenBucket
  readonly sections: Map<number, SectionCopy>
  readonly missing: Set<number>
  /** Of the section that was recorded last. */
  version: number | null
}

interface PendingWrite {
  readonly copy: SectionCopy
  readonly bytes: number
  /** The narrowest first. Bytes that one bucket refuses are not charged to the next. */
  readonly buckets: readonly TokenBucket[]
}

type RecordSection = (copy: SectionCopy, state: SectionState, at: number) => void

/** Its maps hold only what is on air, and are bounded with that. Times never go back. */
export class HistoryWriteLimiter {
  readonly #record: RecordSection
  readonly #tables = new Map<string, RecordedTable>()
  readonly #families = new Map<string, TokenBucket>()
  readonly #waiting = new Map<string, PendingWrite>()
  #trickleAt = -Infinity

  constructor(record: RecordSection) {
    this.#record = record
  }

  /** Whether any section on air is still waiting to be recorded. */
  get behind(): boolean {
    return this.#waiting.size > 0
  }

  offer(copy: SectionCopy, state: SectionState, at: number): void {
    if (state !== 'on-air') return this.#recordGone(copy, state, at)
    const write = this.#writeFor(copy)
    if (write.buckets.every((bucket) => bucket.charge(at, write.bytes, MOST_DEBT_MS)))
      return this.#recordOnAir(copy, at)
    // Its new content must wait, but it is no longer missing.
    const table = this.#tables.get(copy.tableKey)
    const old = table?.missing.has(copy.number) ? table.sections.get(copy.number) : undefined
    if (old && !equalBytes(old.bytes, copy.bytes)) this.offer(old, state, at)
    this.#waiting.set(copy.key, write)
  }

  /** Records what has waited and now has room, and the trickle. To be called about once a second. */
  advance(at: number): void {
    for (const { copy, bytes, buckets } of this.#waiting.values()) {
      if (buckets.every((bucket) => bucket.tokens(at) >= bytes))
        for (const bucket of buckets) bucket.charge(at, bytes, MOST_DEBT_MS)
      else if (at >= this.#trickleAt) this.#trickleAt = at + (bytes * DAY_MS) / WRITE_LIMITS.trickle.perDay
      else continue
      this.#recordOnAir(copy, at)
    }
  }

  /** Never waits: its cost was charged when the section came. So history never shows as on air a section that has gone. */
  #recordGone({ key, tableKey, number }: SectionCopy, state: SectionState, at: number): void {
    this.#waiting.delete(key)
    const table = this.#tables.get(tableKey)
    const recorded = table?.sections.get(number)
    if (!table || !recorded) return
    if (state === 'missing') table.missing.add(number)
    else table.sections.delete(number)
    if (table.sections.size === 0) this.#tables.delete(tableKey)
    this.#record(recorded, state, at)
  }

  #recordOnAir(copy: SectionCopy, at: number): void {
    const { key, tableKey, number, version } = copy
    const table = this.#tables.get(tableKey) ?? {
      bucket: bucketOf(copy.tableId === SIT ? WRITE_LIMITS.guide : WRITE_LIMITS.table),
      sections: new Map(),
      missing: new Set(),
      version,
    }
    this.#tables.set(tableKey, table)
    this.#waiting.delete(key)
    table.sections.set(number, copy)
    table.missing.delete(number)
    table.version = version
    this.#record(copy, 'on-air', at)
  }

  #writeFor(copy: SectionCopy): PendingWrite {
    const table = this.#tables.get(copy.tableKey)
    if (!table) return { copy, bytes: 2 * changeBytes(copy) + contentBytes(copy), buckets: [this.#family(copy, 'new')] }
    const before = table.sections.get(copy.number)
    if (before && table.missing.has(copy.number) && equalBytes(before.bytes, copy.bytes))
      return { copy, bytes: 2 * ROW_BYTES, buckets: [this.#family(copy, 'back')] }

    const sameBody = before !== undefined && equalBytes(splitSection(before.bytes).body, splitSection(copy.bytes).body)
    const ticks = sameBody && copy.version === null
    // The sections that take up a table's new version are one change.
    const follows = copy.version === table.version && copy.version !== before?.version
    const bytes = (ticks || follows ? 0 : changeBytes(copy)) + (sameBody ? ROW_BYTES : contentBytes(copy))
    return { copy, bytes, buckets: [table.bucket, this.#family(copy, 'changed')] }
  }

  /** New tables, changed ones and those that are back after going missing each have a bucket. */
  #family({ tableId }: SectionCopy, kind: 'new' | 'changed' | 'back'): TokenBucket {
    const family = ESSENTIAL_TABLES.has(tableId) ? tableId : isEit(tableId) || tableId === SIT ? 'guide' : 'others'
    const key = `${kind} ${family}`
    const bucket = this.#families.get(key) ?? bucketOf(family === 'guide' ? WRITE_LIMITS.guide : WRITE_LIMITS.family)
    this.#families.set(key, bucket)
    return bucket
  }
}

/** A change names all the sections of its table, before and after, unless that is a schedule. */
function changeBytes({ tableId, lastNumber }: SectionCopy): number {
  return CHANGE_BYTES + (isEitSchedule(tableId) ? 0 : lastNumber * ROW_BYTES)
}

/** New content is stored as it came, and again as text to search. */
function contentBytes({ bytes }: SectionCopy): number {
  return 2 * (ROW_BYTES + bytes.length)
}
