/** When a section that no longer comes is taken to be withdrawn. One that is only late has not changed. */
import { LONGEST_CYCLE_MS, SLOW_CYCLE_MS } from '../../profiles/cycles.ts'
import { PSI_MISSING_MS, type Deadlines } from './deadlines.ts'

/** A table that is not required is forgotten when it has been away this long, and its alarm clears. */
export const FORGET_MS = 600_000
/** Two copies in a row have failed to come. */
const MISSED_CYCLES = 2.5

export interface Silence {
  /** When the section last came. */
  readonly ms: number
  /** Its longest interval, or 0 until it has had one. */
  readonly longestMs: number
  readonly deadlines: Deadlines
}

function ownCyclesMs({ longestMs, deadlines }: Silence): number {
  return Math.max(PSI_MISSING_MS, 2 * (deadlines.lane.limitMs ?? 0), MISSED_CYCLES * longestMs)
}

/** How long it may be away when nothing in the stream says that it was dropped. */
export function unexplainedLapseMs(silence: Silence): number {
  return Math.max(silence.longestMs > 0 ? FORGET_MS : LONGEST_CYCLE_MS, ownCyclesMs(silence))
}

/** How long it may be away when the stream says so. Even then it may go on, at the cycle that it had. */
export function explainedLapseMs(silence: Silence): number {
  const mayBeSlow = silence.longestMs === 0 && silence.deadlines.lane.presence === 'advisory'
  return Math.max(mayBeSlow ? SLOW_CYCLE_MS : 0, ownCyclesMs(silence))
}
