/** The limit under which a fault would be none, from the worst that was measured. */
import type { AlarmFault, SettingChange } from '../../alarms/alarm.ts'
import { SeriesName } from '../../measurements/series.ts'
import { message } from '../../messages/index.ts'
import { CYCLE_IDS, cycleLabel } from '../../profiles/cycles.ts'
import { ONE_SEG_PCR_INTERVAL_MS, pcrLimitsMs } from '../../profiles/pcr-limits.ts'
import { timeOffset } from '../../rules/content/time.ts'
import { TR } from '../../rules/indicators.ts'
import { laneCause } from '../../rules/lanes.ts'
import { bitrateCause, pidBitrate } from '../../rules/transport/bitrate.ts'
import type { InputSettings } from '../settings.ts'

/** By the name of a series: its extremes while the alarm was open, and how long before the end it last had a value. */
export type Measured = Readonly<Record<string, { min: number; max: number; silentMs: number } | undefined>>

/** The series from which limits are worked out, as names and prefixes. */
export const MEASURED_SERIES = [SeriesName.longestInterval(''), 'pcr-interval:', 'pid:', SeriesName.bitrate]

const HEADROOM = 1.1
const ROUND_FIGURES = [1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10]
/** A gap of more than this many cycles is an outage, and no slow cycle. */
const MOST_CYCLES = 30
/** A measurement takes this long to reach history. */
const LAG_MS = 3000
/** The most that the settings take. */
const LONGEST_MS = { cycle: 3_600_000, pcr: 1000, time: 86_400_000 }
const ZONES = { least: -720, most: 840 }

function roundFiguresNear(value: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(value))
  return ROUND_FIGURES.map((figure) => Math.round(figure * decade))
}

/** The first round figure that leaves a tenth to spare. */
export function roundAbove(worst: number): number {
  const least = Math.round(worst * HEADROOM)
  return roundFiguresNear(least).find((figure) => figure >= least) ?? least
}

function roundBelow(worst: number): number {
  const most = worst / HEADROOM
  return most < 1 ? 0 : (roundFiguresNear(most).findLast((figure) => figure <= most) ?? 0)
}

/** Whether the fault is that a table which has been on air is overdue. */
export function isOverdueTable({ kind, table, says }: AlarmFault): boolean {
  return table !== null && (kind === 'late' || kind === 'missing') && !hasNeverCome({ says })
}

export function hasNeverCome({ says }: Pick<AlarmFault, 'says'>): boolean {
  return says === 'table.never-came'
}

type Limiter = (fault: AlarmFault, input: InputSettings, measured: Measured) => SettingChange | undefined

const cycleLimit: Limiter = (fault, input, measured) => {
  const cycle = CYCLE_IDS.find((id) => fault.cause === laneCause({ key: `${id}@${fault.pid ?? ''}` }))
  if (!cycle || !isOverdueTable(fault)) return undefined
  const intervals = measured[SeriesName.longestInterval(`${cycle}@${fault.pid ?? ''}`)]
  const { limit: was = Infinity } = fault.figures
  if (!intervals || intervals.max <= was || intervals.max > MOST_CYCLES * was) return undefined
  const limit = roundAbove(intervals.max)
  // A table that was slow and has since stopped would be missing under any limit.
  if (limit > LONGEST_MS.cycle || intervals.silentMs > limit + LAG_MS) return undefined
  const { setting = cycle } = fault
  const text = message('normal.cycle', { table: cycleLabel(setting), limit, was, worst: intervals.max })
  return { path: `limits.${setting}`, before: input.limits?.[setting] ?? null, after: limit, text }
}

const pcrLimit: Limiter = ({ rule, says, pid, figures: { gap = 0, limit: was = 0 } }, input, measured) => {
  if (rule !== TR.pcrRepetition.id || says !== 'pcr.late' || pid === null) return undefined
  const worst = Math.max(gap, measured[SeriesName.pcrInterval(pid)]?.max ?? 0)
  const limit = roundAbove(worst)
  if (limit > LONGEST_MS.pcr) return undefined
  const { main, oneSeg } = pcrLimitsMs(input.pcr_interval_ms, input.one_seg_pcr_interval_ms)
  const isOneSeg = was !== main && (was === oneSeg || was === ONE_SEG_PCR_INTERVAL_MS)
  const path = isOneSeg ? 'one_seg_pcr_interval_ms' : 'pcr_interval_ms'
  const text = message(isOneSeg ? 'normal.one-seg-pcr' : 'normal.pcr', { limit, was, worst })
  return { path, before: input[path] ?? null, after: limit, text }
}

const clockLimit: Limiter = ({ rule, figures: { zone, off = Infinity, limit: was = 0 } }, input) => {
  if (rule !== timeOffset.id) return undefined
  if (zone !== undefined && zone >= ZONES.least && zone <= ZONES.most) {
    const text = message('normal.zone', { hours: `${zone < 0 ? '-' : '+'}${Math.abs(zone) / 60}` })
    return { path: 'utc_offset_minutes', before: input.utc_offset_minutes ?? null, after: zone, text }
  }
  if (off * HEADROOM > LONGEST_MS.time) return undefined
  const limit = Math.min(roundAbove(off), LONGEST_MS.time)
  const text = message('normal.clock', { limit, was })
  return { path: 'time_tolerance_ms', before: input.time_tolerance_ms ?? null, after: limit, text }
}

const bitrateLimit: Limiter = ({ rule, cause, says, figures: { bitrate = 0, limit: was = 0 } }, input, measured) => {
  if (rule !== pidBitrate.id) return undefined
  const side = says === 'bitrate.low' ? 'min' : 'max'
  const bounds = input.bitrate_limits?.find((each) => cause === bitrateCause(each, side))
  if (!bounds) return undefined
  const { pid, service } = bounds
  const series = pid !== undefined ? SeriesName.pid(pid) : service === undefined ? SeriesName.bitrate : ''
  const worst = Math[side](bitrate, measured[series]?.[side] ?? bitrate)
  const limit = side === 'min' ? roundBelow(worst) : roundAbove(worst)
  const text = message(`normal.bitrate-${side}`, { limit, was, worst })
  return { path: 'bitrate_limits', before: bounds, after: { ...bounds, [side]: limit }, text }
}

export const limitFor: Limiter = (fault, input, measured) =>
  [cycleLimit, pcrLimit, clockLimit, bitrateLimit]
    .map((limiter) => limiter(fault, input, measured))
    .find((change) => change !== undefined)
