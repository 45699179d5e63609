/** How long a new run must watch for a fault before not finding it shows that it is gone. */
import { RULES } from './index.ts'
import type { Headline } from './rule.ts'
import type { AnalysisSettings } from './settings.ts'

/** For the source to start, the profile to be chosen, and a few seconds of packets to be judged. */
const STARTUP_MS = 10_000
/** The time that the slowest table takes to show a fault. */
export const RESUME_MS = 70_000

/** Null where the settings keep the fault from being found, whether or not it is there. */
export function resumeWaitMs({ rule, table, pid }: Headline, settings: AnalysisSettings): number | null {
  if (settings.rules?.[rule] === 'off' || (pid !== null && settings.ignorePids?.includes(pid))) return null
  const ms = table === null ? RULES.find(({ id }) => id === rule)?.showsWithinMs?.(settings) : undefined
  if (ms !== undefined) return ms === null ? null : STARTUP_MS + ms
  return Math.max(RESUME_MS, STARTUP_MS + 2 * Math.max(0, ...Object.values(settings.limits ?? {})))
}
