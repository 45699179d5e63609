/**
 * Every write, by name. Each runs in the writer's thread, inside a transaction, and is tried again after a disk failure.
 * Add one here and call `History.write`.
 */
import type { AuditRecord } from '../../core/api/audit.ts'
import type { Notice } from '../../core/api/notice.ts'
import type { Observation } from '../../core/history/observation.ts'
import type { AlarmRecord, InputRecord } from '../../core/history/records.ts'
import type { Baseline } from '../../core/multiplex/baseline.ts'
import { storeAlarm } from './alarms.ts'
import { storeAudit } from './audit.ts'
import { storeBaseline } from './baselines.ts'
import { describeInput, forgetInput, listInputs } from './inputs.ts'
import { dequeue, enqueue, forgetReceiver, markSeen } from './receiver-queues.ts'
import type { Recorder } from './recorder.ts'
import type { Sql } from './sql.ts'

export interface Writing {
  readonly sql: Sql
  readonly recorder: (input: string) => Recorder
}

export const WRITES = {
  input: ({ sql }: Writing, id: string, url: string, origin: InputRecord['origin']): void =>
    describeInput(sql, id, url, origin),
  observations: ({ recorder }: Writing, input: string, observations: readonly Observation[]): void =>
    recorder(input).record(observations),
  alive: ({ recorder }: Writing, input: string, at: number): void => recorder(input).alive(at),
  stop: ({ sql, recorder }: Writing): void => {
    for (const { id } of listInputs(sql)) recorder(id).stop()
  },
  alarm: ({ sql }: Writing, alarm: AlarmRecord): void => storeAlarm(sql, alarm),
  baseline: ({ sql }: Writing, input: string, markedAt: number, baseline: Baseline | null): void =>
    storeBaseline(sql, input, markedAt, baseline),
  forget: ({ sql }: Writing, input: string): void => forgetInput(sql, input),
  audit: ({ sql }: Writing, record: AuditRecord): void => storeAudit(sql, record),
  enqueue: ({ sql }: Writing, receiver: string, notice: Notice): void => enqueue(sql, receiver, notice),
  dequeue: ({ sql }: Writing, notices: readonly string[]): void => dequeue(sql, notices),
  markSeen: ({ sql }: Writing, receivers: readonly string[], alarm: number): void => markSeen(sql, receivers, alarm),
  forgetReceiver: ({ sql }: Writing, name: string): void => forgetReceiver(sql, name),
}

export type WriteName = keyof typeof WRITES
export type WriteArguments<Name extends WriteName> =
  Parameters<(typeof WRITES)[Name]> extends [unknown, ...infer Rest] ? Rest : never
export type Write = { [Name in WriteName]: { readonly name: Name; readonly args: WriteArguments<Name> } }[WriteName]
