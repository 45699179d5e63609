/** Turns what a schema objects to into words, each tied to its field. */
import type { z } from 'zod'
import { UserError } from '../errors.ts'

export interface Mistake {
  readonly path: readonly (string | number)[]
  readonly message: string
}

/** A value that was refused. The console shows each mistake beside its field. */
export class InvalidValue extends UserError {
  readonly mistakes: readonly Mistake[]

  constructor(mistakes: readonly Mistake[]) {
    super(mistakes.map(describeMistake).join(' '))
    this.mistakes = mistakes
  }
}

export function describeMistake({ path, message }: Mistake): string {
  const name = path.join('.')
  // A message that starts with a capital is a sentence of its own.
  const text = name === '' ? message : /^\p{Lu}/u.test(message) ? `${name}: ${message}` : `${name} ${message}`
  return text.endsWith('.') ? text : `${text}.`
}

const KINDS: Readonly<Record<string, string>> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of names and values',
  record: 'a set of names and values',
}

const SIZE_UNITS: Readonly<Record<string, string>> = { string: ' characters long', array: ' entries long' }

/** For `z.config`: the wording of every schema that has none of its own. */
export function wording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined ? 'is required' : `must be ${KINDS[issue.expected] ?? issue.expected}`
    case 'too_small':
      return `must be at least ${issue.minimum}${SIZE_UNITS[issue.origin] ?? ''}`
    case 'too_big':
      return `must be at most ${issue.maximum}${SIZE_UNITS[issue.origin] ?? ''}`
    case 'invalid_value':
      return `must be one of ${issue.values.map(String).join(', ')}`
    default:
      return undefined
  }
}

export function mistakesOf(issues: readonly z.core.$ZodIssue[]): Mistake[] {
  return issues.flatMap((issue): Mistake[] => {
    const path = issue.path.filter((key) => typeof key !== 'symbol')
    if (issue.code === 'unrecognized_keys')
      return issue.keys.map((key) => ({ path: [...path, key], message: 'is not known: check its spelling' }))
    return [{ path, message: (issue.code === 'invalid_key' ? issue.issues[0] : undefined)?.message ?? issue.message }]
  })
}

/** The value with its type, or an `InvalidValue`. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { error: wording })
  if (!result.success) throw new InvalidValue(mistakesOf(result.error.issues))
  return result.data
}
