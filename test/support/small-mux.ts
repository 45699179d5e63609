/** A multiplex made byte by byte, for the codings and the tables that the generator's station does not have. */
import { concat } from '../../core/bytes.ts'
import { longSection, packet, packSections } from './handmade.ts'

export interface SmallStream {
  pid: number
  type: number
  descriptors?: number[]
  streamId?: number
  everyMs?: number
  /** Whether it is sent at a time. By default, always. */
  on?(ms: number): boolean
  /** How far its PTS and its DTS are ahead of the clock. */
  ptsMs?(ms: number): number
  dtsMs?(ms: number): number
}

export interface SmallProgram {
  id: number
  streams: SmallStream[]
  descriptors?: number[]
  pmtPid?: number
  /** By default 0x0F00 plus its id, and every 40 ms. */
  pcrPid?: number
  pcrEveryMs?: number
}

export interface SmallMux {
  seconds: number
  programs: SmallProgram[] | ((ms: number) => SmallProgram[])
  /** Streams that are sent whatever the PMTs say. */
  unlisted?: SmallStream[]
  /** The time on the programs' clocks. A PCR that steps from it has the discontinuity flag. */
  clockMs?(ms: number): number
}

const TICK_MS = 10
const PACKETS_IN_TICK = 12

export const registration = (format: string) => [0x05, 4, ...Buffer.from(format)]
export const video = (pid: number, more = {}): SmallStream => ({ pid, type: 0x1b, streamId: 0xe0, ...more })
export const audio = (pid: number, more = {}): SmallStream => ({ pid, type: 0x0f, streamId: 0xc0, ...more })
export const until = (endMs: number) => (ms: number) => ms < endMs

const word = (value) => [value >> 8, value & 0xff]
const loop = (bytes = []) => [...word(0xf000 | bytes.length), ...bytes]
const pmtPidOf = ({ id, pmtPid = 0x1000 + id }: SmallProgram) => pmtPid
const pcrPidOf = ({ id, pcrPid = 0x0f00 + id }: SmallProgram) => pcrPid

function stamp(prefix, ms) {
  const ticks = BigInt.asUintN(33, BigInt(Math.round(ms * 90)))
  const [high, middle, low] = [30n, 15n, 0n].map((shift) => Number((ticks >> shift) & 0x7fffn))
  return [(prefix << 4) | (high << 1) | 1, ...word((middle << 1) | 1), ...word((low << 1) | 1)]
}

function pes({ streamId = 0xbd, ptsMs = () => 300, dtsMs }: SmallStream, ms, clockMs) {
  const stamps = dtsMs
    ? [...stamp(3, clockMs + ptsMs(ms)), ...stamp(1, clockMs + dtsMs(ms))]
    : stamp(2, clockMs + ptsMs(ms))
  return [0, 0, 1, streamId, 0, 0, 0x80, dtsMs ? 0xc0 : 0x80, stamps.length, ...stamps]
}

function pmtBody(program: SmallProgram) {
  const entries = program.streams.flatMap((each) => [each.type, ...word(0xe000 | each.pid), ...loop(each.descriptors)])
  return [...word(0xe000 | pcrPidOf(program)), ...loop(program.descriptors), ...entries]
}

/** At a constant rate, with the PAT and the PMTs every 100 ms, and no SI. */
export function smallMux({ seconds, programs, unlisted = [], clockMs = (ms) => ms }: SmallMux): Uint8Array {
  const packets = []
  const counters = new Map()
  const versions = new Map()
  const lastOffsets = new Map()
  const count = (pid) => counters.set(pid, (counters.get(pid) ?? -1) + 1).get(pid)
  const table = (pid, tableId, extension, body) => {
    const last = versions.get(pid) ?? { version: 0, body: `${body}` }
    const version = last.version + Number(last.body !== `${body}`)
    versions.set(pid, { version, body: `${body}` })
    packets.push(...packSections(pid, [longSection(tableId, extension, body, { version })], count(pid)))
  }

  for (let ms = 0; ms < seconds * 1000; ms += TICK_MS) {
    const first = packets.length
    const now = typeof programs === 'function' ? programs(ms) : programs
    const offsetMs = clockMs(ms) - ms
    const due = now.filter(({ pcrEveryMs = 40 }) => ms % pcrEveryMs === 0)
    for (const pid of new Set(due.map(pcrPidOf))) {
      const exactMs = clockMs(ms) + ((packets.length - first) * TICK_MS) / PACKETS_IN_TICK
      const discontinuity = (lastOffsets.get(pid) ?? offsetMs) !== offsetMs
      lastOffsets.set(pid, offsetMs)
      packets.push(
        packet(pid, 0, { payload: null, pcr: Math.round(exactMs * 27_000) % (2 ** 33 * 300), discontinuity }),
      )
    }
    if (ms % 100 === 10) {
      table(
        0,
        0,
        1,
        now.flatMap((each) => [...word(each.id), ...word(0xe000 | pmtPidOf(each))]),
      )
      for (const each of now) table(pmtPidOf(each), 2, each.id, pmtBody(each))
    }
    const streams = new Map([...now.flatMap((each) => each.streams), ...unlisted].map((each) => [each.pid, each]))
    for (const stream of streams.values())
      if (ms % (stream.everyMs ?? 40) === 20 && (stream.on?.(ms) ?? true))
        packets.push(packet(stream.pid, count(stream.pid), { start: true, payload: pes(stream, ms, clockMs(ms)) }))
    while (packets.length < first + PACKETS_IN_TICK) packets.push(packet(0x1fff, 0))
  }
  return concat(packets)
}
