/** A stream that carried services, and now carries none. */
import type { StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message, type MessageKey } from '../../messages/index.ts'
import { isEngineeringService } from '../../multiplex/engineering.ts'
import { isContinuous, type Programs } from '../../multiplex/lineup.ts'
import { Pid } from '../../profiles/pids.ts'
import { Check, type CheckEnvironment } from '../check.ts'
import { SILENT_AFTER_MS } from '../indicators.ts'
import { rule, type Rule } from '../rule.ts'

export const serviceLost = rule({
  id: 'service.lost',
  severity: 'critical',
  clause: 'Vigia',
  summary:
    'A stream that carried services carries none: for 2 s its tables list none, or none with video or audio where there was some; or all its video and audio PIDs, if it has several, are silent for 5 s.',
  showsWithinMs: ({ silentAfterMs = SILENT_AFTER_MS }) => silentAfterMs,
})

const CAUSE = 'services'
/** A multiplexer that is being configured may empty its tables for a moment. With no clock, that is counted in PATs. */
const REBUILD = { ms: 2000, pats: 20 }

export class ServiceLoss extends Check {
  override unmeasured: readonly Rule[] = [serviceLost]

  /** The most that the stream has carried. */
  #carried: 'nothing' | 'data' | 'programmes' = 'nothing'
  #programs: Programs | undefined
  /** Set while the tables list no service. */
  #unlisted: { readonly key: MessageKey; readonly sinceMs: number; pats: number } | undefined
  /** The video and audio PIDs of running services; when one last had a packet, and whether one ever has. */
  #pids = new Set<number>()
  #heardMs = 0
  #heard = false
  #measured = false

  constructor(env: CheckEnvironment) {
    super(env)
    const open = env.resumed().find(({ rule }) => rule === serviceLost.id)
    if (!open) return
    this.#carried = open.message.key === 'service.only-data' ? 'programmes' : 'data'
    this.#heard = true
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
    this.#heardMs = ms
    this.#unlisted &&= { ...this.#unlisted, sinceMs: ms, pats: 0 }
  }

  #follow(current: Programs, ms: number): void {
    this.#programs = current
    const running = current.programs.filter((program) => program.running)
    const pids = new Set(running.flatMap(({ streams }) => streams.filter(isContinuous).map(({ pid }) => pid)))
    if (pids.size > 0 && !pids.values().some((pid) => this.#pids.has(pid))) this.#heardMs = ms
    this.#pids = pids

    const filled = current.programs.filter(({ streams }) => streams.length > 0)
    const streams = filled.flatMap((program) => program.streams)
    if (streams.some(isContinuous)) this.#carried = 'programmes'
    else if (this.#carried === 'nothing' && filled.some(({ id }) => !isEngineeringService(this.env.onAir, id)))
      this.#carried = 'data'
    const mayBeViewed = streams.some(
      (each) => each.kind === 'video' || each.kind === 'audio' || (each.unexplained && !each.occasional),
    )
    const carries = this.#carried === 'programmes' ? mayBeViewed : filled.length > 0
    if (carries || this.#carried === 'nothing') this.#unlisted = undefined
    // A PMT that has yet to come may list a service, and has an alarm of its own if it stays away.
    else if (current.complete) this.#unlisted = { sinceMs: ms, pats: 0, ...this.#unlisted, key: reasonIn(current) }
    else if (!this.env.findings.isHeld(serviceLost, CAUSE)) this.#unlisted = undefined
  }

  #judge({ pids, ms }: TrafficEvent): void {
    const { findings, settings } = this.env
    for (const { pid, presence } of pids) {
      if (!this.#pids.has(pid)) continue
      this.#heardMs = Math.max(this.#heardMs, presence.lastMs)
      this.#heard = true
    }
    this.unmeasured = this.#carried === 'nothing' ? [serviceLost] : []

    const limit = settings.silentAfterMs ?? SILENT_AFTER_MS
    const unlisted = this.#unlisted
    const held = findings.isHeld(serviceLost, CAUSE)
    if (unlisted) {
      // Streams that stopped before the tables said so have been away since then.
      const emptyMs = ms - Math.min(unlisted.sinceMs, this.#heard ? this.#heardMs : Infinity)
      const lasted = this.#measured ? emptyMs > REBUILD.ms : unlisted.pats > REBUILD.pats
      if (lasted)
        findings.hold(serviceLost, { cause: CAUSE, message: message(unlisted.key) }, held ? ms : unlisted.sinceMs)
    } else if (this.#isSilent(ms, limit)) {
      const text = message('service.all-silent', { limit })
      findings.hold(serviceLost, { cause: CAUSE, message: text }, held ? ms : this.#heardMs + limit)
    } else findings.release(serviceLost, CAUSE, ms)
  }

  /** Of a stream with one such PID, indicator 1.6 says it all. */
  #isSilent(ms: number, limitMs: number): boolean {
    return this.#measured && this.#heard && this.#pids.size > 1 && ms - this.#heardMs > limitMs
  }
}

function reasonIn({ programs }: Programs): MessageKey {
  if (programs.some(({ streams }) => streams.length > 0)) return 'service.only-data'
  return programs.length > 0 ? 'service.all-empty' : 'service.none-listed'
}
