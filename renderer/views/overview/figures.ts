/** The figures of a link: which there are, and what each was at an instant. */
import type { ApiSeries } from '../../../core/api/monitor.ts'
import {
  HEALTH_SERIES,
  healthOf,
  ISDB_LAYERS,
  type HealthName,
  type IsdbLayer,
} from '../../../core/measurements/health.ts'
import { lastValue, type Values } from '../../plots/lines.ts'

export const FIGURES = Object.keys(HEALTH_SERIES) as HealthName[]

/** Null stands for the signal as a whole. */
export type Part = IsdbLayer | null
export const PARTS: readonly Part[] = [null, ...ISDB_LAYERS]

/** Many drivers count bits over several seconds, so an error ratio stands this long for want of the next. */
export const RATIO_LIFE_MS = 12_000
/** A ratio is plotted in decades above this one, which is less than a single error in the time that is counted. */
const LEAST_DECADE = -9

export const seriesOf = (name: HealthName, part: Part): string => (part ? `${name}:${part}` : name)

/** The rows and columns for these series. A tuner has a row for each figure, on the scale that its driver uses. */
export function tableOf(series: readonly string[]): { names: HealthName[]; parts: Part[] } {
  const given = series.flatMap((each) => healthOf(each) ?? [])
  const has = (wanted: string): boolean => given.some(({ name }) => name === wanted)
  const isOwed = (name: string): boolean =>
    has('tuner.lock') && /^tuner\.(?!.*percent)/.test(name) && !has(`${name}-percent`)
  return {
    names: FIGURES.filter((name) => has(name) || isOwed(name)),
    parts: PARTS.filter((part) => given.some(({ layer }) => layer === part)),
  }
}

/** A step shows the worst of its seconds: the least signal, or the most trouble. */
export function worstOf(grid: ApiSeries, name: HealthName, part: Part): Values | undefined {
  return grid.series[seriesOf(name, part)]?.[
    ['dB', 'dBm', '%', 'flag'].includes(HEALTH_SERIES[name].unit) ? 'min' : 'max'
  ]
}

/** The last value of a figure up to `at`, unless it is older than `lifeMs`. */
export function latest(grid: ApiSeries, name: HealthName, part: Part, at: number, lifeMs: number): number | undefined {
  const stepsUpTo = (instant: number): number =>
    Math.max(0, Math.floor((instant - Date.parse(grid.from)) / grid.step_ms) + 1)
  return lastValue(worstOf(grid, name, part)?.slice(stepsUpTo(at - lifeMs), stepsUpTo(at)) ?? []) ?? undefined
}

/** Each error ratio stands until the next, but not past its life or a loss of lock. */
export function standing(ratios: Values, locks: Values, stepMs: number): Values {
  let last: { ratio: number; step: number } | undefined
  return ratios.map((ratio, step) => {
    if (ratio !== null) last = { ratio, step }
    else if (locks[step] === 0 || (last && (step - last.step) * stepMs > RATIO_LIFE_MS)) last = undefined
    return last?.ratio ?? null
  })
}

export const toDecades = (ratio: number): number => Math.max(0, Math.log10(ratio) - LEAST_DECADE)
export const fromDecades = (decades: number): number => (decades === 0 ? 0 : 10 ** (decades + LEAST_DECADE))
