/** Groups the changes of single sections into changes of whole tables. Its state is saved, and survives a restart. */
import { equalBytes, hex } from '../bytes.ts'
import { diffSections } from '../multiplex/diff.ts'
import { Multiplex } from '../multiplex/multiplex.ts'
import { MOST_SECTIONS } from '../multiplex/section-limiter.ts'
import { services } from '../multiplex/services.ts'
import { isUnreadPmtPid } from '../multiplex/unread-pmt.ts'
import { laneIn, LONGEST_CYCLE_MS, SLOW_CYCLE_MS } from '../profiles/cycles.ts'
import { Pid } from '../profiles/pids.ts'
import { carriesData, onlyTimeDiffers, readHeader, tableKeyOf, type SectionCopy } from '../sections/identity.ts'
import type { RawSection } from '../si/section.ts'
import { isEit, isEitSchedule, TableId } from '../si/table-id.ts'
import { pat, sit } from '../si/tables/index.ts'
import type { Context } from '../syntax/types.ts'
import { describeChange, type DescribedChange } from './change.ts'
import { isSlow, Newcomers } from './newcomers.ts'
import type { SectionObservation } from './observation.ts'

export interface ChangeListener {
  change(change: DescribedChange): void
  /** Saves the section with which later ones at this place (table and section number) are compared. Null deletes it. */
  know(place: string, section: SectionCopy | null): void
}

type Sections = Map<number, SectionCopy>

/** A section as `ChangeListener.know` saved it. */
export interface KnownSection extends RawSection {
  readonly place: string
  readonly pid: number
}

/** A change that may have more sections to come. */
interface PendingChange {
  readonly at: number
  readonly sections: Sections
  readonly touched: Set<number>
  /** The new version, if it has one. */
  version?: number | null
  dueAt: number
}

const PAT_TABLE = `${Pid.PAT}.0`
const DOWNLOAD_TABLE = 0xc1
const NAMING_TABLES = new Set<number>([TableId.PAT, TableId.SDT_ACTUAL, TableId.NIT_ACTUAL])
/** For a table that has no limit. */
const USUAL_CYCLE_MS = 10_000

/** A stream has one PAT, whatever its transport_stream_id. */
const tableOf = (copy: SectionCopy): string => (copy.tableId === TableId.PAT ? `${copy.pid}.0` : copy.tableKey)
const placeOf = (copy: SectionCopy): string => `${tableOf(copy)}#${copy.number}`
const inOrder = (sections: Sections): SectionCopy[] => [...sections.values()].sort((a, b) => a.number - b.number)

export class ChangeTracker {
  context: Context
  /**
   * For how long the input has been received, over all its runs. A table that is first seen early in that time is taken
   * to have been on air already, and is not a change.
   */
  watchedMs: number

  readonly #listener: ChangeListener
  readonly #known = new Map<string, Sections>()
  readonly #pending = new Map<string, PendingChange>()
  /**
   * The tables whose appearance is always a change, however early: those that were withdrawn, and the PMTs of new
   * services.
   */
  readonly #awaited = new Set<string>()
  readonly #newcomers = new Newcomers()
  /** The tables that have been seen to come round, while the input is new. */
  readonly #cameRound = new Set<string>()
  readonly #labels = new Map<number, string>()
  #labelsStale = true
  /** No pending change is due before this. */
  #dueAt = Infinity

  constructor(context: Context, known: Iterable<KnownSection>, watchedMs: number, listener: ChangeListener) {
    this.context = context
    this.#listener = listener
    this.watchedMs = watchedMs
    for (const { place, pid, bytes } of known) {
      const copy = readHeader(pid, bytes)
      this.#learn(copy)
      if (place === placeOf(copy)) continue
      // Saved by a release that mixed some tables up and forgot slow ones, so what it did not know is not new.
      listener.know(place, null)
      listener.know(placeOf(copy), copy)
      this.watchedMs = 0
    }
  }

