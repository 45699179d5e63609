/** The sections that are on air, were until lately, or should be. Timing is judged elsewhere. */
import { equalBytes } from '../bytes.ts'
import type { CycleId, Lane, LimitOverrides } from '../profiles/cycles.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { toSection, type Section } from '../si/section.ts'
import { isEit, isEitSchedule, TableId } from '../si/table-id.ts'
import type { Context } from '../syntax/types.ts'
import { Limits } from './limits.ts'
import { Multiplex } from './multiplex.ts'
import { SectionLimiter } from './section-limiter.ts'
import { SEGMENT_SECTIONS } from './segments.ts'

/** A `missing` section is still expected, and keeps its last content. A `withdrawn` one is no longer expected. */
export type SectionState = 'on-air' | 'missing' | 'withdrawn'

export interface SubTable {
  readonly key: string
  /** With the limit in force for this table. */
  lane: Lane
  readonly pid: number
  readonly tableId: number
  readonly extension: number | null
  readonly slots: Map<number, Slot>
  /** As of the section that changed last. */
  lastNumber: number
  version: number | null
  /** Whether any of its sections has been replaced by another. */
  revised: boolean
}

/** The place of one section in a sub-table. */
export interface Slot {
  readonly table: SubTable
  copy: SectionCopy
  state: SectionState
  /** Whether a section has come a second time in this place. */
  repeated?: true
  decoded?: Section
}

export type SectionListener = (copy: SectionCopy, state: SectionState, ms: number) => void

/** The tables that say which others there are. */
const LISTING_CYCLES = new Set<CycleId | null>(['pat', 'sdt', 'sdt-other', 'nit'])
const SEGMENT_LAST_OFFSET = 12

export class OnAir {
  readonly context: Context
  /** Grows with every change of content or state. */
  revision = 0
  readonly limiter = new SectionLimiter()
  readonly limits: Limits
  /** When a table that lists others last changed, or changed its ids. Only that explains why a whole table stops. */
  relistedMs = -Infinity
  /** Is called once for each section's place, when it first comes again. */
  onFirstRepeat: ((copy: SectionCopy, ms: number) => void) | undefined

  readonly #listeners: SectionListener[] = []
  readonly #slots = new Map<string, Slot>()
  readonly #tables = new Map<string, SubTable>()
  #multiplex: { revision: number; value: Multiplex } | undefined

  constructor(context: Context, limits?: LimitOverrides) {
    this.context = context
    this.limits = new Limits(context, limits)
  }

  /** The listener is called for every change of content or state, and not for repeats. */
  listen(listener: SectionListener): void {
    this.#listeners.push(listener)
  }

  get slots(): Iterable<Slot> {
    return this.#slots.values()
  }

  slotOf(copy: SectionCopy): Slot | undefined {
    return copy.current ? this.#slots.get(copy.key) : undefined
  }

  /** By `SectionCopy.tableKey`. */
  table(key: string): SubTable | undefined {
    return this.#tables.get(key)
  }

  decoded(slot: Slot): Section {
    return (slot.decoded ??= toSection(slot.copy, this.context))
  }

