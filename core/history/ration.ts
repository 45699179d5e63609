/**
 * Rations the disk that one input's tables may take. A section that finds no room waits, and only its latest content is
 * recorded. Whatever floods the stream overdraws its own accounts, and leaves those of the other tables alone.
 */
import { equalBytes } from '../bytes.ts'
import type { SectionState } from '../multiplex/on-air.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { isEit, isEitSchedule, TableId } from '../si/table-id.ts'
import { splitSection } from './section-parts.ts'

interface Limit {
  readonly atOnce: number
  readonly perDay: number
}

/** In bytes of history. docs/limits.md sets them beside the guide of a satellite network. */
export const RATIONS = {
  table: { atOnce: 4e6, perDay: 20e6 },
  guide: { atOnce: 200e6, perDay: 500e6 },
  family: { atOnce: 10e6, perDay: 50e6 },
  /** All that is recorded of a flood while it lasts. */
  trickle: { perDay: 2e6 },
} as const

const DAY_MS = 86_400_000
/** An account that is overdrawn stays so until it has been left alone for this long. */
const CALM_MS = 30_000
/** About what the database takes for a row that names a section, and for a change with its summaries. */
const ROW_BYTES = 50
const CHANGE_BYTES = 500

/** It is the guide of a partial stream, and has a new version each time that its clock ticks. */
const SIT = 0x7f
/** The tables by which a receiver tunes and keeps time. Each is a family of its own. */
const VITAL = new Set<number>([
  ...[TableId.PAT, TableId.CAT, TableId.PMT, TableId.NIT_ACTUAL, TableId.SDT_ACTUAL],
  ...[TableId.EIT_PF_ACTUAL, TableId.TDT, TableId.TOT],
])

/** What is refused is charged too. So a lasting flood gets nothing, where a token bucket would give it the full rate. */
class Account {
  readonly #limit: Limit
  #spent = 0
  #at = -Infinity

  constructor(limit: Limit) {
    this.#limit = limit
  }

  affords(bytes: number, at: number): boolean {
    this.#spent = Math.max(0, this.#spent - ((at - this.#at) * this.#limit.perDay) / DAY_MS)
    this.#at = at
    return this.#spent + bytes <= this.#limit.atOnce
  }

  /** Returns whether there was room. */
  charge(bytes: number, at: number): boolean {
    const { atOnce, perDay } = this.#limit
    const afforded = this.affords(bytes, at)
    this.#spent = Math.min(this.#spent + bytes, atOnce + (CALM_MS * perDay) / DAY_MS)
    return afforded
  }
}

interface RecordedTable {
  readonly account: Account
  readonly sections: Map<number, SectionCopy>
  readonly missing: Set<number>
  /** Of the section that was recorded last. */
  version: number | null
}

interface Claim {
  readonly copy: SectionCopy
  readonly bytes: number
  /** The narrowest first. What one refuses is not charged to the next. */
  readonly accounts: readonly Account[]
}

type Recorder = (copy: SectionCopy, state: SectionState, at: number) => void

/** Its maps hold only what is on air, and are bounded with that. Times never go back. */
export class Ration {
  readonly #record: Recorder
  readonly #tables = new Map<string, RecordedTable>()
  readonly #families = new Map<string, Account>()
  readonly #waiting = new Map<string, Claim>()
  #trickleAt = -Infinity

  constructor(record: Recorder) {
    this.#record = record
  }

  /** Whether anything on air is not what was recorded. */
  get behind(): boolean {
    return this.#waiting.size > 0
  }

  offer(copy: SectionCopy, state: SectionState, at: number): void {
    if (state !== 'on-air') return this.#leave(copy, state, at)
    const claim = this.#claim(copy)
    if (claim.accounts.every((account) => account.charge(claim.bytes, at))) return this.#admit(copy, at)
    // Its new content must wait, but it is no longer missing.
    const table = this.#tables.get(copy.tableKey)
    const old = table?.missing.has(copy.number) ? table.sections.get(copy.number) : undefined
    if (old && !equalBytes(old.bytes, copy.bytes)) this.offer(old, state, at)
    this.#waiting.set(copy.key, claim)
  }

  /** Records what has waited and now has room, and the trickle. To be called about once a second. */
  advance(at: number): void {
    for (const { copy, bytes, accounts } of this.#waiting.values()) {
      if (accounts.every((account) => account.affords(bytes, at)))
        for (const account of accounts) account.charge(bytes, at)
      else if (at >= this.#trickleAt) this.#trickleAt = at + (bytes * DAY_MS) / RATIONS.trickle.perDay
      else continue
      this.#admit(copy, at)
    }
  }

  /** A section's going was paid for when it came, so nothing stays on record as on air that is not. */
  #leave({ key, tableKey, number }: SectionCopy, state: SectionState, at: number): void {
    this.#waiting.delete(key)
    const table = this.#tables.get(tableKey)
    const recorded = table?.sections.get(number)
    if (!table || !recorded) return
    if (state === 'missing') table.missing.add(number)
    else table.sections.delete(number)
    if (table.sections.size === 0) this.#tables.delete(tableKey)
    this.#record(recorded, state, at)
  }

  #admit(copy: SectionCopy, at: number): void {
    const { key, tableKey, number, version } = copy
    const table = this.#tables.get(tableKey) ?? {
      account: new Account(copy.tableId === SIT ? RATIONS.guide : RATIONS.table),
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

  #claim(copy: SectionCopy): Claim {
    const table = this.#tables.get(copy.tableKey)
    if (!table)
      return { copy, bytes: 2 * changeBytes(copy) + contentBytes(copy), accounts: [this.#family(copy, 'new')] }
    const before = table.sections.get(copy.number)
    if (before && table.missing.has(copy.number) && equalBytes(before.bytes, copy.bytes))
      return { copy, bytes: 2 * ROW_BYTES, accounts: [this.#family(copy, 'back')] }

    const sameBody = before !== undefined && equalBytes(splitSection(before.bytes).body, splitSection(copy.bytes).body)
    const ticks = sameBody && copy.version === null
    // The sections that take up a table's new version are one change.
    const follows = copy.version === table.version && copy.version !== before?.version
    const bytes = (ticks || follows ? 0 : changeBytes(copy)) + (sameBody ? ROW_BYTES : contentBytes(copy))
    return { copy, bytes, accounts: [table.account, this.#family(copy, 'changed')] }
  }

  /** New tables, changed ones and those that are back after going missing each have an account. */
  #family({ tableId }: SectionCopy, kind: 'new' | 'changed' | 'back'): Account {
    const family = VITAL.has(tableId) ? tableId : isEit(tableId) || tableId === SIT ? 'guide' : 'others'
    const key = `${kind} ${family}`
    const account = this.#families.get(key) ?? new Account(family === 'guide' ? RATIONS.guide : RATIONS.family)
    this.#families.set(key, account)
    return account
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
