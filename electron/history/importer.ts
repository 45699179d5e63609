/** Puts the observations of a recording into history, at their place in time. */
import type { Alarm } from '../../core/alarms/alarm.ts'
import type { Observation } from '../../core/history/observation.ts'
import type { AlarmRecord } from '../../core/history/records.ts'
import { contextOf } from '../../core/profiles/context.ts'
import { decodeSection } from '../../core/si/section.ts'
import { TableId } from '../../core/si/table-id.ts'
import type { History } from './history.ts'

/** When a recording began, by the first TDT or TOT among its observations, which are stamped from 0. */
export function startByOwnClock(observations: readonly Observation[]): number | undefined {
  const decoding = observations.findLast((each) => each.kind === 'fact' && each.name === 'decoding')
  const context = contextOf(decoding?.value)
  for (const each of observations) {
    if (each.kind !== 'section' || (each.bytes[0] !== TableId.TDT && each.bytes[0] !== TableId.TOT)) continue
    const time = decodeSection(each.bytes, context).fields.utc_time
    if (typeof time === 'string') return Date.parse(time) - each.at
  }
  return undefined
}

/** Moves every time of an alarm that is stamped from 0. */
function datedFrom(startAt: number, alarm: Alarm): Alarm {
  const { raisedAt, clearedAt, earlier, covers } = alarm
  const dated = (at: number | null): number | null => (at === null ? null : startAt + at)
  const covered = Object.entries(covers ?? {}).map(
    ([cause, { from, to }]) => [cause, { from: startAt + from, to: dated(to) }] as const,
  )
  return {
    ...alarm,
    raisedAt: startAt + raisedAt,
    clearedAt: dated(clearedAt),
    ...(earlier && { earlier: earlier.map((stage) => ({ ...stage, until: startAt + stage.until })) }),
    ...(covers && { covers: Object.fromEntries(covered) }),
  }
}

export class Importer {
  readonly startAt: number
  alarms = 0

  readonly #history: History
  readonly #input: string
  /** The ids of the open alarms, by cause. */
  readonly #open = new Map<string, number>()

  constructor(history: History, input: string, startAt: number) {
    this.#history = history
    this.#input = input
    this.startAt = startAt
  }

  /** They are stamped from 0. */
  add(observations: readonly Observation[]): void {
    const { startAt } = this
    this.#history.record(
      this.#input,
      observations.map((each) => ({ ...each, at: startAt + each.at })),
    )
    for (const each of observations) {
      if (each.kind !== 'alarm') continue
      const { cause, clearedAt } = each.alarm
      const id = this.#open.get(cause) ?? this.#history.lastAlarmId + ++this.alarms
      if (clearedAt === null) this.#open.set(cause, id)
      else this.#open.delete(cause)
      const record: AlarmRecord = {
        ...datedFrom(startAt, each.alarm),
        ...{ id, input: this.#input, acknowledgedAt: null, note: null, shelvedUntil: null, inMaintenance: false },
      }
      void this.#history.saveAlarm(record)
    }
  }
}
