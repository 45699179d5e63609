/** The cycles that a station declares in its BIT. NBR 15603-2 §8.3.35 leaves their layout to the operating rules. */
import { Pid, pidsOfTable } from '../profiles/pids.ts'
import { siParameter } from '../si/descriptors/isdb/index.ts'
import { isEitSchedule, TableId } from '../si/table-id.ts'
import { bit } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { Multiplex } from './multiplex.ts'

export const MediaType = { television: 1, sound: 2, data: 3 } as const

/** How the schedules of one kind of service go round. */
export interface ScheduleCycles {
  readonly mediaType: number
  /** From the present segment on: each group is the next so many segments. */
  readonly groups: readonly { readonly segments: number; readonly cycleMs: number }[]
  /** For every other segment. */
  readonly baseMs: number
}

export interface DeclaredCycles {
  /** In milliseconds, by `declarationKey`. */
  readonly tables: ReadonlyMap<number, number>
  readonly schedules: ReadonlyMap<number, readonly ScheduleCycles[]>
}

/** The tables whose description is one cycle, in seconds, as BCD. */
const PLAIN = new Map<number, readonly number[] | undefined>([
  [0xc3, [0x23, 0x28]],
  [0xc8, [0x29]],
  ...[0x40, 0x42, 0x46, 0x4e, 0x4f, 0xc4, 0xc5, 0xc6, 0xc7].map((id) => [id, pidsOfTable('isdb', id)] as const),
])
/** A terrestrial EIT has a cycle for each of its three kinds, and then a byte of event counts. */
const LAYERED_EIT_DIGITS = 8

/** One description stands for the eight table_ids of a basic schedule, or of an extended one. */
export function declarationKey(pid: number, tableId: number): number {
  return (pid << 8) | (isEitSchedule(tableId) ? tableId & 0xf8 : tableId)
}

/** Those in force on the date `today`, if that is known. `multiplex` needs only the BIT. */
export function declaredCycles(multiplex: Multiplex, today: string | undefined): DeclaredCycles {
  const loops = multiplex.all(bit).flatMap(({ descriptors, broadcasters }) => [
    descriptors,
    // With several broadcasters, the BIT does not say whose services this stream carries.
    broadcasters.length === 1 ? broadcasters[0]!.descriptors : [],
  ])
  const [tables, schedules] = [new Map<number, number>(), new Map<number, ScheduleCycles[]>()]
  const declare = (pid: number, tableId: number, digits: string): void => {
    const cycleMs = digits.length <= 4 ? cycleMsOf(digits) : undefined
    if (cycleMs) tables.set(declarationKey(pid, tableId), cycleMs)
  }
  for (const loop of loops) {
    // A station announces new parameters ahead of their date, beside those in force.
    const inForce = find(loop, siParameter)
      .sort((a, b) => a.update_time.localeCompare(b.update_time))
      .findLast(({ update_time }, index) => index === 0 || (today !== undefined && update_time <= today))
    for (const { table_id, table_description: digits } of inForce?.tables ?? [])
      if (isEitSchedule(table_id)) {
        // The broadcaster's entries come after the network's, and replace those for the same kind of service.
        const key = declarationKey(Pid.EIT, table_id)
        schedules.set(key, [...(schedules.get(key) ?? []), ...scheduleCycles(digits)])
      } else if (table_id === TableId.EIT_PF_ACTUAL && digits.length === LAYERED_EIT_DIGITS)
        [Pid.EIT, Pid.M_EIT, Pid.L_EIT].forEach((pid, i) => declare(pid, table_id, digits.slice(2 * i, 2 * i + 2)))
      else for (const pid of PLAIN.get(table_id) ?? []) declare(pid, table_id, digits)
  }
  return { tables, schedules }
}

/** Undefined for zero, and for what is not BCD. */
function cycleMsOf(digits: string): number | undefined {
  return (/^\d+$/.test(digits) && 1000 * Number(digits)) || undefined
}

/**
 * Each entry is: media type 2 bits, pattern 2, reserved 4, days 8, base cycle 12, reserved 2, number of groups 2, and
 * then segments 8 and cycle 8 for each group. Counts and cycles are BCD. An entry that breaks this ends the list.
 */
function* scheduleCycles(description: string): Generator<ScheduleCycles> {
  for (let rest = description; rest.length >= 8;) {
    const [mediaType, baseMs] = [parseInt(rest[0]!, 16) >> 2, cycleMsOf(rest.slice(4, 7))]
    const length = 8 + 4 * (parseInt(rest[7]!, 16) & 0x03)
    const groups = rest.slice(8, length)
    if (!baseMs || rest.length < length || !/^\d*$/.test(groups)) return
    yield {
      mediaType,
      baseMs,
      groups: (groups.match(/.{4}/g) ?? []).map((group) => ({
        segments: Number(group.slice(0, 2)),
        cycleMs: cycleMsOf(group.slice(2)) ?? baseMs,
      })),
    }
    rest = rest.slice(length)
  }
}

/** The longest cycle of the segments from `first` to `last`, which count from the present one. */
export function longestCycleMs({ groups, baseMs }: ScheduleCycles, first: number, last = first): number {
  let [start, longestMs] = [0, first < 0 ? baseMs : 0]
  for (const { segments, cycleMs } of groups) {
    if (segments > 0 && first < start + segments && last >= start) longestMs = Math.max(longestMs, cycleMs)
    start += segments
  }
  return last >= start ? Math.max(longestMs, baseMs) : longestMs
}
