/** Every query, by name. Each sees one state of the database; add one here and call `History.query`. */
import { alarmWithId, listAlarms } from './alarms.ts'
import { baselineAt, currentBaselines } from './baselines.ts'
import { listAudit } from './audit.ts'
import { listChanges } from './changes.ts'
import { compare } from './compare.ts'
import { listInputs, states, statesOfAll } from './inputs.ts'
import { moment } from './moment.ts'
import { readReceiverQueues } from './receiver-queues.ts'
import { rememberedOfAll } from './remembered.ts'
import { report } from './report.ts'
import { series, totals } from './series.ts'
import type { Sql } from './sql.ts'
import { marks, step } from './timeline.ts'

export const QUERIES = {
  inputs: listInputs,
  remembered: rememberedOfAll,
  moment,
  alarms: listAlarms,
  alarm: alarmWithId,
  changes: listChanges,
  series,
  totals,
  states,
  statesOfAll,
  marks,
  step,
  baseline: baselineAt,
  baselines: currentBaselines,
  compare,
  report,
  audit: listAudit,
  receiverQueues: readReceiverQueues,
}

export type QueryName = keyof typeof QUERIES
export type QueryArguments<Name extends QueryName> =
  Parameters<(typeof QUERIES)[Name]> extends [unknown, ...infer Rest] ? Rest : never
export type QueryResult<Name extends QueryName> = ReturnType<(typeof QUERIES)[Name]>

export function runQuery<Name extends QueryName>(
  sql: Sql,
  name: Name,
  ...args: QueryArguments<Name>
): QueryResult<Name> {
  const query = QUERIES[name] as (sql: Sql, ...args: unknown[]) => QueryResult<Name>
  return sql.transaction(() => query(sql, ...args))
}
