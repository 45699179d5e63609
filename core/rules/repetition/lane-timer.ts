/** Times the tables of one lane, and says which of them are overdue. */
import type { Slot, SubTable } from '../../multiplex/on-air.ts'
import type { Lane } from '../../profiles/cycles.ts'
import { Intervals } from '../../sections/intervals.ts'
import { isEit, isEitSchedule } from '../../si/table-id.ts'
import type { CheckEnvironment } from '../check.ts'
import { isRetired } from './retired.ts'

/** A table that is not required is forgotten when it has been away this long, and its alarm clears. */
export const FORGET_MS = 600_000
const DEFAULT_TOLERANCE_PERCENT = 10
const ADVISORY_REVIEW_MS = 1000
/** A schedule that is late already is reviewed at no more than this many sections a second. */
const LATE_SECTIONS_PER_SECOND = 250
/** A review goes through every section, so a lane with more than this many has one only now and then. */
const CROWDED_SECTIONS = 200
const CROWDED_REVIEW_MS = 200
const CROWDED_SECTIONS_PER_SECOND = 10_000
export const PSI_MISSING_MS = 500
/** A multiplexer that aims right at a limit must still wait for a free packet. */
export const MEASURING_ERROR_MS = 10
/** Where a limit is 0.5 s itself, a table sent right at it must not count as missing for a few packets of jitter. */
const JITTER_ALLOWANCE = 1.04
/** This computer's drops may take a few copies of a table in a row, but not all of them for this long. */
const DROP_ALLOWANCE = { absences: 3, leastMs: 5000 }

export interface Overdue {
  readonly level: 'late' | 'missing'
  /** When it became so. */
  readonly sinceMs: number
  readonly required: boolean
  readonly neverCame: boolean
  readonly extension: number | null
  /** For a table that has come only in part, the first section that it lacks. */
  readonly lacks?: number
}

/** A wait counts from `ms`. That is `beganMs`, unless a gap in the input has restarted it. */
interface Wait {
  ms: number
  beganMs: number
}

const waitFrom = (ms: number): Wait => ({ ms, beganMs: ms })

/** The last copy of a section or, when `seen` is false, the time from which one has been awaited. */
interface LastCopy extends Wait {
  seen: boolean
  /** The last interval. */
  cycleMs: number
  /** How far recent intervals have run over, in all. Errors in the times of packets cancel out, so they never add up. */
  overMs: number
}

/** Its wait, for any sections that it lacks, began when `lastNumber` last changed. */
interface TableState extends Wait {
  readonly lastNumber: number
  /** When a section last came, and since when sections have come without a long pause. */
  lastMs: number
  flowingMs: number
}

/** Any table of the lane meets an expectation that names no service. */
const ANY = -1

export class LaneTimer {
  readonly lane: Lane
  readonly lateAfterMs: number
  readonly missingAfterMs: number
  /** Nothing can become overdue before this. */
  dueMs = -Infinity
  /** Since the last sample. */
  recent = new Intervals()
  /** As of the last review, the EITs that have only their present or only their following section. */
  unpairedEits: SubTable[] = []
  /** As of the last review, whether something that is expected has not come yet. */
  awaiting = false

  readonly #env: CheckEnvironment
  /** The table that tells when a service no longer needs this one. */
  readonly #listedBy: 'PAT' | 'SDT' | undefined
  #uncertaintyMs = 0
  readonly #lastCopies = new Map<Slot, LastCopy>()
  readonly #tables = new Map<SubTable, TableState>()
  /** Since when each service, or ANY, has been expected. */
  #expected = new Map<number, Wait>()
  /** The lane's only section, when the last review found nothing else to wait for. */
  #lone: Slot | undefined
  #wasOverdue = false

  constructor(lane: Lane, env: CheckEnvironment) {
    this.lane = lane
    this.#env = env
    this.#listedBy = lane.table === 'PMT' ? 'PAT' : lane.cycle === 'eit' ? 'SDT' : undefined
    const limitMs = lane.limitMs ?? Infinity
    this.lateAfterMs = limitMs * (1 + (env.settings.tolerancePercent ?? DEFAULT_TOLERANCE_PERCENT) / 100)
    const psi = lane.cycle === 'pat' || lane.cycle === 'pmt'
    const missingAfterMs = psi ? Math.max(PSI_MISSING_MS, limitMs * JITTER_ALLOWANCE) : 2 * limitMs
    this.missingAfterMs = lane.presence === 'advisory' ? Infinity : missingAfterMs
  }

  get isEmpty(): boolean {
    return this.#lastCopies.size === 0 && this.#expected.size === 0
  }

  get hasSections(): boolean {
    return this.#lastCopies.keys().some((slot) => slot.state === 'on-air')
  }

