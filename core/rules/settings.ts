/** What a user can say about how one stream is to be read and judged. */
import type { Baseline } from '../multiplex/baseline.ts'
import type { ContextOverrides } from '../profiles/context.ts'
import type { LimitOverrides } from '../profiles/cycles.ts'
import type { ProfileId } from '../syntax/types.ts'
import type { RuleSettings } from './rule.ts'

/** Bounds, in bit/s, on a PID, on the streams of a service or, with neither, on the whole multiplex. */
export interface BitrateLimit {
  readonly pid?: number
  readonly service?: number
  readonly min?: number
  readonly max?: number
}

export interface AnalysisSettings extends ContextOverrides {
  readonly profile?: ProfileId | 'auto'
  /** In bit/s. Times a stream that has no PCR. */
  readonly bitrate?: number
  /** Repetition limits, in milliseconds, in place of the profile's. */
  readonly limits?: LimitOverrides
  /** By how much a table may exceed its limit before it is late. */
  readonly tolerancePercent?: number
  /** How far the TOT or the TDT of a live input may be from this computer's clock. */
  readonly timeToleranceMs?: number
  /** The input is a recording played in real time, so its time of day is not this computer's. */
  readonly replayed?: boolean
  readonly rules?: RuleSettings
  /** The one in force, which may change while the stream runs. */
  readonly baseline?: () => Baseline | undefined
  /** The longest time between PCRs. Older editions of TR 101 290 have 40 ms in place of 100. */
  readonly pcrIntervalMs?: number
  /** How long an audio or video PID may be silent. */
  readonly silentAfterMs?: number
  /** Turns on the watch on captions: how long their PID may be silent. */
  readonly captionsSilentAfterMs?: number
  readonly bitrateLimits?: readonly BitrateLimit[]
  /** Nothing is found against these PIDs. It is also how private PIDs are declared. */
  readonly ignorePids?: readonly number[]
}
