/** Sections that the stream has stopped sending on purpose, so that their absence is no fault. */
import type { OnAir, Slot, SubTable } from '../../multiplex/on-air.ts'
import { segmentOf } from '../../multiplex/segments.ts'
import { Pid } from '../../profiles/pids.ts'
import type { SectionCopy } from '../../sections/identity.ts'
import { originHash } from '../../sections/origin.ts'
import { fieldsOf } from '../../si/section.ts'
import { isEit, isEitSchedule, TableId } from '../../si/table-id.ts'
import { sdt } from '../../si/tables/index.ts'

/** An EIT's transport_stream_id and original_network_id, as one number. */
const streamOf = ({ pid, bytes }: SectionCopy): number => originHash(pid, bytes, 0, bytes.length)

const undescribed = new WeakMap<SubTable, { revision: number; value: boolean }>()

/** `latest` is the table of the same lane that came last. */
export function isRetired(slot: Slot, onAir: OnAir, latest: SubTable | undefined): boolean {
  return isSuperseded(slot) || isUnlisted(slot, onAir, latest)
}

/** A new version of a schedule need not have all the sections of the last. */
export function isSuperseded({ copy, table }: Slot): boolean {
  return isEitSchedule(copy.tableId) && copy.version !== table.version
}

/** Whether a schedule's section is of a segment before `segment`. */
export function isBefore({ copy: { tableId, number } }: Slot, { context }: OnAir, segment = 0): boolean {
  return isEitSchedule(tableId) && segmentOf(context.standard, tableId, number) < segment
}

/** Whether a schedule's segment has ended since `segment` was the present one. A station need not send it again. */
export function hasEndedSince(slot: Slot, onAir: OnAir, segment = Infinity): boolean {
  return isBefore(slot, onAir, onAir.limits.presentSegment) && !isBefore(slot, onAir, segment)
}

/** Whether the stream no longer calls for the section's whole table. */
export function isUnlisted({ copy, table }: Slot, onAir: OnAir, latest: SubTable | undefined): boolean {
  const { tableId } = copy
  // When a station changes its ids, its tables go on under the new ones.
  if (table.lane.cycle === 'bit') return latest !== table
  if (!isEit(tableId)) return false

  const origin = streamOf(copy)
  const actual = tableId === TableId.EIT_PF_ACTUAL || tableId >> 4 === 0x5
  const newest = actual && latest?.slots.values().next().value?.copy
  if (newest && streamOf(newest) !== origin) return true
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
