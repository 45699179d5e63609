/** What a table_id adds to its table's name. NBR 15603-2 Tables 6 and I.3, EN 300 468 §5.1.3. */
import type { Standard } from '../../syntax/types.ts'

const SHARED: Readonly<Record<number, string>> = {
  0x40: 'NIT actual',
  0x41: 'NIT other',
  0x42: 'SDT actual',
  0x46: 'SDT other',
  0x4e: 'EIT p/f actual',
  0x4f: 'EIT p/f other',
}
const ISDB: Readonly<Record<number, string>> = { 0xc5: 'NBIT body', 0xc6: 'NBIT reference' }

const DAYS_IN_TABLE = 4
const HOURS_IN_SEGMENT = 3
const SECTIONS_IN_SEGMENT = 8

const isSchedule = (tableId: number): boolean => tableId >= 0x50 && tableId <= 0x6f

/** Today is day 1. ISDB gives the upper eight ids of each sixteen to the extended text of the same days. */
const firstDay = (tableId: number, standard: Standard): number =>
  (tableId & (standard === 'isdb' ? 7 : 15)) * DAYS_IN_TABLE + 1

/** Undefined for an id that says no more than its table's name does. */
export function tableVariantName(tableId: number, { standard }: { standard: Standard }): string | undefined {
  if (!isSchedule(tableId)) return SHARED[tableId] ?? (standard === 'isdb' ? ISDB[tableId] : undefined)
  const kind = standard === 'dvb' ? '' : tableId & 8 ? ', extended' : ', basic'
  const day = firstDay(tableId, standard)
  return `EIT schedule ${tableId < 0x60 ? 'actual' : 'other'}${kind}, days ${day} to ${day + DAYS_IN_TABLE - 1}`
}

/** Which events a section of the EIT holds. ETSI TR 101 211 §4.1.4. */
export function eitSectionName(tableId: number, sectionNumber: number, { standard }: { standard: Standard }): string {
  if (!isSchedule(tableId)) return ['present', 'following'][sectionNumber] ?? 'after the following'
  const hours = Math.floor(sectionNumber / SECTIONS_IN_SEGMENT) * HOURS_IN_SEGMENT
  const clock = (hour: number): string => `${String(hour).padStart(2, '0')}:00`
  const day = firstDay(tableId, standard) + Math.floor(hours / 24)
  return `day ${day}, ${clock(hours % 24)} to ${clock((hours % 24) + HOURS_IN_SEGMENT)}`
}
