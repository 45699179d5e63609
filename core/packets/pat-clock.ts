/**
 * Tells the time by the PAT, roughly. When the encoder of a stream with no null packets fails, its PCRs stop and its rate
 * collapses, so that the packets no longer say how long that has lasted. The multiplexer's tables still do.
 */

/** Fewer beats than this may be a chance burst. */
const FEWEST = 5
/** A multiplexer that is still alive sends other tables too. More than this is a flood. */
const LARGEST_SHARE = 2 / 3
/** The tempo is an average over about this long. */
const MEMORY_MS = 60_000

export class PatClock {
  pats = 0
  /** The positions of those that the clock has not reached yet. */
  readonly untimed: number[] = []

  /** Whether null packets came between the last two beats. They keep the rate up, whatever fails. */
  #padded = false
  #nulls = 0
  readonly #known = { ms: 0, pats: 0 }

  /** `nulls` is how many null packets there have been so far. */
  addPat(packet: number, nulls: number): void {
    if (packet === this.untimed.at(-1)) return
    this.untimed.push(packet)
    this.pats++
    this.#padded = nulls > this.#nulls
    this.#nulls = nulls
  }

  /** The PCRs have measured the untimed beats to take this long. */
  learn(ms: number): void {
    const known = this.#known
    const kept = known.ms > MEMORY_MS ? 0.5 : 1
    known.ms = kept * known.ms + ms
    known.pats = kept * known.pats + this.untimed.length
  }

  catchUp(): void {
    this.untimed.length = 0
  }

  /** The time that this many beats among that many packets take, or 0 where they are no guide to it. */
  msOf(pats: number, packets: number): number {
    const known = this.#known
    if (this.#padded || Math.min(pats, known.pats) < FEWEST || pats > LARGEST_SHARE * packets) return 0
    return (pats * known.ms) / known.pats
  }
}
