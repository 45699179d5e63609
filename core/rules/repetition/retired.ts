/** Sections that the stream has stopped sending on purpose, so that their absence is no fault. */
import type { OnAir, Slot, SubTable } from '../../multiplex/on-air.ts'
import { Pid } from '../../profiles/pids.ts'
import { originOf } from '../../sections/identity.ts'
import { fieldsOf } from '../../si/section.ts'
import { isEit, isEitSchedule, TableId } from '../../si/table-id.ts'
import { sdt } from '../../si/tables/index.ts'

const undescribed = new WeakMap<SubTable, { revision: number; value: boolean }>()

/** `latest` is the table of the same lane that came last. */
export function isRetired({ copy, table }: Slot, onAir: OnAir, latest: SubTable | undefined): boolean {
  const { tableId, bytes, version } = copy
  // When a station changes its ids, its tables go on under the new ones.
  if (table.lane.cycle === 'bit') return latest !== table
  if (!isEit(tableId)) return false
  // A new version of a schedule need not have the segments that are over.
  if (isEitSchedule(tableId) && version !== table.version) return true

  const origin = originOf(bytes, 0, bytes.length)
  const actual = tableId === TableId.EIT_PF_ACTUAL || tableId >> 4 === 0x5
  const newest = actual && latest?.slots.values().next().value?.copy.bytes
  if (newest && originOf(newest, 0, newest.length) !== origin) return true
  // A late schedule asks this of thousands of sections each second, and those of one table share the answer.
  let known = undescribed.get(table)
  if (known?.revision !== onAir.revision)
    undescribed.set(table, (known = { revision: onAir.revision, value: isUndescribed(table, origin, actual, onAir) }))
  return known.value
}

/** Whether the SDT has come whole, and no longer announces this EIT. */
function isUndescribed({ tableId, extension }: SubTable, origin: number, actual: boolean, onAir: OnAir): boolean {
  const key = [Pid.SDT, actual ? TableId.SDT_ACTUAL : TableId.SDT_OTHER, Math.floor(origin / 0x10000), origin % 0x10000]
  const described = onAir.table(key.join('.'))
  if (!described || described.slots.size <= described.lastNumber) return false
  return !described.slots
    .values()
    .some((slot) =>
      fieldsOf(onAir.decoded(slot), sdt)?.services.some(
        (service) =>
          service.service_id === extension &&
          (isEitSchedule(tableId) ? service.eit_schedule_flag : service.eit_present_following_flag),
      ),
    )
}
