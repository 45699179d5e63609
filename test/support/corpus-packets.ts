/** The packets and sections of a capture, through the product's own framer and assembler. */
import { Framer } from '../../core/packets/framer.ts'
import * as header from '../../core/packets/packet.ts'
import { SectionAssembler } from '../../core/sections/assembler.ts'
import { crc32 } from '../../core/syntax/crc.ts'
import { corpusBytes, corpusSections } from './corpus.ts'

export const pidOf = (packet) => header.pidOf(packet, 0)

/** Each packet from its sync byte, with its trailer if it has one. */
export function corpusPackets(name) {
  const packets = []
  const framer = new Framer({
    packets(bytes, start, count, size) {
      for (let nth = 0; nth < count; nth++) packets.push(bytes.slice(start + nth * size, start + (nth + 1) * size))
    },
  })
  framer.push(corpusBytes(name))
  framer.flush()
  return packets
}

const TDT = 0x70

/** The distinct, undamaged sections of a capture or of a file of bare sections, in order of arrival. */
export function rawSections(name) {
  if (name.endsWith('.sec')) return corpusSections(name).map((bytes) => ({ pid: null, bytes }))
  const sections = new Map()
  const sink = {
    section(pid, source, start, size) {
      const bytes = source.slice(start, start + size)
      if (crc32(bytes) === 0 || (bytes[0] === TDT && size === 8)) sections.set(`${pid} ${bytes}`, { pid, bytes })
    },
    broken() {},
  }
  const assemblers = new Map()
  for (const packet of corpusPackets(name).filter((packet) => packet[3] & header.HAS_PAYLOAD)) {
    const pid = pidOf(packet)
    if (!assemblers.has(pid)) assemblers.set(pid, new SectionAssembler(pid, sink))
    const unitStart = (packet[1] & header.UNIT_START) !== 0
    assemblers.get(pid).push(packet, header.payloadStart(packet, 0), header.PACKET_BYTES, unitStart, 0)
  }
  return [...sections.values()]
}

export const sectionsOnPid = (name, pid) =>
  rawSections(name).flatMap((section) => (section.pid === pid ? [section.bytes] : []))
