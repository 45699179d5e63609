/** A section as history keeps it: a body that many sections share, and the few bytes in which they differ. */
import { concat } from '../bytes.ts'

const CRC_BYTES = 4

export interface SectionParts {
  /** The section, with zeros in place of the stamp. */
  readonly body: Uint8Array
  /** The time of a TDT or a TOT, or the byte that holds the version; then the CRC. */
  readonly stamp: Uint8Array
}

function stampRanges({ 0: tableId, 1: flags = 0, length }: Uint8Array): [start: number, end: number][] {
  const crc: [number, number] = [length - CRC_BYTES, length]
  if (tableId === 0x70 && length >= 8) return [[3, 8]]
  if (length < 12) return []
  if (tableId === 0x73) return [[3, 8], crc]
  return flags & 0x80 ? [[5, 6], crc] : []
}

export function splitSection(bytes: Uint8Array): SectionParts {
  const ranges = stampRanges(bytes)
  const body = new Uint8Array(bytes)
  for (const [start, end] of ranges) body.fill(0, start, end)
  return { body, stamp: concat(ranges.map(([start, end]) => bytes.subarray(start, end))) }
}

export function joinSection({ body, stamp }: SectionParts): Uint8Array {
  const bytes = new Uint8Array(body)
  let at = 0
  for (const [start, end] of stampRanges(body)) bytes.set(stamp.subarray(at, (at += end - start)), start)
  return bytes
}
