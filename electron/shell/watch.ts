/** Looks at one monitor every second. A look that fails or is late leaves no picture, so that none can go stale. */
import type { Site } from './desktop.ts'
import type { Picture, Sight } from './status.ts'

export type Look = (signal: AbortSignal) => Promise<Picture>

const EVERY_MS = 1000
const PATIENCE_MS = 2000
/** One missed look greys the tray. It takes this many to call the operator. */
const MISSES_TO_LOSE = 3

export class Watch {
  sight: Sight

  readonly #look: Look
  readonly #changed: () => void
  /** Undefined until it first answers: a page that has yet to be signed in is no emergency. */
  #misses: number | undefined
  #timer: NodeJS.Timeout | undefined
  #stopped = false

  constructor(site: Site, look: Look, changed: () => void) {
    this.sight = { site }
    this.#look = look
    this.#changed = changed
    void this.#again()
  }

  stop(): void {
    this.#stopped = true
    clearTimeout(this.#timer)
  }

  async #again(): Promise<void> {
    const patience = new AbortController()
    const picture = await new Promise<Picture>((resolve, reject) => {
      this.#timer = setTimeout(reject, PATIENCE_MS)
      this.#look(patience.signal).then(resolve, reject)
    }).catch(() => patience.abort())
    clearTimeout(this.#timer)
    if (this.#stopped) return
    if (picture) this.#misses = 0
    else if (this.#misses !== undefined) this.#misses++
    this.sight = { site: this.sight.site, picture: picture ?? undefined, lost: (this.#misses ?? 0) >= MISSES_TO_LOSE }
    this.#timer = setTimeout(() => void this.#again(), EVERY_MS)
    this.#changed()
  }
}
