/** A rate limit. It starts full, and refills steadily up to its capacity. The caller gives the time, in milliseconds. */
export class TokenBucket {
  readonly #capacity: number
  readonly #perSecond: number
  #used = 0
  #atMs = -Infinity

  constructor(capacity: number, perSecond: number) {
    this.#capacity = capacity
    this.#perSecond = perSecond
  }

  /** Negative while it is in debt. */
  tokens(atMs: number): number {
    this.#used = Math.max(0, this.#used - ((atMs - this.#atMs) * this.#perSecond) / 1000)
    this.#atMs = atMs
    return this.#capacity - this.#used
  }

  /** How long until it has one token. */
  waitMs(atMs: number): number {
    return Math.max(0, Math.ceil(((1 - this.tokens(atMs)) * 1000) / this.#perSecond))
  }

  /** Takes one token, if that leaves a debt of no more than `mostDebt`. Returns whether it did. */
  take(atMs: number, mostDebt = 0): boolean {
    if (this.tokens(atMs) + mostDebt < 1) return false
    this.#used++
    return true
  }

  /** Takes `count` tokens even if it lacks them, up to a debt that `mostDebtMs` repays. Returns whether it had them. */
  charge(atMs: number, count: number, mostDebtMs: number): boolean {
    const enough = this.tokens(atMs) >= count
    this.#used = Math.min(this.#used + count, this.#capacity + (mostDebtMs * this.#perSecond) / 1000)
    return enough
  }
}
