/** A stream that carried services, and now carries none. */
import type { StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message, type MessageKey } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import { isContinuous, type Programs } from '../../multiplex/lineup.ts'
import { Pid } from '../../profiles/pids.ts'
import { Check, type CheckEnvironment } from '../check.ts'
import { SILENT_AFTER_MS } from '../indicators.ts'
import { rule, type Finding, type Rule } from '../rule.ts'

export const serviceLost = rule({
  id: 'service.lost',
  severity: 'critical',
  clause: 'Vigia',
  summary:
    'A stream that carried services carries none: it has only null packets; or for 2 s its tables list none, or none with video or audio where there was some; or all its video and audio PIDs, if it has several, are silent for 5 s.',
  showsWithinMs: ({ silentAfterMs = SILENT_AFTER_MS }) => silentAfterMs,
})

const CAUSE = 'services'
/** A multiplexer that is being configured may empty its tables for a moment. With no clock, that is counted in PATs. */
const REBUILD = { ms: 2000, pats: 20 }
/** Longer than a PAT may be away. */
const ONLY_NULLS_MS = 700

interface Loss {
  readonly message: Message
  /** When it began. */
  readonly ms: number
}

export class ServiceLoss extends Check {
  override unmeasured: readonly Rule[] = [serviceLost]

  /** The most that the stream has carried. */
  #carried: 'nothing' | 'data' | 'programmes' = 'nothing'
  #programs: Programs | undefined
  /** Set while the tables list no service. */
  #unlisted: { readonly key: MessageKey; readonly sinceMs: number; pats: number } | undefined
  /** How many video and audio PIDs the running services have. */
  #awaited = 0
  /** Those PIDs, or the last that there were; when one last had a packet, and whether one ever has. */
  #pids = new Set<number>()
  #heardMs = 0
  #heard = false
  /** When a packet last came that was not a null packet. */
  #filledMs = 0
  #measured = false
  /** Set from a loss until the tables list a service again. After a restart or a gap, the first PAT confirms it. */
  #wasLost = false

  constructor(env: CheckEnvironment) {
    super(env)
    const open = env.resumed().find(({ rule }) => rule === serviceLost.id)
    if (!open) return
    this.#carried = open.message.key === 'service.only-data' ? 'programmes' : 'data'
    this.#heard = this.#wasLost = true
  }

