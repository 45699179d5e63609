/** A check watches the events of one stream, and reports by one rule or a family of them. */
import type { StreamEvent } from '../demux/events.ts'
import type { Series } from '../measurements/series.ts'
import type { Lineup } from '../multiplex/lineup.ts'
import type { OnAir } from '../multiplex/on-air.ts'
import type { Context } from '../syntax/types.ts'
import type { Damage } from './damage.ts'
import type { Findings } from './findings.ts'
import type { Rule } from './rule.ts'
import type { AnalysisSettings } from './settings.ts'

export interface CheckEnvironment {
  readonly context: Context
  readonly settings: AnalysisSettings
  readonly findings: Findings
  readonly onAir: OnAir
  readonly lineup: Lineup
  readonly damage: Damage
  /** Whether the feed has the one-seg layer alone. */
  isOneSegFeed(): boolean
  /** This computer's clock at a time of the stream clock. Absent unless the input is live. */
  readonly utcAt?: (ms: number) => number
}

export abstract class Check {
  /** PCRs are more than half of all events, so a check gets them only if it says so. Clock events tell it the time. */
  readonly readsPcrs?: true

  protected readonly env: CheckEnvironment

  constructor(env: CheckEnvironment) {
    this.env = env
  }

  /** Events come in the order of their times. A section is already in `onAir` when its event comes. */
  abstract handle(event: StreamEvent): void
  /** Adds what it has measured since the last call, about once a second. */
  sample?(series: Series): void
  /** The rules that it could not apply to the second that has just ended. */
  unmeasured?(): readonly Rule[]
  /** The stream is over: reports what it was still waiting to be sure of, where that is certain enough. */
  end?(ms: number): void
}
