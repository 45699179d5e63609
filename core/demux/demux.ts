/** The packet loop. An ordinary packet costs a few reads and writes of typed arrays, and allocates nothing. */
import { LayerMeter } from '../packets/bts.ts'
import type { StreamClock } from '../packets/clock.ts'
import { Continuity, Sequence } from '../packets/continuity.ts'
import type { FrameSink, PacketSize } from '../packets/framer.ts'
import {
  adaptationFlags,
  DISCONTINUITY,
  HAS_ADAPTATION,
  HAS_PAYLOAD,
  HAS_PCR,
  NULL_PID,
  PACKET_BYTES,
  payloadStart,
  pcrOf,
  PID_COUNT,
  pidOf,
  stampOf,
  SCRAMBLED,
  startsPes,
  TRANSPORT_ERROR,
  UNIT_START,
} from '../packets/packet.ts'
import { Pid } from '../profiles/pids.ts'
import { SectionAssembler, type SectionSink } from '../sections/assembler.ts'
import { SectionCache } from '../sections/cache.ts'
import { carriesData } from '../sections/identity.ts'
import type { FaultEvent, StreamEvent } from './events.ts'
import { LOGGED_DAMAGED, LOGGED_EMPTY, LOGGED_SCRAMBLED, PacketLog } from './packet-log.ts'
import { PacketsToTime, NO_PTS } from './packets-to-time.ts'
import { SectionPids } from './section-pids.ts'

/**
 * An event's time until the clock sets it. An integer here would make V8 change the layout of events later, and
 * recompile.
 */
const UNTIMED = NaN

export interface DemuxOptions {
  /** Reads every ECM, carousel and private section, and not just one of each kind. */
  readonly everySection?: boolean
  /** PIDs that are read as sections whatever the tables say. */
  readonly sectionPids?: readonly number[]
}

export class Demux implements FrameSink, SectionSink {
  /** The number of packets so far, which is also the position of the current one. */
  packet = 0
  /** The PIDs seen, in order of first appearance, and their totals. */
  readonly pids: number[] = []
  readonly packetCount = new Float64Array(PID_COUNT)
  readonly scrambledCount = new Float64Array(PID_COUNT)
  /** Those with no payload. */
  readonly emptyCount = new Float64Array(PID_COUNT)
  readonly errorCount = new Float64Array(PID_COUNT)
  readonly sectionPids: SectionPids
  readonly packetsToTime = new PacketsToTime()
  readonly log = new PacketLog()
  readonly layers = new LayerMeter()

  readonly #clock: StreamClock
  readonly #emit: (event: StreamEvent) => void
  readonly #continuity = new Continuity()
  readonly #assemblers = new Map<number, SectionAssembler>()
  readonly #sectionCache: SectionCache
  readonly #lastPcrs = new Map<number, number>()
  /** By PID, the position of the last packet in which a section began. */
  readonly #startedAt = new Float64Array(PID_COUNT)
  /** Set for a PID whose section in hand went on across an unmoved counter. If it is damaged, packets were lost. */
  readonly #inDoubt = new Uint8Array(PID_COUNT)
  /** While a copy of a packet is read, the position of the original. */
  #original: number | undefined

  constructor(clock: StreamClock, emit: (event: StreamEvent) => void, options: DemuxOptions = {}) {
    this.#clock = clock
    this.#emit = emit
    this.#sectionCache = new SectionCache(options.everySection ?? false)
    this.sectionPids = new SectionPids(options.sectionPids)
  }

  packets(bytes: Uint8Array, start: number, count: number, size: PacketSize): void {
    if (size === 204) this.#trailers(bytes, start, count)
    const end = start + count * size
    for (
      let at = this.#countOrdinary(bytes, start, end, size);
      at < end;
      at = this.#countOrdinary(bytes, at + size, end, size)
    ) {
      this.log.put(this.packet, this.#examine(bytes, at))
      this.packet++
    }
    this.#continuity.release(bytes)
  }

  badSyncByte(): void {
    this.#fault('sync-byte')
    this.log.put(this.packet++, LOGGED_DAMAGED)
  }

  syncLost(): void {
    this.#fault('sync-lost')
  }

  syncFound(): void {
    this.#fault('sync-found')
  }

  section(pid: number, bytes: Uint8Array, start: number, size: number, firstPacket: number): void {
    const copy = this.#sectionCache.copyOf(pid, bytes, start, size)
    if (!copy) {
      if (!this.#inDoubt[pid] && this.#original === undefined) this.#fault('crc', pid, bytes[start])
      return
    }
    this.sectionPids.learn(copy)
    const copyOfPacket = this.#original
    if (pid === Pid.PAT && copy.number === 0 && copyOfPacket === undefined)
      this.#clock.patClock.addPat(this.packet, this.packetCount[NULL_PID]!, this.sectionPids.pmtPids.size === 0)
    this.#emit({
      kind: 'section',
      packet: this.packet,
      ms: UNTIMED,
      copy,
      firstPacket,
      firstMs: undefined,
      copyOfPacket,
    })
  }

