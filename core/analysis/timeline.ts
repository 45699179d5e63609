/** Bytes in, events out: in order, and each with its time on the stream clock. It knows nothing of profiles. */
import { StreamClock, timeInSpan, type ClockBasis, type Span } from '../packets/clock.ts'
import { Framer } from '../packets/framer.ts'
import { PID_COUNT } from '../packets/packet.ts'
import { Demux } from './demux.ts'
import type { GapCause, PidTraffic, StreamEvent } from './events.ts'

export interface TimelineOptions {
  /** In bit/s. Times the stream in place of its PCRs. */
  readonly bitrate?: number
  /** Reads every ECM, carousel and private section, and not just one of each kind. */
  readonly everySection?: boolean
}

const TRAFFIC_MS = 1000
/** Bounds the events that wait for their time, since one packet can hold sixty sections. */
const MOST_WAITING = 200_000
/** The clock is asked to make progress after at most this many bytes. */
const SLICE_BYTES = 1 << 18

export class Timeline {
  readonly framer: Framer
  readonly demux: Demux
  readonly clock: StreamClock
  /** What the latest packets were timed by. */
  basis: ClockBasis | null = null
  /** How much of the stream has had its time measured. */
  measuredMs = 0
  measuredPackets = 0

  readonly #deliver: (event: StreamEvent) => void
  #waiting: StreamEvent[] = []
  /** The totals as they stood at the last traffic event. */
  readonly #reported = { ms: 0, packet: 0, counts: new Float64Array(PID_COUNT * 3) }

  constructor(deliver: (event: StreamEvent) => void, { bitrate, everySection = false }: TimelineOptions = {}) {
    this.#deliver = deliver
    this.clock = new StreamClock((span) => this.#settle(span), bitrate)
    this.demux = new Demux(this.clock, (event) => this.#waiting.push(event), everySection)
    this.framer = new Framer(this.demux)
  }

  /** `arrivalMs`, on any monotonic clock, is given for a live input. */
  push(chunk: Uint8Array, arrivalMs?: number): void {
    if (arrivalMs !== undefined) this.clock.arrive(arrivalMs)
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
      this.framer.push(chunk.length <= SLICE_BYTES ? chunk : chunk.subarray(at, at + SLICE_BYTES))
      if (this.#waiting.length > MOST_WAITING) this.clock.flush(this.demux.packet)
      else this.clock.progress(this.demux.packet)
    }
  }

  /** Delivers all that is waiting. */
  flush(): void {
    this.framer.flush()
    this.clock.flush(this.demux.packet)
    // Left are the events that came after the last packet.
    for (const event of this.#waiting.splice(0)) {
      event.ms = this.clock.ms
      this.#deliver(event)
    }
  }

  /** The stream has ended: delivers the traffic of its last part of a second too. */
  end(): void {
    this.flush()
    this.#reportTraffic()
  }

  /** Packets are missing here, and the stream is not to blame. */
  gap(cause: GapCause): void {
    this.flush()
    this.demux.forget()
    this.clock.forget()
    this.#deliver({ kind: 'gap', cause, packet: this.demux.packet, ms: this.clock.ms })
  }

  #settle(span: Span): void {
    const measured = span.basis !== 'nominal'
    if (measured !== this.#measured)
      this.#deliver({ kind: 'clock', packet: span.fromPacket, ms: span.fromMs, measured })
    this.basis = span.basis
    if (measured) {
      this.measuredMs += span.toMs - span.fromMs
      this.measuredPackets += span.toPacket - span.fromPacket
    }
    const due = this.#waiting
    this.#waiting = []
    for (const event of due) {
      event.ms = timeInSpan(span, event.packet)
      this.#deliver(event)
    }
    this.#deliver({ kind: 'clock', packet: span.toPacket, ms: span.toMs, measured })
    if (Math.floor(span.toMs / TRAFFIC_MS) > Math.floor(this.#reported.ms / TRAFFIC_MS)) this.#reportTraffic()
  }

  get #measured(): boolean {
    return this.basis !== null && this.basis !== 'nominal'
  }

  #reportTraffic(): void {
    const { demux } = this
    const { ms, packet } = this.clock
    const reported = this.#reported
    if (ms <= reported.ms) return
    const since = (totals: Float64Array, pid: number, column: number): number => {
      const before = reported.counts[pid * 3 + column]!
      reported.counts[pid * 3 + column] = totals[pid]!
      return totals[pid]! - before
    }
    const pids: PidTraffic[] = []
    for (const pid of demux.pids) {
      const packets = since(demux.packetCount, pid, 0)
      if (packets > 0)
        pids.push({
          pid,
          packets,
          scrambled: since(demux.scrambledCount, pid, 1),
          continuityErrors: since(demux.errorCount, pid, 2),
        })
    }
    this.#deliver({
      kind: 'traffic',
      packet,
      ms,
      durationMs: ms - reported.ms,
      packets: packet - reported.packet,
      pids,
    })
    reported.ms = ms
    reported.packet = packet
  }
}
