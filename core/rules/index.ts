/** Every rule, and the checks that apply them to a stream. */
import type { Check, Surroundings } from './check.ts'
import { inputLost, inputOverrun } from './input.ts'
import { MONITOR_RULES } from './monitor.ts'
import { inputInterrupted, inputUnpaced, rtpLoss, secondSender, tunerSignal, tunerUnlocked } from './link.ts'
import { tableLate, tableMissing } from './repetition.ts'
import type { Rule } from './rule.ts'

export const RULES: readonly Rule[] = [
  // The input
  inputLost,
  inputOverrun,
  // The network and the air
  inputInterrupted,
  inputUnpaced,
  rtpLoss,
  secondSender,
  tunerUnlocked,
  tunerSignal,
  // Repetition
  tableMissing,
  tableLate,
  // Vigia itself
  ...MONITOR_RULES,
]

/** All but `Repetition`, which also keeps `onAir` up to date and so goes first. */
export const CHECKS: readonly (new (surroundings: Surroundings) => Check)[] = []
