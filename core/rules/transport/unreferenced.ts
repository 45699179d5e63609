/** PIDs that carry packets though no table names them. */
import type { StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { Programs } from '../../multiplex/lineup.ts'
import { FIRST_FREE_PID, Pid } from '../../profiles/pids.ts'
import { Check } from '../check.ts'
import { TR } from '../indicators.ts'
import { isPacketError } from '../packet-errors.ts'
import { MOST_PIDS } from './overload.ts'

const GRACE_MS = 500
/**
 * A stream and its PMT do not change at once. At an HD/SD switch, the PMT changes up to 2 s before the video, which may
 * be a further 0.5 s late (NBR 15603-3 B.4.3.2.2). So a PID may outlast its entry, or come ahead of it, by this much.
 */
const SWITCH_MS = 3000
/** An unreferenced PID that has been silent this long, or for twice its longest pause, is gone. */
const GONE_MS = 5000
/** A PID that has not been reported yet is remembered this long, since its packets may be far apart. */
const REMEMBERED_MS = 60_000
const FIRST_FREE_DVB_PID = 0x20

interface Unnamed {
  readonly sinceMs: number
  readonly lastMs: number
  readonly pauseMs: number
  /** When it became a fault, unless a table turns out to name it. */
  faultMs?: number
}

export class Unreferenced extends Check {
  override unmeasured = [TR.unreferencedPid]
  readonly #unnamed = new Map<number, Unnamed>()
  /** When the tables stopped naming each PID. */
  readonly #leftMs = new Map<number, number>()
  #programs: Programs | undefined
  /** When the tables last changed. A PID that was named until then is unreferenced only from then on. */
  #changedMs = 0
  #measured = false
  #packetErrorMs = -Infinity

  handle(event: StreamEvent): void {
    if (event.kind === 'gap' && event.cause === 'lost') this.#unnamed.clear()
    else if (event.kind === 'traffic' && this.#measured) this.#judge(event)
    else if (event.kind === 'clock') {
      this.#measured = event.measured
      if (this.env.lineup.current !== this.#programs) this.#follow(this.env.lineup.current, event.ms)
    } else if (isPacketError(event, this.env.settings)) this.#packetErrorMs = event.ms
  }

  override end(): void {
    this.#report(Infinity)
  }

  #follow(programs: Programs, ms: number): void {
    for (const pid of this.#programs?.named ?? []) if (!programs.named.has(pid)) this.#leftMs.set(pid, ms)
    this.#programs = programs
    this.unmeasured = programs.complete ? [] : [TR.unreferencedPid]
    this.#changedMs = ms
    for (const pid of this.#unnamed.keys()) if (programs.named.has(pid)) this.#drop(pid, ms)
  }

  #judge({ pids, ms }: TrafficEvent): void {
    const { findings, settings } = this.env
    for (const [pid, { lastMs, pauseMs }] of this.#unnamed) {
      const isHeld = findings.isHeld(TR.unreferencedPid, causeOf(pid))
      if (ms - lastMs > (isHeld ? Math.max(GONE_MS, 2 * pauseMs) : REMEMBERED_MS)) this.#drop(pid, ms)
    }
    if (!this.#programs?.complete || pids.length > MOST_PIDS) return
    const { named } = this.#programs
    const unnamed = pids.filter(
      ({ pid }) => !named.has(pid) && !this.#isReserved(pid) && !settings.ignorePids?.includes(pid),
    )
    for (const { pid, presence, packets } of unnamed) {
      if (presence.lastMs <= (this.#leftMs.get(pid) ?? -Infinity) + SWITCH_MS) continue
      // Damage that the demodulator missed puts a packet on any PID.
      const before = this.#unnamed.get(pid)
      const pauseMs = presence.firstMs - (before?.lastMs ?? presence.firstMs)
      if (packets <= 2 && this.#packetErrorMs >= presence.firstMs - GONE_MS && (!before || pauseMs > GONE_MS)) continue
      const sinceMs = before?.sinceMs ?? Math.max(presence.firstMs, this.#changedMs)
      const entry = { ...before, sinceMs, lastMs: presence.lastMs, pauseMs: Math.max(pauseMs, before?.pauseMs ?? 0) }
      this.#unnamed.set(pid, entry)
      // Two odd packets far apart may be chance. A third is not.
      if (presence.lastMs - sinceMs <= GRACE_MS || (pauseMs > GONE_MS && before!.pauseMs <= GONE_MS)) continue
      entry.faultMs ??= Math.max(sinceMs + GRACE_MS, presence.firstMs)
    }
    this.#report(ms)
  }

  #report(ms: number): void {
    for (const [pid, { sinceMs, faultMs }] of this.#unnamed) {
      const mayBeNamed = ms <= sinceMs + SWITCH_MS && !this.#leftMs.has(pid)
      if (faultMs === undefined || mayBeNamed) continue
      const details = { cause: causeOf(pid), pid, message: message('pid.unreferenced', { pid }) }
      this.env.findings.hold(TR.unreferencedPid, details, faultMs)
    }
  }

  #isReserved(pid: number): boolean {
    if (pid === Pid.NULL) return true
    return this.env.context.standard === 'isdb' ? pid < FIRST_FREE_PID || pid === Pid.IIP : pid < FIRST_FREE_DVB_PID
  }

  #drop(pid: number, ms: number): void {
    this.#unnamed.delete(pid)
    this.env.findings.release(TR.unreferencedPid, causeOf(pid), ms)
  }
}

function causeOf(pid: number): string {
  return `unreferenced:${pid}`
}
