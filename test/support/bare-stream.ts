/** Puts bare sections into packets, so that the analysis can read them. */
import { concat } from '../../core/bytes.ts'
import { pidsOfTable } from '../../core/profiles/pids.ts'
import { contextFor } from '../../core/profiles/context.ts'
import { decodeSection, fieldsOf } from '../../core/si/section.ts'
import { pat } from '../../core/si/tables/index.ts'

const OTHER_PID = 0x17

/** Each section goes on its table's own PID, and a PMT where the PAT puts it. */
export function streamOfSections(sections: Uint8Array[], profile) {
  const context = contextFor(profile)
  const programs = sections.flatMap((section) => fieldsOf(decodeSection(section, context), pat)?.programs ?? [])
  const pmtPids = new Map(programs.map((entry) => [entry.program_number, entry.program_map_pid]))
  const counters = new Map()
  const packets: Uint8Array[] = []
  for (const section of sections) {
    const pid =
      section[0] === 2
        ? (pmtPids.get((section[3] << 8) | section[4]) ?? 0x1fc8)
        : (pidsOfTable(context.standard, section[0])?.[0] ?? OTHER_PID)
    const payload = concat([new Uint8Array(1), section])
    for (let at = 0; at < payload.length; at += 184) {
      const counter = counters.get(pid) ?? 0
      counters.set(pid, (counter + 1) % 16)
      const packet = new Uint8Array(188).fill(0xff)
      packet.set([0x47, (at === 0 ? 0x40 : 0) | (pid >> 8), pid & 0xff, 0x10 | counter])
      packet.set(payload.subarray(at, at + 184), 4)
      packets.push(packet)
    }
  }
  // Enough for the framer to lock on, however few the sections.
  const stuffing = new Uint8Array(188).fill(0xff)
  stuffing.set([0x47, 0x1f, 0xff, 0x10])
  return concat([...packets, ...Array(8).fill(stuffing)])
}
