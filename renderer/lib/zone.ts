/** Wall-clock time in a time zone. `undefined` is the zone of the browser. */

const formats = new Map<string | undefined, Intl.DateTimeFormat>()

/** How far the zone's clocks are ahead of UTC at an instant, in milliseconds. */
export function offsetAt(at: number, timeZone: string | undefined): number {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  formats.set(timeZone, format)
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(at)) ?? []
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000
}

/** `2027-01-31 02:30:00.000`, which callers cut down. */
export function wallClock(at: number, timeZone: string | undefined): string {
  return new Date(at + offsetAt(at, timeZone)).toISOString().slice(0, 23).replace('T', ' ')
}

/** The instant at which the zone's clocks show what UTC's show at `wall`. */
export function fromWallClock(wall: number, timeZone: string | undefined): number {
  return wall - offsetAt(wall - offsetAt(wall, timeZone), timeZone)
}

/** `UTC`, `UTC−3`, `UTC+5:30` */
export function zoneLabel(at: number, timeZone: string | undefined): string {
  const minutes = offsetAt(at, timeZone) / 60_000
  const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60]
  return minutes === 0 ? 'UTC' : `UTC${minutes < 0 ? '−' : '+'}${hours}${rest ? `:${rest}` : ''}`
}

const TYPED =
  /^(?:(\d{4})-(\d\d?)-(\d\d?)|(\d\d?)\/(\d\d?)\/(\d{4}))?[ T]*(?:(\d\d?)[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?)?$/

/**
 * A time as a person types it: `2027-01-31 02:30`, `31/01/2027 02:30:15`, `2h30`, or ISO 8601 with a zone. A time with
 * no date is on the day of `near`. Undefined for anything else.
 */
export function parseTyped(text: string, timeZone: string | undefined, near: number): number | undefined {
  const typed = text.trim()
  if (/^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/.test(typed)) return Date.parse(typed) || undefined
  const match = TYPED.exec(typed)
  if (!match || typed === '') return undefined
  const date = match[1] ? match.slice(1, 4) : match[4] ? match.slice(4, 7).reverse() : undefined
  const [year = 0, month = 1, day = 1] = (date ?? wallClock(near, timeZone).slice(0, 10).split('-')).map(Number)
  const [hours = 0, minutes = 0, seconds = 0] = [7, 8, 9].map((group) => Number(match[group]?.replace(',', '.') ?? 0))
  const midnight = new Date(Date.UTC(year, month - 1, day))
  if (midnight.getUTCMonth() !== month - 1 || hours > 23 || minutes > 59 || seconds >= 60) return undefined
  return fromWallClock(midnight.getTime() + Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000), timeZone)
}
