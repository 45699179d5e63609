/** How often the PCRs of each program come, how they step, and how accurate they are. */
import type { PcrEvent, StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { SeriesName, type Series } from '../../measurements/series.ts'
import { message } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import type { Program, Programs } from '../../multiplex/lineup.ts'
import { pcrStepMs } from '../../packets/packet.ts'
import { PCR_TOLERANCE_NS } from '../../packets/pcr-fit.ts'
import { PCR_INTERVAL_MS, pcrLimitsMs } from '../../profiles/pcr-limits.ts'
import { Check } from '../check.ts'
import { SILENT_AFTER_MS, TR } from '../indicators.ts'
import { namePid } from '../naming.ts'
import { DEFAULT_TOLERANCE_PERCENT } from '../repetition/deadlines.ts'
import type { FindingDetails, Rule } from '../rule.ts'
import type { AnalysisSettings } from '../settings.ts'
import { ExpectedPrograms } from './expected-programs.ts'
import { WorstValues } from './worst.ts'

/** PCRs that run this far from the stream clock have jumped. */
const JUMP_MS = 100
/** PCRs that are sent right at the limit come out a little either side of it. */
const RESOLUTION_MS = 0.5
/** PCRs that stay away this long have stopped, and are not just late. */
const STOPPED_MS = 1000
const MOST_TRACKS = 256

interface Limit {
  readonly ms: number
  /** With its tolerance. */
  readonly lateAfterMs: number
}

interface Track {
  /** The service whose PCR PID this is. Until a PMT is known, every PID that has PCRs is judged. */
  service?: number
  limit: Limit
  last?: PcrEvent
  /** When the PCRs will count as stopped. */
  deadlineMs: number
  stopped: boolean
  longestMs: number
}

export class Pcrs extends Check {
  override readonly readsPcrs = true

  readonly #limits = limitsOf(this.env.settings)
  readonly #expected = new ExpectedPrograms(this.env)
  readonly #worst = { interval: new WorstValues(), step: new WorstValues(), accuracy: new WorstValues() }
  readonly #tracks = new Map<number, Track>()
  /** Jumps that have yet to be reported. */
  readonly #jumps: { details: FindingDetails; ms: number }[] = []
  #programs: readonly Program[] | undefined
  #measured = false
  #constantRate = false
  #series: Series = {}

  handle(event: StreamEvent): void {
    this.#expected.follow(event)
    if (event.kind === 'pcr') this.#see(event)
    else if (event.kind === 'traffic') this.#sumUp(event)
    else if (event.kind === 'gap') this.#skipGap(event.ms, event.cause === 'lost')
    else if (event.kind === 'clock') {
      this.#reportJumps(event.ms - PCR_INTERVAL_MS)
      if (event.measured && !this.#measured) this.#restartDeadlines(event.ms)
      this.#measured = event.measured
      this.#follow(event.ms)
      if (!event.measured) return
      for (const [pid, track] of this.#tracks)
        if (this.env.lineup.hasArrivedOrTimedOut('SDT', (track.last?.ms ?? -Infinity) + longestStepMs(track), event.ms))
          this.#checkStopped(pid, track, event.ms)
    }
  }

  override sample(series: Series): void {
    Object.assign(series, this.#series)
  }

  override end(): void {
    this.#reportJumps(Infinity)
  }

  #track(pid: number, ms: number): Track {
    // Until a PMT names it, the PID may be that of a one-seg service.
    const limit = this.env.context.standard === 'isdb' ? this.#limits.either : this.#limits.main
    const track = this.#tracks.get(pid) ?? { limit, deadlineMs: ms + SILENT_AFTER_MS, stopped: false, longestMs: 0 }
    this.#tracks.set(pid, track)
    return track
  }

  #follow(ms: number): void {
    if (this.#expected.current === this.#programs) return
    this.#programs = this.#expected.current
    const { named, complete } = this.env.lineup.current
    const wanted = Map.groupBy(this.#programs, ({ pcrPid }) => pcrPid)
    for (const [pid, track] of this.#tracks) {
      if (wanted.has(pid) || (track.service === undefined && !named.has(pid) && !complete)) continue
      this.#tracks.delete(pid)
      this.env.findings.release(TR.pcrRepetition, causeOf(pid), ms)
    }
    for (const [pid, programs] of wanted) {
      if (pid === null) continue
      const track = this.#track(pid, ms)
      track.service = programs.at(-1)!.id
      track.limit = programs.every(({ oneSeg }) => oneSeg) ? this.#limits.oneSeg : this.#limits.main
    }
  }

  #restartDeadlines(ms: number): void {
    for (const track of this.#tracks.values()) track.deadlineMs = ms + SILENT_AFTER_MS
  }

  #skipGap(ms: number, inputLost: boolean): void {
    // Nothing from before a loss is reported after it.
    if (inputLost) this.#jumps.length = 0
    for (const track of this.#tracks.values()) {
      if (track.last) track.deadlineMs = ms + STOPPED_MS
      track.last = undefined
      track.stopped &&= !inputLost
    }
    if (inputLost) this.#restartDeadlines(ms)
  }

  #see(event: PcrEvent): void {
    const { findings, lineup } = this.env
    const { pid, ms, discontinuity } = event
    this.#follow(ms)
    if (!this.#tracks.has(pid)) {
      const { complete, named } = lineup.current
      if (complete || named.has(pid) || this.#tracks.size >= MOST_TRACKS) return
    }
    const track = this.#track(pid, ms)
    if (this.#measured) this.#checkStopped(pid, track, ms)
    const { last, stopped } = track
    track.last = event
    track.deadlineMs = ms + Math.max(STOPPED_MS, track.limit.lateAfterMs)
    track.stopped = false
    if (stopped) findings.release(TR.pcrRepetition, causeOf(pid), ms)
    if (!last) return
    const elapsedMs = ms - last.ms
    if (discontinuity) {
      // The flag allows the step, but not a long interval, which can then be measured only at a constant rate.
      if (this.#constantRate && !stopped) this.#judgeInterval(pid, track, elapsedMs, last.ms, ms)
      return
    }

    // The PCRs' own difference is the exact interval, unless the stream clock shows that they have jumped.
    const stepMs = pcrStepMs(last.pcr, event.pcr)
    const legal = stepMs >= 0 && stepMs <= longestStepMs(track) + RESOLUTION_MS
    const jumped = !legal && (stepMs < 0 || Math.abs(stepMs - elapsedMs) > JUMP_MS)
    const intervalMs = !jumped ? stepMs : this.#measured ? elapsedMs : 0
    track.longestMs = Math.max(track.longestMs, intervalMs)
    if (!stopped) this.#judgeInterval(pid, track, intervalMs, last.ms, ms)
    if (legal) return
    const values = { subject: namePid(lineup.current, pid), step: this.#worst.step.add(pid, stepMs, ms) }
    const limit = track.limit.ms
    const text = limit > PCR_INTERVAL_MS ? message('pcr.jump-over', { ...values, limit }) : message('pcr.jump', values)
    const step = { ...detailsOf(pid, track, text), degree: Math.abs(values.step), fromMs: last.ms }
    const details: FindingDetails = jumped ? { ...step, kind: 'jumped', severity: 'major' } : step
    // Packets lost just before a PCR show only in the counters of later ones, and must be reported before the jump.
    if (jumped && !stopped && this.#jumps.length < MOST_TRACKS) this.#jumps.push({ details, ms })
    else findings.occur(TR.pcrDiscontinuity, details, ms)
  }

  #reportJumps(untilMs: number): void {
    while (this.#jumps[0] && this.#jumps[0].ms <= untilMs) {
      const { details, ms } = this.#jumps.shift()!
      this.env.findings.occur(TR.pcrDiscontinuity, details, ms)
    }
  }

  #judgeInterval(pid: number, track: Track, intervalMs: number, fromMs: number, ms: number): void {
    if (intervalMs <= track.limit.lateAfterMs + RESOLUTION_MS) return
    const gap = this.#worst.interval.add(pid, intervalMs, ms)
    const text = message('pcr.late', { subject: namePid(this.env.lineup.current, pid), gap, limit: track.limit.ms })
    this.env.findings.occur(TR.pcrRepetition, { ...detailsOf(pid, track, text), degree: gap, fromMs }, ms)
  }

  #checkStopped(pid: number, track: Track, ms: number): void {
    if (ms <= track.deadlineMs || track.stopped || track.service === undefined) return
    track.stopped = true
    const details = absentPcrs(this.env.lineup.current, pid, track.service, track.limit.ms)
    this.env.findings.hold(TR.pcrRepetition, details, track.deadlineMs)
  }

  #sumUp({ timing, ms }: TrafficEvent): void {
    const { findings, lineup } = this.env
    const measured = new Set<Rule>()
    this.#series = {}
    // A second with too few PCRs to tell does not show that the rate has begun to vary.
    if (timing.constantRate || timing.varies) this.#constantRate = timing.constantRate
    for (const [pid, track] of this.#tracks) {
      if (track.stopped) measured.add(TR.pcrRepetition)
      if (track.longestMs > 0) {
        measured.add(TR.pcrRepetition).add(TR.pcrDiscontinuity)
        this.#series[SeriesName.pcrInterval(pid)] = track.longestMs
      }
      track.longestMs = 0
      const accuracy = timing.accuracy.get(pid)
      if (!accuracy) continue
      measured.add(TR.pcrAccuracy)
      this.#series[SeriesName.pcrAccuracy(pid)] = Math.abs(accuracy.worstNs)
      if (accuracy.errors === 0) continue
      const worst = this.#worst.accuracy.add(pid, Math.abs(accuracy.worstNs), ms)
      const text = message('pcr.inaccurate', { subject: namePid(lineup.current, pid), worst, limit: PCR_TOLERANCE_NS })
      findings.occur(
        TR.pcrAccuracy,
        { ...detailsOf(pid, track, text), degree: worst },
        accuracy.firstErrorMs,
        accuracy.errors,
      )
    }
    this.unmeasured = [TR.pcrRepetition, TR.pcrDiscontinuity, TR.pcrAccuracy].filter((each) => !measured.has(each))
  }
}

/** MPEG's limit is exact. The one-seg limit follows practice, and has the same tolerance as those of tables. */
function limitsOf(settings: AnalysisSettings): Record<'main' | 'oneSeg' | 'either', Limit> {
  const { tolerancePercent = DEFAULT_TOLERANCE_PERCENT } = settings
  const limitsMs = pcrLimitsMs(settings.pcrIntervalMs, settings.oneSegPcrIntervalMs)
  const main = { ms: limitsMs.main, lateAfterMs: limitsMs.main }
  const oneSeg = { ms: limitsMs.oneSeg, lateAfterMs: limitsMs.oneSeg * (1 + tolerancePercent / 100) }
  return { main, oneSeg, either: oneSeg.lateAfterMs > main.lateAfterMs ? oneSeg : main }
}

function longestStepMs({ limit }: Track): number {
  return Math.max(PCR_INTERVAL_MS, limit.lateAfterMs)
}

export function absentPcrs(programs: Programs, pid: number, service: number, limit: number): FindingDetails {
  const text = message('pcr.absent', { subject: namePid(programs, pid), limit })
  return { ...detailsOf(pid, { service }, text), kind: 'missing', severity: 'major' }
}

function detailsOf(pid: number, { service }: Pick<Track, 'service'>, text: Message): FindingDetails {
  return { cause: causeOf(pid), pid, service, message: text }
}

function causeOf(pid: number): string {
  return `pcr:${pid}`
}
