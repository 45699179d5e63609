/** The last copy of each section. A section that equals it needs no CRC check and is not copied again. */
import { matches } from '../bytes.ts'
import { crc32 } from '../syntax/crc.ts'
import { carriesData, hasLongHeader, readHeader, type SectionCopy } from './identity.ts'
import { hasShortOrigin, originHash } from './origin.ts'

/** Past this the cache is emptied, which costs one more CRC for each section and loses nothing. */
const MOST_COPIES = 50_000

/** Tables that have a CRC whatever their syntax indicator says. That bit may be the one that was damaged. */
function mustHaveCrc(tableId: number): boolean {
  return tableId <= 0x03 || (tableId >= 0x40 && tableId <= 0x6f) || tableId === 0x73
}

function crcHolds(bytes: Uint8Array, start: number, size: number): boolean {
  const tableId = bytes[start]!
  const hasCrc = mustHaveCrc(tableId) || ((bytes[start + 1]! & 0x80) !== 0 && tableId !== 0x72)
  return !hasCrc || crc32(bytes, start, start + size) === 0
}

export class SectionCache {
  /** By PID, table_id, section number and currency; then by extension and origin. Two that share a hash take turns. */
  readonly #copies = new Map<number, Map<number, SectionCopy>>()
  readonly #everySection: boolean
  #count = 0

  /** With `everySection`, sections that carry data are read too, and not just the first of them. */
  constructor(everySection: boolean) {
    this.#everySection = everySection
  }

  /** The same object for as long as the bytes repeat. Undefined when the CRC is wrong. */
  copyOf(pid: number, bytes: Uint8Array, start: number, size: number): SectionCopy | undefined {
    const tableId = bytes[start]!
    const data = carriesData(pid, tableId)
    const long = !data && hasLongHeader(bytes, start, size)
    const place = (pid << 17) | (tableId << 9) | (long ? (bytes[start + 6]! << 1) | (bytes[start + 5]! & 1) : 0)
    const origin = long || hasShortOrigin(tableId) ? originHash(pid, bytes, start, size) : 0
    const owner = long ? origin * 0x10000 + ((bytes[start + 3]! << 8) | bytes[start + 4]!) : -1 - origin

    const last = this.#copies.get(place)?.get(owner)
    if (last && data && !this.#everySection) return last
    if (last?.bytes.length === size && matches(last.bytes, bytes, start)) return last
    if (!crcHolds(bytes, start, size)) return undefined

    if (!last && ++this.#count > MOST_COPIES) {
      this.#copies.clear()
      this.#count = 1
    }
    const copy = readHeader(pid, new Uint8Array(bytes.subarray(start, start + size)))
    this.#copies.set(place, (this.#copies.get(place) ?? new Map<number, SectionCopy>()).set(owner, copy))
    return copy
  }
}
