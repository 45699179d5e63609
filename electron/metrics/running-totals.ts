/** Totals and peaks of one input's samples. A scrape every 15 s would otherwise see only one sample in fifteen. */
import type { Series } from '../../core/measurements/series.ts'

const COUNTED = /^(findings:|intervals:|intervals-over:|interval-total:|rtp\.|mdi\.mlr|tuner\.uncorrected)/
const PEAKED = /^(interval:|ip\.gap|mdi\.df)/
const PEAK_MS = 60_000
const MOST_SERIES = 2000

export class RunningTotals {
  readonly #totals = new Map<string, number>()
  /** For each series, the values that are the highest from their time on. The first is the peak. */
  readonly #peaks = new Map<string, { at: number; value: number }[]>()

  add(at: number, series: Readonly<Series>): void {
    for (const [name, value] of Object.entries(series)) {
      if (COUNTED.test(name) && (this.#totals.has(name) || this.#totals.size < MOST_SERIES))
        this.#totals.set(name, this.total(name) + value)
      if (PEAKED.test(name) && (this.#peaks.has(name) || this.#peaks.size < MOST_SERIES)) {
        const higher = this.#peaks.get(name)?.filter((peak) => peak.value > value && at - peak.at < PEAK_MS)
        this.#peaks.set(name, [...(higher ?? []), { at, value }])
      }
    }
  }

  /** Of all that has a total or has had a peak. */
  get names(): string[] {
    return [...this.#totals.keys(), ...this.#peaks.keys()]
  }

  total(name: string): number {
    return this.#totals.get(name) ?? 0
  }

  /** Of the last minute. Undefined when it was not measured then. */
  peak(name: string, now: number): number | undefined {
    return this.#peaks.get(name)?.find(({ at }) => now - at < PEAK_MS)?.value
  }
}
