/** Groups the changes of single sections into changes of whole tables. Its state is saved, and survives a restart. */
import { equalBytes, hex } from '../bytes.ts'
import { diffSections } from '../multiplex/diff.ts'
import { Multiplex } from '../multiplex/multiplex.ts'
import { MOST_SECTIONS } from '../multiplex/section-limiter.ts'
import { services } from '../multiplex/services.ts'
import { laneOf } from '../profiles/cycles.ts'
import { carriesData, onlyTimeDiffers, readHeader, type SectionCopy } from '../sections/identity.ts'
import type { RawSection } from '../si/section.ts'
import { isEit, isEitSchedule, TableId } from '../si/table-id.ts'
import { pat, sit } from '../si/tables/index.ts'
import type { Context } from '../syntax/types.ts'
import { describeChange, type DescribedChange } from './change.ts'
import type { SectionObservation } from './observation.ts'

export interface ChangeListener {
  change(change: DescribedChange): void
  /** Saves the section with which later ones at this place (table and section number) are compared. Null deletes it. */
  know(place: string, section: SectionCopy | null): void
}

type Sections = Map<number, SectionCopy>

/** A change that may have more sections to come. */
interface PendingChange {
  readonly at: number
  readonly sections: Sections
  readonly touched: Set<number>
  dueAt: number
}

const DOWNLOAD_TABLE = 0xc1
const NAMING_TABLES = new Set<number>([TableId.PAT, TableId.SDT_ACTUAL, TableId.NIT_ACTUAL])
/** For a table that has no limit. */
const USUAL_CYCLE_MS = 10_000
/** Stations send their schedules, and tables that have no limit, far more slowly than is advised. */
const SLOWEST_CYCLE_MS = 300_000

/** A stream has one PAT, whatever its transport_stream_id. */
const tableOf = (copy: SectionCopy): string => (copy.tableId === TableId.PAT ? `${copy.pid}.0` : copy.tableKey)
const placeOf = (copy: SectionCopy): string => `${tableOf(copy)}/${copy.number}`
const inOrder = (sections: Sections): SectionCopy[] => [...sections.values()].sort((a, b) => a.number - b.number)

export class ChangeTracker {
  context: Context
  /**
   * For how long the input has been received, over all its runs. A table that is first seen early in that time is taken
   * to have been on air already, and is not a change.
   */
  watchedMs = 0

  readonly #listener: ChangeListener
  readonly #known = new Map<string, Sections>()
  readonly #pending = new Map<string, PendingChange>()
  /**
   * The tables whose appearance is always a change, however early: those that were withdrawn, and the PMTs of new
   * services.
   */
  readonly #awaited = new Set<string>()
  readonly #labels = new Map<number, string>()
  #labelsStale = true
  /** No pending change is due before this. */
  #dueAt = Infinity

  constructor(context: Context, known: Iterable<RawSection & { pid: number }>, listener: ChangeListener) {
    this.context = context
    this.#listener = listener
    for (const { pid, bytes } of known) this.#learn(readHeader(pid, bytes))
  }

