/** The programs of a stream, by the last content of its PAT, PMTs, CAT and SDT, even where those are now missing. */
import type { PidTraffic } from '../demux/events.ts'
import { caPids } from '../demux/section-pids.ts'
import { isOneSegPmtPid, Pid } from '../profiles/pids.ts'
import { isExplained, toComponent, type ComponentKind } from '../si/components.ts'
import { dataBroadcastId } from '../si/descriptors/dvb/index.ts'
import { kindByStreamId } from '../si/private-streams.ts'
import { isPsip, psipPids } from '../si/psip.ts'
import type { TableFields } from '../si/table.ts'
import { TableId } from '../si/table-id.ts'
import { cat, dct, pat, pmt, sdt, sit } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { Descriptor } from '../syntax/types.ts'
import type { Multiplex } from './multiplex.ts'
import type { OnAir } from './on-air.ts'

export interface ProgramStream {
  readonly pid: number
  readonly kind: ComponentKind
  readonly streamType: number
  readonly description: string
  /** Whether it may rightly pause: still pictures, text that is laid over the picture now and then, cues and downloads. */
  readonly occasional: boolean
  /** Whether neither its PMT nor its PES packets say what it is. */
  readonly unexplained: boolean
}

/** Moving pictures and sound. */
export function isContinuous({ kind, occasional }: ProgramStream): boolean {
  return (kind === 'video' || kind === 'audio') && !occasional
}

export interface Program {
  readonly id: number
  readonly pmtPid: number
  readonly pcrPid: number | null
  readonly oneSeg: boolean
  /** False when the SDT says that it is paused or off the air, and so has no streams (NBR 15603-3 Table B.3). */
  readonly running: boolean
  readonly streams: readonly ProgramStream[]
}

export interface Programs {
  readonly known: Multiplex
  /** Those whose PMT has come. */
  readonly programs: readonly Program[]
  /** Whether the PAT and every PMT have come. */
  readonly complete: boolean
  /** Every PID that the tables name. */
  readonly named: ReadonlySet<number>
}

const DEFINING_TABLES = new Set<number>([
  TableId.PAT,
  TableId.CAT,
  TableId.PMT,
  TableId.SDT_ACTUAL,
  ...dct.tableIds,
  ...sit.tableIds,
])
/** Values of running_status: not running, about to start, paused, and off the air. */
const NOT_RUNNING = new Set([1, 2, 3, 5])
const STILL_FLAGS = ['still_picture_flag', 'avc_still_present', 'hevc_still_present_flag']
const SCTE_35_TYPE = 0x86
const SOFTWARE_UPDATE = 0x000a

/** By PID, what the PES packets of an unexplained stream have shown it to be, while it keeps its stream_type. */
type ShownKinds = Map<number, { readonly streamType: number; readonly kind: ComponentKind }>

export class Lineup {
  readonly #onAir: OnAir
  readonly #isOneSegFeed: () => boolean
  readonly #shown: ShownKinds = new Map()
  #current: Programs | undefined
  /** When each last came, and until when the next is worth waiting for, unless it goes missing first. */
  readonly #arrivals = { PAT: { ms: -Infinity, untilMs: -Infinity }, SDT: { ms: -Infinity, untilMs: -Infinity } }

  constructor(onAir: OnAir, isOneSegFeed: () => boolean) {
    this.#onAir = onAir
    this.#isOneSegFeed = isOneSegFeed
    onAir.listen(({ pid, tableId }, state) => {
      if (isDefining(pid, tableId)) this.refresh()
      if (pid === Pid.PAT && state === 'missing') this.#arrivals.PAT.untilMs = -Infinity
    })
  }

  noteArrival(table: 'PAT' | 'SDT', ms: number, waitMs: number): void {
    const arrival = this.#arrivals[table]
    arrival.ms = ms
    arrival.untilMs = ms + waitMs
  }

  /** Learns from their PES packets which of the unexplained streams are video or audio. */
  noteTraffic(pids: readonly PidTraffic[]): void {
    const unexplained = this.current.programs.flatMap(({ streams }) => streams.filter((each) => each.unexplained))
    for (const { pid, streamType } of unexplained) {
      const streamId = pids.find((traffic) => traffic.pid === pid)?.streamId
      const kind = streamId === undefined ? undefined : kindByStreamId(streamType, streamId)
      if (!kind) continue
      this.#shown.set(pid, { streamType, kind })
      this.refresh()
    }
  }

  /**
   * A service that is taken off the air stops at once, but only the next PAT or SDT can say so. This tells whether that
   * table has come since `sinceMs`, or is no longer worth waiting for at `ms`.
   */
  hasArrivedOrTimedOut(table: 'PAT' | 'SDT', sinceMs: number, ms: number): boolean {
    const arrival = this.#arrivals[table]
    return arrival.ms > sinceMs || ms > arrival.untilMs
  }

