/** When tables were missing, by their alarms. An alarm stays open while Vigia is stopped, and so do these. */
import type { PeriodQuery, StateSpan } from '../../core/history/records.ts'
import { tableMissing } from '../../core/rules/lanes.ts'
import type { Sql } from './sql.ts'

export type CausedSpan = Pick<StateSpan, 'from' | 'to'> & { readonly cause: string }

export const ALARMS_OF_PERIOD =
  'FROM alarms WHERE input IS @input AND raised_at < @to AND (cleared_at IS NULL OR cleared_at >= @from)'

/** The alarms that tripped a rule, but for those whose `covers` has the times: of their subjects, or of their own cause. */
export function alarmsOfRule(sql: Sql, period: PeriodQuery, rule: string): CausedSpan[] {
  return sql.all(
    `SELECT record ->> 'cause' AS cause, raised_at AS "from", coalesce(cleared_at, @to) AS "to" ${ALARMS_OF_PERIOD}
     AND record -> 'subjects' IS NULL AND @rule IN (SELECT value FROM json_each(record, '$.rules'))
     AND record ->> 'cause' NOT IN (SELECT key FROM json_each(record, '$.covers'))`,
    { ...period, rule },
  )
}

/** When each table was missing under the alarm of another, or under that of several. */
function coveredOf(sql: Sql, period: PeriodQuery): CausedSpan[] {
  return sql.all(
    `SELECT key AS cause, value ->> 'from' AS "from", coalesce(value ->> 'to', cleared_at, @to) AS "to"
     FROM (SELECT record, cleared_at ${ALARMS_OF_PERIOD}), json_each(record, '$.covers')`,
    period,
  )
}

/** Each has the cause of its lane. */
export function absences(sql: Sql, period: PeriodQuery): CausedSpan[] {
  return [...alarmsOfRule(sql, period, tableMissing.id), ...coveredOf(sql, period)]
}
