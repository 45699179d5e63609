/**
 * The stream clock: a time for each packet position, interpolated between PCRs. A packet's time is known only once the
 * next PCR has come, so the clock reports spans that are over. It never goes back, and never jumps with a PCR.
 */
import { PACKET_BITS, pcrStepMs, TICKS_PER_STAMP } from './packet.ts'
import { PatClock } from './pat-clock.ts'
import { StampClock } from './stamp-clock.ts'

/** What a span was timed by. `nominal` keeps the events of a file without PCR in order, and measures nothing. */
export type ClockBasis = 'pcr' | 'bitrate' | 'arrival' | 'nominal'

/** The packets from `fromPacket` up to, but not including, `toPacket`, evenly spread over this time. */
export interface Span {
  readonly fromPacket: number
  readonly toPacket: number
  readonly fromMs: number
  readonly toMs: number
  readonly basis: ClockBasis
}

export function timeInSpan({ fromPacket, toPacket, fromMs, toMs }: Span, packet: number): number {
  return fromMs + ((toMs - fromMs) * (packet - fromPacket)) / (toPacket - fromPacket)
}

/** ISO/IEC 13818-1 §2.7.2 has PCRs at most this far apart, so such a step is always accepted. */
const LEGAL_STEP_MS = 100
/** A longer step is accepted up to this factor times the time that its packets should take, or times the step before. */
const PLAUSIBLE_FACTOR = 3
/** A rate has collapsed when the packets take this many times as long as they did. */
const COLLAPSE_FACTOR = 2
/** With this many PATs to go by, a smaller fall in the rate is believed too. */
const MANY_PATS = { count: 20, factor: 1.1 }
/** Time stamps may gain this much on the clock, as a decoder's buffer fills. */
const STAMP_LEAD_MS = 1000
/** PCRs have stood still when the stamps gain this much on one step of theirs, however legal the step. */
const STALL_MS = 3000
/** While no rate is known, a step is accepted up to this. */
const LONGEST_BLIND_STEP_MS = 2000
/** Another PID's PCRs take over when they have run this long with none from the PID in use. */
const TAKEOVER_MS = 300
/** A live input is timed by arrival once it has flowed this long without a PCR. */
const ARRIVAL_AFTER_MS = 400
/** A pause in arrival adds at most this to that time, so that a stalled network is not taken for missing PCRs. */
const LONGEST_PAUSE_MS = 50
/** The most packets that may be without a time. */
export const MOST_UNTIMED_PACKETS = 100_000
/** A span longer than this, from a gap in the PCRs, is reported in pieces of the usual length. */
const LONG_SPAN_MS = 300
const NOMINAL_MS_PER_PACKET = 1
/** The rate that bridges a discontinuity is an average over about this long. */
const RATE_MEMORY_MS = 1000

/** One PID's last PCR, and what its PCRs have measured since the clock stood at packet `aheadOf`. */
interface Track {
  pcr: number
  packet: number
  pats: number
  /** The last step that was accepted. */
  stepMs: number
  aheadOf: number
  aheadMs: number
  aheadPackets: number
}

export class StreamClock {
  /** All packets before this one have their time. */
  packet = 0
  ms = 0
  readonly patClock = new PatClock()

  readonly #onSpan: (span: Span) => void
  readonly #givenMsPerPacket: number | undefined
  readonly #stampClock = new StampClock()
  readonly #tracks = new Map<number, Track>()
  #reference: number | undefined
  #msPerPacket: number | undefined
  /** The arrival of the latest chunk, and of the one in which the clock last moved. Undefined for a file. */
  #arrivalMs: number | undefined
  #movedAtMs: number | undefined
  #flowingMs = 0
  #stampedMs = 0

  /** With a `bitrate`, in bit/s of 188-byte packets, PCRs are not used. */
  constructor(onSpan: (span: Span) => void, bitrate?: number) {
    this.#onSpan = onSpan
    this.#givenMsPerPacket = bitrate === undefined ? undefined : (PACKET_BITS * 1000) / bitrate
  }

  /** Before each chunk of a live input. */
  arrive(arrivalMs: number): void {
    this.#flowingMs += Math.min(arrivalMs - (this.#arrivalMs ?? arrivalMs), LONGEST_PAUSE_MS)
    this.#arrivalMs = arrivalMs
    this.#movedAtMs ??= arrivalMs
  }