  /** Whether the tables that say which services there are have come. */
  get isDescribed(): boolean {
    return this.current.complete && this.#arrivals.SDT.ms > -Infinity
  }

  /** A table has changed, or the feed has turned out to be of another kind. */
  refresh(): void {
    this.#current = undefined
  }

  /** The same object until one of those tables changes. */
  get current(): Programs {
    return (this.#current ??= programsOf(
      this.#onAir.select(({ copy }) => isDefining(copy.pid, copy.tableId)),
      this.#isOneSegFeed(),
      this.#shown,
    ))
  }
}

function isDefining(pid: number, tableId: number): boolean {
  return DEFINING_TABLES.has(tableId) || isPsip(pid, tableId)
}

/** The PMT PID of each service. A one-seg feed has no PAT, so there they are taken from the PMTs received. */
export function programMaps(known: Multiplex, oneSegFeed: boolean): Map<number, number> {
  const entries = oneSegFeed
    ? known.all(pmt).map(({ program_number, pid }) => ({ program_number, program_map_pid: pid }))
    : known.all(pat).flatMap(({ programs }) => programs)
  return new Map(
    entries.flatMap(({ program_number, program_map_pid: pid }) =>
      typeof pid === 'number' && pid !== Pid.NULL ? [[program_number, pid]] : [],
    ),
  )
}

function programsOf(known: Multiplex, oneSegFeed: boolean, shown: ShownKinds): Programs {
  const pats = known.all(pat)
  const listed = programMaps(known, oneSegFeed)
  // A one-seg receiver finds its PMT without the PAT.
  const isOneSeg = (pid: number | null): boolean => known.context.standard === 'isdb' && isOneSegPmtPid(pid ?? 0)
  const maps = known.all(pmt).filter(({ program_number, pid }) => listed.get(program_number) === pid || isOneSeg(pid))
  const described = known.all(sdt, TableId.SDT_ACTUAL).flatMap(({ services }) => services)
  const notRunning = new Set(
    described.filter((each) => NOT_RUNNING.has(each.running_status)).map((each) => each.service_id),
  )
  const programs = maps.map(({ program_number: id, pid, pcr_pid, descriptors, streams }) => ({
    id,
    pmtPid: pid!,
    pcrPid: pcr_pid === Pid.NULL ? null : pcr_pid,
    oneSeg: isOneSeg(pid),
    running: !notRunning.has(id),
    streams: streams.map((stream) => streamOf(stream, descriptors, shown)),
  }))
  const found = new Set(programs.map(({ id }) => id))
  const wholePat = pats.length > (pats[0]?.last_section_number ?? 0)
  const loops = [...known.all(cat), ...maps, ...maps.flatMap(({ streams }) => streams)]
  return {
    known,
    programs,
    complete: (oneSegFeed || wholePat) && listed.keys().every((id) => found.has(id)),
    named: new Set([
      ...pats.flatMap((section) => section.programs.map((entry) => entry.program_map_pid ?? entry.network_pid!)),
      ...programs.flatMap(({ pmtPid, pcrPid, streams }) => [
        pmtPid,
        pcrPid ?? pmtPid,
        ...streams.map(({ pid }) => pid),
      ]),
      ...known.all(dct).flatMap((each) => each.transport_streams.flatMap(({ dl_pid, ecm_pid }) => [dl_pid, ecm_pid])),
      ...known.sections.flatMap(psipPids),
      ...caPids(loops.flatMap(({ descriptors }) => descriptors)),
    ]),
  }
}

function streamOf(
  stream: TableFields<typeof pmt>['streams'][number],
  programLoop: readonly Descriptor[],
  shown: ShownKinds,
): ProgramStream {
  const { pid, stream_type: streamType, description, ...component } = toComponent(stream, programLoop)
  const explained = isExplained(stream, programLoop)
  const seen = shown.get(pid)
  const shownKind = !explained && seen?.streamType === streamType ? seen.kind : undefined
  const kind = shownKind ?? component.kind
  const occasional =
    description === 'superimposed text' ||
    (kind === 'data' && streamType === SCTE_35_TYPE) ||
    stream.descriptors.some(saysStill) ||
    find(stream.descriptors, dataBroadcastId).some(({ data_broadcast_id }) => data_broadcast_id === SOFTWARE_UPDATE)
  return { pid, kind, streamType, description, occasional, unexplained: !explained && !shownKind }
}

function saysStill(descriptor: Descriptor): boolean {
  return STILL_FLAGS.some((flag) => descriptor[flag] === 1)
}
