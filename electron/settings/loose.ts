/** Converts a value of the wrong type, such as a quoted number, where it can mean only one thing. */
import type { z } from 'zod'

const NUMBER = /^(-?\d+(\.\d+)?|0x[\da-f]+)$/i
/** Ambiguous: in Portuguese and Spanish, 1.500 is fifteen hundred. */
export const GROUPED = /^[1-9]\d{0,2}\.\d{3}$/
const TRUTHS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }))
/** A value may need two conversions: into a list of one, and then from a quoted number. */
const PASSES = 2

function asKind(value: unknown, expected: string): unknown {
  if (expected === 'array' && typeof value !== 'object' && value !== undefined) return [value]
  if (typeof value !== 'string') return value
  if (expected === 'number' && NUMBER.test(value.trim()) && !GROUPED.test(value.trim())) return Number(value)
  return expected === 'boolean' ? (TRUTHS.get(value.toLowerCase()) ?? value) : value
}

/** Mends `value` in place, wherever the schema finds a value of the wrong kind. */
export function loosen(schema: z.ZodType, value: unknown): void {
  for (let pass = 0; pass < PASSES; pass++)
    for (const issue of schema.safeParse(value).error?.issues ?? []) {
      const key = issue.path.at(-1)
      if (issue.code !== 'invalid_type' || key === undefined) continue
      const parent = issue.path.slice(0, -1).reduce<unknown>((inner, step) => Reflect.get(Object(inner), step), value)
      const given: unknown = Reflect.get(Object(parent), key)
      if (given !== undefined) Reflect.set(Object(parent), key, asKind(given, issue.expected))
    }
}