  /** How far off the time of a packet may be. A table must be overdue by more than that to be reported. */
  setUncertainty(uncertaintyMs: number): void {
    if (uncertaintyMs < this.#uncertaintyMs) this.dueMs = -Infinity
    this.#uncertaintyMs = uncertaintyMs
  }

  expect(expected: readonly { service?: number }[], ms: number): void {
    const before = this.#expected
    this.#expected = new Map(expected.map(({ service = ANY }) => [service, before.get(service) ?? waitFrom(ms)]))
    // A service that leaves takes its PMT along at once. Its EIT may go on, and is withdrawn when it times out.
    if (this.lane.table === 'PMT')
      for (const slot of this.#lastCopies.keys()) {
        const service = slot.table.extension ?? ANY
        if (before.has(service) && !this.#expected.has(service)) this.#env.onAir.withdraw(slot, ms)
      }
    this.dueMs = -Infinity
  }

  /** Returns the interval since the section's last copy, where that was measured. */
  see(slot: Slot, ms: number): number | undefined {
    const { table } = slot
    const state = this.#tables.get(table)
    if (state?.lastNumber === table.lastNumber) {
      if (ms - state.lastMs > this.lateAfterMs) state.flowingMs = ms
      state.lastMs = ms
    } else this.#tables.set(table, { lastNumber: table.lastNumber, ...waitFrom(ms), lastMs: ms, flowingMs: ms })

    const last = this.#lastCopies.get(slot)
    const intervalMs = last?.seen ? ms - last.ms : undefined
    if (intervalMs !== undefined) this.recent.add(intervalMs, this.lane.limitMs)
    // Only a punctual repeat leaves the lane's state as it was. A schedule may have thousands of sections that are not.
    const punctual = (intervalMs ?? Infinity) <= Math.min(this.lateAfterMs, this.missingAfterMs) && state?.lastMs === ms
    if (!punctual) this.dueMs = Math.min(this.dueMs, ms + this.#reviewDelayMs)
    // A PAT or a PMT comes ten times a second. Moving its deadline on here saves a review after each copy.
    if (!punctual || slot !== this.#lone) this.#lone = undefined
    else if (this.dueMs >= ms) this.dueMs = ms + Math.min(this.lateAfterMs, this.missingAfterMs)

    if (!last) this.#lastCopies.set(slot, { ms, beganMs: ms, seen: true, cycleMs: Infinity, overMs: 0 })
    else {
      const overMs = (intervalMs ?? 0) - Math.min(this.lateAfterMs, this.missingAfterMs)
      last.overMs = Math.max(0, Math.min(last.overMs + overMs, this.#uncertaintyMs))
      last.cycleMs = intervalMs ?? last.cycleMs
      last.ms = last.beganMs = ms
      last.seen = true
    }
    return intervalMs
  }

  /** How long a review may be put off. */
  get #reviewDelayMs(): number {
    const { size } = this.#lastCopies
    const crowdedMs = Math.max(CROWDED_REVIEW_MS, (1000 * size) / CROWDED_SECTIONS_PER_SECOND)
    if (this.lane.presence !== 'advisory') return size > CROWDED_SECTIONS ? crowdedMs : 0
    const restMs = this.#wasOverdue ? Math.min(this.lateAfterMs, (1000 * size) / LATE_SECTIONS_PER_SECOND) : 0
    return Math.max(ADVISORY_REVIEW_MS, crowdedMs, restMs)
  }

  /**
   * Restarts waits after a gap in the input: `all` of them; those `pending` for a limited time and not yet missing; or,
   * for `once`, those of sections that have come since the last gap. So repeated gaps cannot hide an absence for ever.
   */
  restartWaits(which: 'all' | 'pending' | 'once', ms: number): void {
    const allowanceMs = Math.max(DROP_ALLOWANCE.leastMs, DROP_ALLOWANCE.absences * this.missingAfterMs)
    const restart = (wait: Wait, seen = false): void => {
      const restarts = which === 'pending' ? ms - wait.beganMs <= allowanceMs : seen
      if (which === 'all') wait.ms = wait.beganMs = ms
      else if (restarts && ms - wait.ms <= this.missingAfterMs) wait.ms = ms
    }
    for (const last of this.#lastCopies.values()) {
      restart(last, last.seen)
      last.seen = false
    }
    for (const wait of [...this.#tables.values(), ...this.#expected.values()]) restart(wait)
    this.dueMs = -Infinity
  }

  /** Brings the lane's sections up to date at `ms`, and lists what is overdue. `arriving` is a section's key. */
  review(ms: number, arriving?: string): Overdue[] {
    const overdue: Overdue[] = []
    this.dueMs = Infinity
    this.awaiting = false
    const soonestMs = ms + this.#reviewDelayMs
    const passed = (deadlineMs: number): boolean => {
      if (ms <= deadlineMs) this.dueMs = Math.min(this.dueMs, Math.max(deadlineMs, soonestMs))
      return ms > deadlineMs
    }
    const awaited = (sinceMs: number, required: boolean, extension: number | null, lacks?: number): void => {
      const [missingMs, lateMs] = [sinceMs + this.missingAfterMs, sinceMs + this.lateAfterMs]
      this.awaiting = true
      const item = { required, neverCame: true, extension, lacks }
      if (passed(missingMs + this.#uncertaintyMs)) overdue.push({ level: 'missing', sinceMs: missingMs, ...item })
      else if (passed(lateMs + this.#uncertaintyMs)) overdue.push({ level: 'late', sinceMs: lateMs, ...item })
    }

    const latest = this.#latestTable()
    const twiceLimitMs = Math.max(PSI_MISSING_MS, 2 * (this.lane.limitMs ?? 0))
    for (const [slot, { ms: lastMs, cycleMs, overMs }] of this.#lastCopies) {
      const { extension } = slot.table
      const required = this.#isRequired(slot.table, latest)
      const retired = !required && ms > lastMs + this.lateAfterMs && isRetired(slot, this.#env.onAir, latest.get(ANY))
      const wanted = required || (this.lane.presence !== 'expected' && !retired)
      const lapsesMs = lastMs + (wanted ? Math.max(FORGET_MS, twiceLimitMs) : twiceLimitMs)
      if (!required && passed(lapsesMs)) this.#env.onAir.withdraw(slot, ms)
      if (slot.state === 'withdrawn') this.#lastCopies.delete(slot)
      if (slot.state === 'withdrawn' || !wanted) continue

      const [missingMs, lateMs] = [lastMs + this.missingAfterMs, lastMs + this.lateAfterMs]
      const uncertaintyMs = Math.max(0, this.#uncertaintyMs - overMs)
      const missing = passed(missingMs + uncertaintyMs)
      if (!missing && !passed(lateMs + uncertaintyMs)) continue
      const nextMs = lastMs + Math.min(cycleMs * JITTER_ALLOWANCE, this.lateAfterMs)
      if (
        this.#listedBy &&
        slot.copy.key !== arriving &&
        !this.#env.lineup.hasArrivedOrTimedOut(this.#listedBy, nextMs, ms)
      ) {
        this.dueMs = ms
        continue
      }
      if (missing) this.#env.onAir.markMissing(slot, ms)
      overdue.push({
        level: missing ? 'missing' : 'late',
        sinceMs: missing ? missingMs : lateMs,
        required,
        neverCame: false,
        extension,
      })
    }

    const present = new Set<number>()
    this.unpairedEits = []
    for (const [table, { ms: sinceMs, flowingMs }] of this.#tables) {
      if (table.slots.size === 0) {
        this.#tables.delete(table)
        continue
      }
      present.add(ANY).add(table.extension ?? ANY)
      const required = this.#isRequired(table, latest)
      const lacks = lackingSection(table)
      if (
        lacks !== undefined &&
        (required || (this.lane.presence === 'optional' && !this.#isGivenUp(table, latest.get(ANY))))
      )
        awaited(sinceMs, required, table.extension, lacks)
      if (this.lane.cycle === 'eit' ? required : this.lane.cycle === 'eit-other') {
        const times = [0, 1].map((number) => this.#lastMsOf(table.slots.get(number)) ?? sinceMs)
        const [older, newer] = [Math.max(flowingMs, Math.min(...times)), Math.max(...times)]
        // When the whole table stops, its two sections were last seen within a cycle of each other.
        if (newer - older > this.missingAfterMs) this.unpairedEits.push(table)
      }
    }
    for (const [service, { ms: sinceMs }] of this.#expected)
      if (!present.has(service)) awaited(sinceMs, true, service === ANY ? null : service)
    this.#wasOverdue = overdue.length > 0
    this.#lone = overdue.length === 0 ? this.#loneSection(latest) : undefined
    return overdue
  }

  #loneSection(latest: ReadonlyMap<number, SubTable>): Slot | undefined {
    if (this.#lastCopies.size > 1 || this.#tables.size > 1 || this.#expected.size > 1) return undefined
    const [slot] = this.#lastCopies.keys()
    return slot?.table.lastNumber === 0 && this.lane.cycle !== 'eit' && this.#isRequired(slot.table, latest)
      ? slot
      : undefined
  }

  #isGivenUp({ slots }: SubTable, latest: SubTable | undefined): boolean {
    return slots.values().every((slot) => isRetired(slot, this.#env.onAir, latest))
  }

  #lastMsOf(slot: Slot | undefined): number | undefined {
    return slot && this.#lastCopies.get(slot)?.ms
  }

  /** When a table changes its identity, the new one takes over what was expected of the old. */
  #latestTable(): Map<number, SubTable> {
    const latest = new Map<number, SubTable>()
    const byAge = [...this.#tables]
      .filter(([table]) => table.slots.size > 0)
      .sort(([, a], [, b]) => a.lastMs - b.lastMs)
    for (const [table] of byAge) latest.set(ANY, table).set(table.extension ?? ANY, table)
    return latest
  }

  #isRequired(table: SubTable, latest: ReadonlyMap<number, SubTable>): boolean {
    const service = this.#expected.has(ANY) ? ANY : (table.extension ?? ANY)
    return latest.get(service) === table && this.#expected.has(service)
  }
}

/** The schedule's segments leave gaps in its section numbers, and so may an EIT past its following event. */
function lackingSection({ tableId, lastNumber, slots }: SubTable): number | undefined {
  if (isEitSchedule(tableId)) return undefined
  const last = isEit(tableId) ? Math.min(lastNumber, 1) : lastNumber
  for (let number = 0; number <= last; number++) if (!slots.has(number)) return number
  return undefined
}
