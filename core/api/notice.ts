/** What a receiver is to be told of an alarm. */
import type { AlarmRecord } from '../history/records.ts'
import { isAtLeast, type Severity } from '../rules/rule.ts'
import { DEFAULT_MIN_SEVERITY, type Routing } from './notifications.ts'

export interface Notice {
  /** The same on every attempt, so that a receiver can tell a repeat. */
  readonly id: string
  readonly event: 'raised' | 'escalated' | 'cleared'
  /** When it was queued. */
  readonly at: number
  readonly alarm: AlarmRecord
}

function isRouted({ input, severity }: AlarmRecord, { inputs, min_severity }: Routing): boolean {
  const listed = input === null || !inputs?.length || inputs.includes(input)
  return listed && isAtLeast(severity, min_severity ?? DEFAULT_MIN_SEVERITY)
}

/**
 * The event to send to a receiver that was last `told` of the alarm at this severity, or was never told. It compares
 * states and not changes, so it is also right after a restart, the end of shelving or a change of routing.
 */
export function eventDue(
  alarm: AlarmRecord,
  told: Severity | undefined,
  routing: Routing,
): Notice['event'] | undefined {
  if (alarm.clearedAt !== null) return told && 'cleared'
  if (alarm.inMaintenance || alarm.shelvedUntil !== null || !isRouted(alarm, routing)) return undefined
  if (told === undefined) return 'raised'
  return isAtLeast(told, alarm.severity) ? undefined : 'escalated'
}
