/** Which colour and shape a state gets. Green is earned: only by an input that is receiving, with nothing open. */
import type { ApiAlarm } from '../../core/api/monitor.ts'
import type { InputState } from '../../core/history/observation.ts'
import { inputUnpaced } from '../../core/rules/link.ts'
import { worstOf, type Severity } from '../../core/rules/rule.ts'

export type Tone = Severity | 'ok' | 'unknown'

/** Shelved, or in a maintenance window. It is still shown, but makes no sound. */
export function isQuiet({ shelved_until, in_maintenance }: ApiAlarm): boolean {
  return shelved_until !== null || in_maintenance
}

export function needsAttention(alarm: ApiAlarm): boolean {
  return alarm.cleared_at === null && alarm.acknowledged_at === null && alarm.severity !== 'info' && !isQuiet(alarm)
}

/** The notice that a file is played at a guessed pace. Nothing about its timing is checked, so it is never green. */
export function untimed(alarms: readonly ApiAlarm[]): ApiAlarm | undefined {
  return alarms.find(({ rule }) => rule === inputUnpaced.id)
}

/** A table that is on air is not for that on time. */
export function lampTone(state: Severity | 'ok' | 'absent', alarms: readonly ApiAlarm[]): Tone {
  if (state === 'absent') return 'unknown'
  return state === 'ok' && untimed(alarms) ? 'info' : state
}

export function inputTone(state: InputState, alarms: readonly ApiAlarm[]): Tone {
  if (state !== 'receiving' && state !== 'lost') return 'unknown'
  const worst = worstOf(alarms)?.severity ?? 'info'
  if (worst !== 'info') return worst
  if (state === 'lost') return 'critical'
  return untimed(alarms) ? 'info' : 'ok'
}