  apply({ at, pid, bytes, state }: Omit<SectionObservation, 'kind' | 'key'>): void {
    const copy = readHeader(pid, bytes)
    if (state === 'missing' || carriesData(pid, copy.tableId) || copy.tableId === DOWNLOAD_TABLE) return
    this.advance(at)
    if (state === 'on-air') this.#decideNewcomer(copy.key, at)
    else if (this.#isUnread(copy)) return this.#forget(copy)
    else if (this.#newcomers.get(copy.key)) this.#admitNewcomers(copy.tableKey, at)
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
    } else {
      const age = this.#ageOf(copy, present)
      if (age === 'new') this.#edit(copy, true, at)
      else if (age === 'old') this.#adopt(copy)
      else this.#newcomers.add({ copy, at, unseenMs: this.watchedMs })
    }
  }

  /** The section with this key has come for the second time. */
  repeat(key: string, at: number): void {
    if (this.watchedMs <= SLOW_CYCLE_MS && this.#cameRound.size < MOST_SECTIONS) this.#cameRound.add(tableKeyOf(key))
    this.#decideNewcomer(key, at)
  }

  /**
   * Emits the pending changes whose other sections have had time to arrive by `at`. With `Infinity`, emits all of them.
   */
  advance(at: number): void {
    if (at === Infinity) for (const { copy } of this.#newcomers.takeAll()) this.#adopt(copy)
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

  /** Takes a section to have been on air before it was seen. */
  #adopt(copy: SectionCopy): void {
    this.#learn(copy)
    this.#listener.know(placeOf(copy), copy)
    this.#pending.get(tableOf(copy))?.sections.set(copy.number, copy)
  }

  #isUnread({ pid, tableId }: SectionCopy): boolean {
    if (tableId !== TableId.PMT) return false
    const pats = this.#known.get(PAT_TABLE)?.values() ?? this.#newcomers.copies().filter(({ pid }) => pid === Pid.PAT)
    return isUnreadPmtPid(pid, Multiplex.of([...pats], this.context))
  }

  /** Drops a table, with no change. */
  #forget({ tableKey }: SectionCopy): void {
    this.#newcomers.take(tableKey)
    if (!this.#pending.has(tableKey)) this.#replace(tableKey, new Map())
  }

  #decideNewcomer(key: string, at: number): void {
    const newcomer = this.#newcomers.get(key)
    if (!newcomer) return
    if (!isSlow(newcomer, at)) return this.#admitNewcomers(newcomer.copy.tableKey, at)
    this.#newcomers.delete(newcomer)
    this.#adopt(newcomer.copy)
  }

  #admitNewcomers(tableKey: string, now: number): void {
    for (const { copy, at } of this.#newcomers.take(tableKey)) this.#edit(copy, true, at, now)
  }

  #isTick(old: SectionCopy, { tableId, bytes }: SectionCopy): boolean {
    return sit.tableIds.includes(tableId) && diffSections([old.bytes], [bytes], this.context).length === 0
  }

  /** Whether a section that is seen for the first time has just come on air. */
  #ageOf(copy: SectionCopy, siblings: Sections | undefined): 'new' | 'old' | 'unknown' {
    const { watchedMs } = this
    const { presence, limitMs } = laneIn(this.context, copy.pid, copy.tableId)
    const isEarly = watchedMs <= (presence === 'advisory' ? SLOW_CYCLE_MS : 2 * (limitMs ?? USUAL_CYCLE_MS) + 2000)
    const late = watchedMs > LONGEST_CYCLE_MS ? 'new' : 'unknown'
    if (!siblings) return this.#awaited.has(tableOf(copy)) ? 'new' : isEarly ? 'old' : late

    const known = [...(this.#known.get(tableOf(copy))?.values() ?? [])]
    const isAnnounced = known.some(({ lastNumber }) => lastNumber >= copy.number)
    if (isAnnounced && isEarly && !this.#cameRound.has(copy.tableKey)) return 'old'
    if (this.#pending.has(tableOf(copy))) return 'new'
    if (!isEit(copy.tableId)) return isAnnounced ? 'old' : 'new'
    if (!isEitSchedule(copy.tableId)) return isAnnounced || isEarly ? 'old' : late
    return isEarly && known.some(({ version }) => version === copy.version) ? 'old' : late
  }

  /** `at` is when the section came or went, and `now` when that was found to be a change. */
  #edit(copy: SectionCopy, present: boolean, at: number, now = at): void {
    const table = tableOf(copy)
    if (present)
      for (const newcomer of this.#newcomers.take(copy.tableKey))
        if (newcomer.copy.version === copy.version) this.#edit(newcomer.copy, true, newcomer.at, now)
        else this.#adopt(newcomer.copy)
    const open = this.#pending.get(table)
    if (open?.touched.has(copy.number)) this.#settle(table, open)
    const pending: PendingChange = this.#pending.get(table) ?? {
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
      if ((sections.get(copy.number) ?? copy).version !== copy.version) pending.version = copy.version
      sections.set(copy.number, copy)
      // If a table shrank while the input was not watched, no withdrawal comes for its extra sections, so they are
      // dropped here.
      for (const { number, version } of sections.values())
        if (number > Math.max(copy.lastNumber, copy.number) && (!isEit(copy.tableId) || version !== copy.version))
          sections.delete(number)
    }

    const { presence, limitMs } = laneIn(this.context, copy.pid, copy.tableId)
    // Those that still have the old version will take the new one or be withdrawn, however slowly they go round.
    const halfway =
      pending.version !== undefined && sections.values().some(({ version }) => version !== pending.version)
    pending.dueAt = now + (halfway && presence !== 'expected' ? SLOW_CYCLE_MS : 2 * (limitMs ?? USUAL_CYCLE_MS))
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
