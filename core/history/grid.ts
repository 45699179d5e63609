/** Gathers totals into the even steps of a plot. */
import { isZeroWhenAbsent, trimmed } from '../measurements/series.ts'
import type { SeriesGrid } from './records.ts'
import type { TotalVisitor } from './rollup.ts'

/** Each step has four cells: minimum, maximum, sum and count. */
const CELLS = 4
const [MAX, SUM, COUNT] = [1, 2, 3]
const SAMPLE_MS = 1000

export class Grid {
  readonly from: number
  readonly to: number
  readonly #stepMs: number
  readonly #steps: number
  readonly #cells: (Float64Array | undefined)[] = []

  constructor(from: number, stepMs: number, steps: number) {
    this.from = from
    this.to = from + steps * stepMs
    this.#stepMs = stepMs
    this.#steps = steps
  }

  readonly add: TotalVisitor = (series, min, max, sum, count, lastAt) => {
    const cells = (this.#cells[series] ??= new Float64Array(this.#steps * CELLS))
    const at = Math.floor((lastAt - this.from) / this.#stepMs) * CELLS
    const first = cells[at + COUNT] === 0
    if (first || min < cells[at]!) cells[at] = min
    if (first || max > cells[at + MAX]!) cells[at + MAX] = max
    cells[at + SUM]! += sum
    cells[at + COUNT]! += count
  }

  /** `everySample` is a series that every sample has. */
  finish(names: ReadonlyMap<number, string>, everySample: number): SeriesGrid {
    const samplesIn = (step: number): number => this.#cells[everySample]?.[step * CELLS + COUNT] ?? 0
    // Stamps jitter, so a second between two that have samples may have none. The sample after it covers it.
    const isSkipped = (step: number): boolean =>
      this.#stepMs === SAMPLE_MS && samplesIn(step) === 0 && samplesIn(step - 1) > 0
    const sources = Array.from({ length: this.#steps }, (_, step) => (isSkipped(step) ? step + 1 : step))

    const series: SeriesGrid['series'] = {}
    for (const [id, name] of names) {
      const cells = this.#cells[id]
      if (!cells) continue
      const zeroed = isZeroWhenAbsent(name)
      const { min, mean, max } = (series[name] = { min: [], mean: [], max: [] } as SeriesGrid['series'][string])
      for (const step of sources) {
        const at = step * CELLS
        const present = cells[at + COUNT] ?? 0
        const count = zeroed ? samplesIn(step) : present
        min.push(count === 0 ? null : present < count ? 0 : cells[at]!)
        mean.push(count === 0 ? null : trimmed(cells[at + SUM]! / count))
        max.push(count === 0 ? null : cells[at + MAX]!)
      }
    }
    return { from: this.from, stepMs: this.#stepMs, steps: this.#steps, series }
  }
}