  handle(event: StreamEvent): void {
    const { ms } = event
    if (this.env.lineup.current !== this.#programs) this.#follow(this.env.lineup.current, ms)
    if (event.kind === 'section' && event.copy.pid === Pid.PAT && this.#unlisted) this.#unlisted.pats++
    else if (event.kind === 'traffic') this.#judge(event)
    else if (event.kind === 'gap' && event.cause === 'lost') this.#restart(ms)
    else if (event.kind === 'clock' && event.measured !== this.#measured) {
      this.#measured = event.measured
      this.#restart(ms)
    }
  }

  #restart(ms: number): void {
    this.#heardMs = this.#filledMs = ms
    this.#unlisted &&= { ...this.#unlisted, sinceMs: ms, pats: 0 }
  }

  #follow(current: Programs, ms: number): void {
    this.#programs = current
    const running = current.programs.filter((program) => program.running)
    const pids = new Set(running.flatMap(({ streams }) => streams.filter(isContinuous).map(({ pid }) => pid)))
    if (pids.size > 0 && !pids.values().some((pid) => this.#pids.has(pid))) this.#heardMs = ms
    if (pids.size > 0) this.#pids = pids
    this.#awaited = pids.size

    const filled = current.programs.filter(({ streams }) => streams.length > 0)
    const streams = filled.flatMap((program) => program.streams)
    if (streams.some(isContinuous)) this.#carried = 'programmes'
    else if (
      this.#carried === 'nothing' &&
      filled.some(({ id }) => !this.env.onAir.limits.serviceTypes.isEngineering(id))
    )
      this.#carried = 'data'
    const mayBeViewed = streams.some(
      (each) => each.kind === 'video' || each.kind === 'audio' || (each.unexplained && !each.occasional),
    )
    const carries = this.#carried === 'programmes' ? mayBeViewed : filled.length > 0
    if (carries) this.#wasLost = false
    if (carries || this.#carried === 'nothing') this.#unlisted = undefined
    // A PMT that has yet to come may list a service, and has an alarm of its own if it stays away.
    else if (current.complete) this.#unlisted = { sinceMs: ms, pats: 0, ...this.#unlisted, key: reasonIn(current) }
    else if (!this.env.findings.isHeld(serviceLost, CAUSE)) this.#unlisted = undefined
  }

  #judge(event: TrafficEvent): void {
    const { findings } = this.env
    for (const { pid, presence, payload } of event.pids) {
      if (pid !== Pid.NULL) this.#filledMs = Math.max(this.#filledMs, presence.lastMs)
      if (!payload || !this.#pids.has(pid)) continue
      this.#heardMs = Math.max(this.#heardMs, payload.lastMs)
      this.#heard = true
    }
    this.unmeasured = this.#carried === 'nothing' ? [serviceLost] : []
    const loss = this.#onlyNulls(event) ?? this.#noneListed(event.ms) ?? this.#allSilent()
    const isHeld = findings.isHeld(serviceLost, CAUSE)
    if (loss) findings.hold(serviceLost, { cause: CAUSE, message: loss.message }, isHeld ? event.ms : loss.ms)
    else if (!this.#unlisted) findings.release(serviceLost, CAUSE, event.ms)
  }

  /** A packet that is flagged as damaged belongs to no PID, and is of as little use as a null packet. */
  #onlyNulls({ pids, ms }: TrafficEvent): Loss | undefined {
    // Where nothing was ever carried, the alarm for the PAT says it all. With no clock there is no such alarm.
    const isJudged = this.#measured ? this.#carried !== 'nothing' : this.#filledMs === 0
    if (!isJudged || ms - this.#filledMs <= ONLY_NULLS_MS) return undefined
    const key = pids.length === 0 ? 'service.only-damaged' : 'service.only-nulls'
    if (pids.length > 0 && !pids.some(({ pid }) => pid === Pid.NULL)) return undefined
    return { message: message(key), ms: this.#filledMs + ONLY_NULLS_MS }
  }

  #noneListed(ms: number): Loss | undefined {
    if (!this.#unlisted) return undefined
    const { key, sinceMs, pats } = this.#unlisted
    // Streams that stopped before the tables said so have been away since then.
    const emptyMs = ms - Math.min(sinceMs, this.#heard ? this.#heardMs : Infinity)
    const hasLasted = this.#measured ? emptyMs > REBUILD.ms : pats > REBUILD.pats
    this.#wasLost ||= hasLasted
    return hasLasted || (this.#wasLost && pats > 0) ? { message: message(key), ms: sinceMs } : undefined
  }

  /** Of a stream with one such PID, indicator 1.6 says it all. Of one that has lost its tables too, their alarms do. */
  #allSilent(): Loss | undefined {
    const limit = this.env.settings.silentAfterMs ?? SILENT_AFTER_MS
    if (!this.#measured || !this.#heard || this.#awaited < 2 || this.#filledMs <= this.#heardMs + limit)
      return undefined
    return { message: message('service.all-silent', { limit }), ms: this.#heardMs + limit }
  }
}

export function isAllSilent({ message }: Finding): boolean {
  return message.key === 'service.all-silent'
}

export function hasNoUsablePackets({ message }: Finding): boolean {
  return message.key === 'service.only-nulls' || message.key === 'service.only-damaged'
}

function reasonIn({ programs }: Programs): MessageKey {
  if (programs.some(({ streams }) => streams.length > 0)) return 'service.only-data'
  return programs.length > 0 ? 'service.all-empty' : 'service.none-listed'
}
