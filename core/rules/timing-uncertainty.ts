/**
 * How far off the time of a packet may be. Between two PCRs, packets are taken to be evenly spaced. With the null
 * packets stripped they were not, and each is known only to lie between the two.
 */
import type { StreamEvent } from '../demux/events.ts'
import { ONE_SEG_PCR_INTERVAL_MS, PCR_INTERVAL_MS } from '../profiles/pcr-limits.ts'
import { Pid } from '../profiles/pids.ts'

/** PCRs further apart than this are a fault themselves, and widen the uncertainty no further. */
const MOST_MS = { main: PCR_INTERVAL_MS, oneSegFeed: ONE_SEG_PCR_INTERVAL_MS }

export class TimingUncertainty {
  ms = 0

  /** The spacing is taken to be uneven until the first second has been measured. */
  #uneven = true
  #clockMs = 0
  #longestSpanMs = 0

  /** Returns whether the uncertainty has changed. */
  follow(event: StreamEvent, oneSegFeed = false): boolean {
    const before = this.ms
    if (event.kind === 'clock') {
      const mostMs = oneSegFeed ? MOST_MS.oneSegFeed : MOST_MS.main
      this.#longestSpanMs = Math.min(mostMs, Math.max(this.#longestSpanMs, event.ms - this.#clockMs))
      this.#clockMs = event.ms
      if (this.#uneven) this.ms = Math.max(this.ms, this.#longestSpanMs)
    } else if (event.kind === 'traffic') {
      const { basis, timing, pids } = event
      this.#uneven = basis === 'pcr' && !timing.constantRate && !pids.some(({ pid }) => pid === Pid.NULL)
      this.ms = this.#uneven ? this.#longestSpanMs : 0
      this.#longestSpanMs = 0
    }
    return this.ms !== before
  }
}
