/** A check watches the events of one stream, and reports faults. `core/alarms` decides which share an alarm. */
import type { StreamEvent } from '../demux/events.ts'
import type { Series } from '../measurements/series.ts'
import type { Lineup } from '../multiplex/lineup.ts'
import type { OnAir } from '../multiplex/on-air.ts'
import type { InputRole } from '../profiles/roles.ts'
import type { Context } from '../syntax/types.ts'
import type { Findings } from './findings.ts'
import type { Finding, Headline, Rule } from './rule.ts'
import type { AnalysisSettings } from './settings.ts'
import type { TablesSeen } from './tables-seen.ts'

export interface CheckEnvironment {
  readonly context: Context
  readonly settings: AnalysisSettings
  readonly findings: Findings
  readonly onAir: OnAir
  readonly lineup: Lineup
  /** The faults for which the previous run left an alarm open, and which this run has yet to find or rule out. */
  resumed(): readonly Headline[]
  /** The cause of the alarm that a finding raises, unless another fault explains it. */
  alarmOf(finding: Finding): string
  /** The role in force. Under `auto`, a contribution may turn out to be a broadcast. */
  role(): InputRole
  readonly seen: TablesSeen
  /** Whether findings are acted on as they come. A report sums them up at the end, and wants none that is provisional. */
  readonly ongoing: boolean
  /** Whether the feed has the one-seg layer alone. */
  isOneSegFeed(): boolean
  /** This computer's clock at a time of the stream clock. Absent unless the input is live. */
  readonly utcAt?: (ms: number) => number
}

export abstract class Check<Environment extends CheckEnvironment = CheckEnvironment> {
  /** PCRs are more than half of all events, so a check gets them only if it says so. Clock events tell it the time. */
  readonly readsPcrs?: true
  /** The rules that it could not apply to the second that has just ended. */
  unmeasured: readonly Rule[] = []

  protected readonly env: Environment

  constructor(env: Environment) {
    this.env = env
  }

  /** Events come in the order of their times. A section is already in `onAir` when its event comes. */
  abstract handle(event: StreamEvent): void
  /** Adds what it has measured since the last call, about once a second. */
  sample?(series: Series): void
  /** The stream is over: reports what it was still waiting to be sure of, if that is certain enough. */
  end?(ms: number): void
}
