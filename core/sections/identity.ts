/** What makes two sections copies of the same thing, whatever their content. */
import { isMgt } from '../si/psip.ts'
import { isEit, isSdt } from '../si/table-id.ts'

const LONG_HEADER_BYTES = 8
const CRC_BYTES = 4

/**
 * Sections that carry data, not signalling: carousels, ECMs, EMMs, downloads, stuffing and private tables. They never
 * stop changing, so they are counted and timed by PID and table_id alone, and one copy stands for all.
 */
export function carriesData(pid: number, tableId: number): boolean {
  if (tableId <= 0x03 || (tableId >= 0xd0 && tableId <= 0xd2) || isMgt(pid, tableId)) return false
  if (tableId >= 0x40 && tableId <= 0x7f) return tableId === 0x72
  return tableId < 0xc0 || tableId > 0xc8 || pid >= 0x30
}

export function hasLongHeader(bytes: Uint8Array, start: number, size: number): boolean {
  return (bytes[start + 1]! & 0x80) !== 0 && size >= LONG_HEADER_BYTES + CRC_BYTES
}

/** The transport_stream_id and original_network_id that an SDT or an EIT needs besides its extension; else 0. */
export function originOf(bytes: Uint8Array, start: number, size: number): number {
  const tableId = bytes[start]!
  const length = isEit(tableId) ? 4 : isSdt(tableId) ? 2 : 0
  let origin = 0
  for (let i = LONG_HEADER_BYTES; i < LONG_HEADER_BYTES + length && i < size; i++)
    origin = origin * 256 + bytes[start + i]!
  return origin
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

export function readHeader(pid: number, bytes: Uint8Array): SectionCopy {
  const tableId = bytes[0]!
  const long = hasLongHeader(bytes, 0, bytes.length) && !carriesData(pid, tableId)
  const extension = long ? (bytes[3]! << 8) | bytes[4]! : null
  const number = long ? bytes[6]! : 0
  const tableKey = [pid, tableId, ...(long ? [extension, originOf(bytes, 0, bytes.length)] : [])].join('.')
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
