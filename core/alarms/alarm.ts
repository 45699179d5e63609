/** An alarm: one cause, from when it was raised to when it cleared. Times are UTC, in milliseconds. */
import type { Finding } from '../rules/rule.ts'

/**
 * `recovery`: the fault ended. `hidden`: the input was lost, so it can no longer be told. `stopped`: watching ended,
 * of the input or of this rule or PID.
 */
export type ClearedBy = 'recovery' | 'hidden' | 'stopped'

/** What an alarm was until it got worse. */
export interface Stage extends Pick<Finding, 'rule' | 'severity' | 'clause' | 'message'> {
  readonly until: number
}

/** It has the rule, severity and message of the worst finding so far. */
export interface Alarm extends Finding {
  /** Every rule that the cause has tripped, in order. */
  readonly rules: readonly string[]
  readonly count: number
  readonly raisedAt: number
  readonly clearedAt: number | null
  readonly clearedBy: ClearedBy | null
  /** Oldest first. Left out of an alarm that never escalated. */
  readonly earlier?: readonly Stage[]
  /** By cause, the missing tables that it has stood for, as a PAT's does for the PMTs. */
  readonly covers?: Readonly<Record<string, { readonly from: number; readonly to: number | null }>>
}

/** The alarm with the severity and the words that it had at an instant. */
export function alarmAsOf<A extends Alarm>(alarm: A, at: number): A {
  const past = alarm.earlier?.filter(({ until }) => until <= at)
  const stage = alarm.earlier?.[past?.length ?? 0]
  if (!stage) return alarm
  const { until, ...then } = stage
  return { ...alarm, ...then, earlier: past }
}