  broken(pid: number, tableId: number | undefined): void {
    if (this.#inDoubt[pid]) return
    if (tableId === undefined || !carriesData(pid, tableId)) this.#fault('broken-section', pid, tableId)
  }

  /** After a gap: drops the continuity counters, partial sections and last PCRs. */
  forget(): void {
    this.#continuity.forget()
    this.#assemblers.clear()
    this.#lastPcrs.clear()
  }

  /**
   * Nearly all packets are null packets or continue a PES packet, and need only be counted. This counts them, and
   * returns the offset of the first packet that needs more. It is small and calls nothing rare, so V8 optimises it
   * early and keeps it optimised.
   */
  #countOrdinary(bytes: Uint8Array, start: number, end: number, size: number): number {
    const { packetCount, scrambledCount } = this
    const { wanted, timedAs } = this.sectionPids
    const continuity = this.#continuity
    const { entries, from } = this.log
    let logged = (this.packet - from) | 0
    let at = start
    for (; at < end; at += size) {
      if (bytes[at + 1]! & (TRANSPORT_ERROR | UNIT_START)) break
      const pid = pidOf(bytes, at)
      let entry = pid
      if (pid !== NULL_PID) {
        const control = bytes[at + 3]!
        if ((control & (HAS_ADAPTATION | HAS_PAYLOAD)) !== HAS_PAYLOAD || wanted[pid]! | timedAs[pid]!) break
        if (!continuity.follows(at, pid, control)) break
        if (control & SCRAMBLED) {
          scrambledCount[pid]!++
          entry |= LOGGED_SCRAMBLED
        }
      } else if (packetCount[pid] === 0) break
      packetCount[pid]!++
      entries[logged++] = entry
    }
    this.packet = from + logged
    return at
  }

