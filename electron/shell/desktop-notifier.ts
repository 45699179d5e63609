/** Decides which alarms deserve a notification. However many come at once, they make one. */
import { isAtLeast, worstOf, type Severity } from '../../core/rules/rule.ts'
import { alertsIn, type AlertMessage } from './alerts.ts'
import type { PollResult } from './status.ts'
import type { Words } from './words.ts'

interface Told {
  readonly at: number
  readonly severity: Severity
}

/** The least time between two notifications, and between two of one cause, unless the second is worse. */
export const GAP_MS = 15_000
export const SAME_CAUSE_MS = 120_000
const MOST_LINES = 3

const covers = (told: Told | undefined, severity: Severity, since = -Infinity): boolean =>
  told !== undefined && told.at > since && isAtLeast(told.severity, severity)

export class DesktopNotifier {
  readonly #words: Words
  /** By monitor, and by the id of each alarm that still needs attention. */
  #alarms = new Map<string, Map<number, Told>>()
  readonly #causes = new Map<string, Told>()
  #last: Told | undefined

  constructor(words: Words) {
    this.#words = words
  }

  /** `now` is monotonic. An alarm that is held back by `GAP_MS` is notified later, if it still needs attention then. */
  next(pollResults: readonly PollResult[], now: number): AlertMessage | undefined {
    for (const [cause, { at }] of this.#causes) if (at <= now - SAME_CAUSE_MS) this.#causes.delete(cause)
    const before = this.#alarms
    this.#alarms = new Map()
    const waiting = pollResults.flatMap((pollResult) => {
      const alerts = alertsIn(pollResult, this.#words)
      const ids = new Set(alerts.map(({ id }) => id))
      // While a monitor is silent, its alarms have not ended.
      const told = new Map(
        [...(before.get(pollResult.site.origin) ?? [])].filter(([id]) => !pollResult.snapshot || ids.has(id)),
      )
      this.#alarms.set(pollResult.site.origin, told)
      return alerts.filter(
        ({ id, cause, severity }) => !covers(told.get(id), severity) && !covers(this.#causes.get(cause), severity),
      )
    })
    const worst = worstOf(waiting)
    if (!worst || covers(this.#last, worst.severity, now - GAP_MS)) return undefined

    this.#last = { at: now, severity: worst.severity }
    for (const { site, id, cause, severity } of waiting) {
      this.#alarms.get(site.origin)?.set(id, { at: now, severity })
      this.#causes.set(cause, { at: now, severity })
    }
    if (waiting.length === 1) return worst
    const lines = [worst, ...waiting.filter((alert) => alert !== worst)].slice(0, MOST_LINES)
    return {
      ...worst,
      route: '#/alarms',
      title: this.#words('notice.many', { count: waiting.length }),
      body: lines.map(({ title, body }) => `${title}: ${body}`).join('\n'),
    }
  }
}
