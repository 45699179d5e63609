/** Whether an instant lies in a maintenance window. */

export const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'] as const
export type Weekday = (typeof WEEKDAYS)[number]

/** With `days`, it is weekly, and `from` and `to` are times of day. Without, they are ISO 8601 instants. */
export interface MaintenanceWindow {
  name?: string
  /** All of them when left out. */
  inputs?: string[]
  days?: Weekday[]
  from: string
  to: string
  /** Of a weekly window. The monitor's own when left out. */
  time_zone?: string
}

const DAY_MINUTES = 24 * 60
const WEEK_MINUTES = 7 * DAY_MINUTES

const formats = new Map<string | undefined, Intl.DateTimeFormat>()

/** Minutes since Sunday began, in local time, so that a window keeps its hour when daylight saving begins. */
function minuteOfWeek(at: number, timeZone: string | undefined): number {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', {
      timeZone,
      weekday: 'short',
      hour: '2-digit',
      minute: '2-digit',
      hourCycle: 'h23',
    })
  formats.set(timeZone, format)
  const part = Object.fromEntries(format.formatToParts(at).map(({ type, value }) => [type, value]))
  const day = WEEKDAYS.findIndex((name) => name === part.weekday?.toLowerCase())
  return day * DAY_MINUTES + Number(part.hour) * 60 + Number(part.minute)
}

function minuteOfDay(time: string): number {
  const [hours = 0, minutes = 0] = time.split(':').map(Number)
  return hours * 60 + minutes
}

/** A weekly window that ends no later in the day than it starts runs on into the next day. */
export function isOpen({ days, from, to, time_zone }: MaintenanceWindow, at: number): boolean {
  if (!days) return at >= Date.parse(from) && at < Date.parse(to)
  const start = minuteOfDay(from)
  const length = (minuteOfDay(to) - start + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES
  const now = minuteOfWeek(at, time_zone)
  return days.some((day) => (now - WEEKDAYS.indexOf(day) * DAY_MINUTES - start + WEEK_MINUTES) % WEEK_MINUTES < length)
}

/** No window covers the monitor's own alarms, whose input is null. */
export function covers({ inputs }: MaintenanceWindow, input: string | null): boolean {
  return input !== null && (!inputs?.length || inputs.includes(input))
}
