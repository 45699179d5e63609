/** Pictures and sound that arrive after their time, and sound that arrives too long before it. */
import type { PidTraffic, StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import { isContinuous } from '../../multiplex/lineup.ts'
import { Check } from '../check.ts'
import { TR } from '../indicators.ts'
import { namePid } from '../naming.ts'
import { rule, type Rule } from '../rule.ts'
import { streamCause } from './streams.ts'
import { WorstValues } from './worst.ts'

export const ptsLate = rule({
  id: 'pts.late',
  severity: 'major',
  clause: 'ISO/IEC 13818-1 §2.4.2.6',
  summary:
    'For 0.5 s, video or audio arrives more than 100 ms after its DTS or, where it has none, its PTS. The second after a PCR discontinuity is exempt.',
  showsWithinMs: () => 0,
})

/** Less than this is a splice, a damaged header, or the last packets of a stream. */
const LEAST_RUN = { count: 3, ms: 500 }
/** Only some frames may be late, such as the key frames. */
const LATE_HOLD_MS = 5000
const LONGEST_DELAY_MS = 1000

export class Presentation extends Check {
  override unmeasured: readonly Rule[] = [ptsLate, TR.dataDelay]

  readonly #worst = { late: new WorstValues(), early: new WorstValues() }
  #judged = new Set<number>()

  handle(event: StreamEvent): void {
    if (event.kind === 'traffic' && event.basis !== 'nominal') this.#judge(event)
  }

  #judge({ pids, ms }: TrafficEvent): void {
    const { findings, lineup } = this.env
    const byPid = new Map(pids.map((traffic) => [traffic.pid, traffic]))
    const judged = new Set<number>()
    const measured = new Set<Rule>()
    for (const { id: service, streams } of lineup.current.programs.filter(({ running }) => running))
      for (const { pid, kind } of streams.filter(isContinuous)) {
        const traffic = byPid.get(pid)
        if (traffic?.delayMs === undefined || judged.has(pid)) continue
        judged.add(pid)
        measured.add(ptsLate)
        this.#judgeLate(traffic, service, ms)
        if (kind !== 'audio') continue
        measured.add(TR.dataDelay)
        this.#judgeEarly(pid, traffic.delayMs, service, ms)
      }
    for (const pid of this.#judged)
      if (!judged.has(pid)) for (const each of [ptsLate, TR.dataDelay]) findings.release(each, streamCause(pid), ms)
    this.#judged = judged
    this.unmeasured = [ptsLate, TR.dataDelay].filter((each) => !measured.has(each))
  }

  #judgeLate({ pid, late }: PidTraffic, service: number, ms: number): void {
    const { findings, lineup } = this.env
    const cause = streamCause(pid)
    if (!late || late.count < LEAST_RUN.count || late.toMs - late.fromMs < LEAST_RUN.ms)
      return findings.release(ptsLate, cause, ms, LATE_HOLD_MS)
    const worstMs = this.#worst.late.add(pid, Math.round(late.worstMs), ms)
    const text = message('pts.late', { subject: namePid(lineup.current, pid), late: worstMs })
    const details = { cause, pid, service, degree: worstMs, message: text }
    findings.hold(ptsLate, details, findings.isHeld(ptsLate, cause) ? ms : late.fromMs)
  }

  #judgeEarly(pid: number, delayMs: number, service: number, ms: number): void {
    const { findings, lineup } = this.env
    const cause = streamCause(pid)
    if (delayMs <= LONGEST_DELAY_MS) return findings.release(TR.dataDelay, cause, ms)
    const delay = this.#worst.early.add(pid, delayMs, ms)
    const text = message('buffer.delay', { subject: namePid(lineup.current, pid), delay, limit: LONGEST_DELAY_MS })
    findings.hold(TR.dataDelay, { cause, pid, service, degree: delay, message: text }, ms)
  }
}
