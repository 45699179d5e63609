/** Which colour and shape a state gets. Green is earned: only by an input that is receiving, with nothing open. */
import type { ApiAlarm } from '../../core/model/api.ts'
import type { InputState } from '../../core/model/observation.ts'
import { worstOf, type Severity } from '../../core/rules/rule.ts'

export type Tone = Severity | 'ok' | 'unknown'

/** Shelved, or in a maintenance window. It is still shown, but makes no sound. */
export function isQuiet({ shelved_until, in_maintenance }: ApiAlarm): boolean {
  return shelved_until !== null || in_maintenance
}

export function needsAttention(alarm: ApiAlarm): boolean {
  return alarm.cleared_at === null && alarm.acknowledged_at === null && alarm.severity !== 'info' && !isQuiet(alarm)
}

export function inputTone(state: InputState, alarms: readonly ApiAlarm[]): Tone {
  if (state !== 'receiving' && state !== 'lost') return 'unknown'
  const worst = worstOf(alarms)?.severity ?? 'info'
  if (worst !== 'info') return worst
  return state === 'lost' ? 'critical' : 'ok'
}
