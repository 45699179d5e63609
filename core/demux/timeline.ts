/** Bytes in, events out: in order, and each with its time on the stream clock. It knows nothing of profiles. */
import { StreamClock, timeInSpan, type ClockBasis, type Span } from '../packets/clock.ts'
import { Framer } from '../packets/framer.ts'
import { PACKET_BITS, PACKET_BYTES } from '../packets/packet.ts'
import { Demux, type DemuxOptions } from './demux.ts'
import type { FaultEvent, GapCause, SectionEvent, StreamEvent } from './events.ts'
import { Meters } from './meters.ts'

export interface TimelineOptions extends DemuxOptions {
  /** In bit/s. Times the stream in place of its PCRs. */
  readonly bitrate?: number
}

const TRAFFIC_MS = 1000
/** Bounds the events that wait for their time, since one packet can hold sixty sections. */
const MOST_WAITING = 200_000
/** The clock is asked to make progress after at most this many bytes. */
const SLICE_BYTES = 1 << 18
/** With a given bitrate, spans are about as long as between PCRs. */
const GIVEN_SLICE_MS = 50
/** Sections that began further back than this many spans get no time for their start. */
const REMEMBERED_SPANS = 8
/** A packet that is sent twice comes again within this time. Any later, it is its table's next round. */
const DUPLICATE_WITHIN_MS = 30

export class Timeline {
  readonly framer: Framer
  readonly demux: Demux
  readonly clock: StreamClock
  /** What the latest packets were timed by. */
  basis: ClockBasis | null = null
  /** How much of the stream has had its time measured. */
  measuredMs = 0
  measuredPackets = 0
  /** How long it is known to have paused. */
  waitedMs = 0
  /** The source guessed the rate at which to play, so the times of arrival say nothing about the stream. */
  paceGuessed = false

  readonly #deliver: (event: StreamEvent) => void
  #waiting: StreamEvent[] = []
  /** How many of `#waiting` were delivered with the earlier pieces of a long span. */
  #taken = 0
  readonly #meters: Meters
  readonly #sliceBytes: number
  readonly #spans: Span[] = []
  /** Where the last traffic event was. */
  #reported = { ms: 0, packet: 0 }

