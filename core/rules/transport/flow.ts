/** Whether a PID flows steadily. A PMT does not say whether a stream of data may pause, so its past must. */
import type { Activity } from '../../demux/events.ts'

const LONGEST_PAUSE_MS = 700
/** One that has been seen to pause may come in bursts, and so must flow for longer. */
const STEADY_AFTER_MS = { unbroken: 2000, afterPause: 30_000 }

export class Flow {
  /** Once set, it stays: a pause after that is the fault. */
  steady = false

  #sinceMs: number | undefined
  #lastMs: number
  #paused = false

  constructor(awaitedMs: number) {
    this.#lastMs = awaitedMs
  }

  add({ firstMs, lastMs, pauseFromMs, pauseToMs }: Activity): void {
    this.#sinceMs ??= firstMs
    this.#pause(this.#lastMs, firstMs)
    this.#pause(pauseFromMs, pauseToMs)
    this.#lastMs = lastMs
    this.steady ||= lastMs - this.#sinceMs >= (this.#paused ? STEADY_AFTER_MS.afterPause : STEADY_AFTER_MS.unbroken)
  }

  #pause(fromMs: number, toMs: number): void {
    if (toMs - fromMs <= LONGEST_PAUSE_MS) return
    this.#paused = true
    this.#sinceMs = toMs
  }
}
