/** From a limit to the times after which a section is over it, late and missing. */
import type { Lane } from '../../profiles/cycles.ts'

export const DEFAULT_TOLERANCE_PERCENT = 10
export const PSI_MISSING_MS = 500
/** A multiplexer that aims right at a limit must still wait for a free packet. */
export const MEASURING_ERROR_MS = 10
/** Where a limit is 0.5 s itself, a table sent right at it must not count as missing for a few packets of jitter. */
export const JITTER_ALLOWANCE = 1.04

export interface Deadlines {
  /** With the limit that these follow from. */
  readonly lane: Lane
  /** The longest interval that counts as within the limit. */
  readonly withinMs: number | null
  readonly lateAfterMs: number
  readonly missingAfterMs: number
  /** The sooner of those two. */
  readonly overdueAfterMs: number
}

export function deadlinesOf(lane: Lane, tolerancePercent = DEFAULT_TOLERANCE_PERCENT): Deadlines {
  const limitMs = lane.limitMs ?? Infinity
  const lateAfterMs = limitMs * (1 + tolerancePercent / 100)
  const psi = (lane.cycle === 'pat' || lane.cycle === 'pmt') && lane.setting === undefined
  const afterMs = psi ? Math.max(PSI_MISSING_MS, limitMs * JITTER_ALLOWANCE) : 2 * limitMs
  const missingAfterMs = lane.presence === 'advisory' ? Infinity : afterMs
  const overdueAfterMs = Math.min(lateAfterMs, missingAfterMs)
  return { lane, withinMs: lane.nominal ? lateAfterMs : lane.limitMs, lateAfterMs, missingAfterMs, overdueAfterMs }
}

export function longer(a: Deadlines, b: Deadlines): Deadlines {
  return b.lateAfterMs > a.lateAfterMs ? b : a
}
