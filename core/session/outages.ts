/** A capture that has the time of each datagram also shows when its input stopped, and for how long. */
import { message } from '../messages/index.ts'
import type { Findings } from '../rules/findings.ts'
import { INPUT_CAUSE, inputLost } from '../rules/input.ts'
import { LOST_AFTER_MS, type LinkedAnalyzer, type LinkState } from './link.ts'

export interface OutageOptions {
  readonly lostAfterMs?: number
  /** On the stream clock. */
  readonly state?: (state: LinkState, ms: number) => void
}

export class Outages {
  readonly #analyzer: LinkedAnalyzer
  readonly #findings: Findings
  readonly #options: OutageOptions
  #firstMs: number | undefined
  #lastMs = 0

  /** `findings` are those of the capture's network. */
  constructor(analyzer: LinkedAnalyzer, findings: Findings, options: OutageOptions = {}) {
    this.#analyzer = analyzer
    this.#findings = findings
    this.#options = options
  }

  /** Before each chunk. It does what a live input's `Link` would have done in the pause before it. */
  arrive(arrivalMs: number | undefined): void {
    if (arrivalMs === undefined) return
    const { lostAfterMs = LOST_AFTER_MS, state } = this.#options
    const { timeline } = this.#analyzer
    const elapsedMs = arrivalMs - (this.#firstMs ??= arrivalMs)
    const pauseMs = elapsedMs - this.#lastMs
    this.#lastMs = elapsedMs
    if (pauseMs <= lostAfterMs || timeline.demux.packet === 0) return

    this.#analyzer.flush()
    timeline.end()
    // A sender that stalled before and then caught up has left the stream clock ahead, and that is not counted twice.
    const waitMs = Math.max(0, Math.min(pauseMs, elapsedMs - timeline.clock.ms))
    const unnoticedMs = Math.min(waitMs, lostAfterMs)
    const lostMs = timeline.clock.ms + unnoticedMs
    state?.('lost', lostMs)
    timeline.wait(unnoticedMs)
    this.#analyzer.gap('lost')
    this.#findings.releaseAll(lostMs)
    const text = message('input.lost', { reason: message('input.silent') })
    this.#findings.hold(inputLost, { cause: INPUT_CAUSE, message: text }, lostMs)
    timeline.wait(waitMs - unnoticedMs)
    state?.('receiving', timeline.clock.ms)
    this.#findings.release(inputLost, INPUT_CAUSE, timeline.clock.ms)
  }
}
