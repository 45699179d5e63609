/** The cycles that a station declares in its BIT. NBR 15603-2 §8.3.35 leaves their layout to the operating rules. */
import type { Multiplex } from '../../multiplex/multiplex.ts'
import { laneOf } from '../../profiles/cycles.ts'
import { Pid, pidsOfTable } from '../../profiles/pids.ts'
import { siParameter } from '../../si/descriptors/isdb/index.ts'
import { TableId } from '../../si/table-id.ts'
import { bit, tot } from '../../si/tables/index.ts'
import { find } from '../../syntax/kit.ts'

/** The tables whose description is one cycle, in seconds, as BCD. */
const PLAIN = new Map<number, readonly number[] | undefined>([
  [0xc3, [0x23, 0x28]],
  [0xc8, [0x29]],
  ...[0x40, 0x42, 0x46, 0x4e, 0x4f, 0xc4, 0xc5, 0xc6, 0xc7].map((id) => [id, pidsOfTable('isdb', id)] as const),
])
/** A terrestrial EIT has a cycle for each of its three kinds, and then a byte of event counts. */
const LAYERED_EIT_DIGITS = 8

/** In milliseconds, by the key of the lane. `multiplex` needs only the BIT and the TOT. */
export function declaredCycles(multiplex: Multiplex): Map<string, number> {
  const today = multiplex.all(tot)[0]?.utc_time?.slice(0, 10)
  const loops = multiplex.all(bit).flatMap(({ descriptors, broadcasters }) => [
    descriptors,
    // With several broadcasters, the BIT does not say whose services this stream carries.
    broadcasters.length === 1 ? broadcasters[0]!.descriptors : [],
  ])
  const cycles = new Map<string, number>()
  const declare = (pid: number, tableId: number, digits: string): void => {
    if (/^\d{2,4}$/.test(digits) && Number(digits) > 0)
      cycles.set(laneOf('isdb', pid, tableId).key, 1000 * Number(digits))
  }
  for (const loop of loops) {
    // A station announces new parameters ahead of their date, beside those in force.
    const inForce = find(loop, siParameter)
      .sort((a, b) => a.update_time.localeCompare(b.update_time))
      .findLast(({ update_time }, index) => index === 0 || (today !== undefined && update_time <= today))
    for (const { table_id, table_description: digits } of inForce?.tables ?? [])
      if (table_id === TableId.EIT_PF_ACTUAL && digits.length === LAYERED_EIT_DIGITS)
        [Pid.EIT, Pid.M_EIT, Pid.L_EIT].forEach((pid, i) => declare(pid, table_id, digits.slice(2 * i, 2 * i + 2)))
      else for (const pid of PLAIN.get(table_id) ?? []) declare(pid, table_id, digits)
  }
  return cycles
}
