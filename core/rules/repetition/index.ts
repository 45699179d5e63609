/** Times every section against its limit, and finds the tables that are late or missing. */
import type { GapCause, StreamEvent } from '../../demux/events.ts'
import { SeriesName, type Series } from '../../measurements/series.ts'
import type { Programs } from '../../multiplex/lineup.ts'
import type { SubTable } from '../../multiplex/on-air.ts'
import { MOST_SECTIONS } from '../../multiplex/section-limiter.ts'
import { laneOf, type Lane } from '../../profiles/cycles.ts'
import type { SectionCopy } from '../../sections/identity.ts'
import { Intervals } from '../../sections/intervals.ts'
import { TableId } from '../../si/table-id.ts'
import { Check, type CheckEnvironment } from '../check.ts'
import { declaredCycles } from './declared-cycles.ts'
import { TimingUncertainty } from '../timing-uncertainty.ts'
import { expectations, hasScrambledStreams } from '../expectations.ts'
import { INDICATORS, TR } from '../indicators.ts'
import { LaneTimer, MEASURING_ERROR_MS } from './lane-timer.ts'
import { indicatorOf, laneCause, sectionBroken, tableLate, tableMissing } from '../lanes.ts'
import { LaneFindings } from './lane-findings.ts'
import type { Rule } from '../rule.ts'

const RESTARTS = { lost: 'all', overrun: 'pending', splice: 'once' } as const satisfies Record<GapCause, string>
const BIT_TABLE_ID = 0xc4
/** These are not measured until one of their tables has come, or is overdue. */
const TABLE_INDICATORS = [TR.pat, TR.pmt, TR.nit, TR.nitOther, TR.sdt, TR.sdtOther, TR.eit, TR.eitOther, TR.time]

/** A table that comes whole and on time breaks none of these. What it says may still be wrong. */
const DELIVERY_RULES = [tableMissing, tableLate, sectionBroken, ...INDICATORS].map(({ id }) => id)

/** The intervals of one sub-table, since the start. */
export interface TableTiming {
  readonly table: SubTable
  readonly intervals: Intervals
  sections: number
}

export class Repetition extends Check {
  readonly timings = new Map<string, TableTiming>()

  readonly #timers = new Map<string, LaneTimer>()
  readonly #findings = new WeakMap<LaneTimer, LaneFindings>()
  readonly #uncertainty = new TimingUncertainty()
  #measured = false
  #scrambled = false
  #dueMs = Infinity
  /** What the expectations were worked out from. Undefined when they are stale. */
  #programs: Programs | undefined
  #declared: { day: number; cycles: Map<string, number> } | undefined
  #day = 0

  constructor(env: CheckEnvironment) {
    super(env)
    env.onAir.listen(({ tableId, bytes }) => {
      if (tableId === BIT_TABLE_ID) this.#declared = undefined
      else if (tableId === TableId.TOT) this.#day = (bytes[3]! << 8) | bytes[4]!
    })
  }

