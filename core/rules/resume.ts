/** How long a new run must watch for a fault before not finding it shows that it is gone. */
import { severityUnder, type Exceptable } from './exceptions.ts'
import { RULES } from './index.ts'
import { isAtLeast, type Headline } from './rule.ts'
import type { AnalysisSettings } from './settings.ts'

/** For the source to start, the profile to be chosen, and a few seconds of packets to be judged. */
const STARTUP_MS = 10_000
/** The time that the slowest table takes to show a fault. */
export const RESUME_MS = 70_000

/** An alarm that the previous run left open. */
interface LeftOpen extends Headline {
  readonly faults?: readonly Exceptable[]
  /** Set when the settings were changed in order to end it. */
  readonly accepted?: object
}

/** Whether the settings keep a fault from being found, or from being as serious as it was. */
function isExcused(fault: Exceptable, { rules, ignorePids, exceptions }: AnalysisSettings): boolean {
  if (rules?.[fault.rule] === 'off' || (fault.pid !== null && ignorePids?.includes(fault.pid))) return true
  const severity = severityUnder(exceptions, fault)
  return severity === 'off' || !isAtLeast(severity, fault.severity)
}

/** Null where the settings keep the fault from being found, whether or not it is there. */
export function resumeWaitMs(alarm: LeftOpen, settings: AnalysisSettings): number | null {
  const { rule, table, faults = [] } = alarm
  const named = faults.filter((fault) => fault.rule === rule && fault.severity === alarm.severity)
  if (alarm.accepted || (named.length > 0 ? named : [alarm]).every((fault) => isExcused(fault, settings))) return null
  const ms = table === null ? RULES.find(({ id }) => id === rule)?.showsWithinMs?.(settings) : undefined
  if (ms !== undefined) return ms === null ? null : STARTUP_MS + ms
  return Math.max(RESUME_MS, STARTUP_MS + 2 * Math.max(0, ...Object.values(settings.limits ?? {})))
}