  /** What a receiver that tuned in now would get. */
  get multiplex(): Multiplex {
    if (this.#multiplex?.revision !== this.revision)
      this.#multiplex = { revision: this.revision, value: this.select((slot) => slot.state === 'on-air') }
    return this.#multiplex.value
  }

  select(wanted: (slot: Slot) => boolean): Multiplex {
    const slots = [...this.#slots.values()].filter(wanted)
    return new Multiplex(
      slots.map((slot) => this.decoded(slot)),
      this.context,
    )
  }

  receive(copy: SectionCopy, ms: number): void {
    // A section announced as next is not on air yet.
    if (!copy.current) return
    const slot = this.#slots.get(copy.key)
    if (slot && !slot.repeated) {
      slot.repeated = true
      this.onFirstRepeat?.(copy, ms)
    }
    const same = slot !== undefined && (slot.copy === copy || equalBytes(slot.copy.bytes, copy.bytes))
    if (same && slot.state === 'on-air') {
      slot.copy = copy
      return
    }
    // A missing section that comes back changed bypasses the limiter, or it would still seem to be missing.
    if (slot?.state !== 'missing' && !this.limiter.admits(copy, !slot, ms)) return
    const table = slot?.table ?? this.#tableFor(copy)
    const replaces = slot !== undefined && !same
    table.revised ||= replaces
    if (LISTING_CYCLES.has(table.lane.cycle) && (replaces || this.#takesOver(table))) this.relistedMs = ms
    const placed = slot ?? { table, copy, state: 'on-air' }
    placed.copy = copy
    placed.decoded = undefined
    table.lastNumber = copy.lastNumber
    table.version = copy.version
    table.slots.set(copy.number, placed)
    this.#slots.set(copy.key, placed)
    this.#set(placed, 'on-air', ms)
    for (const old of this.#displacedBy(copy, table)) this.withdraw(old, ms)
  }

  markMissing(slot: Slot, ms: number): void {
    if (slot.state === 'on-air') this.#set(slot, 'missing', ms)
  }

  withdraw(slot: Slot, ms: number): void {
    if (slot.state === 'withdrawn') return
    const { table, copy } = slot
    this.#slots.delete(copy.key)
    this.limiter.free(copy)
    table.slots.delete(copy.number)
    if (table.slots.size === 0) this.#tables.delete(table.key)
    this.#set(slot, 'withdrawn', ms)
  }

  #set(slot: Slot, state: SectionState, ms: number): void {
    slot.state = state
    this.revision++
    if (state !== 'missing') this.#followLimits(slot)
    for (const listener of this.#listeners) listener(slot.copy, state, ms)
  }

  /** Whether a new table has come where the stream may have only one. */
  #takesOver(table: SubTable): boolean {
    if (table.slots.size > 0 || table.lane.presence !== 'expected') return false
    return this.#tables.values().some((other) => other !== table && other.lane.key === table.lane.key)
  }

  #followLimits(slot: Slot): void {
    const { limits } = this
    const { revision } = limits
    limits.follow(slot.copy, slot.state === 'withdrawn', () => this.decoded(slot))
    if (limits.revision !== revision) for (const table of this.#tables.values()) table.lane = limits.ofTable(table)
  }

  #tableFor({ tableKey: key, pid, tableId, extension, lastNumber, version }: SectionCopy): SubTable {
    let table = this.#tables.get(key)
    if (!table) {
      const lane = this.limits.ofTable({ pid, tableId, extension })
      table = { key, lane, pid, tableId, extension, lastNumber, version, revised: false, slots: new Map() }
      this.#tables.set(key, table)
    }
    return table
  }

  /** The sections that a new one says are no longer there. */
  #displacedBy(copy: SectionCopy, table: SubTable): Slot[] {
    const { number, lastNumber, tableId, version } = copy
    const segmentLast = isEitSchedule(tableId) ? copy.bytes[SEGMENT_LAST_OFFSET]! : 0xff
    const segment = Math.floor(number / SEGMENT_SECTIONS)
    const beyond = (other: number): boolean =>
      other > lastNumber || (other > segmentLast && Math.floor(other / SEGMENT_SECTIONS) === segment)
    // EIT generators get these numbers wrong, so in an EIT they displace only the sections of another version.
    const displaced = [...table.slots.values()].filter(
      ({ copy: other }) =>
        other.number !== number && beyond(other.number) && (!isEit(tableId) || other.version !== version),
    )
    if (table.lane.cycle !== 'pat') return displaced
    // A stream has one PAT, whatever its transport_stream_id.
    const otherPats = [...this.#tables.values()].filter(
      (other) => other !== table && other.tableId === TableId.PAT && other.lane.pid === copy.pid,
    )
    return [...displaced, ...otherPats.flatMap((other) => [...other.slots.values()])]
  }
}