  get lanes(): Lane[] {
    return [...this.#timers.values()].map(({ lane }) => {
      const declaredMs = this.declaredMs(lane)
      return declaredMs === undefined ? lane : { ...lane, declaredMs }
    })
  }

  /** The cycle that the BIT declares for a lane. */
  declaredMs({ key }: Lane): number | undefined {
    if (this.#declared?.day !== this.#day) {
      const known = this.env.onAir.select(({ copy }) => copy.tableId === BIT_TABLE_ID || copy.tableId === TableId.TOT)
      this.#declared = { day: this.#day, cycles: declaredCycles(known) }
    }
    return this.#declared.cycles.get(key)
  }

  #unmeasured(): readonly Rule[] {
    const known = [...this.#timers.values()].filter((timer) => timer.hasSections || !this.#findings.get(timer)?.isClear)
    const measured = new Set(known.map(({ lane }) => indicatorOf(this.env.context.standard, lane)))
    const unmeasured = TABLE_INDICATORS.filter((indicator) => !measured.has(indicator))
    return measured.has(TR.eit) || measured.has(TR.eitOther) ? unmeasured : [...unmeasured, TR.eitPair]
  }

  /** Finds what became overdue before `ms`. It runs before each event, so a section cannot hide the gap that it ends. */
  advance(ms: number, arriving?: SectionCopy): void {
    if (!this.#measured || ms < this.#dueMs) return
    this.#dueMs = Infinity
    for (const timer of this.#timers.values()) {
      if (ms >= timer.dueMs) this.#review(timer, ms, arriving)
      this.#dueMs = Math.min(this.#dueMs, timer.dueMs)
    }
  }

  handle(event: StreamEvent): void {
    const { ms } = event
    if (this.#uncertainty.follow(event)) {
      for (const timer of this.#timers.values()) timer.setUncertainty(this.#uncertainty.ms)
      this.#dueMs = -Infinity
    }
    if (event.kind === 'section') this.#see(event.copy, ms)
    else if (event.kind === 'gap') this.#restartWaits(RESTARTS[event.cause], ms)
    else if (event.kind === 'clock' && event.measured !== this.#measured) {
      this.#measured = event.measured
      this.#restartWaits('all', ms)
    } else if (event.kind === 'traffic') {
      const scrambled = hasScrambledStreams(event, this.env)
      if (scrambled !== this.#scrambled) this.#programs = undefined
      this.#scrambled = scrambled
    }
    if (this.env.lineup.current !== this.#programs) this.#expect(ms)
    this.advance(ms)
    if (event.kind === 'traffic') this.unmeasured = this.#unmeasured()
  }

  override sample(series: Series): void {
    for (const timer of this.#timers.values()) {
      const { lane, recent } = timer
      if (recent.count === 0) continue
      series[SeriesName.longestInterval(lane.key)] = recent.maxMs
      series[SeriesName.shortestInterval(lane.key)] = recent.minMs
      series[SeriesName.intervalTotal(lane.key)] = recent.totalMs
      series[SeriesName.intervals(lane.key)] = recent.count
      if (recent.over > 0) series[SeriesName.intervalsOver(lane.key)] = recent.over
      timer.recent = new Intervals()
    }
  }

  #timer(lane: Lane): LaneTimer {
    let timer = this.#timers.get(lane.key)
    if (!timer) {
      timer = new LaneTimer(lane, this.env)
      timer.setUncertainty(this.#uncertainty.ms)
      this.#timers.set(lane.key, timer)
      this.#findings.set(timer, new LaneFindings(this.env, timer))
    }
    return timer
  }

  #see(copy: SectionCopy, ms: number): void {
    const slot = this.env.onAir.slotOf(copy)
    if (!slot) return
    const { table } = slot
    const timer = this.#timer(table.lane)
    const intervalMs = timer.see(slot, ms)
    const { cycle } = table.lane
    if (cycle === 'pat') this.env.lineup.noteArrival('PAT', ms, Infinity)
    else if (cycle === 'sdt') this.env.lineup.noteArrival('SDT', ms, timer.lateAfterMs)
    this.#dueMs = Math.min(this.#dueMs, timer.dueMs)

    if (!this.timings.has(table.key) && this.timings.size < MOST_SECTIONS)
      this.timings.set(table.key, { table, intervals: new Intervals(), sections: 0 })
    const timing = this.timings.get(table.key)
    if (timing) timing.sections++
    if (intervalMs === undefined || !this.#measured) return
    timing?.intervals.add(intervalMs, table.lane.limitMs)
    const { presence, limitMs } = timer.lane
    if (presence === 'advisory' || limitMs === null) return
    if (intervalMs > timer.lateAfterMs) this.#findings.get(timer)?.gapEnded(table, intervalMs, ms)
    else if (intervalMs > limitMs + Math.max(MEASURING_ERROR_MS, limitMs / 100) + this.#uncertainty.ms)
      this.#findings.get(timer)?.overLimit(table, intervalMs, ms)
  }

  #restartWaits(which: Parameters<LaneTimer['restartWaits']>[0], ms: number): void {
    for (const timer of this.#timers.values()) timer.restartWaits(which, ms)
    this.#dueMs = -Infinity
  }

  #expect(ms: number): void {
    const { context, settings, lineup } = this.env
    this.#programs = lineup.current
    const expected = expectations(this.#programs.known, this.env.isOneSegFeed(), this.#scrambled)
    const byTimer = Map.groupBy(expected, ({ pid, tableId }) =>
      this.#timer(laneOf(context.standard, pid, tableId, settings.limits)),
    )
    for (const timer of this.#timers.values())
      if (timer.lane.presence !== 'advisory') timer.expect(byTimer.get(timer) ?? [], ms)
    this.#dueMs = -Infinity
  }

  #review(timer: LaneTimer, ms: number, arriving?: SectionCopy): void {
    const overdue = timer.review(ms, arriving?.key)
    this.#findings.get(timer)?.report(overdue, timer.unpairedEits, ms)
    // Which EITs are expected is known only from the PAT and the SDT.
    const known = timer.lane.cycle !== 'eit' || this.env.lineup.isDescribed
    if (overdue.length === 0 && timer.hasSections && known && !timer.awaiting)
      this.env.findings.healthy(DELIVERY_RULES, laneCause(timer.lane), ms)
    if (timer.isEmpty) this.#timers.delete(timer.lane.key)
  }
}
