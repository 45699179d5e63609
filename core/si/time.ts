/** SI dates and times: MJD and BCD, in the profile's time base. NBR 15603-2 Annex A. */
import { coded, fromBcd, toBcd } from '../syntax/kit.ts'

const MINUTE_MS = 60_000
const DAY_MS = 86_400_000
const MJD_OF_1970 = 40_587
const UNDEFINED_TIME = 2 ** 40 - 1
const UNDEFINED_DURATION = 0xffffff

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : String(value))

/** A `Date` is slow to format, and the events of a guide come day by day. */
let lastDay = { day: NaN, text: '' }

/** `2024-08-02T13:25:00-03:00` */
export function formatInstant(epochMs: number, utcOffsetMinutes: number): string {
  const localMs = epochMs + utcOffsetMinutes * MINUTE_MS
  const day = Math.floor(localMs / DAY_MS)
  if (day !== lastDay.day) lastDay = { day, text: new Date(day * DAY_MS).toISOString().slice(0, 11) }
  return lastDay.text + formatDuration(Math.floor((localMs - day * DAY_MS) / 1000)) + formatOffset(utcOffsetMinutes)
}

export function formatOffset(minutes: number): string {
  return `${minutes < 0 ? '-' : '+'}${formatHoursMinutes(Math.abs(minutes))}`
}

function formatHoursMinutes(minutes: number): string {
  return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`
}

/** `01:30:00` */
export function formatDuration(seconds: number): string {
  return `${formatHoursMinutes(Math.floor(seconds / 60))}:${twoDigits(seconds % 60)}`
}

/** The 16 bits wrap on 2038-04-23, so the lower half of their range comes after that (NBR 15603-3 B.6). */
export function mjdToEpochMs(mjd: number): number {
  return ((mjd < 0x8000 ? mjd + 0x10000 : mjd) - MJD_OF_1970) * DAY_MS
}

export function epochMsToMjd(epochMs: number): number {
  return (Math.floor(epochMs / DAY_MS) + MJD_OF_1970) & 0xffff
}

/** Six BCD digits, hhmmss, as seconds. */
function decodeSeconds(raw: number): number | undefined {
  const digits = fromBcd(raw)
  if (digits === undefined) return undefined
  const [minutes, seconds] = [Math.floor(digits / 100) % 100, digits % 100]
  return minutes < 60 && seconds <= 60 ? Math.floor(digits / 10_000) * 3600 + minutes * 60 + seconds : undefined
}

function encodeSeconds(seconds: number): number {
  return toBcd(Number(formatDuration(seconds).replaceAll(':', '')))
}

/** An ISO 8601 instant with the profile's offset, or null where the stream leaves it undefined. */
export const dateTime = coded<string | null>(40, {
  name: 'date and time',
  decode(raw, { utcOffsetMinutes }) {
    if (raw === UNDEFINED_TIME) return null
    const seconds = decodeSeconds(raw % 2 ** 24)
    if (seconds === undefined || seconds * 1000 > DAY_MS) return undefined
    const localMs = mjdToEpochMs(Math.floor(raw / 2 ** 24)) + seconds * 1000
    return formatInstant(localMs - utcOffsetMinutes * MINUTE_MS, utcOffsetMinutes)
  },
  encode(instant, { utcOffsetMinutes }) {
    if (instant === null) return UNDEFINED_TIME
    const localMs = Date.parse(instant) + utcOffsetMinutes * MINUTE_MS
    return epochMsToMjd(localMs) * 2 ** 24 + encodeSeconds(Math.floor((localMs % DAY_MS) / 1000))
  },
})

/** An MJD alone: `2024-08-02`. */
export const date = coded<string>(16, {
  name: 'date',
  decode: (mjd) => new Date(mjdToEpochMs(mjd)).toISOString().slice(0, 10),
  encode: (day) => epochMsToMjd(Date.parse(day)),
})

/** Seconds, or null where the stream leaves it undefined. */
export const duration = coded<number | null>(
  24,
  {
    name: 'duration',
    decode: (raw) => (raw === UNDEFINED_DURATION ? null : decodeSeconds(raw)),
    encode: (seconds) => (seconds === null ? UNDEFINED_DURATION : encodeSeconds(seconds)),
  },
  (seconds) => (seconds === null ? undefined : formatDuration(seconds)),
)

/** Four BCD digits, hhmm, as minutes. It counts from the profile's time base, so the meaning adds the two. */
export const timeOffset = coded<number | null>(
  16,
  {
    name: 'time offset',
    decode(raw) {
      if (raw === 0xffff) return null
      const seconds = decodeSeconds(raw << 8)
      return seconds === undefined ? undefined : seconds / 60
    },
    encode: (minutes) => (minutes === null ? 0xffff : encodeSeconds(minutes * 60) >> 8),
  },
  (minutes, { utcOffsetMinutes }, { local_time_offset_polarity: behind }) =>
    minutes === null
      ? undefined
      : `${formatHoursMinutes(minutes)}, so local time is UTC${formatOffset(utcOffsetMinutes + (behind ? -minutes : minutes))}`,
)
