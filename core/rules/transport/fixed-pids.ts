/** The parts of the indicators about tables that are not about timing: foreign tables, scrambled PSI, and the CAT. */
import type { SectionEvent, StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import { programMaps } from '../../multiplex/lineup.ts'
import { laneIn, laneOf } from '../../profiles/cycles.ts'
import { Pid, pidsOfTable } from '../../profiles/pids.ts'
import { TableId } from '../../si/table-id.ts'
import { Check, type CheckEnvironment } from '../check.ts'
import { hasScrambledStreams } from '../expectations.ts'
import { TR } from '../indicators.ts'
import { CIT, laneCause, recurrenceMs, tableMissing } from '../lanes.ts'
import { nameTable } from '../naming.ts'
import type { Rule } from '../rule.ts'

const INDICATOR_OF_PID: Readonly<Record<number, Rule>> = {
  [Pid.PAT]: TR.pat,
  [Pid.CAT]: TR.cat,
  [Pid.NIT]: TR.nit,
  [Pid.SDT]: TR.sdt,
  [Pid.EIT]: TR.eit,
  [Pid.RST]: TR.rst,
  [Pid.TIME]: TR.time,
}
/** DVB gives the CAT no cycle, so one that was on air is waited for longer than one that never was. */
const CAT_WAIT_MS = { first: 2000, again: 10_000 }

export class FixedPids extends Check {
  readonly #catRules: readonly Rule[]
  readonly #firstCatWaitMs: number
  #scrambledSinceMs: number | undefined
  #catDueMs = -Infinity

  constructor(env: CheckEnvironment) {
    super(env)
    const { context, settings } = env
    // A CAT that has a limit is timed like any other table.
    const { limitMs } = laneIn(context, Pid.CAT, TableId.CAT, settings.limits)
    this.#catRules = limitMs === null ? [tableMissing, TR.cat] : [TR.cat]
    this.#firstCatWaitMs = Math.max(CAT_WAIT_MS.first, 2 * (limitMs ?? 0))
  }

  handle(event: StreamEvent): void {
    if (event.kind === 'section') this.#see(event)
    else if (event.kind === 'gap' && event.cause === 'lost') this.#scrambledSinceMs = undefined
    else if (event.kind === 'traffic') {
      this.#judgeScrambledPsi(event)
      if (event.basis !== 'nominal') this.#judgeCat(event)
    }
  }

  #see({ copy: { pid, tableId }, ms }: SectionEvent): void {
    const { context, findings, settings } = this.env
    const isdbEit = context.standard === 'isdb' && (pid === Pid.M_EIT || pid === Pid.L_EIT)
    const indicator = isdbEit ? TR.eit : INDICATOR_OF_PID[pid]
    if (!indicator) return
    if (pid === Pid.CAT && tableId === TableId.CAT) {
      const lane = laneIn(context, pid, tableId, settings.limits)
      this.#catDueMs = ms + (lane.limitMs === null ? CAT_WAIT_MS.again : 2 * lane.limitMs)
      for (const each of this.#catRules) findings.release(each, laneCause(lane), ms)
    }
    if (pidsOfTable(context.standard, tableId)?.includes(pid)) return
    if ((tableId === TableId.ST && pid >= Pid.NIT) || (tableId === CIT && pid === Pid.EIT)) return
    const lane = laneOf(context.standard, pid, tableId)
    const severity = indicator === TR.pat ? 'major' : undefined
    const text = message('table.foreign', { pid, table: tableId })
    const holdMs = recurrenceMs({ limitMs: 10_000 })
    findings.occur(indicator, { cause: `misplaced:${pid}:${tableId}`, lane, severity, message: text }, ms, 1, holdMs)
  }

  #judgeScrambledPsi({ pids }: TrafficEvent): void {
    const { context, findings, lineup } = this.env
    const scrambled = pids.filter((traffic) => traffic.scrambled > 0)
    if (scrambled.length === 0) return
    const pmtPids = new Set(programMaps(lineup.current.known, this.env.isOneSegFeed()).values())
    for (const { pid, presence, scrambled: count, scrambledMs = presence.firstMs } of scrambled) {
      if (pid !== Pid.PAT && !pmtPids.has(pid)) continue
      const lane = laneOf(context.standard, pid, pid === Pid.PAT ? TableId.PAT : TableId.PMT)
      const text = message('psi.scrambled', { subject: nameTable(lane) })
      const details = { cause: laneCause(lane), lane, message: text, fromMs: presence.firstMs }
      findings.occur(pid === Pid.PAT ? TR.pat : TR.pmt, { ...details, kind: 'scrambled' }, scrambledMs, count)
    }
  }

  #judgeCat(event: TrafficEvent): void {
    const { context, findings } = this.env
    const cause = laneCause(laneOf(context.standard, Pid.CAT, TableId.CAT))
    if (!hasScrambledStreams(event, this.env)) {
      this.#scrambledSinceMs = undefined
      for (const each of this.#catRules) findings.release(each, cause, event.ms)
      return
    }
    this.#scrambledSinceMs ??= event.ms - event.durationMs
    const dueMs = Math.max(this.#scrambledSinceMs + this.#firstCatWaitMs, this.#catDueMs)
    // Scrambling is known only by the second, and may have begun late in the first.
    if (event.ms - event.durationMs / 2 > dueMs)
      for (const each of this.#catRules)
        findings.hold(each, { cause, table: 'CAT', pid: Pid.CAT, message: message('cat.absent') }, event.ms)
  }
}
