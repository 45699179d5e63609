/** Times every section against its limit, and finds the tables that are late or missing. */
import type { GapCause, StreamEvent } from '../demux/events.ts'
import { SeriesName, type Series } from '../measurements/series.ts'
import type { Programs } from '../multiplex/lineup.ts'
import type { SubTable } from '../multiplex/on-air.ts'
import { MOST_SECTIONS } from '../multiplex/section-limiter.ts'
import { laneOf, type Lane } from '../profiles/cycles.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { Intervals } from '../sections/intervals.ts'
import { TableId } from '../si/table-id.ts'
import type { Check, Surroundings } from './check.ts'
import { declaredCycles } from './declared-cycles.ts'
import { Doubt } from './doubt.ts'
import { expectations, hasScrambledStreams } from './expectations.ts'
import { TR } from './indicators.ts'
import { LaneWatch, MEASURING_ERROR_MS } from './lane-watch.ts'
import { indicatorOf, laneCause } from './lanes.ts'
import { LaneFindings } from './overdue.ts'
import type { Rule } from './rule.ts'

export { laneCause } from './lanes.ts'
export { tableLate, tableMissing } from './overdue.ts'

const DEFAULT_TOLERANCE_PERCENT = 10
const FORGIVENESS = { lost: 'all', overrun: 'pending', splice: 'once' } as const satisfies Record<GapCause, string>
const BIT_TABLE_ID = 0xc4
/** These say nothing until one of their tables has come, or is overdue. */
const TABLE_INDICATORS = [TR.pat, TR.pmt, TR.nit, TR.nitOther, TR.sdt, TR.sdtOther, TR.eit, TR.eitOther, TR.time]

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
  readonly #findings = new WeakMap<LaneWatch, LaneFindings>()
  readonly #doubt = new Doubt()
  #measured = false
  #scrambled = false
  #dueMs = Infinity
  /** What the expectations were worked out from. Undefined when they are stale. */
  #programs: Programs | undefined
  #declared: { day: number; cycles: Map<string, number> } | undefined
  #day = 0

  constructor(surroundings: Surroundings) {
    this.#in = surroundings
    surroundings.onAir.listen(({ tableId, bytes }) => {
      if (tableId === BIT_TABLE_ID) this.#declared = undefined
      else if (tableId === TableId.TOT) this.#day = (bytes[3]! << 8) | bytes[4]!
    })
  }

  get lanes(): Lane[] {
    return [...this.#watches.values()].map(({ lane }) => {
      const declaredMs = this.declaredMs(lane)
      return declaredMs === undefined ? lane : { ...lane, declaredMs }
    })
  }

  /** The cycle that the BIT declares for a lane. */
  declaredMs({ key }: Lane): number | undefined {
    if (this.#declared?.day !== this.#day) {
      const known = this.#in.onAir.select(({ copy }) => copy.tableId === BIT_TABLE_ID || copy.tableId === TableId.TOT)
      this.#declared = { day: this.#day, cycles: declaredCycles(known) }
    }
    return this.#declared.cycles.get(key)
  }

  unmeasured(): readonly Rule[] {
    const told = [...this.#watches.values()].filter((watch) => watch.hasSections || !this.#findings.get(watch)?.isClear)
    const measured = new Set(told.map(({ lane }) => indicatorOf(this.#in.context.standard, lane)))
    const unmeasured = TABLE_INDICATORS.filter((indicator) => !measured.has(indicator))
    return measured.has(TR.eit) || measured.has(TR.eitOther) ? unmeasured : [...unmeasured, TR.eitPair]
  }

  /** Finds what became overdue before `ms`. It goes first, so that a section cannot hide the gap that it ends. */
  advance(ms: number, arriving?: SectionCopy): void {
    if (!this.#measured || ms < this.#dueMs) return
    this.#dueMs = Infinity
    for (const watch of this.#watches.values()) {
      if (ms >= watch.dueMs) this.#review(watch, ms, arriving)
      this.#dueMs = Math.min(this.#dueMs, watch.dueMs)
    }
  }

  handle(event: StreamEvent): void {
    const { ms } = event
    if (this.#doubt.follow(event)) {
      for (const watch of this.#watches.values()) watch.doubt(this.#doubt.ms)
      this.#dueMs = -Infinity
    }
    if (event.kind === 'section') this.#see(event.copy, ms)
    else if (event.kind === 'gap') this.#forgive(FORGIVENESS[event.cause], ms)
    else if (event.kind === 'clock' && event.measured !== this.#measured) {
      this.#measured = event.measured
      this.#forgive('all', ms)
    } else if (event.kind === 'traffic') {
      const scrambled = hasScrambledStreams(event, this.#in)
      if (scrambled !== this.#scrambled) this.#programs = undefined
      this.#scrambled = scrambled
    }
    if (this.#in.lineup.current !== this.#programs) this.#expect(ms)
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
    const { settings, onAir, lineup } = this.#in
    let watch = this.#watches.get(lane.key)
    if (!watch) {
      watch = new LaneWatch(lane, (settings.tolerancePercent ?? DEFAULT_TOLERANCE_PERCENT) / 100, onAir, lineup)
      watch.doubt(this.#doubt.ms)
      this.#watches.set(lane.key, watch)
      this.#findings.set(watch, new LaneFindings(this.#in, watch))
    }
    return watch
  }

  #see(copy: SectionCopy, ms: number): void {
    const slot = this.#in.onAir.slotOf(copy)
    if (!slot) return
    const { table } = slot
    const watch = this.#watch(table.lane)
    const intervalMs = watch.see(slot, ms)
    const { cycle } = table.lane
    if (cycle === 'pat') this.#in.lineup.noteArrival('PAT', ms, Infinity)
    else if (cycle === 'sdt') this.#in.lineup.noteArrival('SDT', ms, watch.lateAfterMs)
    this.#dueMs = Math.min(this.#dueMs, watch.dueMs)

    if (!this.timings.has(table.key) && this.timings.size < MOST_SECTIONS)
      this.timings.set(table.key, { table, intervals: new Intervals(), sections: 0 })
    const timing = this.timings.get(table.key)
    if (timing) timing.sections++
    if (intervalMs === undefined || !this.#measured) return
    timing?.intervals.add(intervalMs, table.lane.limitMs)
    const { presence, limitMs } = watch.lane
    if (presence === 'advisory' || limitMs === null) return
    if (intervalMs > watch.lateAfterMs) this.#findings.get(watch)?.ended(table, intervalMs, ms)
    else if (intervalMs > limitMs + Math.max(MEASURING_ERROR_MS, limitMs / 100) + this.#doubt.ms)
      this.#findings.get(watch)?.overLimit(table, intervalMs, ms)
  }

  #forgive(which: Parameters<LaneWatch['forgive']>[0], ms: number): void {
    for (const watch of this.#watches.values()) watch.forgive(which, ms)
    this.#dueMs = -Infinity
  }

  #expect(ms: number): void {
    const { context, settings, lineup } = this.#in
    this.#programs = lineup.current
    const expected = expectations(this.#programs.known, {
      scrambled: this.#scrambled,
      oneSegFeed: this.#in.isOneSegFeed(),
    })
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

  #review(watch: LaneWatch, ms: number, arriving?: SectionCopy): void {
    const overdue = watch.review(ms, arriving?.key)
    this.#findings.get(watch)?.report(overdue, watch.lopsided, ms)
    // Which EITs are expected is known only from the PAT and the SDT.
    const known = watch.lane.cycle !== 'eit' || this.#in.lineup.isDescribed
    if (overdue.length === 0 && watch.hasSections && known && !watch.awaiting)
      this.#in.findings.sound(laneCause(watch.lane), ms)
    if (watch.isEmpty) this.#watches.delete(watch.lane.key)
  }
}
