/** An alarm has the words of its latest finding. So while a measured fault goes on, each gives the worst value so far. */

/** A fault that stays away this long is over, as its alarm is. */
const QUIET_MS = 5000

export class WorstValues {
  readonly #worst = new Map<string | number, { value: number; untilMs: number }>()
  readonly #badness: (value: number) => number

  /** By default, the value furthest from zero is the worst. */
  constructor(badness: (value: number) => number = Math.abs) {
    this.#badness = badness
  }

  /** Adds a value, and returns the subject's worst. `holdMs` is that of the finding. */
  add(subject: string | number, value: number, ms: number, holdMs = 0): number {
    const before = this.#worst.get(subject)
    if (before && ms <= before.untilMs && this.#badness(before.value) > this.#badness(value)) value = before.value
    this.#worst.set(subject, { value, untilMs: ms + Math.max(QUIET_MS, holdMs) })
    return value
  }
}

export const leastIsWorst = (value: number): number => -value
