/** An alarm: one cause, from when it was raised to when it cleared. Times are UTC, in milliseconds. */
import type { Finding } from '../rules/rule.ts'

/** `recovery`: the fault ended. `hidden`: the input was lost, so it can no longer be told. `stopped`: watching ended. */
export type ClearedBy = 'recovery' | 'hidden' | 'stopped'

/** It has the rule, severity and message of the worst finding so far. */
export interface Alarm extends Finding {
  /** Every rule that the cause has tripped, in order. */
  readonly rules: readonly string[]
  readonly count: number
  readonly raisedAt: number
  readonly clearedAt: number | null
  readonly clearedBy: ClearedBy | null
}
