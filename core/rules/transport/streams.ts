/** Audio, video, captions and steady data that stop, or lose their time stamps. */
import type { Activity, PidTraffic, StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { Program, Programs, ProgramStream } from '../../multiplex/lineup.ts'
import type { ComponentKind } from '../../si/components.ts'
import { Check } from '../check.ts'
import { TimingUncertainty } from '../timing-uncertainty.ts'
import { SILENT_AFTER_MS, TR } from '../indicators.ts'
import { namePid } from '../naming.ts'
import { rule, type FindingDetails, type Rule } from '../rule.ts'
import { ExpectedPrograms } from './expected-programs.ts'
import { Flow } from './flow.ts'

export const captionsSilent = rule({
  id: 'captions.silent',
  severity: 'major',
  clause: 'Set by the user',
  summary:
    'The PID of closed captions or subtitles is silent for longer than captions_silent_after_ms. Off until that is set.',
  showsWithinMs: ({ captionsSilentAfterMs }) => captionsSilentAfterMs ?? null,
})

const PTS_INTERVAL_MS = 700
/** A stream may have stopped this long after its last time stamp. */
const USUAL_PAUSE_MS = 200

interface Watch {
  readonly pid: number
  readonly kind: 'video' | 'audio' | 'captions' | 'data'
  readonly service: number
  /** When each last came, or was first awaited. */
  packetMs: number
  ptsMs: number
  /** A PID that has never come is reported as silent, and not as lacking time stamps. */
  seen: boolean
  /** For data that is not known to be steady. It is judged once it has shown that it is. */
  flow?: Flow
  /** For data, the other PIDs of its service. While one of them flows, it is not all that the service has. */
  readonly companions?: readonly number[]
}

export class Streams extends Check {
  readonly #expected = new ExpectedPrograms(this.env)
  readonly #uncertainty = new TimingUncertainty()
  /** The PIDs that were silent when the previous run ended. They were steady, though they cannot show it again. */
  readonly #wereSilent = new Set(this.env.resumed().flatMap(({ rule, pid }) => (rule === TR.pid.id ? [pid] : [])))
  #watches = new Map<number, Watch>()
  /** Streams beside pictures or sound that may be either, or may be data. */
  #doubtful = new Map<number, { flows: boolean }>()
  #programs: readonly Program[] | undefined
  #measured = false

  handle(event: StreamEvent): void {
    this.#uncertainty.follow(event, this.env.isOneSegFeed())
    this.#expected.follow(event)
    if (event.kind === 'clock') {
      if (event.measured !== this.#measured) this.#restart(event.ms)
      this.#measured = event.measured
      this.#follow(event.ms, event.ms)
    } else if (event.kind === 'gap' && event.cause === 'lost') this.#restart(event.ms)
    else if (event.kind === 'gap') {
      for (const [pid, watch] of this.#watches)
        if (!this.env.findings.isHeld(TR.pts, streamCause(pid))) watch.ptsMs = event.ms
    } else if (event.kind === 'traffic') {
      this.env.lineup.noteTraffic(event.pids)
      this.#follow(event.ms, event.ms - event.durationMs)
      if (this.#measured) this.#judge(event)
    }
  }

  #restart(ms: number): void {
    for (const watch of this.#watches.values())
      Object.assign(watch, { packetMs: ms, ptsMs: ms, seen: false, flow: watch.flow && new Flow(ms) })
  }

  /** A stream that is new is awaited from `sinceMs`. */
  #follow(ms: number, sinceMs: number): void {
    if (this.#expected.current === this.#programs) return
    this.#programs = this.#expected.current
    const [before, doubtfulBefore] = [this.#watches, this.#doubtful]
    this.#watches = new Map()
    this.#doubtful = new Map()
    for (const program of this.#programs)
      for (const stream of program.streams) {
        const { pid } = stream
        const kind = this.#kindToWatch(stream, program)
        if (!kind && stream.unexplained) this.#doubtful.set(pid, doubtfulBefore.get(pid) ?? { flows: false })
        if (!kind || this.#watches.has(pid)) continue
        const watch = { packetMs: sinceMs, ptsMs: sinceMs, seen: false, ...before.get(pid), pid, service: program.id }
        if (kind !== 'data' || this.#isKnownSteady(stream))
          this.#watches.set(pid, { ...watch, kind, flow: undefined, companions: undefined })
        else {
          const flow = before.has(pid) ? watch.flow : new Flow(sinceMs)
          const companions = program.streams.map((other) => other.pid).filter((other) => other !== pid)
          this.#watches.set(pid, { ...watch, kind, flow, companions })
        }
      }
    for (const pid of before.keys())
      if (!this.#watches.has(pid))
        for (const each of [TR.pid, TR.pts, captionsSilent]) this.env.findings.release(each, streamCause(pid), ms)
  }

  #kindToWatch(stream: ProgramStream, { streams }: Program): Watch['kind'] | undefined {
    const { kind } = stream
    if (stream.occasional) return undefined
    if (kind === 'video' || kind === 'audio') return kind
    if (kind === 'captions') return this.env.settings.captionsSilentAfterMs === undefined ? undefined : kind
    const viewed = streams.some((other) => other.kind === 'video' || other.kind === 'audio')
    return !viewed || this.#isKnownSteady(stream) ? 'data' : undefined
  }

  /** A transmitter's feed never pauses. */
  #isKnownSteady({ pid, description }: ProgramStream): boolean {
    return description === 'T2-MI' || this.#wereSilent.has(pid)
  }

  #judge({ pids, ms }: TrafficEvent): void {
    const { settings } = this.env
    const byPid = new Map(pids.map((traffic) => [traffic.pid, traffic]))
    const measured = new Set<Rule>()
    for (const [pid, watch] of this.#watches) {
      const traffic = byPid.get(pid)
      const { kind } = watch
      if (kind === 'data' && !this.#isSteady(watch, traffic?.payload, ms)) continue
      const [silence, limit] =
        kind === 'captions'
          ? [captionsSilent, settings.captionsSilentAfterMs!]
          : [TR.pid, settings.silentAfterMs ?? SILENT_AFTER_MS]
      const own = traffic?.payload
      if (!watch.seen && own) watch.ptsMs = Math.max(watch.ptsMs, own.firstMs)
      watch.seen ||= own !== undefined
      if (kind === 'video' || kind === 'audio') this.#judgeStamps(watch, traffic, ms, measured)
      const payload = own ?? watch.companions?.map((other) => byPid.get(other)?.payload).find(Boolean)
      watch.packetMs = this.#judgePauses(silence, watch, watch.packetMs, payload, ms, limit, () =>
        silentPid(this.env.lineup.current, pid, watch.service, kind, limit),
      )
      if (watch.seen || ms - watch.packetMs > limit) measured.add(silence)
    }
    // One that flows as pictures and sound do could stop unnoticed, so the indicator must not read OK.
    for (const [pid, doubtful] of this.#doubtful) {
      doubtful.flows ||= byPid.get(pid)?.streamId !== undefined
      if (doubtful.flows && !settings.ignorePids?.includes(pid)) measured.delete(TR.pid)
    }
    this.unmeasured = [TR.pid, TR.pts].filter((each) => !measured.has(each))
  }

  #isSteady(watch: Watch, payload: Activity | undefined, ms: number): boolean {
    const { findings, onAir } = this.env
    if (watch.flow && payload) {
      watch.flow.add(payload)
      watch.packetMs = payload.firstMs
      if (watch.flow.steady) watch.flow = undefined
    }
    // A download is steady while it lasts. Its service's type matters only once it has ended.
    const hasEnded = !watch.flow && !payload && !findings.isHeld(TR.pid, streamCause(watch.pid))
    if (hasEnded && onAir.limits.serviceTypes.isEngineering(watch.service)) watch.flow = new Flow(ms)
    return !watch.flow
  }

  #judgeStamps(watch: Watch, traffic: PidTraffic | undefined, ms: number, measured: Set<Rule>): void {
    const { pid } = watch
    if (!watch.seen || traffic?.scrambled) {
      watch.ptsMs = ms
      return this.env.findings.release(TR.pts, streamCause(pid), ms)
    }
    measured.add(TR.pts)
    watch.ptsMs = this.#judgePauses(TR.pts, watch, watch.ptsMs, traffic?.pts, ms, PTS_INTERVAL_MS, (fromMs) => ({
      // A PID with no packets at all has stopped, which is not a gap between two time stamps.
      fromMs: traffic?.payload && fromMs,
      message: message('pts.absent', { subject: namePid(this.env.lineup.current, pid), limit: PTS_INTERVAL_MS }),
    }))
  }

  /** Holds the rule through each pause that is over the limit, and returns when a packet or time stamp last came. */
  #judgePauses(
    judged: Rule,
    { pid, service }: Watch,
    lastMs: number,
    activity: Activity | undefined,
    nowMs: number,
    limitMs: number,
    details: (fromMs: number) => Pick<FindingDetails, 'fromMs' | 'message'>,
  ): number {
    const { findings } = this.env
    const cause = streamCause(pid)
    const pause = (startMs: number, toMs: number, over: boolean): void => {
      const fromMs = Math.max(startMs, lastMs)
      // Either end of a pause may be off.
      if (toMs - fromMs > limitMs + 2 * this.#uncertainty.ms)
        findings.hold(judged, { cause, pid, service, ...details(fromMs) }, fromMs + limitMs)
      if (over) findings.release(judged, cause, toMs)
    }
    if (activity) {
      pause(lastMs, activity.firstMs, true)
      pause(activity.pauseFromMs, activity.pauseToMs, true)
    }
    const stoppedMs = activity?.lastMs ?? lastMs
    if (this.env.lineup.hasArrivedOrTimedOut('SDT', stoppedMs + USUAL_PAUSE_MS, nowMs)) pause(stoppedMs, nowMs, false)
    return Math.max(lastMs, activity?.lastMs ?? lastMs)
  }
}

export function silentPid(
  programs: Programs,
  pid: number,
  service: number,
  kind: ComponentKind,
  limit: number,
): FindingDetails {
  const effect = message(`effect.${kind === 'teletext' ? 'data' : kind}`)
  const text = message('pid.silent', { subject: namePid(programs, pid), limit, effect })
  return { cause: streamCause(pid), pid, service, message: text }
}

export function streamCause(pid: number): string {
  return `pid:${pid}`
}
