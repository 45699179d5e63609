/** Packets and sections made byte by byte, apart from the generator. */
import { concat } from '../../core/bytes.ts'
import { crc32 } from '../../core/syntax/crc.ts'

/** With `payload: null` there is only an adaptation field. `pcr` is in ticks of 27 MHz. */
export function packet(
  pid,
  counter,
  { payload = [], start = false, pcr = undefined, discontinuity = false, error = false } = {},
) {
  const bytes = new Uint8Array(188).fill(0xff)
  const adapted = payload === null || pcr !== undefined || discontinuity
  const control = (adapted ? 0x20 : 0) | (payload === null ? 0 : 0x10)
  bytes.set([0x47, (error ? 0x80 : 0) | (start ? 0x40 : 0) | (pid >> 8), pid & 0xff, control | (counter & 15)])
  if (adapted) bytes.set([payload === null ? 183 : 7, (discontinuity ? 0x80 : 0) | (pcr === undefined ? 0 : 0x10)], 4)
  if (pcr !== undefined) {
    const field = (BigInt(Math.floor(pcr / 300)) << 15n) | 0x7e00n | BigInt(pcr % 300)
    bytes.set(Buffer.from(field.toString(16).padStart(12, '0'), 'hex'), 6)
  }
  if (payload) bytes.set(payload, adapted ? 12 : 4)
  return bytes
}

export function longSection(
  tableId,
  extension,
  body = [],
  { version = 0, number = 0, last = number, current = 1 } = {},
) {
  const length = body.length + 9
  const head = [
    tableId,
    0xb0 | (length >> 8),
    length,
    extension >> 8,
    extension,
    0xc0 | (version << 1) | current,
    number,
    last,
  ]
  const bytes = Uint8Array.from([...head, ...body, 0, 0, 0, 0])
  new DataView(bytes.buffer).setUint32(bytes.length - 4, crc32(bytes, 0, bytes.length - 4))
  return bytes
}

/** Packs sections back to back, as tightly as the standard allows. */
export function packSections(pid, sections, counter = 0) {
  const bytes = concat(sections)
  const starts = []
  sections.reduce((at, section) => (starts.push(at), at + section.length), 0)
  const packets = []
  for (let at = 0, next = 0; at < bytes.length;) {
    while (starts[next] < at) next++
    const start = starts[next] < at + 183
    // A section cannot begin in a packet that has no pointer.
    const end = start ? at + 183 : Math.min(at + 184, starts[next] ?? Infinity)
    const payload = [...(start ? [starts[next] - at] : []), ...bytes.subarray(at, end)]
    packets.push(packet(pid, counter++, { start, payload }))
    at = end
  }
  return packets
}
