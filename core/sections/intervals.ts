/** Running statistics of the intervals between copies of a section. */

/** A packet's place is only known to about this. */
const RESOLUTION_MS = 0.5

export class Intervals {
  count = 0
  /** How many were longer than the limit. */
  over = 0
  totalMs = 0
  minMs = Infinity
  maxMs = 0

  add(intervalMs: number, limitMs: number | null): void {
    this.count++
    if (limitMs !== null && intervalMs > limitMs + RESOLUTION_MS) this.over++
    this.totalMs += intervalMs
    this.minMs = Math.min(this.minMs, intervalMs)
    this.maxMs = Math.max(this.maxMs, intervalMs)
  }
}
