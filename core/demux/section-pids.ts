/** What the packet loop does with each PID. It follows from the fixed PIDs, the PAT, the PMTs, the CAT and the DCT. */
import { PID_COUNT } from '../packets/packet.ts'
import { contextFor } from '../profiles/context.ts'
import { FIRST_FREE_PID, isOneSegPmtPid, Pid } from '../profiles/pids.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { PSIP_PID } from '../si/psip.ts'
import { decodeSection, fieldsOf } from '../si/section.ts'
import type { TableFields } from '../si/table.ts'
import { TableId } from '../si/table-id.ts'
import { cat, dct, pat, pmt } from '../si/tables/index.ts'
import type { Context, Descriptor } from '../syntax/types.ts'

/** Private sections, and the four kinds of DSM-CC. */
const SECTION_STREAM_TYPES = new Set([0x05, 0x0a, 0x0b, 0x0c, 0x0d])
const CA_TAGS = new Set([0x09, 0xf6, 0xf8])
/** Megaframe initialisation packets: on a fixed PID, but no sections. */
const NETWORK_SYNC_PID = 0x15
const DCT_PID = 0x17
/** Bounds the map when a PAT or a PMT keeps changing its identity. */
const MOST_REFERRING_SECTIONS = 2048

/** For a PID whose every packet is timed: what it carries, which decides the buffer model or the meter that gets them. */
export const TimedAs = { NONE: 0, SI: 1, PMT: 2, MPEG_AUDIO: 3, AAC: 4, IIP: 5 } as const
export type TimedAs = (typeof TimedAs)[keyof typeof TimedAs]

const AUDIO_TIMED_AS: Readonly<Record<number, TimedAs>> = {
  0x03: TimedAs.MPEG_AUDIO,
  0x04: TimedAs.MPEG_AUDIO,
  0x0f: TimedAs.AAC,
  0x11: TimedAs.AAC,
}

/** A section of a PAT, a CAT or a PMT, and the PIDs of sections that it names. */
interface ReferringSection {
  readonly copy: SectionCopy
  readonly pids: readonly number[]
  readonly program?: TableFields<typeof pmt>
}

export class SectionPids {
  /** Non-zero for a PID that is read as sections. */
  readonly wanted = new Uint8Array(PID_COUNT)
  /** The `TimedAs` of each PID. */
  readonly timedAs = new Uint8Array(PID_COUNT)
  readonly pmtPids = new Set<number>()
  /** The PCR PID of each elementary stream. */
  readonly pcrPids = new Map<number, number>()
  seenPat = false

  readonly #referringSections = new Map<string, ReferringSection>()
  // PSI is the same under every profile, and this one knows ISDB's access control descriptor too.
  readonly #context: Context = contextFor('isdb-tb')

  readonly #alwaysWanted: readonly number[]

  constructor(alwaysWanted: readonly number[] = []) {
    this.#alwaysWanted = [PSIP_PID, ...alwaysWanted]
    this.#rebuild()
  }

  /** Until a PAT has come, a PMT is accepted on any PID: a capture may be short, and a feed may have no PAT. */
  offer(pid: number, tableId: number | undefined): boolean {
    if (!this.seenPat && tableId === TableId.PMT) this.wanted[pid] = 1
    return this.wanted[pid] === 1
  }

  learn(copy: SectionCopy): void {
    const names = copy.tableId <= TableId.PMT || copy.pid === DCT_PID
    if (!names || !copy.current || this.#referringSections.get(copy.key)?.copy === copy) return
    const referring = this.#read(copy)
    if (!referring) return
    if (copy.tableId === TableId.PAT) {
      this.seenPat = true
      for (const [key, { copy: old }] of this.#referringSections)
        if (old.tableId === TableId.PAT && (old.tableKey !== copy.tableKey || old.number > copy.lastNumber))
          this.#referringSections.delete(key)
    }
    if (this.#referringSections.size >= MOST_REFERRING_SECTIONS) this.#referringSections.clear()
    const before = this.#referringSections.get(copy.key)
    this.#referringSections.set(copy.key, referring)
    if (!before || fingerprintOf(before) !== fingerprintOf(referring)) this.#rebuild()
  }

  #read(copy: SectionCopy): ReferringSection | undefined {
    const section = decodeSection(copy.bytes, this.#context)
    if (copy.pid === DCT_PID) {
      const streams = fieldsOf(section, dct)?.transport_streams
      return streams && { copy, pids: streams.flatMap((entry) => [entry.dl_pid, entry.ecm_pid]) }
    }
    if (copy.pid === Pid.PAT) {
      const programs = fieldsOf(section, pat)?.programs
      return programs && { copy, pids: programs.map((entry) => entry.program_map_pid ?? entry.network_pid!) }
    }
    const program = fieldsOf(section, pmt)
    const { descriptors } = (copy.pid === Pid.CAT ? fieldsOf(section, cat) : program) ?? {}
    if (!descriptors) return undefined
    const streams = program?.streams ?? []
    const pids = [
      ...caPids([descriptors, ...streams.map((stream) => stream.descriptors)].flat()),
      ...streams
        .filter((stream) => SECTION_STREAM_TYPES.has(stream.stream_type))
        .map((stream) => stream.elementary_pid),
    ]
    return { copy, pids, program }
  }

  #rebuild(): void {
    const { wanted, timedAs } = this
    if (this.seenPat) wanted.fill(0)
    wanted.fill(1, 0, FIRST_FREE_PID)
    wanted[NETWORK_SYNC_PID] = 0
    for (let pid = 0x1fc8; isOneSegPmtPid(pid); pid++) wanted[pid] = 1
    for (const pid of this.#alwaysWanted) wanted[pid] = 1
    timedAs.fill(TimedAs.NONE).fill(TimedAs.SI, 0, FIRST_FREE_PID)
    timedAs[Pid.IIP] = TimedAs.IIP
    this.pmtPids.clear()
    this.pcrPids.clear()
    // The PAT goes first, so that a PMT whose PID it has dropped names nothing.
    for (const { copy, pids, program } of [...this.#referringSections.values()].sort(
      (a, b) => a.copy.tableId - b.copy.tableId,
    )) {
      if (!wanted[copy.pid]) continue
      for (const pid of pids) wanted[pid] = 1
      if (program) this.#timeProgram(copy.pid, program)
    }
    wanted[Pid.NULL] = 0
  }

  #timeProgram(pmtPid: number, { pcr_pid, streams }: TableFields<typeof pmt>): void {
    this.pmtPids.add(pmtPid)
    this.timedAs[pmtPid] = TimedAs.PMT
    for (const stream of streams) {
      this.timedAs[stream.elementary_pid] = AUDIO_TIMED_AS[stream.stream_type] ?? TimedAs.NONE
      this.pcrPids.set(stream.elementary_pid, pcr_pid)
    }
  }
}

function fingerprintOf({ pids, program }: ReferringSection): string {
  const streams = program?.streams.map((stream) => `${stream.elementary_pid} ${stream.stream_type}`)
  return JSON.stringify([pids, program?.pcr_pid, streams])
}

/** The PIDs of ECMs or EMMs that a descriptor loop names. */
export function caPids(loop: readonly Descriptor[]): number[] {
  return loop.flatMap(({ descriptor_tag, ca_pid, pid }) => {
    const named = ca_pid ?? pid
    return CA_TAGS.has(descriptor_tag) && typeof named === 'number' ? [named] : []
  })
}
