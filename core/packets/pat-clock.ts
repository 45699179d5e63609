/**
 * Estimates elapsed time by counting PATs. When the encoder of a stream with no null packets fails, its PCRs stop and
 * its rate collapses, so the count of packets no longer measures time. The multiplexer still sends the PAT at its usual
 * interval.
 */

/** Fewer PATs than this may be a chance burst. */
const FEWEST = 5
/** The largest share of packets that may be PATs. A working multiplexer sends other tables too, so more is a flood. */
const LARGEST_SHARE = 2 / 3
/** The share by which a count of PATs may miss the true time. */
const AGREEMENT = 0.2
/** The PAT's interval is averaged over about this long. */
const MEMORY_MS = 60_000

export class PatClock {
  pats = 0
  /** The positions of the PATs that the stream clock has not reached yet. */
  readonly untimed: number[] = []

  /** Whether null packets came between the last two PATs. They keep the rate constant, even when an encoder fails. */
  #padded = false
  #nulls = 0
  /** Whether the last PAT lists no program. Then there may rightly be nothing else. */
  #empty = false
  readonly #known = { ms: 0, pats: 0 }

  /** `nulls` is how many null packets there have been so far. */
  addPat(packet: number, nulls: number, empty = false): void {
    if (packet === this.untimed.at(-1)) return
    this.untimed.push(packet)
    this.pats++
    this.#padded = nulls > this.#nulls
    this.#nulls = nulls
    this.#empty = empty
  }

  /** Learns the PAT's interval: by the PCRs, the `untimed` PATs took this long. */
  learn(ms: number): void {
    const known = this.#known
    const kept = known.ms > MEMORY_MS ? 0.5 : 1
    known.ms = kept * known.ms + ms
    known.pats = kept * known.pats + this.untimed.length
  }

  catchUp(): void {
    this.untimed.length = 0
  }

  /** The time from the first of this many PATs until the next is due. Infinite where the packets are a better guide. */
  longestMs(pats: number): number {
    const known = this.#known
    return this.#padded || known.pats < FEWEST ? Infinity : this.#usualMs(pats)
  }

  /** Whether this many PATs usually take about that long. A flood of them would not agree with a PCR by chance. */
  agrees(pats: number, ms: number): boolean {
    const known = this.#known
    return Math.min(pats, known.pats) >= FEWEST && Math.abs(this.#usualMs(pats) - ms) <= AGREEMENT * ms
  }

  /** The time that this many PATs among that many packets take, or 0 where they give no reliable estimate. */
  msOf(pats: number, packets: number): number {
    const known = this.#known
    const isFlood = !this.#empty && pats > LARGEST_SHARE * packets
    if (this.#padded || Math.min(pats, known.pats) < FEWEST || isFlood) return 0
    return this.#usualMs(pats)
  }

  #usualMs(pats: number): number {
    return (pats * this.#known.ms) / this.#known.pats
  }
}
