/** Watches for any departure from the signalling that the user has marked as known good. */
import type { StreamEvent } from '../demux/events.ts'
import { message } from '../messages/index.ts'
import { deviations, inBaseline, isWhole, seenWithinMs, type Baseline } from '../multiplex/baseline.ts'
import { sideOf, type Table } from '../multiplex/compare.ts'
import { laneOf, type Lane } from '../profiles/cycles.ts'
import { Check, type CheckEnvironment } from './check.ts'
import { laneCause, tableMissing } from './lanes.ts'
import { rule } from './rule.ts'

export const baselineDeviation = rule({
  id: 'baseline.deviation',
  severity: 'major',
  clause: 'Vigia',
  summary:
    'The PAT, a PMT, the CAT, NIT, SDT, BAT or BIT departs from the baseline, in more than its version and the fields that the baseline ignores.',
})

/** One edit to a station changes several tables, so all departures make one alarm. */
const CAUSE = 'baseline'
/** Bounds the work, however fast the tables change. */
const PAUSE_MS = 100

const isSettled = (table: Table): boolean =>
  isWhole(table) && table.sections.every(({ version }) => version === table.head.version)

export class BaselineCheck extends Check {
  #baseline: Baseline | undefined
  /** When to look again. */
  #dueMs = 0
  #judgedMs = -Infinity
  #receivedMs: number | undefined
  /** Since when some table has been between two versions. */
  #unsettledMs: number | undefined

  constructor(env: CheckEnvironment) {
    super(env)
    env.onAir.listen(({ pid, tableId }) => {
      if (inBaseline(laneOf(env.context.standard, pid, tableId))) this.#dueMs = 0
    })
  }

  handle(event: StreamEvent): void {
    if (event.kind === 'gap' && event.cause === 'lost') this.#receivedMs = this.#unsettledMs = undefined
    if (event.kind !== 'traffic' && event.kind !== 'section') return
    const baseline = this.env.settings.baseline?.()
    if (this.#receivedMs === undefined || baseline !== this.#baseline) this.#dueMs = 0
    this.#receivedMs ??= event.ms
    this.#baseline = baseline
    if (event.ms < this.#dueMs || event.ms < this.#judgedMs + PAUSE_MS) return
    this.#judgedMs = event.ms
    this.#judge(event.ms, this.#receivedMs)
  }

  #judge(ms: number, receivedMs: number): void {
    const { onAir, context, findings } = this.env
    this.#dueMs = Infinity
    if (!this.#baseline) {
      findings.release(baselineDeviation, CAUSE, ms)
      return findings.healthy([baselineDeviation.id], CAUSE, ms)
    }
    const passed = (deadlineMs: number): boolean => {
      if (ms < deadlineMs) this.#dueMs = Math.min(this.#dueMs, deadlineMs)
      return ms >= deadlineMs
    }

    const slots = [...onAir.slots].filter(({ table }) => inBaseline(table.lane))
    const side = sideOf(
      slots.map(({ copy }) => copy),
      context,
    )
    // Halfway to a new version, a service that moves between two sections is in both or in neither.
    const unsettled = side.tables.filter((table) => !isSettled(table))
    const sinceMs = (this.#unsettledMs = unsettled.length > 0 ? (this.#unsettledMs ?? ms) : undefined) ?? ms
    const awaited = new Set(unsettled.flatMap(({ lane }) => (passed(sinceMs + seenWithinMs(lane)) ? [] : lane.key)))

    const isGone = (lane: Lane): boolean =>
      passed(receivedMs + seenWithinMs(lane)) && !findings.isHeld(tableMissing, laneCause(lane))
    const [first, ...others] = deviations(this.#baseline, side, isGone).filter(({ lane }) => !awaited.has(lane))
    if (first) {
      const what =
        others.length > 0 ? message('baseline.more', { what: first.summary, count: others.length }) : first.summary
      const text = message('baseline.deviation', { what })
      findings.hold(baselineDeviation, { cause: CAUSE, table: first.table, pid: first.pid, message: text }, ms)
    } else if (awaited.size === 0) {
      findings.release(baselineDeviation, CAUSE, ms)
      // An alarm left open by the previous run may be about a table that has not come yet.
      if (slots.length >= this.#baseline.sections.length) findings.healthy([baselineDeviation.id], CAUSE, ms)
    }
  }
}
