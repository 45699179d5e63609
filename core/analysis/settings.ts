/** What a user can say about how one stream is to be read and judged. */
import type { ContextOverrides } from '../profiles/context.ts'
import type { LimitOverrides } from '../profiles/cycles.ts'
import type { RuleSettings } from '../rules/rule.ts'
import type { ProfileId } from '../syntax/types.ts'

export interface AnalysisSettings extends ContextOverrides {
  readonly profile?: ProfileId | 'auto'
  /** In bit/s. Times a stream that has no PCR. */
  readonly bitrate?: number
  /** Repetition limits, in milliseconds, in place of the profile's. */
  readonly limits?: LimitOverrides
  /** By how much a table may exceed its limit before it is late. */
  readonly tolerancePercent?: number
  readonly rules?: RuleSettings
}
