/** A minute of samples, one column for each series. Nothing is rounded. docs/schema.md gives the layout. */
import { fits, VarintReader, VarintWriter } from './varint.ts'

/** By the series' number. NaN stands for a sample that lacks the series. */
export type Columns = Map<number, number[]>

const SCALES = [1, 10, 100, 1000]

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b)
}

export function encodeColumns(columns: Columns): Uint8Array {
  const out = new VarintWriter()
  for (const [series, values] of columns) {
    out.unsigned(series)
    out.part(encodeColumn(values))
  }
  return Uint8Array.from(out.bytes)
}

/** A bitrate is a whole number of packets, and an interval stays near its cycle: so count in steps from the least. */
function encodeColumn(values: readonly number[]): VarintWriter {
  const out = new VarintWriter()
  const present = values.filter((value) => !Number.isNaN(value))
  const scale = SCALES.find((candidate) => present.every((value) => fits(value, candidate))) ?? 0
  out.unsigned(scale)
  if (scale === 0) {
    for (const value of values) out.number(value)
    return out
  }
  const least = Math.round(present.reduce((a, b) => Math.min(a, b), present[0] ?? 0) * scale)
  const step = present.reduce((common, value) => gcd(Math.round(value * scale) - least, common), 0)
  out.signed(least)
  out.unsigned(step)
  if (step === 0 && present.length === values.length) return out
  for (const value of values)
    out.unsigned(Number.isNaN(value) ? 0 : 1 + (Math.round(value * scale) - least) / (step || 1))
  return out
}

export function decodeColumns(bytes: Uint8Array, rows: number, wanted: (series: number) => boolean): Columns {
  const columns: Columns = new Map()
  const reader = new VarintReader(bytes)
  while (!reader.done) {
    const series = reader.unsigned()
    const end = reader.unsigned() + reader.offset
    if (wanted(series)) columns.set(series, decodeColumn(reader, rows, end))
    reader.offset = end
  }
  return columns
}

function decodeColumn(reader: VarintReader, rows: number, end: number): number[] {
  const scale = reader.unsigned()
  if (scale === 0) return Array.from({ length: rows }, () => reader.number())
  const [least, step] = [reader.signed(), reader.unsigned()]
  const values: number[] = []
  for (let row = 0; row < rows; row++) {
    const steps = reader.offset < end ? reader.unsigned() : 1
    values.push(steps === 0 ? NaN : (least + (steps - 1) * step) / scale)
  }
  return values
}