  pcr(pid: number, packet: number, pcr: number, discontinuity: boolean): void {
    if (this.#givenMsPerPacket !== undefined) return
    const track = this.#tracks.get(pid)
    const { pats } = this.patClock
    if (!track) {
      this.#tracks.set(pid, { pcr, packet, pats, stepMs: 0, aheadOf: this.packet, aheadMs: 0, aheadPackets: 0 })
      return
    }
    const stepMs = pcrStepMs(track.pcr, pcr)
    const packets = packet - track.packet
    const hasStalled = pid === this.#reference && this.#stampClock.ms > stepMs + STALL_MS
    const believed = !discontinuity && !hasStalled && this.#believes(stepMs, packets, pats - track.pats, track.stepMs)
    track.pcr = pcr
    track.packet = packet
    track.pats = pats
    if (!believed) {
      if (pid === this.#reference) this.#extrapolate(packet)
      return
    }

    if (track.aheadOf !== this.packet) {
      track.aheadOf = this.packet
      track.aheadMs = track.aheadPackets = 0
    }
    if (this.#reference === undefined || track.aheadMs > TAKEOVER_MS || this.#isFiner(stepMs)) this.#reference = pid
    track.stepMs = stepMs
    track.aheadMs += stepMs
    track.aheadPackets += packets
    if (pid !== this.#reference) return

    const msPerPacket = track.aheadMs / track.aheadPackets
    const weight = Math.min(1, track.aheadMs / RATE_MEMORY_MS)
    const elapsedMs = (packet - this.packet) * msPerPacket
    this.#flowingMs = 0
    this.patClock.learn(elapsedMs)
    this.#moveByPcr(packet, elapsedMs)
    this.#msPerPacket = 1 / (weight / msPerPacket + (1 - weight) / (this.#msPerPacket ?? msPerPacket))
  }

  /** A DTS or PTS. One that the PCRs have passed is part of a backlog, which may come in no time at all. */
  stamp(pid: number, stamp: number): void {
    const ticks = stamp * TICKS_PER_STAMP
    const reference = this.#tracks.get(this.#reference!)
    if (reference ? pcrStepMs(reference.pcr, ticks) >= 0 : !Number.isNaN(ticks)) this.#stampClock.add(pid, ticks)
  }

  /** After each chunk: moves the clock by other means when no PCR has done so for too long. */
  progress(packet: number): void {
    if (this.#givenMsPerPacket !== undefined) this.flush(packet)
    else if (this.#flowingMs > ARRIVAL_AFTER_MS) this.#moveByArrival(packet)
    else if (packet - this.packet > MOST_UNTIMED_PACKETS) this.flush(packet)
  }

  /** Gives a time to every packet so far, without waiting for a PCR. */
  flush(packet: number): void {
    const packets = packet - this.packet
    if (this.#givenMsPerPacket !== undefined) this.#move(packet, packets * this.#givenMsPerPacket, 'bitrate')
    else if (this.#msPerPacket !== undefined) this.#extrapolate(packet)
    else if (this.#arrivalMs !== undefined) this.#moveByArrival(packet)
    else this.#move(packet, packets * NOMINAL_MS_PER_PACKET, 'nominal')
  }

  /** How far time stamps have run in `nominal` spans since the last call. */
  takeStampedMs(): number {
    const ms = this.#stampedMs
    this.#stampedMs = 0
    return ms
  }

  /** Time passes with no packets. */
  skip(ms: number): void {
    this.ms += ms
  }

  /** After a gap: drops the last PCRs and times of arrival, so that no step is measured across it. */
  forget(): void {
    this.#tracks.clear()
    this.#reference = this.#arrivalMs = this.#movedAtMs = undefined
    this.#flowingMs = 0
  }

  /** Whether PCRs with this step time packets better than those in use, which may be a one-seg service's. */
  #isFiner(stepMs: number): boolean {
    return stepMs <= LEGAL_STEP_MS && (this.#tracks.get(this.#reference!)?.stepMs ?? 0) > LEGAL_STEP_MS + stepMs
  }

  #believes(stepMs: number, packets: number, pats: number, stepBeforeMs: number): boolean {
    const msPerPacket = this.#msPerPacket
    if (stepMs <= 0) return false
    if (stepMs <= LEGAL_STEP_MS) return true
    if (msPerPacket === undefined) return stepMs <= LONGEST_BLIND_STEP_MS
    if (this.patClock.agrees(pats, stepMs)) return true
    const expectedMs = this.#estimateMs(packets, msPerPacket, pats)
    return stepMs <= PLAUSIBLE_FACTOR * Math.max(expectedMs, Math.min(stepBeforeMs, LONGEST_BLIND_STEP_MS))
  }

  /** How long a stretch has lasted: what its packets take at the last rate, unless that rate has clearly fallen. */
  #estimateMs(packets: number, msPerPacket: number, pats: number): number {
    const [byPacketsMs, byPatsMs] = [packets * msPerPacket, this.patClock.msOf(pats, packets)]
    const factor = pats >= MANY_PATS.count ? MANY_PATS.factor : COLLAPSE_FACTOR
    const ms = byPatsMs > factor * byPacketsMs ? byPatsMs : byPacketsMs
    // A multiplexer that writes its PATs along with the pictures slows them too when the pictures stop.
    const byStampsMs = this.#stampClock.ms
    return byStampsMs > MANY_PATS.factor * ms + STAMP_LEAD_MS ? byStampsMs : ms
  }

  #extrapolate(packet: number): void {
    if (this.#msPerPacket === undefined) return
    const pats = this.patClock.untimed.length
    const estimateMs = this.#estimateMs(packet - this.packet, this.#msPerPacket, pats)
    // At a variable rate, one large picture has the packets of many. So a short stretch, such as the end of a file, is
    // taken to last no longer than its PATs and one PCR interval show.
    const stepMs = Math.max(LEGAL_STEP_MS, this.#tracks.get(this.#reference!)?.stepMs ?? 0)
    const mostMs = estimateMs < LONGEST_BLIND_STEP_MS ? stepMs + this.patClock.longestMs(pats) : Infinity
    this.#moveByPcr(packet, Math.min(estimateMs, mostMs))
  }

  /**
   * Where the rate has collapsed, the packets were not evenly spaced, but the PATs were. So the time is shared evenly
   * among the PATs, and the old rate is used before the first and after the last.
   */
  #moveByPcr(toPacket: number, elapsedMs: number): void {
    const msPerPacket = this.#msPerPacket ?? Infinity
    const packets = toPacket - this.packet
    const pats = this.patClock.untimed
    if (Math.min(elapsedMs, this.patClock.msOf(pats.length, packets)) <= COLLAPSE_FACTOR * packets * msPerPacket)
      return this.#move(toPacket, elapsedMs, 'pcr')
    const [firstMs, lastMs] = [(pats[0]! - this.packet) * msPerPacket, (toPacket - pats.at(-1)!) * msPerPacket]
    const patIntervalMs = (elapsedMs - firstMs - lastMs) / (pats.length - 1)
    for (const [i, patPacket] of [...pats].entries()) this.#move(patPacket, i === 0 ? firstMs : patIntervalMs, 'pcr')
    this.#move(toPacket, lastMs, 'pcr')
  }

  #moveByArrival(packet: number): void {
    this.#reference = this.#msPerPacket = undefined
    this.#move(packet, this.#arrivalMs! - this.#movedAtMs!, 'arrival')
  }

  #move(toPacket: number, elapsedMs: number, basis: ClockBasis): void {
    if (toPacket <= this.packet) return
    const whole = { fromPacket: this.packet, toPacket, fromMs: this.ms, toMs: this.ms + elapsedMs, basis }
    this.#movedAtMs = this.#arrivalMs
    this.patClock.catchUp()
    if (basis === 'nominal') this.#stampedMs += this.#stampClock.ms
    this.#stampClock.catchUp()
    if (elapsedMs <= LONG_SPAN_MS || basis === 'nominal') this.#report(whole)
    else for (const piece of piecesOf(whole)) this.#report(piece)
  }

  #report(span: Span): void {
    this.packet = span.toPacket
    this.ms = span.toMs
    this.#onSpan(span)
  }
}

function* piecesOf(span: Span): Generator<Span> {
  const packets = span.toPacket - span.fromPacket
  const count = Math.min(packets, Math.ceil((span.toMs - span.fromMs) / LEGAL_STEP_MS))
  for (let i = 1, { fromPacket, fromMs } = span; i <= count; i++) {
    const toPacket = span.fromPacket + Math.floor((packets * i) / count)
    const toMs = i === count ? span.toMs : timeInSpan(span, toPacket)
    yield { fromPacket, toPacket, fromMs, toMs, basis: span.basis }
    fromPacket = toPacket
    fromMs = toMs
  }
}
