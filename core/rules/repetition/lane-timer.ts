/** Times the tables of one lane, and says which of them are overdue. */
import type { TableAddress } from '../../multiplex/limits.ts'
import type { Slot, SubTable } from '../../multiplex/on-air.ts'
import { defaultLimitMs, type Lane } from '../../profiles/cycles.ts'
import { Intervals } from '../../sections/intervals.ts'
import { isEit, isEitSchedule } from '../../si/table-id.ts'
import type { CheckEnvironment } from '../check.ts'
import type { Expectation } from '../expectations.ts'
import { deadlinesOf, JITTER_ALLOWANCE, longer, type Deadlines } from './deadlines.ts'
import { lapseDeadlineMs, unexplainedLapseMs } from './lapse.ts'
import { hasEndedSince, isRetired, isUnlisted } from './retired.ts'

const ADVISORY_REVIEW_MS = 1000
/** A schedule that is late already is reviewed at no more than this many sections a second. */
const LATE_SECTIONS_PER_SECOND = 250
/** A review goes through every section, so a lane with more than this many has one only now and then. */
const CROWDED_SECTIONS = 200
const CROWDED_REVIEW_MS = 200
const CROWDED_SECTIONS_PER_SECOND = 10_000
/** A schedule that comes in bursts has not paused until it has been away for this many of its cycles. */
const PAUSE_CYCLES = 1.5
/** This computer's drops may take a few copies of a table in a row, but not all of them for this long. */
const DROP_ALLOWANCE = { absences: 3, leastMs: 5000 }

export interface Overdue {
  readonly level: 'late' | 'missing'
  /** When it became so. */
  readonly sinceMs: number
  readonly required: boolean
  readonly neverCame: boolean
  readonly extension: number | null
  readonly deadlines: Deadlines
  /** For a table that has come only in part, the first section that it lacks. */
  readonly lacks?: number
}

/** A wait counts from `ms`. That is `beganMs`, unless a gap in the input has restarted it. */
interface Wait {
  ms: number
  beganMs: number
  deadlines: Deadlines
}

interface ExpectedTable extends Wait {
  readonly address: TableAddress
}

/**
 * The last copy of a section or, when `seen` is false, the time from which one has been awaited. When its limit is
 * shortened, the wait that has begun keeps its `deadlines`, and those `inForce` apply from the next copy.
 */
interface LastCopy extends Wait {
  seen: boolean
  inForce: Deadlines
  /** The last interval, and the longest. */
  cycleMs: number
  longestMs: number
  /** The schedule's present segment when it came. */
  segment?: number
  /** Whether the stream called for it at the last review. */
  wasWanted: boolean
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

/** The time between two copies of a section. */
export interface Interval {
  readonly ms: number
  readonly deadlines: Deadlines
}

/** Any table of the lane meets an expectation that names no service. */
const ANY = -1

export class LaneTimer {
  /** The longest among the lane's tables. */
  deadlines: Deadlines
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
  #expected = new Map<number, ExpectedTable>()
  /** When the first section came. */
  #firstMs = Infinity
  /** Thousands of sections share a few. */
  readonly #knownDeadlines = new Map<string, Deadlines>()
  /** The lane's only section, when the last review found nothing else to wait for. */
  #lone: Slot | undefined
  #wasOverdue = false

  constructor(lane: Lane, env: CheckEnvironment) {
    this.#env = env
    this.#listedBy = lane.table === 'PMT' ? 'PAT' : lane.cycle === 'eit' ? 'SDT' : undefined
    this.deadlines = this.#deadlinesOf(lane)
  }

