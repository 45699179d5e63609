/** The findings that an alarm has had. From these comes the setting that would end it. */
import { isAtLeast, type Finding } from '../rules/rule.ts'
import type { Alarm, AlarmFault } from './alarm.ts'

const MOST_FAULTS = 256

export function faultOf({ rule, severity, cause, table, pid, kind, lane, services, message }: Finding): AlarmFault {
  const numbers = Object.entries(message.values ?? {}).filter(
    (entry): entry is [string, number] => typeof entry[1] === 'number',
  )
  const figures = Object.fromEntries(numbers)
  return {
    rule,
    severity,
    cause,
    table,
    pid,
    ...(kind && { kind }),
    ...(lane?.setting && { setting: lane.setting }),
    ...(services && { services }),
    says: message.key,
    figures,
  }
}

/** An alarm that an earlier version stored has only its headline. */
export function faultsOf(alarm: Alarm): readonly AlarmFault[] {
  return alarm.faults ?? [faultOf(alarm)]
}

/** Each rule and cause is listed once, as it last was at its worst, with every service that it has been about. */
export function withFault(faults: readonly AlarmFault[] = [], fault: AlarmFault): readonly AlarmFault[] {
  const index = faults.findIndex(({ rule, cause }) => rule === fault.rule && cause === fault.cause)
  const known = faults[index]
  if (!known) return faults.length < MOST_FAULTS ? [...faults, fault] : faults
  if (!isAtLeast(fault.severity, known.severity)) return faults
  const services = fault.services && [...new Set([...(known.services ?? []), ...fault.services])]
  return faults.with(index, services ? { ...fault, services } : fault)
}
