/** A schedule is cut into segments of three hours, from midnight today. NBR 15603-3 B.1.4.3, ETSI TR 101 211 §4.1.4.2. */
import type { Standard } from '../syntax/types.ts'

export const SEGMENT_SECTIONS = 8
const SEGMENT_HOURS = 3
const TABLE_SEGMENTS = 32

export function segmentAtHour(hour: number): number {
  return Math.floor(hour / SEGMENT_HOURS)
}

/** Each table_id covers four days. ISDB starts again at the ninth, for its extended schedule. */
export function segmentOf(standard: Standard, tableId: number, sectionNumber: number): number {
  const tables = tableId & (standard === 'isdb' ? 0x07 : 0x0f)
  return tables * TABLE_SEGMENTS + Math.floor(sectionNumber / SEGMENT_SECTIONS)
}
