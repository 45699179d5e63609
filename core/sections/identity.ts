/** What makes two sections copies of the same thing, whatever their content. */
import { isMgt } from '../si/psip.ts'
import { hasShortOrigin, originOf } from './origin.ts'

const LONG_HEADER_BYTES = 8
const CRC_BYTES = 4
/** Among the table_ids of DVB's SI: stuffing, MPE-FEC and MPE-IFEC. */
const DATA_AMONG_SI = new Set([0x72, 0x78, 0x7a])

/**
 * Sections that carry data, not signalling: carousels, ECMs, EMMs, downloads, stuffing and private tables. They never
 * stop changing, so they are counted and timed by PID and table_id alone, and one copy stands for all.
 */
export function carriesData(pid: number, tableId: number): boolean {
  if (tableId <= 0x03 || (tableId >= 0xd0 && tableId <= 0xd2) || isMgt(pid, tableId)) return false
  if (tableId >= 0x40 && tableId <= 0x7f) return tableId >= 0x72 && DATA_AMONG_SI.has(tableId)
  return tableId < 0xc0 || tableId > 0xc8 || pid >= 0x30
}

export function hasLongHeader(bytes: Uint8Array, start: number, size: number): boolean {
  return (bytes[start + 1]! & 0x80) !== 0 && size >= LONG_HEADER_BYTES + CRC_BYTES
}

/** A section's bytes with its header read. One object stands for all the repeats of those bytes. */
export interface SectionCopy {
  readonly pid: number
  readonly bytes: Uint8Array
  readonly tableId: number
  /** Null, like `version`, in a short section and in one that carries data. */
  readonly extension: number | null
  readonly version: number | null
  /** False for a section that is announced as next. */
  readonly current: boolean
  readonly number: number
  readonly lastNumber: number
  /** Names the sub-table. History stores these names, so their form is fixed. */
  readonly tableKey: string
  /** Names the section within the stream. */
  readonly key: string
}

export function sectionKey(tableKey: string, number: number): string {
  return `${tableKey}/${number}`
}

export function tableKeyOf(key: string): string {
  return key.slice(0, key.lastIndexOf('/'))
}

export function readHeader(pid: number, bytes: Uint8Array): SectionCopy {
  const tableId = bytes[0]!
  const long = hasLongHeader(bytes, 0, bytes.length) && !carriesData(pid, tableId)
  const extension = long ? (bytes[3]! << 8) | bytes[4]! : null
  const number = long ? bytes[6]! : 0
  const ids = long || hasShortOrigin(tableId) ? [extension ?? 0, originOf(pid, bytes)] : []
  const tableKey = [pid, tableId, ...ids].join('.')
  return {
    pid,
    bytes,
    tableId,
    extension,
    version: long ? (bytes[5]! >> 1) & 0x1f : null,
    current: !long || (bytes[5]! & 1) === 1,
    number,
    lastNumber: long ? bytes[7]! : 0,
    tableKey,
    key: sectionKey(tableKey, number),
  }
}

/** The time in a TDT or a TOT moves on by itself. Anything else that differs between two sections is a change. */
export function onlyTimeDiffers(before: Uint8Array, after: Uint8Array): boolean {
  const TIME_END = 8
  if (before[0] !== 0x70 && before[0] !== 0x73) return false
  const rest = before.subarray(TIME_END, -CRC_BYTES)
  return before.length === after.length && rest.every((byte, i) => byte === after[TIME_END + i])
}
