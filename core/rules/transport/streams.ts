/** Audio, video and captions that stop, or lose their time stamps. */
import type { Activity, PidTraffic, StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import type { Programs } from '../../multiplex/lineup.ts'
import { Check } from '../check.ts'
import { TimingUncertainty } from '../timing-uncertainty.ts'
import { SILENT_AFTER_MS, TR } from '../indicators.ts'
import { namePid } from '../naming.ts'
import { rule, type FindingDetails, type Rule } from '../rule.ts'

export const captionsSilent = rule({
  id: 'captions.silent',
  severity: 'major',
  clause: 'Set by the user',
  summary:
    'The PID of closed captions or subtitles is silent for longer than captions_silent_after_ms. Off until that is set.',
  showsWithinMs: ({ captionsSilentAfterMs }) => captionsSilentAfterMs ?? null,
})

const KINDS = ['video', 'audio', 'captions'] as const
const PTS_INTERVAL_MS = 700
/** A stream may have stopped this long after its last time stamp. */
const USUAL_PAUSE_MS = 200
const LONGEST_DELAY_MS = 1000

interface Watch {
  pid: number
  kind: (typeof KINDS)[number]
  service: number
  /** When each last came, or was first awaited. */
  packetMs: number
  ptsMs: number
  /** A PID that has never come is reported as silent, and not as lacking time stamps. */
  seen: boolean
}

export class Streams extends Check {
  readonly #watches = new Map<number, Watch>()
  readonly #uncertainty = new TimingUncertainty()
  #programs: Programs | undefined
  #measured = false

  handle(event: StreamEvent): void {
    this.#uncertainty.follow(event)
    if (event.kind === 'clock') {
      if (event.measured !== this.#measured) this.#restart(event.ms)
      this.#measured = event.measured
      if (this.env.lineup.current !== this.#programs) this.#follow(this.env.lineup.current, event.ms)
    } else if (event.kind === 'gap' && event.cause === 'lost') this.#restart(event.ms)
    else if (event.kind === 'gap') {
      for (const [pid, watch] of this.#watches)
        if (!this.env.findings.isHeld(TR.pts, causeOf(pid))) watch.ptsMs = event.ms
    } else if (event.kind === 'traffic' && this.#measured) this.#judge(event)
  }

  #restart(ms: number): void {
    for (const watch of this.#watches.values()) Object.assign(watch, { packetMs: ms, ptsMs: ms, seen: false })
  }

  #follow(programs: Programs, ms: number): void {
    const { findings, settings } = this.env
    this.#programs = programs
    const kinds = KINDS.filter((kind) => kind !== 'captions' || settings.captionsSilentAfterMs !== undefined)
    const wanted = new Set<number>()
    for (const { id: service, streams } of programs.programs.filter(({ running }) => running))
      for (const { pid, ...stream } of streams) {
        const kind = kinds.find((each) => each === stream.kind)
        if (!kind || stream.occasional || wanted.has(pid)) continue
        wanted.add(pid)
        this.#watches.set(pid, { packetMs: ms, ptsMs: ms, seen: false, ...this.#watches.get(pid), pid, kind, service })
      }
    for (const pid of this.#watches.keys()) {
      if (wanted.has(pid)) continue
      this.#watches.delete(pid)
      for (const each of [TR.pid, TR.pts, TR.dataDelay, captionsSilent]) findings.release(each, causeOf(pid), ms)
    }
  }

  #judge({ pids, ms }: TrafficEvent): void {
    const { settings } = this.env
    const byPid = new Map(pids.map((traffic) => [traffic.pid, traffic]))
    const measured = new Set<Rule>()
    for (const [pid, watch] of this.#watches) {
      const traffic = byPid.get(pid)
      const { kind } = watch
      const [silence, limit] =
        kind === 'captions'
          ? [captionsSilent, settings.captionsSilentAfterMs!]
          : [TR.pid, settings.silentAfterMs ?? SILENT_AFTER_MS]
      if (!watch.seen && traffic) watch.ptsMs = Math.max(watch.ptsMs, traffic.presence.firstMs)
      watch.seen ||= traffic !== undefined
      if (kind !== 'captions') this.#judgeStamps(watch, traffic, ms, measured)
      watch.packetMs = this.#judgePauses(silence, watch, watch.packetMs, traffic?.presence, ms, limit, () => ({
        message: message('pid.silent', { subject: this.#name(pid), limit, effect: message(`effect.${kind}`) }),
      }))
      if (watch.seen || ms - watch.packetMs > limit) measured.add(silence)
    }
    this.unmeasured = [TR.pid, TR.pts, TR.dataDelay].filter((each) => !measured.has(each))
  }

  #judgeStamps(watch: Watch, traffic: PidTraffic | undefined, ms: number, measured: Set<Rule>): void {
    const { findings } = this.env
    const { pid } = watch
    if (!watch.seen || traffic?.scrambled) {
      watch.ptsMs = ms
      findings.release(TR.pts, causeOf(pid), ms)
    } else {
      measured.add(TR.pts)
      watch.ptsMs = this.#judgePauses(TR.pts, watch, watch.ptsMs, traffic?.pts, ms, PTS_INTERVAL_MS, (fromMs) => ({
        // A PID with no packets at all has stopped, which is not a gap between two time stamps.
        fromMs: traffic && fromMs,
        message: message('pts.absent', { subject: this.#name(pid), limit: PTS_INTERVAL_MS }),
      }))
    }
    const delayMs = traffic?.delayMs
    if (delayMs !== undefined) measured.add(TR.dataDelay)
    if (delayMs === undefined || delayMs <= LONGEST_DELAY_MS) findings.release(TR.dataDelay, causeOf(pid), ms)
    else if (!findings.isHeld(TR.dataDelay, causeOf(pid))) {
      const text = message('buffer.delay', { subject: this.#name(pid), delay: delayMs, limit: LONGEST_DELAY_MS })
      findings.hold(TR.dataDelay, { cause: causeOf(pid), pid, service: watch.service, message: text }, ms)
    }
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
    const cause = causeOf(pid)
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

  #name(pid: number): Message {
    return namePid(this.env.lineup.current, pid)
  }
}

function causeOf(pid: number): string {
  return `pid:${pid}`
}
