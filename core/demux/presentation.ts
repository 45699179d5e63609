/** How the time stamps of one PID stand against the clock of its program. */
import { pcrStepMs, TICKS_PER_STAMP } from '../packets/packet.ts'
import type { Lateness, PcrEvent } from './events.ts'

/** Further than this from a PCR, even one of one-seg, the time of a packet is only a guess. */
const LONGEST_PCR_AGE_MS = 300
/** For this long after a clock has jumped, packets that were stamped by the old one may still come. */
const SETTLING_MS = 1000
/** Between two PCRs, a packet's time may be this far off. */
const LATE_AFTER_MS = 100
/** Late stamps that are no further apart than this are one run. */
const RUN_GAP_MS = 1500

export interface ProgramClock {
  readonly lastPcr: PcrEvent | undefined
  readonly jumpedMs: number
}

export class PresentationMeter {
  /** Since the last `restart`: the least time from a packet's arrival to its stamp, and the run if it has grown. */
  delayMs: number | undefined
  late: Lateness | undefined

  #run: Lateness | undefined

  /** `stamp` is the DTS where there is one, and else the PTS. */
  add(stamp: number, ms: number, { lastPcr, jumpedMs }: ProgramClock): void {
    if (!lastPcr || Number.isNaN(stamp) || Math.abs(ms - lastPcr.ms) > LONGEST_PCR_AGE_MS) return
    const afterPcrMs = pcrStepMs(lastPcr.pcr, stamp * TICKS_PER_STAMP)
    const delayMs = afterPcrMs - (ms - lastPcr.ms)
    this.delayMs = Math.min(this.delayMs ?? Infinity, delayMs)
    // A stamp that the last PCR has passed is late however the packets between the PCRs were spaced.
    if (afterPcrMs >= 0 || -delayMs <= LATE_AFTER_MS || ms < jumpedMs + SETTLING_MS) return
    const last = this.#run
    const run = last && last.fromMs > jumpedMs && ms - last.toMs <= RUN_GAP_MS ? last : undefined
    this.late = this.#run = {
      fromMs: run?.fromMs ?? ms,
      toMs: ms,
      count: (run?.count ?? 0) + 1,
      worstMs: Math.max(run?.worstMs ?? 0, -delayMs),
    }
  }

  restart(): void {
    this.delayMs = this.late = undefined
  }
}
