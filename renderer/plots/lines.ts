/** What a plot draws, and the sums that lead there. */
import type { ApiSeries } from '../../core/api/monitor.ts'

export type Values = readonly (number | null)[]

export interface Line {
  readonly label: string
  /** The name of a colour of the theme, such as `--plot-0`. */
  readonly colour: string
  readonly values: Values
}

const PALETTE_SIZE = 8

export function colourOf(index: number): string {
  return `--plot-${index % PALETTE_SIZE}`
}

/** The middle of each step. */
export function timesOf({ from, step_ms, steps }: ApiSeries): number[] {
  const start = Date.parse(from)
  return Array.from({ length: steps }, (_, index) => start + (index + 0.5) * step_ms)
}

/** Null only where all are. */
export function sum(parts: readonly Values[]): Values {
  return (parts[0] ?? []).map((_, index) =>
    parts.reduce<number | null>((total, part) => {
      const value = part[index] ?? null
      return value === null ? total : (total ?? 0) + value
    }, null),
  )
}

/** Each on top of those before it. */
export function stack(parts: readonly Values[]): Values[] {
  const stacked: Values[] = []
  for (const part of parts) stacked.push(sum([part, ...stacked.slice(-1)]))
  return stacked
}

export function lastValue(values: Values): number | null {
  return values.findLast((value) => value !== null) ?? null
}

/** 1, 2 or 5 times a power of ten. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least))
  return ([1, 2, 5].find((factor) => factor * power >= least) ?? 10) * power
}

/** How many values fall into each of at most `most` equal bins from zero. A value on an edge is in the bin below. */
export function histogram(values: Values, reach: number, most: number): { step: number; counts: number[] } {
  const measured = values.filter((value) => value !== null)
  const top = Math.max(reach, ...measured, 1)
  const step = roundStep(top / most)
  const counts = Array.from({ length: Math.ceil(top / step) }, () => 0)
  for (const value of measured) {
    const bin = Math.max(0, Math.ceil(value / step) - 1)
    counts[bin] = (counts[bin] ?? 0) + 1
  }
  return { step, counts }
}

/** The series named by a prefix and a number, such as `pid:273`, in the order of their numbers. */
export function byNumber(grid: ApiSeries | undefined, prefix: string): Map<number, ApiSeries['series'][string]> {
  const found = Object.entries(grid?.series ?? {}).filter(([name]) => name.startsWith(prefix))
  return new Map(
    found.map(([name, series]) => [Number(name.slice(prefix.length)), series] as const).sort(([a], [b]) => a - b),
  )
}
