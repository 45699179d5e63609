/** When to reload a page that has crashed or failed to load: at once the first time, and then after growing waits. */
const FIRST_WAIT_MS = 100
const LONGEST_WAIT_MS = 10_000
/** After this long without a failure, the next is a first one again. */
const BACKOFF_RESET_MS = 60_000

export class ReloadBackoff {
  readonly #load: () => void
  #waitMs = 0
  #failedAt = -Infinity
  #timer: NodeJS.Timeout | undefined

  constructor(load: () => void) {
    this.#load = load
  }

  failed(): void {
    const now = performance.now()
    this.#waitMs = now - this.#failedAt > BACKOFF_RESET_MS ? FIRST_WAIT_MS : Math.min(this.#waitMs * 4, LONGEST_WAIT_MS)
    this.#failedAt = now
    this.cancel()
    this.#timer = setTimeout(this.#load, this.#waitMs)
  }

  cancel(): void {
    clearTimeout(this.#timer)
  }
}