  /** Does all that any packet can need, and returns its entry for the log. */
  #examine(bytes: Uint8Array, at: number): number {
    // Nothing in a packet with the error flag can be trusted, not even its PID.
    if (bytes[at + 1]! & TRANSPORT_ERROR) {
      this.#fault('transport-error')
      return LOGGED_DAMAGED
    }
    const { wanted, timedAs } = this.sectionPids
    const pid = pidOf(bytes, at)
    const control = bytes[at + 3]!
    const scrambledBefore = this.scrambledCount[pid]
    // Decoders discard a packet that claims neither a payload nor an adaptation field.
    if (pid !== NULL_PID && control & (HAS_ADAPTATION | HAS_PAYLOAD)) {
      const sequence = this.#continuity.check(bytes, at, pid)
      if (sequence === Sequence.NEXT || this.#outOfSequence(bytes, at, pid, sequence)) {
        if (control & HAS_ADAPTATION) this.#adaptation(bytes, at, pid)
        if (timedAs[pid]) this.#noteForTiming(bytes, at, pid)
        if (control & SCRAMBLED) this.#scrambled(pid)
        else if (control & HAS_PAYLOAD && (wanted[pid] || bytes[at + 1]! & UNIT_START)) this.#payload(bytes, at, pid)
      }
    }
    if (this.packetCount[pid]!++ === 0) this.pids.push(pid)
    const entry = this.scrambledCount[pid] === scrambledBefore ? pid : pid | LOGGED_SCRAMBLED
    if (control & HAS_PAYLOAD) return entry
    this.emptyCount[pid]!++
    return entry | LOGGED_EMPTY
  }

  #fault(kind: FaultEvent['kind'], pid?: number, tableId?: number): void {
    this.#emit({ kind, packet: this.packet, ms: UNTIMED, pid, tableId })
  }

  /** Returns whether the packet has anything new in it. */
  #outOfSequence(bytes: Uint8Array, at: number, pid: number, sequence: Sequence): boolean {
    if (sequence !== Sequence.DUPLICATE && sequence !== Sequence.RESTARTED) {
      this.errorCount[pid]!++
      const stuck = sequence === Sequence.STUCK || sequence === Sequence.FREED
      const repeatsSection = sequence === Sequence.REPEATED && bytes[at + 1]! & UNIT_START && this.#assemblers.has(pid)
      const copyOfPacket = repeatsSection ? this.#startedAt[pid] : undefined
      this.#emit({ kind: 'continuity', packet: this.packet, ms: UNTIMED, pid, stuck, copyOfPacket })
    }
    if (sequence === Sequence.DUPLICATE || sequence === Sequence.REPEATED) {
      this.#readCopy(bytes, at, pid)
      return false
    }
    if (sequence === Sequence.UNMOVED) this.#inDoubt[pid] = 1
    else if (sequence !== Sequence.STUCK) this.#assemblers.get(pid)?.discard()
    return true
  }

  /**
   * When a counter sticks, the next round of a table that fits in one packet looks like a copy of it. Only the time
   * between them tells, so the sections that begin in a copy are read again, and marked.
   */
  #readCopy(bytes: Uint8Array, at: number, pid: number): void {
    const assembler = this.#assemblers.get(pid)
    if (!assembler || !(bytes[at + 1]! & UNIT_START) || bytes[at + 3]! & SCRAMBLED) return
    if (startsPes(bytes, payloadStart(bytes, at))) return
    assembler.discard()
    this.#original = this.#startedAt[pid]
    this.#payload(bytes, at, pid)
    this.#original = undefined
  }

  #adaptation(bytes: Uint8Array, at: number, pid: number): void {
    const flags = adaptationFlags(bytes, at)
    if (!(flags & HAS_PCR)) return
    const pcr = pcrOf(bytes, at)
    const discontinuity = (flags & DISCONTINUITY) !== 0
    this.#clock.pcr(pid, this.packet, pcr, discontinuity)
    // A PCR that repeats the last value gives receivers no clock, so it counts as absent.
    if (pcr === this.#lastPcrs.get(pid) && !discontinuity) return
    this.#lastPcrs.set(pid, pcr)
    this.#emit({ kind: 'pcr', packet: this.packet, ms: UNTIMED, pid, pcr, discontinuity })
  }

  #trailers(bytes: Uint8Array, start: number, count: number): void {
    for (let at = start, end = start + count * 204; at < end; at += 204)
      if (!(bytes[at + 1]! & TRANSPORT_ERROR)) this.layers.packet(bytes, at, pidOf(bytes, at))
  }

  #noteForTiming(bytes: Uint8Array, at: number, pid: number): void {
    if (pid === Pid.IIP) this.layers.iip(bytes, at)
    this.packetsToTime.add(this.packet, pid, NO_PTS)
  }

  #scrambled(pid: number): void {
    this.scrambledCount[pid]!++
    if (this.sectionPids.wanted[pid]) this.#assemblers.get(pid)?.discard()
  }

  #payload(bytes: Uint8Array, at: number, pid: number): void {
    const start = payloadStart(bytes, at)
    const end = at + PACKET_BYTES
    if (start >= end) return
    const unitStart = (bytes[at + 1]! & UNIT_START) !== 0
    if (unitStart) {
      // DVB may put audio and video on PIDs that ISDB keeps for tables.
      if (startsPes(bytes, start)) {
        const stamp = stampOf(bytes, start, end)
        if (stamp === undefined) return
        this.packetsToTime.add(this.packet, pid, stamp, bytes[start + 3])
        this.#clock.stamp(pid, stamp)
        return
      }
      const first = start + 1 + bytes[start]!
      if (!this.sectionPids.offer(pid, first < end ? bytes[first] : undefined)) return
    }
    let assembler = this.#assemblers.get(pid)
    if (!assembler) this.#assemblers.set(pid, (assembler = new SectionAssembler(pid, this)))
    assembler.push(bytes, start, end, unitStart, this.packet)
    if (!unitStart) return
    this.#startedAt[pid] = this.packet
    this.#inDoubt[pid] = 0
  }
}
