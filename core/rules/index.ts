/** Every rule, and the checks that apply them to a stream. */
import type { Check, Surroundings } from './check.ts'
import { inputLost } from './input.ts'
import { tableLate, tableMissing } from './repetition.ts'
import type { Rule } from './rule.ts'

export const RULES: readonly Rule[] = [
  // The input
  inputLost,
  // Repetition
  tableMissing,
  tableLate,
]

/** All but `Repetition`, which also keeps `onAir` up to date and so goes first. */
export const CHECKS: readonly (new (surroundings: Surroundings) => Check)[] = []
