/** A token bucket: `burst` things may happen at once, and then `perSecond`. */
export class Allowance {
  readonly #burst: number
  readonly #perMs: number
  #left: number
  #countedAt = performance.now()

  constructor(burst: number, perSecond: number) {
    this.#burst = this.#left = burst
    this.#perMs = perSecond / 1000
  }

  get left(): number {
    const now = performance.now()
    this.#left = Math.min(this.#burst, this.#left + (now - this.#countedAt) * this.#perMs)
    this.#countedAt = now
    return this.#left
  }

  /** Until one more is allowed. */
  get waitMs(): number {
    return Math.max(0, Math.ceil((1 - this.left) / this.#perMs))
  }

  take(): boolean {
    if (this.left < 1) return false
    this.#left--
    return true
  }
}
