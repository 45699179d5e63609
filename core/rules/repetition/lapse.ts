/** When a section that no longer comes is taken to be withdrawn. One that is only late has not changed. */
import type { Slot, SubTable } from '../../multiplex/on-air.ts'
import { isUnreadPmtPid } from '../../multiplex/unread-pmt.ts'
import { LONGEST_CYCLE_MS, SLOW_CYCLE_MS } from '../../profiles/cycles.ts'
import type { CheckEnvironment } from '../check.ts'
import { PSI_MISSING_MS, type Deadlines } from './deadlines.ts'
import { isBefore, isSuperseded, isUnlisted } from './retired.ts'

/** A table that is not required is forgotten when it has been away this long, and its alarm clears. */
const FORGET_MS = 600_000
/** Two copies in a row have failed to come. */
const MISSED_CYCLES = 2.5

export interface Silence {
  /** When the section last came. */
  readonly ms: number
  /** Its longest interval, or 0 until it has had one. */
  readonly longestMs: number
  readonly deadlines: Deadlines
}

/** A section that is not required, and has stopped or is not called for. */
interface Absentee {
  readonly slot: Slot
  readonly silence: Silence
  /** When a section of its table last came, and since when they have come without a long pause. */
  readonly table: { readonly lastMs: number; readonly flowingMs: number } | undefined
  /** The table of its lane that came last. */
  readonly newest: SubTable | undefined
}

function ownCyclesMs({ longestMs, deadlines }: Silence): number {
  return Math.max(PSI_MISSING_MS, 2 * (deadlines.lane.limitMs ?? 0), MISSED_CYCLES * longestMs)
}

/** How long it may be away when nothing in the stream says that it was dropped. */
export function unexplainedLapseMs(silence: Silence): number {
  return Math.max(silence.longestMs > 0 ? FORGET_MS : LONGEST_CYCLE_MS, ownCyclesMs(silence))
}

/** How long it may be away when the stream says so. Even then it may go on, at the cycle that it had. */
function explainedLapseMs(silence: Silence): number {
  const mayBeSlow = silence.longestMs === 0 && silence.deadlines.lane.presence === 'advisory'
  return Math.max(mayBeSlow ? SLOW_CYCLE_MS : 0, ownCyclesMs(silence))
}

/** When it is withdrawn unless it comes again, as far as can be told at `ms`. */
export function lapseDeadlineMs(
  { slot, silence, table, newest }: Absentee,
  { onAir, lineup }: CheckEnvironment,
  ms: number,
): number {
  const { lane, revised } = slot.table
  const explainedMs = explainedLapseMs(silence)
  const isRelisted = onAir.relistedMs > silence.ms - FORGET_MS
  const isDropped = isRelisted && (lane.presence === 'expected' || isUnlisted(slot, onAir, newest))
  if (isDropped || (lane.table === 'PMT' && isUnreadPmtPid(lane.pid, lineup.current.known)))
    return silence.ms + explainedMs

  const atLatestMs = silence.ms + unexplainedLapseMs(silence)
  const isOutdated = isSuperseded(slot) || isBefore(slot, onAir, onAir.limits.presentSegment)
  if (!table || !isOutdated || (silence.longestMs === 0 && !revised)) return atLatestMs
  // Only the time in which the rest of the schedule goes on without it counts.
  const pauseMs = ms - table.lastMs
  return Math.min(atLatestMs, Math.max(silence.ms, table.flowingMs) + explainedMs + pauseMs)
}
