/** Sections for tests of decoders and views. */
import { fromHex } from '../../core/bytes.ts'
import { Multiplex } from '../../core/multiplex/multiplex.ts'
import { encodeSection } from '../../core/si/section.ts'
import { crc32 } from '../../core/syntax/crc.ts'

export const CURRENT = { version_number: 0, current_next_indicator: 1, section_number: 0, last_section_number: 0 }

/** A section from the hexadecimal of its body. The length and the CRC are added. */
export function longSection(tableId, body) {
  const bytes = fromHex(body)
  const length = bytes.length + 4
  const section = Buffer.from([tableId, 0xb0 | (length >> 8), length & 0xff, ...bytes, 0, 0, 0, 0])
  section.writeUInt32BE(crc32(section, 0, section.length - 4), section.length - 4)
  return new Uint8Array(section)
}

/** Each section is `[declaration, fields, pid]`. */
export function multiplexOf(context, ...sections) {
  const raw = sections.map(([table, fields, pid = null]) => ({
    pid,
    bytes: encodeSection(table, { table_id: table.tableIds[0], ...CURRENT, ...fields }, context),
  }))
  return Multiplex.of(raw, context)
}

/** A descriptor given by its bytes, so that no declaration has a part in writing it. */
export const rawDescriptor = (descriptor_tag, data) => ({ descriptor: 'unknown', descriptor_tag, data })

export const latin = (text) => Buffer.from(text, 'latin1').toString('hex')

/** Hexadecimal, after a byte that gives its length. */
export const counted = (hex) => fromHex(hex).length.toString(16).padStart(2, '0') + hex

export const shortEventNamed = (name) => rawDescriptor(0x4d, `${latin('por')} ${counted(latin(name))} 00`)

export function eitEvent(event_id, start_time, ...descriptors) {
  return { event_id, start_time, duration: 3600, running_status: 4, free_ca_mode: 0, descriptors }
}
