/** Times every section against its limit, and finds the tables that are late or missing. */
import type { GapCause, StreamEvent } from '../analysis/events.ts'
import { message, type MessageKey } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import { TableId, type Multiplex } from '../model/multiplex.ts'
import { SeriesName, type Series } from '../model/series.ts'
import { laneOf, type Lane } from '../profiles/cycles.ts'
import { FIRST_FREE_PID, Pid } from '../profiles/pids.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { Intervals } from '../sections/intervals.ts'
import { MOST_SECTIONS, type SubTable } from '../sections/on-air.ts'
import type { Check, Surroundings } from './check.ts'
import { expectations } from './expectations.ts'
import { LaneWatch, type Overdue } from './lane-watch.ts'
import { nameServices } from './naming.ts'
import { rule, type Evidence, type Severity } from './rule.ts'

const clause = { isdb: 'NBR 15603-2 Table 6', dvb: 'ETSI TR 101 290 §5.2' }

export const tableMissing = rule({
  id: 'table.missing',
  severity: 'major',
  clause,
  summary:
    'An expected table has not come for 0.5 s (PAT and PMT: critical) or for twice its limit. For an optional table that was on air, it is a warning.',
})

export const tableLate = rule({
  id: 'table.late',
  severity: 'warning',
  clause,
  summary: 'A section has not repeated within its limit plus the tolerance. For the EIT schedule, it is info.',
})

const DEFAULT_TOLERANCE_PERCENT = 10
/** A table that is late on every round stays one alarm. */
const LATE_HOLD_CYCLES = 3
const DEFINING_TABLES = new Set<number>([TableId.PAT, TableId.PMT, TableId.SDT_ACTUAL])
const FORGIVENESS = { lost: 'all', overrun: 'pending', splice: 'once' } as const satisfies Record<GapCause, string>

const EFFECTS: Readonly<Record<string, MessageKey>> = {
  PAT: 'effect.PAT',
  PMT: 'effect.PMT',
  CAT: 'effect.CAT',
  NIT: 'effect.NIT',
  SDT: 'effect.SDT',
  EIT: 'effect.EIT',
  TDT: 'effect.time',
  TOT: 'effect.time',
}

/** All that can be wrong with the timing of a lane has this cause, and so makes one alarm. */
export function laneCause(lane: Pick<Lane, 'key'>): string {
  return `table:${lane.key}`
}

/** The intervals of one sub-table, since the start. */
export interface TableTiming {
  readonly table: SubTable
  readonly intervals: Intervals
  sections: number
}

export class Repetition implements Check {
  readonly timings = new Map<string, TableTiming>()

  readonly #in: Surroundings
  readonly #watches = new Map<string, LaneWatch>()
  #measured = false
  #scrambled = false
  #dueMs = Infinity
  #expectationsStale = true
  /** The last content of the tables that define the services. */
  #known: Multiplex | undefined

