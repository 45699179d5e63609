import { concat } from '../../core/bytes.ts'
import { splitSections } from '../../core/sections/bare.ts'
import { crc32 } from '../../core/sections/crc.ts'
import { corpusBytes } from './corpus.ts'

export const pidOf = (packet) => ((packet[1] & 0x1f) << 8) | packet[2]

/** The packets of a capture that keeps its sync once it has it. */
export function corpusPackets(name, size = 188) {
  const bytes = corpusBytes(name)
  const start = bytes.findIndex((_, at) => [0, 1, 2, 3, 4].every((nth) => bytes[at + nth * size] === 0x47))
  const count = Math.floor((bytes.length - start) / size)
  return Array.from({ length: count }, (_, nth) => bytes.subarray(start + nth * size, start + (nth + 1) * size))
}

/** The distinct, undamaged sections on a PID whose packets have no adaptation field. */
export function sectionsOnPid(name, pid) {
  const units = []
  for (const packet of corpusPackets(name).filter((packet) => pidOf(packet) === pid)) {
    const starts = packet[1] & 0x40
    units.at(-1)?.push(starts ? packet.subarray(5, 5 + packet[4]) : packet.subarray(4))
    if (starts) units.push([packet.subarray(5 + packet[4])])
  }
  const sections = units.flatMap((unit) => splitSections(concat(unit)).sections).filter((s) => crc32(s) === 0)
  return [...new Map(sections.map((section) => [section.join(), section])).values()]
}
