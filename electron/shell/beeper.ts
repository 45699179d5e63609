/** Sounds a monitor's alarms with the system's beep, while its page cannot sound them. */
import type { SignOfLife } from '../../core/api/desktop.ts'
import { isAtLeast } from '../../core/rules/rule.ts'
import type { Alert } from './alerts.ts'

const EVERY_MS = 2000

/** With its severity, so that an alarm that gets worse sounds again. */
const keyOf = ({ site, id, severity }: Alert): string => `${site.origin} ${id} ${severity}`

export class Beeper {
  readonly #beep: () => void
  #due: readonly Alert[] = []
  #silenced = new Set<string>()
  #timer: NodeJS.Timeout | undefined

  constructor(beep: () => void) {
    this.#beep = beep
  }

  get beeping(): boolean {
    return this.#timer !== undefined
  }

  /** `pageOf` gives the latest sign of life of the page that should sound an alert. */
  follow(alerts: readonly Alert[], pageOf: (alert: Alert) => SignOfLife | undefined): void {
    this.#silenced = new Set(alerts.map(keyOf).filter((key) => this.#silenced.has(key)))
    this.#due = alerts.filter((alert) => {
      const page = pageOf(alert)
      if (!page || page.audible || page.sound === 'off') return false
      return isAtLeast(alert.severity, page.sound) && !this.#silenced.has(keyOf(alert))
    })
    if (this.#due.length === 0) return this.stop()
    if (this.beeping) return
    this.#beep()
    this.#timer = setInterval(this.#beep, EVERY_MS)
  }

  /**
   * Stops the beep until there is a new alarm. It is needed because, with no page, the operator cannot acknowledge one.
   */
  silence(): void {
    for (const alert of this.#due) this.#silenced.add(keyOf(alert))
    this.stop()
  }

  stop(): void {
    clearInterval(this.#timer)
    this.#timer = undefined
  }
}
