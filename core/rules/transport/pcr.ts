/** How often the PCRs of each program come, how they step, and how accurate they are. */
import type { PcrEvent, StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { SeriesName, type Series } from '../../measurements/series.ts'
import { message } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import type { Programs } from '../../multiplex/lineup.ts'
import { pcrStepMs } from '../../packets/packet.ts'
import { PCR_TOLERANCE_NS } from '../../packets/pcr-fit.ts'
import { Check } from '../check.ts'
import { SILENT_AFTER_MS, TR } from '../indicators.ts'
import { namePid } from '../naming.ts'
import type { FindingDetails, Rule } from '../rule.ts'

const LONGEST_STEP_MS = 100
/** PCRs that are sent right at the limit come out a little either side of it. */
const RESOLUTION_MS = 0.5
/** PCRs that stay away this long have stopped, and are not just late. */
const STOPPED_MS = 1000
const MOST_TRACKS = 256

interface Track {
  /** The service whose PCR PID this is. Until a PMT is known, every PID that has PCRs is judged. */
  service?: number
  last?: PcrEvent
  /** When the PCRs will count as stopped. */
  deadlineMs: number
  stopped: boolean
  longestMs: number
}

export class Pcrs extends Check {
  override readonly readsPcrs = true

  readonly #limitMs = this.env.settings.pcrIntervalMs ?? LONGEST_STEP_MS
  readonly #tracks = new Map<number, Track>()
  /** Jumps that have yet to be reported. */
  readonly #jumps: { details: FindingDetails; ms: number }[] = []
  #programs: Programs | undefined
  #measured = false
  #constantRate = false
  #series: Series = {}

  handle(event: StreamEvent): void {
    if (event.kind === 'pcr') this.#see(event)
    else if (event.kind === 'traffic') this.#sumUp(event)
    else if (event.kind === 'gap') this.#skipGap(event.ms, event.cause === 'lost')
    else if (event.kind === 'clock') {
      this.#reportJumps(event.ms - LONGEST_STEP_MS)
      if (event.measured && !this.#measured) this.#restartDeadlines(event.ms)
      this.#measured = event.measured
      if (this.env.lineup.current !== this.#programs) this.#follow(this.env.lineup.current, event.ms)
      if (!event.measured) return
      for (const [pid, track] of this.#tracks)
        if (this.env.lineup.hasArrivedOrTimedOut('SDT', (track.last?.ms ?? -Infinity) + LONGEST_STEP_MS, event.ms))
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
    const track = this.#tracks.get(pid) ?? { deadlineMs: ms + SILENT_AFTER_MS, stopped: false, longestMs: 0 }
    this.#tracks.set(pid, track)
    return track
  }

  #follow(programs: Programs, ms: number): void {
    this.#programs = programs
    const wanted = new Map(programs.programs.filter(({ running }) => running).map(({ pcrPid, id }) => [pcrPid, id]))
    for (const [pid, track] of this.#tracks) {
      if (wanted.has(pid) || (track.service === undefined && !programs.named.has(pid) && !programs.complete)) continue
      this.#tracks.delete(pid)
      this.env.findings.release(TR.pcrRepetition, causeOf(pid), ms)
    }
    for (const [pid, service] of wanted) if (pid !== null) this.#track(pid, ms).service = service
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
    if (lineup.current !== this.#programs) this.#follow(lineup.current, ms)
    if (!this.#tracks.has(pid)) {
      const { complete, named } = lineup.current
      if (complete || named.has(pid) || this.#tracks.size >= MOST_TRACKS) return
    }
    const track = this.#track(pid, ms)
    if (this.#measured) this.#checkStopped(pid, track, ms)
    const { last, stopped } = track
    track.last = event
    track.deadlineMs = ms + Math.max(STOPPED_MS, this.#limitMs)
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
    const legal = stepMs >= 0 && stepMs <= Math.max(LONGEST_STEP_MS, this.#limitMs) + RESOLUTION_MS
    const jumped = !legal && (stepMs < 0 || Math.abs(stepMs - elapsedMs) > LONGEST_STEP_MS)
    const intervalMs = !jumped ? stepMs : this.#measured ? elapsedMs : 0
    track.longestMs = Math.max(track.longestMs, intervalMs)
    if (!stopped) this.#judgeInterval(pid, track, intervalMs, last.ms, ms)
    if (legal) return
    const text = message('pcr.jump', { subject: namePid(lineup.current, pid), step: stepMs })
    const step = { ...detailsOf(pid, track, text), fromMs: last.ms }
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

  #judgeInterval(pid: number, track: Track, gap: number, fromMs: number, ms: number): void {
    if (gap <= this.#limitMs + RESOLUTION_MS) return
    const text = message('pcr.late', { subject: namePid(this.env.lineup.current, pid), gap, limit: this.#limitMs })
    this.env.findings.occur(TR.pcrRepetition, { ...detailsOf(pid, track, text), fromMs }, ms)
  }

  #checkStopped(pid: number, track: Track, ms: number): void {
    if (ms <= track.deadlineMs || track.stopped || track.service === undefined) return
    track.stopped = true
    const text = message('pcr.absent', { subject: namePid(this.env.lineup.current, pid), limit: this.#limitMs })
    const details = { ...detailsOf(pid, track, text), kind: 'missing', severity: 'major' } as const
    this.env.findings.hold(TR.pcrRepetition, details, track.deadlineMs)
  }

  #sumUp({ timing }: TrafficEvent): void {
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
      const worst = Math.abs(accuracy.worstNs)
      measured.add(TR.pcrAccuracy)
      this.#series[SeriesName.pcrAccuracy(pid)] = worst
      if (accuracy.errors === 0) continue
      const text = message('pcr.inaccurate', { subject: namePid(lineup.current, pid), worst, limit: PCR_TOLERANCE_NS })
      findings.occur(TR.pcrAccuracy, detailsOf(pid, track, text), accuracy.firstErrorMs, accuracy.errors)
    }
    this.unmeasured = [TR.pcrRepetition, TR.pcrDiscontinuity, TR.pcrAccuracy].filter((each) => !measured.has(each))
  }
}

function detailsOf(pid: number, { service }: Track, text: Message): FindingDetails {
  return { cause: causeOf(pid), pid, service, message: text }
}

function causeOf(pid: number): string {
  return `pcr:${pid}`
}
