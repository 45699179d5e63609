/** A capture that has the time of each datagram also shows when its input stopped, and for how long. */
import { message } from '../messages/index.ts'
import { InputStatus, LOST_AFTER_MS } from './input-status.ts'

export class Outages extends InputStatus {
  #firstMs: number | undefined
  #lastMs = 0

  /** To be called before each chunk. A long pause before it is a loss, and the stream clock is moved across it. */
  arrive(arrivalMs: number | undefined): void {
    if (arrivalMs === undefined) return
    const { lostAfterMs = LOST_AFTER_MS } = this.settings
    const { timeline } = this.analyzer
    const elapsedMs = arrivalMs - (this.#firstMs ??= arrivalMs)
    const pauseMs = elapsedMs - this.#lastMs
    this.#lastMs = elapsedMs
    if (pauseMs <= lostAfterMs || timeline.demux.packet === 0) return

    this.analyzer.flush()
    // A sender that stalled before and then caught up has left the stream clock ahead, and that is not counted twice.
    const waitMs = Math.max(0, Math.min(pauseMs, elapsedMs - this.ms))
    const silentMs = Math.min(waitMs, lostAfterMs)
    timeline.wait(silentMs)
    this.lose(silentMs, message('input.silent'))
    timeline.wait(waitMs - silentMs)
    this.regain()
  }
}