  apply({ at, pid, bytes, state }: Omit<SectionObservation, 'kind' | 'key'>): void {
    const copy = readHeader(pid, bytes)
    if (state === 'missing' || carriesData(pid, copy.tableId) || copy.tableId === DOWNLOAD_TABLE) return
    this.advance(at)
    const table = tableOf(copy)
    const present = this.#pending.get(table)?.sections ?? this.#known.get(table)
    const old = present?.get(copy.number)
    if (state === 'withdrawn') {
      if (old?.key === copy.key) this.#edit(copy, false, at)
    } else if (old) {
      if (equalBytes(old.bytes, bytes) || onlyTimeDiffers(old.bytes, bytes)) return
      // A SIT takes a new version with each tick of its clock. Its next change is from the last of them.
      if (this.#isTick(old, copy) && !this.#pending.has(table)) this.#learn(copy)
      else this.#edit(copy, true, at)
    } else if (this.#pending.has(table) || !this.#wasThereAllAlong(copy, present)) this.#edit(copy, true, at)
    else {
      this.#learn(copy)
      this.#listener.know(placeOf(copy), copy)
    }
  }

  /**
   * Emits the pending changes whose other sections have had time to arrive by `at`. With `Infinity`, emits all of them.
   */
  advance(at: number): void {
    if (at < this.#dueAt) return
    this.#dueAt = Infinity
    for (const [table, pending] of this.#pending)
      if (pending.dueAt <= at) this.#settle(table, pending)
      else this.#dueAt = Math.min(this.#dueAt, pending.dueAt)
  }

  #learn(copy: SectionCopy): void {
    const table = tableOf(copy)
    this.#known.set(table, (this.#known.get(table) ?? new Map<number, SectionCopy>()).set(copy.number, copy))
    this.#labelsStale ||= NAMING_TABLES.has(copy.tableId)
    if (this.#known.size > MOST_SECTIONS) this.#replace(this.#known.keys().next().value!, new Map())
  }

  #isTick(old: SectionCopy, { tableId, bytes }: SectionCopy): boolean {
    return sit.tableIds.includes(tableId) && diffSections([old.bytes], [bytes], this.context).length === 0
  }

  #wasThereAllAlong(copy: SectionCopy, siblings: Sections | undefined): boolean {
    const { presence, limitMs } = laneOf(this.context.standard, copy.pid, copy.tableId)
    const early =
      this.watchedMs <= (presence === 'advisory' ? SLOWEST_CYCLE_MS : 2 * (limitMs ?? USUAL_CYCLE_MS) + 2000)
    if (!siblings) return early && !this.#awaited.has(tableOf(copy))
    const sameVersion = siblings
      .values()
      .some((other) => other.version === copy.version && other.lastNumber >= copy.number)
    return isEitSchedule(copy.tableId) ? sameVersion && early : sameVersion || (early && isEit(copy.tableId))
  }

  #edit(copy: SectionCopy, present: boolean, at: number): void {
    const table = tableOf(copy)
    const open = this.#pending.get(table)
    if (open?.touched.has(copy.number)) this.#settle(table, open)
    const pending = this.#pending.get(table) ?? {
      at,
      sections: new Map(this.#known.get(table)),
      touched: new Set(),
      dueAt: at,
    }
    const { sections, touched } = pending
    this.#pending.set(table, pending)
    touched.add(copy.number)
    if (!present) sections.delete(copy.number)
    else {
      sections.set(copy.number, copy)
      // If a table shrank while the input was not watched, no withdrawal comes for its extra sections, so they are
      // dropped here.
      for (const { number, version } of sections.values())
        if (number > Math.max(copy.lastNumber, copy.number) && (!isEit(copy.tableId) || version !== copy.version))
          sections.delete(number)
    }

    const { limitMs } = laneOf(this.context.standard, copy.pid, copy.tableId)
    pending.dueAt = at + 2 * (limitMs ?? USUAL_CYCLE_MS)
    this.#dueAt = Math.min(this.#dueAt, pending.dueAt)
    const whole = present && !isEitSchedule(copy.tableId) && sections.size > copy.lastNumber
    if (sections.size === 0 || (whole && sections.keys().every((number) => touched.has(number))))
      this.#settle(table, pending)
  }

  #settle(table: string, { at, sections, touched }: PendingChange): void {
    this.#pending.delete(table)
    if (sections.size === 0) this.#await(table)
    const [before, after] = [inOrder(this.#known.get(table) ?? new Map<number, SectionCopy>()), inOrder(sections)]
    const versionOf = (side: SectionCopy[]) =>
      (side.find(({ number }) => touched.has(number)) ?? side[0])?.version ?? null
    // Before and after the change, so that both a removed service and a new one have their labels.
    this.#refreshLabels()
    this.#replace(table, sections)
    this.#refreshLabels()
    const change = { at, before, after, fromVersion: versionOf(before), toVersion: versionOf(after) }
    const described = describeChange(change, this.context, (id) => this.#labels.get(id) ?? hex(id))
    // A late section that only takes the version that the others have belongs to a change that was already emitted.
    const straggler =
      change.fromVersion !== change.toVersion && before.some(({ version }) => version === change.toVersion)
    if (!straggler || described.diff.length > 0) this.#listener.change(described)
    if (after[0]?.tableId === TableId.PAT) this.#followPrograms(before, after, at)
  }

  #replace(table: string, sections: Sections): void {
    const known = this.#known.get(table)
    for (const old of known?.values() ?? []) if (!sections.has(old.number)) this.#listener.know(placeOf(old), null)
    if (sections.size === 0) this.#known.delete(table)
    else this.#known.set(table, sections)
    for (const copy of sections.values()) {
      if (known?.get(copy.number) === copy) continue
      this.#learn(copy)
      this.#listener.know(placeOf(copy), copy)
    }
  }

  /** Withdraws the PMT of a service that has left the PAT, also if it left while the input was not watched. */
  #followPrograms(before: SectionCopy[], after: SectionCopy[], at: number): void {
    const [was, is] = [before, after].map((side) => {
      const programs = Multiplex.of(side, this.context)
        .all(pat)
        .flatMap((section) => section.programs)
      return new Set(programs.map((entry) => `${entry.program_map_pid ?? ''}.${TableId.PMT}.${entry.program_number}.0`))
    })
    for (const table of is!) if (before.length > 0 && !was!.has(table)) this.#await(table)
    for (const table of was!)
      if (!is!.has(table)) for (const copy of this.#known.get(table)?.values() ?? []) this.#edit(copy, false, at)
  }

  #await(table: string): void {
    if (this.#awaited.size < MOST_SECTIONS) this.#awaited.add(table)
  }

  #refreshLabels(): void {
    if (!this.#labelsStale) return
    this.#labelsStale = false
    const naming = [...this.#known.values()].flatMap(inOrder).filter(({ tableId }) => NAMING_TABLES.has(tableId))
    for (const { service_id, virtual_channel } of services(Multiplex.of(naming, this.context)))
      if (virtual_channel) this.#labels.set(service_id, virtual_channel)
  }
}
