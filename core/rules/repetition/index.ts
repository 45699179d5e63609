/** Times every section against its limit, and finds the tables that are late or missing. */
import type { GapCause, StreamEvent } from '../../demux/events.ts'
import { SeriesName, type Series } from '../../measurements/series.ts'
import type { Programs } from '../../multiplex/lineup.ts'
import type { SubTable } from '../../multiplex/on-air.ts'
import { MOST_SECTIONS } from '../../multiplex/section-limiter.ts'
import type { Lane } from '../../profiles/cycles.ts'
import type { SectionCopy } from '../../sections/identity.ts'
import { Intervals } from '../../sections/intervals.ts'
import { Check } from '../check.ts'
import { MEASURING_ERROR_MS } from './deadlines.ts'
import { TimingUncertainty } from '../timing-uncertainty.ts'
import { expectedTables, hasScrambledStreams } from '../expectations.ts'
import { INDICATORS, TR } from '../indicators.ts'
import { LaneTimer } from './lane-timer.ts'
import { indicatorOf, laneCause, recurrenceMs, sectionBroken, tableLate, tableMissing } from '../lanes.ts'
import { LaneFindings } from './lane-findings.ts'
import type { Rule } from '../rule.ts'

const RESTARTS = { lost: 'all', overrun: 'pending', splice: 'once' } as const satisfies Record<GapCause, string>
/** These are not measured until one of their tables has come, or is overdue. */
const TABLE_INDICATORS = [TR.pat, TR.pmt, TR.nit, TR.nitOther, TR.sdt, TR.sdtOther, TR.eit, TR.eitOther, TR.time]

/** A table that comes whole and on time breaks none of these. What it says may still be wrong. */
const DELIVERY_RULES = [tableMissing, tableLate, sectionBroken, ...INDICATORS].map(({ id }) => id)

/** The intervals of one sub-table, since the start. */
export interface TableTiming {
  table: SubTable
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
  #limitsRevision = 0

  /** With the limits in force. */
  get lanes(): Lane[] {
    return [...this.#timers.values()].map(({ lane }) => lane)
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
    if (this.#uncertainty.follow(event, this.env.isOneSegFeed())) {
      for (const timer of this.#timers.values()) timer.setUncertainty(this.#uncertainty.ms)
      this.#dueMs = -Infinity
    }
    this.#followLimits()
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
    const interval = timer.see(slot, ms)
    const { cycle } = table.lane
    if (cycle === 'pat') this.env.lineup.noteArrival('PAT', ms, Infinity)
    else if (cycle === 'sdt') this.env.lineup.noteArrival('SDT', ms, timer.deadlines.lateAfterMs)
    this.#dueMs = Math.min(this.#dueMs, timer.dueMs)

    if (!this.timings.has(table.key) && this.timings.size < MOST_SECTIONS)
      this.timings.set(table.key, { table, intervals: new Intervals(), sections: 0 })
    const timing = this.timings.get(table.key)
    if (timing) {
      timing.table = table
      timing.sections++
    }
    if (!interval) return
    const { lane, withinMs, lateAfterMs } = interval.deadlines
    // The figures of an EIT p/f are those of its present and following events.
    const counts = lane.cycle !== 'eit' || lane.setting === undefined
    if (counts) timer.recent.add(interval.ms, withinMs)
    if (!this.#measured) return
    if (counts) timing?.intervals.add(interval.ms, withinMs)
    if (lane.presence === 'advisory' || withinMs === null) return
    if (interval.ms > lateAfterMs) this.#findings.get(timer)?.gapEnded(table, interval, ms)
    else if (interval.ms > withinMs + Math.max(MEASURING_ERROR_MS, withinMs / 100) + this.#uncertainty.ms)
      this.#findings.get(timer)?.overLimit(table, interval, ms)
  }

  #followLimits(): void {
    const { revision } = this.env.onAir.limits
    if (revision === this.#limitsRevision) return
    this.#limitsRevision = revision
    for (const timer of this.#timers.values()) timer.followLimits()
    this.#dueMs = -Infinity
  }

  #restartWaits(which: Parameters<LaneTimer['restartWaits']>[0], ms: number): void {
    for (const timer of this.#timers.values()) timer.restartWaits(which, ms)
    this.#dueMs = -Infinity
  }

  #expect(ms: number): void {
    const { onAir, lineup } = this.env
    this.#programs = lineup.current
    const expected = expectedTables(this.env, this.#scrambled)
    const byTimer = Map.groupBy(expected, ({ pid, tableId, service = null }) =>
      this.#timer(onAir.limits.ofTable({ pid, tableId, extension: service })),
    )
    for (const timer of this.#timers.values())
      if (timer.lane.presence === 'advisory') timer.reviewSoon(ms)
      else timer.expect(byTimer.get(timer) ?? [], ms)
    this.#dueMs = -Infinity
  }

  #review(timer: LaneTimer, ms: number, arriving?: SectionCopy): void {
    const overdue = timer.review(ms, arriving?.key)
    this.#findings.get(timer)?.report(overdue, timer.unpairedEits, ms)
    // Which EITs are expected is known only from the PAT and the SDT.
    const known = timer.lane.cycle !== 'eit' || this.env.lineup.isDescribed
    if (overdue.length === 0 && timer.hasSections && known && !timer.awaiting)
      this.env.findings.healthy(DELIVERY_RULES, laneCause(timer.lane), ms, 2 * recurrenceMs(timer.lane))
    if (timer.isEmpty) this.#timers.delete(timer.lane.key)
  }
}
