/** What a user can say about how one stream is to be read and judged. */
import type { Baseline } from '../multiplex/baseline.ts'
import type { ContextOverrides } from '../profiles/context.ts'
import type { LimitOverrides } from '../profiles/cycles.ts'
import type { InputRole } from '../profiles/roles.ts'
import type { ProfileId } from '../syntax/types.ts'
import type { RuleException } from './exceptions.ts'
import type { RuleSettings, StreamLimits } from './rule.ts'

export type BitrateLimit = NonNullable<StreamLimits['bitrateLimits']>[number]

export interface AnalysisSettings extends ContextOverrides, StreamLimits {
  readonly profile?: ProfileId | 'auto'
  readonly role?: InputRole | 'auto'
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
  /** They take precedence over `rules`, but do not turn on a rule that is off. */
  readonly exceptions?: readonly RuleException[]
  /** The one in force, which may change while the stream runs. */
  readonly baseline?: () => Baseline | undefined
  /** The longest time between PCRs. Older editions of TR 101 290 have 40 ms in place of 100. */
  readonly pcrIntervalMs?: number
  /** The same for a one-seg service, whose narrow layer has room for fewer. */
  readonly oneSegPcrIntervalMs?: number
  /** No fault is reported for these PIDs. This is also how private PIDs are declared. */
  readonly ignorePids?: readonly number[]
}
