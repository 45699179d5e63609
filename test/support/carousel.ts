/** A slow stream of nothing but sections, each at a cycle of its own, for tests that must last many minutes. */
import { concat } from '../../core/bytes.ts'
import { longSection, packet, packSections } from './handmade.ts'
import { observationsOf, START_AT } from './streams.ts'

const PACKET_MS = 50
const BITRATE = (188 * 8 * 1000) / PACKET_MS

export interface Turn {
  pid: number
  bytes: Uint8Array
  everyMs: number
  fromMs?: number
  untilMs?: number
}

export function carousel(turns: Turn[], seconds: number) {
  const due = turns.map(({ fromMs = 0 }) => fromMs)
  const counters = new Map()
  const stuffing = packet(0x1fff, 0)
  const packets = []
  while (packets.length * PACKET_MS < seconds * 1000) {
    const next = due.indexOf(Math.min(...due))
    if (due[next] > packets.length * PACKET_MS) packets.push(stuffing)
    else {
      const { pid, bytes, everyMs, untilMs = Infinity } = turns[next]
      const sent = packSections(pid, [bytes], counters.get(pid) ?? 0)
      counters.set(pid, (counters.get(pid) ?? 0) + sent.length)
      packets.push(...sent)
      due[next] = due[next] + everyMs < untilMs ? due[next] + everyMs : Infinity
    }
  }
  return concat(packets)
}

export function carouselObservations(turns: Turn[], seconds: number, startAt = START_AT) {
  return observationsOf(carousel(turns, seconds), { profile: 'isdb-tb', bitrate: BITRATE }, startAt)
}

/** Sixteen bits each. */
export const words = (...values: number[]) => values.flatMap((value) => [value >> 8, value & 0xff])

/** A table with no entries, whose body is just these ids. */
export const tableWith = (pid: number, tableId: number, extension: number, ids: number[], header = {}) => ({
  pid,
  bytes: longSection(tableId, extension, ids, header),
})
