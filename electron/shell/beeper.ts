/** Sounds a monitor's alarms with the system's beep, while its page cannot sound them. */
import type { SignOfLife } from '../../core/api/desktop.ts'
import { isAtLeast } from '../../core/rules/rule.ts'
import type { Caller } from './callers.ts'

const EVERY_MS = 2000

/** With its severity, so that an alarm that gets worse sounds again. */
const keyOf = ({ site, id, severity }: Caller): string => `${site.origin} ${id} ${severity}`

export class Beeper {
  readonly #beep: () => void
  #due: readonly Caller[] = []
  #silenced = new Set<string>()
  #timer: NodeJS.Timeout | undefined

  constructor(beep: () => void) {
    this.#beep = beep
  }

  get beeping(): boolean {
    return this.#timer !== undefined
  }

  /** `pageOf` gives the latest word from the page that should sound a caller. */
  follow(callers: readonly Caller[], pageOf: (caller: Caller) => SignOfLife | undefined): void {
    this.#silenced = new Set(callers.map(keyOf).filter((key) => this.#silenced.has(key)))
    this.#due = callers.filter((caller) => {
      const page = pageOf(caller)
      if (!page || page.audible || page.sound === 'off') return false
      return isAtLeast(caller.severity, page.sound) && !this.#silenced.has(keyOf(caller))
    })
    if (this.#due.length === 0) return this.stop()
    if (this.beeping) return
    this.#beep()
    this.#timer = setInterval(this.#beep, EVERY_MS)
  }

  /** Until there is a new alarm. With no page, the operator cannot acknowledge one. */
  silence(): void {
    for (const caller of this.#due) this.#silenced.add(keyOf(caller))
    this.stop()
  }

  stop(): void {
    clearInterval(this.#timer)
    this.#timer = undefined
  }
}
