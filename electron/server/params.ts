/** The parameters that routes share, with their limits. */
import { z } from 'zod'
import { parseInstant } from '../../core/api/instant.ts'
import { CURSOR } from '../history/paging.ts'

const LONGEST_RANGE_DAYS = 3660
const MOST_POINTS = 4000

export const instant = z
  .string()
  .transform(parseInstant)
  .refine(Number.isFinite, 'must be an ISO 8601 instant, such as 2027-01-31T02:30:00Z')

/** `?from=&to=` says the same as leaving both out. */
export function optional<T extends z.ZodType>(schema: T): z.ZodType<z.output<T> | undefined> {
  return z.preprocess((value) => (value === '' ? undefined : value), schema.optional()).optional()
}

export const flag = z.stringbool({ error: 'must be true or false' })

export const inputParams = z.object({ id: z.string() })

export const pageQuery = {
  from: optional(instant),
  to: optional(instant),
  limit: optional(z.coerce.number().int().min(1).max(1000)).transform((limit) => limit ?? 200),
  cursor: optional(z.string().max(200).regex(CURSOR, 'must be the "next" of the previous page, as it is')),
}

export const points = z.coerce.number().int().min(1).max(MOST_POINTS).default(600)

/** Refuses a period that runs backwards. */
export const inOrder = z.superRefine<{ from?: number; to?: number }>(({ from = -Infinity, to = Infinity }, context) => {
  if (to < from) context.addIssue({ code: 'custom', path: ['to'], message: 'must not come before from' })
})

export const period = z
  .object({ from: instant, to: instant })
  .check(inOrder)
  .refine(({ from, to }) => to - from <= LONGEST_RANGE_DAYS * 86_400_000, {
    path: ['to'],
    error: `must be at most ${LONGEST_RANGE_DAYS} days after from`,
  })
