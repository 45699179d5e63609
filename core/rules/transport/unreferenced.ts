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
 * How long a PID may go on after the tables have dropped it. At an HD/SD switch, the PMT changes up to 2 s before the
 * video, which may be a further 0.5 s late (NBR 15603-3 B.4.3.2.2).
 */
const AFTER_LEAVING_MS = 2500
/** An unreferenced PID that has been silent this long, or for twice its longest pause, is gone. */
const GONE_MS = 5000
/** A PID that has not been reported yet is remembered this long, since its packets may be far apart. */
const REMEMBERED_MS = 60_000
const FIRST_FREE_DVB_PID = 0x20

export class Unreferenced extends Check {
  override unmeasured = [TR.unreferencedPid]
  readonly #unnamed = new Map<number, { sinceMs: number; lastMs: number; pauseMs: number }>()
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
      if (this.env.lineup.current === this.#programs) return
      for (const pid of this.#programs?.named ?? [])
        if (!this.env.lineup.current.named.has(pid)) this.#leftMs.set(pid, event.ms)
      this.#programs = this.env.lineup.current
      this.unmeasured = this.#programs.complete ? [] : [TR.unreferencedPid]
      this.#changedMs = event.ms
      for (const pid of this.#unnamed.keys()) if (this.#programs.named.has(pid)) this.#drop(pid, event.ms)
    } else if (isPacketError(event, this.env.settings)) this.#packetErrorMs = event.ms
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
      // Damage that the demodulator missed puts a packet on any PID.
      const before = this.#unnamed.get(pid)
      const pauseMs = presence.firstMs - (before?.lastMs ?? presence.firstMs)
      if (packets <= 2 && this.#packetErrorMs >= presence.firstMs - GONE_MS && (!before || pauseMs > GONE_MS)) continue
      const excusedMs = (this.#leftMs.get(pid) ?? -Infinity) + AFTER_LEAVING_MS
      const sinceMs = before?.sinceMs ?? Math.max(presence.firstMs, this.#changedMs, excusedMs)
      this.#unnamed.set(pid, { sinceMs, lastMs: presence.lastMs, pauseMs: Math.max(pauseMs, before?.pauseMs ?? 0) })
      // Two odd packets far apart may be chance. A third is not.
      if (presence.lastMs - sinceMs <= GRACE_MS || (pauseMs > GONE_MS && before!.pauseMs <= GONE_MS)) continue
      const details = { cause: causeOf(pid), pid, message: message('pid.unreferenced', { pid }) }
      findings.hold(TR.unreferencedPid, details, Math.max(sinceMs + GRACE_MS, presence.firstMs))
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
