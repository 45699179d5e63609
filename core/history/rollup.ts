/** What is kept of a minute or more of samples: for each series its extremes, so that a spike survives, and its sum. */
import { trimmed } from '../measurements/series.ts'
import { VarintReader, VarintWriter } from './varint.ts'

export type TotalVisitor = (
  series: number,
  min: number,
  max: number,
  sum: number,
  count: number,
  lastAt: number,
) => void

export interface Total {
  min: number
  max: number
  sum: number
  count: number
  lastAt: number
}

export class Rollup {
  readonly totals = new Map<number, Total>()

  readonly add: TotalVisitor = (series, min, max, sum, count, lastAt) => {
    const total = this.totals.get(series)
    if (!total) this.totals.set(series, { min, max, sum, count, lastAt })
    else {
      total.min = Math.min(total.min, min)
      total.max = Math.max(total.max, max)
      total.sum += sum
      total.count += count
      total.lastAt = Math.max(total.lastAt, lastAt)
    }
  }

  encode(): Uint8Array {
    const out = new VarintWriter()
    const latest = this.totals.values().reduce((at, { lastAt }) => Math.max(at, lastAt), -Infinity)
    out.signed(latest)
    for (const [series, { min, max, sum, count, lastAt }] of this.totals) {
      const part = new VarintWriter()
      part.number(min)
      part.number(max)
      // Adding up tenths leaves rounding errors in the last bits, which would take eight bytes to store.
      part.number(trimmed(sum))
      part.unsigned(count)
      part.unsigned(latest - lastAt)
      out.unsigned(series)
      out.part(part)
    }
    return Uint8Array.from(out.bytes)
  }
}

export function visitRollup(bytes: Uint8Array, wanted: (series: number) => boolean, visit: TotalVisitor): void {
  const reader = new VarintReader(bytes)
  const latest = reader.signed()
  while (!reader.done) {
    const series = reader.unsigned()
    const end = reader.unsigned() + reader.offset
    if (wanted(series))
      visit(series, reader.number(), reader.number(), reader.number(), reader.unsigned(), latest - reader.unsigned())
    reader.offset = end
  }
}
