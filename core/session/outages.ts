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
  #lastMs: number | undefined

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
    const pauseMs = arrivalMs - (this.#lastMs ?? arrivalMs)
    this.#lastMs = arrivalMs
    if (pauseMs <= lostAfterMs || timeline.demux.packet === 0) return

    this.#analyzer.flush()
    timeline.end()
    const lostMs = timeline.clock.ms + lostAfterMs
    state?.('lost', lostMs)
    timeline.wait(lostAfterMs)
    this.#analyzer.gap('lost')
    this.#findings.releaseAll(lostMs)
    const text = message('input.lost', { reason: message('input.silent') })
    this.#findings.hold(inputLost, { cause: INPUT_CAUSE, message: text }, lostMs)
    timeline.wait(pauseMs - lostAfterMs)
    state?.('receiving', timeline.clock.ms)
    this.#findings.release(inputLost, INPUT_CAUSE, timeline.clock.ms)
  }
}
