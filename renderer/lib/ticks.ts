/** The marks of a time axis. The time bar, the lanes, the guide and every plot use the same ones. */
import { fromWallClock, offsetAt, wallClock } from './zone.ts'

export interface Period {
  readonly from: number
  readonly to: number
}

export interface Tick {
  readonly at: number
  readonly label: string
}

export const MINUTE_MS = 60_000
export const HOUR_MS = 60 * MINUTE_MS
export const DAY_MS = 24 * HOUR_MS
const MONTH_MS = 30 * DAY_MS

const STEPS_MS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * 1000, count * MINUTE_MS]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR_MS),
  ...[1, 2, 7, 14].map((count) => count * DAY_MS),
].sort((a, b) => a - b)

/** At most `most` of them, on round times of the zone. */
export function timeTicks({ from, to }: Period, most: number, timeZone: string | undefined): Tick[] {
  const step = STEPS_MS.find((candidate) => (to - from) / candidate <= most)
  if (step === undefined) return monthTicks({ from, to }, most, timeZone)
  const ticks = new Map<number, Tick>()
  const last = to + offsetAt(to, timeZone)
  for (let wall = Math.ceil((from + offsetAt(from, timeZone)) / step) * step; wall <= last; wall += step) {
    const at = fromWallClock(wall, timeZone)
    const text = wallClock(at, timeZone)
    const label = wall % DAY_MS === 0 ? text.slice(0, 10) : text.slice(11, step < MINUTE_MS ? 19 : 16)
    if (at >= from && at <= to) ticks.set(at, { at, label })
  }
  return [...ticks.values()]
}

function monthTicks({ from, to }: Period, most: number, timeZone: string | undefined): Tick[] {
  const step = [1, 2, 3, 6].find((months) => (to - from) / (months * MONTH_MS) <= most)
  if (step === undefined) return []
  const year = Number(wallClock(from, timeZone).slice(0, 4))
  const ticks: Tick[] = []
  for (let month = 0; ; month += step) {
    const wall = Date.UTC(year, month)
    const at = fromWallClock(wall, timeZone)
    if (at > to) return ticks
    if (at >= from) ticks.push({ at, label: wallClock(wall, 'UTC').slice(0, 10) })
  }
}

export function isWithin(at: number, { from, to }: Period): boolean {
  return at >= from && at <= to
}

/** What is left of a period when these others, which are in order, are taken out. An instant between them is kept. */
export function without(period: Period, holes: readonly Period[]): Period[] {
  const crossed = holes.filter((hole) => hole.from < period.to && hole.to > period.from)
  if (crossed.length === 0) return [period]
  return [period.from, ...crossed.map(({ to }) => to)]
    .map((from, index) => ({ from, to: crossed[index]?.from ?? period.to }))
    .filter(({ from, to }) => from < to)
}

/** Where an instant lies in a period, as a CSS length. */
export function position(at: number, { from, to }: Period): string {
  return `${(100 * (Math.min(to, Math.max(from, at)) - from)) / (to - from)}%`
}

export function extent(span: Period, { from, to }: Period): string {
  return `${(100 * Math.max(0, Math.min(to, span.to) - Math.max(from, span.from))) / (to - from)}%`
}