  get lane(): Lane {
    return this.deadlines.lane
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

  /** The limits in force may have changed. */
  followLimits(): void {
    const { limits } = this.#env.onAir
    this.#knownDeadlines.clear()
    for (const [{ copy }, last] of this.#lastCopies) {
      last.inForce = this.#deadlinesOf(limits.ofSection(copy))
      last.deadlines = longer(last.inForce, last.deadlines)
    }
    for (const [{ lane }, state] of this.#tables) state.deadlines = this.#deadlinesOf(lane)
    for (const wait of this.#expected.values()) wait.deadlines = this.#deadlinesOf(limits.ofTable(wait.address))
    this.#takeLongest()
    this.dueMs = -Infinity
  }

  expect(expected: readonly Expectation[], ms: number): void {
    const before = this.#expected
    const waitFor = (address: TableAddress): ExpectedTable => ({
      address,
      ...this.#waitFrom(ms, this.#env.onAir.limits.ofTable(address)),
    })
    this.#expected = new Map(
      expected.map(({ pid, tableId, service }) => [
        service ?? ANY,
        before.get(service ?? ANY) ?? waitFor({ pid, tableId, extension: service ?? null }),
      ]),
    )
    this.#takeLongest()
    // A service that leaves takes its PMT along at once. Its EIT may go on, and is withdrawn when it times out.
    if (this.lane.table === 'PMT')
      for (const slot of this.#lastCopies.keys()) {
        const service = slot.table.extension ?? ANY
        if (before.has(service) && !this.#expected.has(service)) this.#env.onAir.withdraw(slot, ms)
      }
    this.dueMs = -Infinity
  }

  /** Returns the interval since the section's last copy, where that was measured. */
  see(slot: Slot, ms: number): Interval | undefined {
    const { table, copy } = slot
    const state = this.#tables.get(table)
    let last = this.#lastCopies.get(slot)
    if (state?.lastNumber === table.lastNumber) {
      const usualPauseMs = table.lane.presence === 'advisory' ? PAUSE_CYCLES * (last?.longestMs ?? 0) : 0
      if (ms - state.lastMs > Math.max(usualPauseMs, state.deadlines.lateAfterMs)) state.flowingMs = ms
      state.lastMs = ms
    } else {
      const wait = this.#waitFrom(ms, table.lane)
      this.deadlines = this.isEmpty ? wait.deadlines : longer(this.deadlines, wait.deadlines)
      this.#tables.set(table, { lastNumber: table.lastNumber, ...wait, lastMs: ms, flowingMs: ms })
    }

    if (!last) {
      const wait = this.#waitFrom(ms, this.#env.onAir.limits.ofSection(copy))
      last = {
        ...wait,
        inForce: wait.deadlines,
        seen: false,
        wasWanted: true,
        cycleMs: Infinity,
        longestMs: 0,
        overMs: 0,
      }
      this.#lastCopies.set(slot, last)
      this.#firstMs = Math.min(this.#firstMs, ms)
    }
    const { deadlines, inForce } = last
    const intervalMs = last.seen ? ms - last.ms : undefined
    // Only a punctual repeat leaves the lane's state as it was. A schedule may have thousands of sections that are not.
    const isAsBefore = state?.lastMs === ms && deadlines === inForce && last.longestMs > 0
    const punctual = isAsBefore && (intervalMs ?? Infinity) <= deadlines.overdueAfterMs
    if (!punctual) this.reviewSoon(ms)
    // A PAT or a PMT comes ten times a second. Moving its deadline on here saves a review after each copy.
    if (!punctual || slot !== this.#lone) this.#lone = undefined
    else if (this.dueMs >= ms) this.dueMs = ms + deadlines.overdueAfterMs

    const overMs = (intervalMs ?? 0) - deadlines.overdueAfterMs
    last.overMs = Math.max(0, Math.min(last.overMs + overMs, this.#uncertaintyMs))
    last.cycleMs = intervalMs ?? last.cycleMs
    last.longestMs = Math.max(last.longestMs, intervalMs ?? 0)
    last.ms = last.beganMs = ms
    last.seen = true
    last.wasWanted ||= this.lane.presence !== 'expected'
    last.segment = this.#env.onAir.limits.presentSegment
    last.deadlines = inForce
    return intervalMs === undefined ? undefined : { ms: intervalMs, deadlines }
  }

  reviewSoon(ms: number): void {
    this.dueMs = Math.min(this.dueMs, ms + this.#reviewDelayMs)
  }

  /** How long a review may be put off. */
  get #reviewDelayMs(): number {
    const { size } = this.#lastCopies
    const crowdedMs = Math.max(CROWDED_REVIEW_MS, (1000 * size) / CROWDED_SECTIONS_PER_SECOND)
    if (this.lane.presence !== 'advisory') return size > CROWDED_SECTIONS ? crowdedMs : 0
    const restMs = this.#wasOverdue ? Math.min(this.deadlines.lateAfterMs, (1000 * size) / LATE_SECTIONS_PER_SECOND) : 0
    return Math.max(ADVISORY_REVIEW_MS, crowdedMs, restMs)
  }

  /**
   * Restarts waits after a gap in the input: `all` of them; those `pending` for a limited time and not yet missing; or,
   * for `once`, those of sections that have come since the last gap. So repeated gaps cannot hide an absence for ever.
   */
  restartWaits(which: 'all' | 'pending' | 'once', ms: number): void {
    const restart = (wait: Wait, seen = false): void => {
      const { missingAfterMs } = wait.deadlines
      const allowanceMs = Math.max(DROP_ALLOWANCE.leastMs, DROP_ALLOWANCE.absences * missingAfterMs)
      const restarts = which === 'pending' ? ms - wait.beganMs <= allowanceMs : seen
      if (which === 'all') wait.ms = wait.beganMs = ms
      else if (restarts && ms - wait.ms <= missingAfterMs) wait.ms = ms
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
    const awaited = (
      { ms: sinceMs, deadlines }: Wait,
      table: Pick<Overdue, 'required' | 'extension' | 'lacks'>,
      excusedUntilMs = -Infinity,
    ): void => {
      const [missingMs, lateMs] = [sinceMs + deadlines.missingAfterMs, sinceMs + deadlines.lateAfterMs]
      const isOver = (deadlineMs: number): boolean => passed(Math.max(deadlineMs, excusedUntilMs) + this.#uncertaintyMs)
      this.awaiting = true
      const item = { ...table, neverCame: true, deadlines }
      if (isOver(missingMs)) overdue.push({ level: 'missing', sinceMs: missingMs, ...item })
      else if (isOver(lateMs)) overdue.push({ level: 'late', sinceMs: lateMs, ...item })
    }

    const { onAir } = this.#env
    const latest = this.#latestTable()
    const newest = latest.get(ANY)
    const undeclaredUntilMs = this.#undeclaredUntilMs
    const isAdvisory = this.lane.presence === 'advisory'
    for (const [slot, last] of this.#lastCopies) {
      const { cycleMs, overMs, deadlines } = last
      const { lateAfterMs, missingAfterMs } = deadlines
      const { extension } = slot.table
      const required = this.#isRequired(slot.table, latest)
      const isAway = ms > last.ms + lateAfterMs
      // A service may leave and return within one cycle of its schedule, and take a copy along.
      const retired = isAway
        ? !required && (isRetired(slot, onAir, newest) || hasEndedSince(slot, onAir, last.segment))
        : isAdvisory && onAir.relistedMs > last.ms && isUnlisted(slot, onAir, newest)
      const wanted = required || (this.lane.presence !== 'expected' && !retired)
      // A section that is called for again has a whole cycle in which to come back.
      if (wanted && (isAway || isAdvisory) && !last.wasWanted) Object.assign(last, { ms, beganMs: ms, seen: false })
      last.wasWanted = wanted
      const { ms: lastMs } = last
      const lapsesMs =
        wanted && (required || !isAway)
          ? lastMs + unexplainedLapseMs(last)
          : lapseDeadlineMs({ slot, silence: last, table: this.#tables.get(slot.table), newest }, this.#env, ms)
      if (!required && passed(lapsesMs)) onAir.withdraw(slot, ms)
      if (slot.state === 'withdrawn') this.#lastCopies.delete(slot)
      if (slot.state === 'withdrawn' || !wanted) continue

      const [missingMs, lateMs] = [lastMs + missingAfterMs, lastMs + lateAfterMs]
      const uncertaintyMs = Math.max(0, this.#uncertaintyMs - overMs)
      const missing = passed(missingMs + uncertaintyMs)
      if (!missing && !passed(Math.max(lateMs + uncertaintyMs, undeclaredUntilMs))) continue
      const nextMs = lastMs + Math.min(cycleMs * JITTER_ALLOWANCE, lateAfterMs)
      if (
        this.#listedBy &&
        slot.copy.key !== arriving &&
        !this.#env.lineup.hasArrivedOrTimedOut(this.#listedBy, nextMs, ms)
      ) {
        this.dueMs = ms
        continue
      }
      if (missing) onAir.markMissing(slot, ms)
      overdue.push({
        level: missing ? 'missing' : 'late',
        sinceMs: missing ? missingMs : lateMs,
        required,
        neverCame: false,
        extension,
        deadlines,
      })
    }

    const present = new Set<number>()
    this.unpairedEits = []
    for (const [table, state] of this.#tables) {
      const { ms: sinceMs, flowingMs } = state
      if (table.slots.size === 0) {
        this.#tables.delete(table)
        continue
      }
      present.add(ANY).add(table.extension ?? ANY)
      const required = this.#isRequired(table, latest)
      const lacks = lackingSection(table)
      if (lacks !== undefined && (required || (this.lane.presence === 'optional' && !this.#isGivenUp(table, newest))))
        awaited(state, { required, extension: table.extension, lacks })
      if (this.lane.cycle === 'eit' ? required : this.lane.cycle === 'eit-other') {
        const times = [0, 1].map((number) => this.#lastMsOf(table.slots.get(number)) ?? sinceMs)
        const [older, newer] = [Math.max(flowingMs, Math.min(...times)), Math.max(...times)]
        // When the whole table stops, its two sections were last seen within a cycle of each other.
        if (newer - older > state.deadlines.missingAfterMs) this.unpairedEits.push(table)
      }
    }
    for (const [service, wait] of this.#expected) {
      if (present.has(service)) continue
      const atBest = onAir.limits.atBest(wait.address)
      const item = { required: true, extension: wait.address.extension }
      awaited(wait, item, atBest && wait.ms + this.#deadlinesOf(atBest).lateAfterMs)
    }
    this.#wasOverdue = overdue.length > 0
    this.#lone = overdue.length === 0 ? this.#loneSection(latest) : undefined
    return overdue
  }

  /** A schedule is not late while a BIT that would excuse it may still be on its way. */
  get #undeclaredUntilMs(): number {
    const { context, settings, onAir } = this.#env
    const { presence, cycle } = this.lane
    if (presence !== 'advisory' || !onAir.limits.awaitsBit || (cycle && settings.limits?.[cycle])) return -Infinity
    return this.#firstMs + JITTER_ALLOWANCE * (defaultLimitMs(context.standard, 'bit') ?? 0)
  }

  #deadlinesOf(lane: Lane): Deadlines {
    const key = [lane.limitMs, lane.setting, lane.declaredMs].join()
    const deadlines = this.#knownDeadlines.get(key) ?? deadlinesOf(lane, this.#env.settings.tolerancePercent)
    this.#knownDeadlines.set(key, deadlines)
    return deadlines
  }

  #waitFrom(ms: number, lane: Lane): Wait {
    return { ms, beganMs: ms, deadlines: this.#deadlinesOf(lane) }
  }

  #takeLongest(): void {
    const all = [...this.#tables.values(), ...this.#expected.values()].map(({ deadlines }) => deadlines)
    if (all.length > 0) this.deadlines = all.reduce(longer)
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