  constructor(surroundings: Surroundings) {
    this.#in = surroundings
    surroundings.onAir.listen(({ tableId }) => (this.#expectationsStale ||= DEFINING_TABLES.has(tableId)))
  }

  get lanes(): Lane[] {
    return [...this.#watches.values()].map((watch) => watch.lane)
  }

  /** Finds what became overdue before `ms`. It goes first, so that a section cannot hide the gap that it ends. */
  advance(ms: number): void {
    if (!this.#measured || ms < this.#dueMs) return
    this.#dueMs = Infinity
    for (const watch of this.#watches.values()) {
      if (ms >= watch.dueMs) this.#review(watch, ms)
      this.#dueMs = Math.min(this.#dueMs, watch.dueMs)
    }
  }

  handle(event: StreamEvent): void {
    const { ms } = event
    if (event.kind === 'section') this.#see(event.copy, ms)
    else if (event.kind === 'gap') this.#forgive(FORGIVENESS[event.cause], ms)
    else if (event.kind === 'clock' && event.measured !== this.#measured) {
      this.#measured = event.measured
      this.#forgive('all', ms)
    } else if (event.kind === 'traffic') {
      const scrambled = event.pids.some(
        ({ pid, scrambled }) => scrambled > 0 && pid >= FIRST_FREE_PID && pid !== Pid.NULL,
      )
      this.#expectationsStale ||= scrambled !== this.#scrambled
      this.#scrambled = scrambled
    }
    if (this.#expectationsStale) this.#expect(ms)
    this.advance(ms)
  }

  sample(series: Series): void {
    for (const watch of this.#watches.values()) {
      const { lane, recent } = watch
      if (recent.count === 0) continue
      series[SeriesName.longestInterval(lane.key)] = recent.maxMs
      series[SeriesName.shortestInterval(lane.key)] = recent.minMs
      series[SeriesName.intervalTotal(lane.key)] = recent.totalMs
      series[SeriesName.intervals(lane.key)] = recent.count
      if (recent.over > 0) series[SeriesName.intervalsOver(lane.key)] = recent.over
      watch.recent = new Intervals()
    }
  }

  #watch(lane: Lane): LaneWatch {
    const { settings, onAir } = this.#in
    let watch = this.#watches.get(lane.key)
    if (!watch) {
      watch = new LaneWatch(lane, (settings.tolerancePercent ?? DEFAULT_TOLERANCE_PERCENT) / 100, onAir)
      this.#watches.set(lane.key, watch)
    }
    return watch
  }

  #see(copy: SectionCopy, ms: number): void {
    const slot = this.#in.onAir.slotOf(copy)
    if (!slot) return
    const { table } = slot
    const watch = this.#watch(table.lane)
    const intervalMs = watch.see(slot, ms)
    this.#dueMs = Math.min(this.#dueMs, watch.dueMs)

    if (!this.timings.has(table.key) && this.timings.size < MOST_SECTIONS)
      this.timings.set(table.key, { table, intervals: new Intervals(), sections: 0 })
    const timing = this.timings.get(table.key)
    if (timing) timing.sections++
    if (intervalMs === undefined || !this.#measured) return
    timing?.intervals.add(intervalMs, table.lane.limitMs)
    // Now that the gap is over, its length is known.
    if (
      intervalMs > watch.lateAfterMs &&
      watch.lane.presence !== 'advisory' &&
      this.#in.findings.isHeld(tableLate, laneCause(watch.lane))
    )
      this.#in.findings.hold(tableLate, this.#late(watch, [table], intervalMs), ms)
  }

  #forgive(which: Parameters<LaneWatch['forgive']>[0], ms: number): void {
    for (const watch of this.#watches.values()) watch.forgive(which, ms)
    this.#dueMs = -Infinity
  }

  #expect(ms: number): void {
    const { context, settings, onAir } = this.#in
    this.#expectationsStale = false
    this.#known = onAir.select(({ copy }) => DEFINING_TABLES.has(copy.tableId))
    const expected = expectations(this.#known, { scrambled: this.#scrambled, oneSegFeed: this.#in.isOneSegFeed() })
    const byWatch = Map.groupBy(expected, ({ pid, tableId }) =>
      this.#watch(laneOf(context.standard, pid, tableId, settings.limits)),
    )
    for (const watch of this.#watches.values())
      if (watch.lane.presence !== 'advisory')
        watch.expect(
          (byWatch.get(watch) ?? []).map(({ service }) => service),
          ms,
        )
    this.#dueMs = -Infinity
  }

  #review(watch: LaneWatch, ms: number): void {
    const { findings } = this.#in
    const cause = laneCause(watch.lane)
    const overdue = watch.review(ms)
    const missing = overdue.filter(({ level }) => level === 'missing')
    const wasMissing = findings.isHeld(tableMissing, cause)
    const since = (items: Overdue[]): number => items.reduce((first, { sinceMs }) => Math.min(first, sinceMs), ms)

    if (missing.length > 0) findings.hold(tableMissing, this.#missing(watch, missing), wasMissing ? ms : since(missing))
    else findings.release(tableMissing, cause, ms)

    // After an absence, the sections of a lane come back one by one. Those still on their way are not late.
    if (overdue.length === 0 || wasMissing)
      findings.release(tableLate, cause, ms, wasMissing ? undefined : LATE_HOLD_CYCLES * watch.lateAfterMs)
    else if (missing.length === 0 && !findings.isHeld(tableLate, cause))
      findings.hold(tableLate, this.#late(watch, overdue, watch.lateAfterMs), since(overdue))

    if (overdue.length === 0 && watch.hasSections) findings.sound(cause, ms)
    if (watch.isEmpty) this.#watches.delete(watch.lane.key)
  }

  #missing({ lane, missingAfterMs }: LaneWatch, missing: readonly Overdue[]): Evidence {
    const required = missing.some((item) => item.required)
    const psi = lane.table === 'PAT' || lane.table === 'PMT'
    const severity: Severity = !required ? 'warning' : psi ? 'critical' : 'major'
    const text = message(missing.every((item) => item.neverCame) ? 'table.never-came' : 'table.missing', {
      subject: this.#subject(lane, missing),
      after: missingAfterMs,
      limit: lane.limitMs ?? 0,
      effect: message((required ? EFFECTS[lane.table] : undefined) ?? 'effect.optional'),
    })
    return { cause: laneCause(lane), table: lane.table, pid: lane.pid, severity, message: text }
  }

  #late({ lane }: LaneWatch, late: readonly { extension: number | null }[], gapMs: number): Evidence {
    const text = message('table.late', { subject: this.#subject(lane, late), gap: gapMs, limit: lane.limitMs ?? 0 })
    const severity = lane.presence === 'advisory' ? 'info' : 'warning'
    return { cause: laneCause(lane), table: lane.table, pid: lane.pid, severity, message: text }
  }

  #subject({ label: table, pid, cycle, table: kind }: Lane, items: readonly { extension: number | null }[]): Message {
    const ids = kind === 'PMT' || cycle === 'eit' ? items.flatMap(({ extension }) => extension ?? []) : []
    return ids.length > 0 && this.#known
      ? message('subject.table-of', { table, pid, services: nameServices(this.#known, ids) })
      : message('subject.table', { table, pid })
  }
}
