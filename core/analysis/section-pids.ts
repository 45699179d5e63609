/** Which PIDs carry sections: the fixed ones, and those that the PAT, the PMTs, the CAT and the DCT name. */
import { TableId } from '../model/multiplex.ts'
import { PID_COUNT } from '../packets/packet.ts'
import { contextFor } from '../profiles/context.ts'
import { FIRST_FREE_PID, isOneSegPmtPid, Pid } from '../profiles/pids.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { decodeSection, fieldsOf } from '../si/section.ts'
import { cat, dct, pat, pmt } from '../si/tables/index.ts'
import type { Context, Descriptor } from '../syntax/types.ts'

/** Private sections, and the four kinds of DSM-CC. */
const SECTION_STREAM_TYPES = new Set([0x05, 0x0a, 0x0b, 0x0c, 0x0d])
const CA_TAGS = new Set([0x09, 0xf6, 0xf8])
/** Megaframe initialisation packets: on a fixed PID, but no sections. */
const NETWORK_SYNC_PID = 0x15
const DCT_PID = 0x17
/** A PAT or a PMT that keeps changing its identity cannot make this grow for ever. */
const MOST_NAMERS = 2048

export class SectionPids {
  /** Non-zero for a PID that is read as sections. */
  readonly wanted = new Uint8Array(PID_COUNT)
  seenPat = false

  /** The PIDs that each section of a PAT, CAT or PMT names. */
  readonly #namers = new Map<string, { copy: SectionCopy; pids: number[] }>()
  // PSI is the same under every profile, and this one knows ISDB's access control descriptor too.
  readonly #context: Context = contextFor('isdb-tb')

  constructor() {
    this.#rebuild()
  }

  /** Until there is a PAT, a PMT is taken wherever it shows: a capture may be short, and a feed may have none. */
  offer(pid: number, tableId: number | undefined): boolean {
    if (!this.seenPat && tableId === TableId.PMT) this.wanted[pid] = 1
    return this.wanted[pid] === 1
  }

  learn(copy: SectionCopy): void {
    const names = copy.tableId <= TableId.PMT || copy.pid === DCT_PID
    if (!names || !copy.current || this.#namers.get(copy.key)?.copy === copy) return
    const pids = this.#named(copy)
    if (!pids) return
    if (copy.tableId === TableId.PAT) {
      this.seenPat = true
      for (const [key, { copy: old }] of this.#namers)
        if (old.tableId === TableId.PAT && (old.tableKey !== copy.tableKey || old.number > copy.lastNumber))
          this.#namers.delete(key)
    }
    if (this.#namers.size >= MOST_NAMERS) this.#namers.clear()
    const before = this.#namers.get(copy.key)?.pids
    this.#namers.set(copy.key, { copy, pids })
    if (before?.join() !== pids.join()) this.#rebuild()
  }

  #named({ pid, bytes }: SectionCopy): number[] | undefined {
    const section = decodeSection(bytes, this.#context)
    if (pid === DCT_PID)
      return fieldsOf(section, dct)?.transport_streams.flatMap((entry) => [entry.dl_pid, entry.ecm_pid])
    if (pid === Pid.PAT)
      return fieldsOf(section, pat)?.programs.map((entry) => entry.program_map_pid ?? entry.network_pid!)
    const { descriptors } = (pid === Pid.CAT ? fieldsOf(section, cat) : fieldsOf(section, pmt)) ?? {}
    if (!descriptors) return undefined
    const streams = fieldsOf(section, pmt)?.streams ?? []
    return [
      ...caPids([descriptors, ...streams.map((stream) => stream.descriptors)].flat()),
      ...streams
        .filter((stream) => SECTION_STREAM_TYPES.has(stream.stream_type))
        .map((stream) => stream.elementary_pid),
    ]
  }

  #rebuild(): void {
    const { wanted } = this
    if (this.seenPat) wanted.fill(0)
    wanted.fill(1, 0, FIRST_FREE_PID)
    wanted[NETWORK_SYNC_PID] = 0
    for (let pid = 0x1fc8; isOneSegPmtPid(pid); pid++) wanted[pid] = 1
    // The PAT goes first, so that a PMT whose PID it has dropped names nothing.
    for (const { copy, pids } of [...this.#namers.values()].sort((a, b) => a.copy.tableId - b.copy.tableId))
      if (wanted[copy.pid]) for (const pid of pids) wanted[pid] = 1
    wanted[Pid.NULL] = 0
  }
}

function caPids(loop: readonly Descriptor[]): number[] {
  return loop.flatMap(({ descriptor_tag, ca_pid, pid }) => {
    const named = ca_pid ?? pid
    return CA_TAGS.has(descriptor_tag) && typeof named === 'number' ? [named] : []
  })
}
