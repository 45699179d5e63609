/** Numbers, times and identifiers, in the operator's language and time zone. */
import type { ServiceLabel } from '../../core/api/summary.ts'
import { hex } from '../../core/bytes.ts'
import { formatBitrate, formatMs, formatNumber } from '../../core/messages/format.ts'
import { display } from './display.svelte.ts'
import { wallClock } from './zone.ts'

/** Stands for a figure that was not measured. */
export const NONE = '—'

type Maybe = number | null | undefined
type Instant = number | string

const measured =
  (format: (value: number) => string) =>
  (value: Maybe): string =>
    value === null || value === undefined || Number.isNaN(value) ? NONE : format(value)

export const number = (value: number, decimals?: number): string => formatNumber(value, display.language, decimals)
export const bitrate = measured((bps) => formatBitrate(bps, display.language))
export const millis = measured((ms) => formatMs(ms, display.language))

/** Rounded down, so that 100 % is only ever all. */
export const percent = measured((share) => `${number(Math.floor(share * 1000 + 1e-9) / 10, 1)} %`)

/** An error ratio: `2.0e-4`. */
export const ratio = measured((value) =>
  value === 0 ? '0' : value.toExponential(1).replace(/^[\d.]+/, (digits) => number(Number(digits), 1)),
)

export const bytes = measured((count) => {
  const [size, unit] = count >= 1e9 ? [1e9, 'GB'] : count >= 1e6 ? [1e6, 'MB'] : [1e3, 'kB']
  return `${number(count / size, 1)} ${unit}`
})

const DURATION_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
  ['s', 1],
] as const

/** In its two largest units: `2 h 5 min`. */
export const duration = measured((ms) => {
  const seconds = Math.max(0, Math.round(ms / 1000))
  const index = DURATION_UNITS.findIndex(([, size]) => seconds >= size)
  const [[unit, size] = ['s', 1], next] = DURATION_UNITS.slice(index)
  const rest = next ? Math.floor((seconds % size) / next[1]) : 0
  return `${Math.floor(seconds / size)} ${unit}${next && rest > 0 ? ` ${rest} ${next[0]}` : ''}`
})

const wall = (at: Instant): string => wallClock(typeof at === 'string' ? Date.parse(at) : at, display.zone)

/** The width of a column that shows a `dateTime` whole. */
export const DATE_TIME_REM = 13
export const dateTime = (at: Instant): string => wall(at).slice(0, 19)
export const date = (at: Instant): string => wall(at).slice(0, 10)
export const time = (at: Instant): string => wall(at).slice(11, 19)
export const hourMinute = (at: Instant): string => wall(at).slice(11, 16)

/** With its date only when that is not the date of `now`. */
export const when = (at: Instant, now: number): string => (date(at) === date(now) ? time(at) : dateTime(at))

export function serviceName({ service_id, service_name }: ServiceLabel): string {
  return service_name?.trim() ? service_name : hex(service_id)
}

/** For searching: lower case, with no accents. */
export function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
}
