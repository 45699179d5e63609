/** Polls one monitor every second. A poll that fails or is late leaves no snapshot, so that an old one is never shown. */
import type { Site } from './desktop.ts'
import type { Snapshot, PollResult } from './status.ts'

export type FetchSnapshot = (signal: AbortSignal) => Promise<Snapshot>

const EVERY_MS = 1000
const TIMEOUT_MS = 2000
/** One missed poll turns the tray grey. After this many, the operator is alerted. */
const MISSES_TO_LOSE = 3

export class MonitorPoller {
  pollResult: PollResult

  readonly #fetchSnapshot: FetchSnapshot
  readonly #changed: () => void
  /** Undefined until it first answers, so that a monitor whose page is not signed in yet raises no alert. */
  #misses: number | undefined
  #timer: NodeJS.Timeout | undefined
  #stopped = false

  constructor(site: Site, fetchSnapshot: FetchSnapshot, changed: () => void) {
    this.pollResult = { site }
    this.#fetchSnapshot = fetchSnapshot
    this.#changed = changed
    void this.#poll()
  }

  stop(): void {
    this.#stopped = true
    clearTimeout(this.#timer)
  }

  async #poll(): Promise<void> {
    const timeout = new AbortController()
    const snapshot = await new Promise<Snapshot>((resolve, reject) => {
      this.#timer = setTimeout(reject, TIMEOUT_MS)
      this.#fetchSnapshot(timeout.signal).then(resolve, reject)
    }).catch(() => timeout.abort())
    clearTimeout(this.#timer)
    if (this.#stopped) return
    if (snapshot) this.#misses = 0
    else if (this.#misses !== undefined) this.#misses++
    this.pollResult = {
      site: this.pollResult.site,
      snapshot: snapshot ?? undefined,
      lost: (this.#misses ?? 0) >= MISSES_TO_LOSE,
    }
    this.#timer = setTimeout(() => void this.#poll(), EVERY_MS)
    this.#changed()
  }
}
