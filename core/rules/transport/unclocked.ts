/**
 * A recording with no PCR cannot be timed, but its time stamps still show that it is long. A PCR, or a video or audio PID,
 * that does not come in all that time is missing.
 */
import type { StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { isContinuous } from '../../multiplex/lineup.ts'
import { pcrLimitsMs } from '../../profiles/pcr-limits.ts'
import { Check } from '../check.ts'
import { SILENT_AFTER_MS, TR } from '../indicators.ts'
import type { FindingDetails, Rule } from '../rule.ts'
import { ExpectedPrograms } from './expected-programs.ts'
import { absentPcrs } from './pcr.ts'
import { silentPid } from './streams.ts'

export class Unclocked extends Check {
  override readonly readsPcrs = true

  readonly #expected = new ExpectedPrograms(this.env)
  readonly #came = { payload: new Set<number>(), pcr: new Set<number>() }
  #held: (readonly [Rule, FindingDetails])[] = []
  #stampedMs = 0
  /** Once it is, the other checks judge these rules. */
  #isTimed = false

  handle(event: StreamEvent): void {
    if (this.#isTimed) return
    this.#expected.follow(event)
    if (event.kind === 'pcr') this.#came.pcr.add(event.pid)
    else if (event.kind === 'traffic') this.#judge(event)
    else if (event.kind === 'clock' && event.measured) {
      this.#isTimed = true
      this.#hold([], event.ms)
    }
  }

  #judge({ pids, stampedMs, ms }: TrafficEvent): void {
    const { settings, lineup } = this.env
    for (const { pid, payload } of pids) if (payload) this.#came.payload.add(pid)
    this.#stampedMs += stampedMs
    const limit = settings.silentAfterMs ?? SILENT_AFTER_MS
    if (this.#stampedMs <= limit) return
    const pcrLimits = pcrLimitsMs(settings.pcrIntervalMs, settings.oneSegPcrIntervalMs)
    const faults: [Rule, FindingDetails][] = []
    for (const { id, streams, pcrPid, oneSeg } of this.#expected.current) {
      for (const { pid, kind } of streams.filter(isContinuous))
        if (!this.#came.payload.has(pid)) faults.push([TR.pid, silentPid(lineup.current, pid, id, kind, limit)])
      if (pcrPid !== null && !this.#came.pcr.has(pcrPid))
        faults.push([TR.pcrRepetition, absentPcrs(lineup.current, pcrPid, id, pcrLimits[oneSeg ? 'oneSeg' : 'main'])])
    }
    this.#hold(faults, ms)
  }

  #hold(faults: (readonly [Rule, FindingDetails])[], ms: number): void {
    const { findings } = this.env
    for (const [rule, { cause }] of this.#held)
      if (!faults.some(([, details]) => details.cause === cause)) findings.release(rule, cause, ms)
    for (const [rule, details] of faults) findings.hold(rule, details, ms)
    this.#held = faults
  }
}
