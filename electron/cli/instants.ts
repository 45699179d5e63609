/** Instants, as they are typed at a terminal. */
import { parseInstant } from '../../core/api/instant.ts'
import { UserError } from '../errors.ts'

const UNIT_MS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 }

/** ISO 8601, in UTC unless it has an offset; `now`; or a time ago, such as `90m`. */
export function instantOf(option: string, text: string): number {
  const [, count, unit = ''] = /^-?(\d{1,5}(?:\.\d+)?)([smhd])$/.exec(text) ?? []
  const at =
    text === 'now'
      ? Date.now()
      : count
        ? Math.round(Date.now() - Number(count) * (UNIT_MS[unit] ?? 0))
        : parseInstant(text)
  if (Number.isFinite(at)) return at
  throw new UserError(
    `${option} "${text}" is no instant: write it as 2027-01-31T02:30:00-03:00, or as a time ago, such as 90m, 2h or 7d.`,
  )
}

export interface PeriodOptions {
  readonly from?: string
  readonly to?: string
}

export function periodOf(options: PeriodOptions): { from: number | undefined; to: number | undefined } {
  const [from, to] = (['from', 'to'] as const).map((end) =>
    options[end] === undefined ? undefined : instantOf(`--${end}`, options[end]),
  )
  if ((to ?? Infinity) < (from ?? -Infinity)) throw new UserError('--to comes before --from: swap them.')
  return { from, to }
}