  constructor(deliver: (event: StreamEvent) => void, { bitrate, ...options }: TimelineOptions = {}) {
    this.#deliver = deliver
    this.clock = new StreamClock((span) => this.#settle(span), bitrate)
    this.demux = new Demux(this.clock, (event) => this.#waiting.push(event), options)
    this.framer = new Framer(this.demux)
    this.#meters = new Meters(this.demux)
    this.#sliceBytes = Math.min(SLICE_BYTES, Math.ceil(((bitrate ?? Infinity) * GIVEN_SLICE_MS) / 8000))
  }

  /** `arrivalMs`, on any monotonic clock, is given for a live input. */
  push(chunk: Uint8Array, arrivalMs?: number): void {
    if (arrivalMs !== undefined) this.clock.arrive(arrivalMs)
    for (let at = 0, slice = this.#sliceBytes; at < chunk.length; at += slice) {
      this.framer.push(chunk.length <= slice ? chunk : chunk.subarray(at, at + slice))
      if (this.#waiting.length > MOST_WAITING) this.clock.flush(this.demux.packet)
      else this.clock.progress(this.demux.packet)
    }
  }

  /** Delivers all that is waiting. */
  flush(): void {
    this.framer.flush()
    this.clock.flush(this.demux.packet)
    // Only the events that came after the last packet remain.
    if (this.#waiting.length === 0) return
    const { packet, ms } = this.clock
    for (const event of this.#waiting.splice(0)) this.#deliver(Object.assign(event, { ms }))
    this.#deliver({ kind: 'clock', packet, ms, measured: this.#measured })
  }

  /** The stream has ended: delivers the traffic of its last part of a second too. */
  end(): void {
    this.flush()
    const { skippedBytes, size } = this.framer
    const { packet, ms } = this.clock
    const readBytes = packet * (size ?? PACKET_BYTES)
    if (skippedBytes > 0) this.#deliver({ kind: 'skipped', packet, ms, skippedBytes, readBytes })
    this.#reportTraffic()
  }

  /** Time passes with no packets, as a capture's timestamps can show. Nothing is measured until they are back. */
  wait(ms: number): void {
    this.flush()
    this.#reportTraffic()
    const { clock } = this
    if (this.#measured) this.#deliver({ kind: 'clock', packet: clock.packet, ms: clock.ms, measured: false })
    this.basis = null
    clock.skip(ms)
    this.waitedMs += ms
    this.#reported = { ms: clock.ms, packet: clock.packet }
  }

  /** Packets are missing here for a known reason that is not a fault of the stream. */
  gap(cause: GapCause): void {
    this.flush()
    this.demux.forget()
    this.clock.forget()
    this.#meters.disturb()
    this.#meters.forgetClocks(this.clock.ms)
    this.#deliver({ kind: 'gap', cause, packet: this.demux.packet, ms: this.clock.ms })
  }

  #settle(span: Span): void {
    const measured = span.basis !== 'nominal'
    const wasMeasured = this.#measured
    this.basis = span.basis
    if (measured !== wasMeasured) this.#deliver({ kind: 'clock', packet: span.fromPacket, ms: span.fromMs, measured })
    if (measured) {
      this.measuredMs += span.toMs - span.fromMs
      this.measuredPackets += span.toPacket - span.fromPacket
    }
    const due = this.#takeWaiting(span.toPacket)
    if (this.#spans.push(span) > REMEMBERED_SPANS) this.#spans.shift()
    for (const event of due) this.#time(event, span)
    this.#meters.span(span)
    this.#deliver({ kind: 'clock', packet: span.toPacket, ms: span.toMs, measured })
    if (Math.floor(span.toMs / TRAFFIC_MS) > Math.floor(this.#reported.ms / TRAFFIC_MS)) this.#reportTraffic()
  }

  #takeWaiting(toPacket: number): StreamEvent[] {
    const [waiting, from] = [this.#waiting, this.#taken]
    if (toPacket === this.demux.packet) {
      this.#waiting = []
      this.#taken = 0
      return from === 0 ? waiting : waiting.slice(from)
    }
    while ((waiting[this.#taken]?.packet ?? Infinity) < toPacket) this.#taken++
    return waiting.slice(from, this.#taken)
  }

  #time(event: StreamEvent, span: Span): void {
    event.ms = timeInSpan(span, event.packet)
    if (event.kind === 'section') {
      if (this.#isDuplicate(event)) return
      event.firstMs = this.#timeOf(event.firstPacket)
    } else if (event.kind === 'pcr') this.#meters.pcr(event)
    else if (event.kind === 'continuity') {
      event.stuck ||= event.copyOfPacket !== undefined && !this.#isDuplicate(event)
      this.#meters.continuityError(event)
    } else if (event.kind === 'sync-lost') this.#meters.disturb()
    this.#deliver(event)
  }

  #isDuplicate({ copyOfPacket, ms }: SectionEvent | FaultEvent): boolean {
    return copyOfPacket !== undefined && ms - (this.#timeOf(copyOfPacket) ?? -Infinity) <= DUPLICATE_WITHIN_MS
  }

  #timeOf(packet: number): number | undefined {
    const span = this.#spans.findLast(({ fromPacket }) => fromPacket <= packet)
    return span && timeInSpan(span, packet)
  }

  get #measured(): boolean {
    return this.basis !== null && this.basis !== 'nominal'
  }

  #reportTraffic(): void {
    const { ms, packet } = this.clock
    const { basis } = this
    const [durationMs, packets] = [ms - this.#reported.ms, packet - this.#reported.packet]
    if (durationMs <= 0 || basis === null) return
    this.#reported = { ms, packet }
    const stampedMs = this.clock.takeStampedMs()
    const layers = this.demux.layers.report((packets * PACKET_BITS * 1000) / durationMs)
    if (layers) this.demux.layers.restart()
    const summary = this.#meters.summarise(basis === 'bitrate')
    this.#deliver({ kind: 'traffic', packet, ms, durationMs, stampedMs, packets, basis, layers, ...summary })
  }
}
