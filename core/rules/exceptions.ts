/** An exception sets a rule for one PID, table or cause of an input, and leaves it in force for all others. */
import { TABLES } from '../si/registry.ts'
import { INDICATORS } from './indicators.ts'
import { tableLate, tableMissing } from './lanes.ts'
import { isAtLeast, type Finding, type Severity } from './rule.ts'

/** It applies to the findings that match all that it names. */
export interface RuleException {
  readonly rule: string
  readonly pid?: number
  readonly table?: string
  /** Tells apart what a PID and a table cannot, such as the EIT p/f from the EIT schedule. */
  readonly cause?: string
  /** For a table that each service has: the finding must be about none but these. */
  readonly services?: readonly number[]
  /** A finding of a higher severity is reported as usual. */
  readonly up_to?: Severity
  /** `off` when left out. */
  readonly severity?: Severity | 'off'
}

export type Exceptable = Pick<Finding, 'rule' | 'severity' | 'cause' | 'table' | 'pid' | 'kind' | 'services'>

/** What a finding may have as its `table`. */
export const TABLE_NAMES: readonly string[] = [...new Set([...TABLES.map(({ name }) => name).sort(), 'private'])]

const INDICATOR_IDS = new Set(INDICATORS.map(({ id }) => id))

/** For an indicator about a late or a missing table, the rule that says the same. */
export function companionOf({ rule, table, kind }: Exceptable): string | undefined {
  if (table === null || !INDICATOR_IDS.has(rule)) return undefined
  return kind === 'late' ? tableLate.id : kind === 'missing' ? tableMissing.id : undefined
}

function covers({ pid, table, cause, services, up_to = 'critical' }: RuleException, finding: Exceptable): boolean {
  return (
    (pid === undefined || pid === finding.pid) &&
    (table === undefined || table === finding.table) &&
    (cause === undefined || cause === finding.cause) &&
    (services === undefined || finding.services?.every((id) => services.includes(id)) === true) &&
    isAtLeast(up_to, finding.severity)
  )
}

/** The severity that the first fitting exception gives a finding. An indicator with none follows its companion's. */
export function severityUnder(exceptions: readonly RuleException[] = [], finding: Exceptable): Severity | 'off' {
  const settingOf = (rule: string | undefined): Severity | 'off' | undefined => {
    const exception = exceptions.find((each) => each.rule === rule && covers(each, finding))
    return exception && (exception.severity ?? 'off')
  }
  const own = settingOf(finding.rule)
  if (own) return own
  const followed = settingOf(companionOf(finding)) ?? finding.severity
  // An interval that is within the tolerance is info, however serious a late table is held to be.
  return followed !== 'off' && finding.severity === 'info' ? 'info' : followed
}
