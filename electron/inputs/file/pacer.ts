/** Cuts a stream into slices, each with the time at which it is due by the stream's own PCRs. */
import { StreamClock, timeInSpan, type Span } from '../../../core/packets/clock.ts'
import { Framer, type PacketSize } from '../../../core/packets/framer.ts'
import { adaptationFlags, DISCONTINUITY, HAS_PCR, pcrOf, pidOf, TRANSPORT_ERROR } from '../../../core/packets/packet.ts'

export interface Slice {
  readonly bytes: Uint8Array
  readonly ms: number
}

const SLICE_MS = 10
/** Junk is passed on, for the analysis to report, but is not kept waiting beyond this. */
const MOST_JUNK_BYTES = 1 << 20

export class Pacer {
  packets = 0
  /** Some of the stream had no PCR to go by. */
  guessed = false

  readonly #framer = new Framer({ packets: (...run) => this.#scan(...run) })
  readonly #clock: StreamClock
  readonly #waiting: Uint8Array[] = []
  #slices: Slice[] = []
  /** How many bytes have been sliced, and how many of those were junk. */
  #sliced = 0
  #slicedJunk = 0

  constructor(bitrate?: number) {
    this.#clock = new StreamClock((span) => this.#cut(span), bitrate)
  }

  /** Returns the slices whose time has become known. They stay valid. */
  push(chunk: Uint8Array): Slice[] {
    this.#waiting.push(new Uint8Array(chunk))
    this.#framer.push(chunk)
    this.#clock.progress(this.packets)
    if (this.#framer.skippedBytes - this.#slicedJunk > MOST_JUNK_BYTES) {
      this.#clock.flush(this.packets)
      this.#sliceTo(this.packets, this.#clock.ms)
    }
    return this.#slices.splice(0)
  }

  end(): Slice[] {
    this.#framer.flush()
    this.#clock.flush(this.packets)
    return [...this.#slices, ...this.#waiting.map((bytes) => ({ bytes, ms: this.#clock.ms }))]
  }

  #scan(bytes: Uint8Array, start: number, count: number, size: PacketSize): void {
    for (let at = start; count-- > 0; at += size, this.packets++) {
      const flags = bytes[at + 1]! & TRANSPORT_ERROR ? 0 : adaptationFlags(bytes, at)
      if (flags & HAS_PCR)
        this.#clock.pcr(pidOf(bytes, at), this.packets, pcrOf(bytes, at), (flags & DISCONTINUITY) !== 0)
    }
  }

  #cut(span: Span): void {
    if (span.basis === 'nominal') this.guessed = true
    const step = Math.ceil((span.toPacket - span.fromPacket) * Math.min(1, SLICE_MS / (span.toMs - span.fromMs)))
    for (let packet = span.fromPacket; packet < span.toPacket;) {
      packet = Math.min(packet + step, span.toPacket)
      this.#sliceTo(packet, timeInSpan(span, packet))
    }
  }

  #sliceTo(packet: number, ms: number): void {
    this.#slicedJunk = this.#framer.skippedBytes
    const end = packet * (this.#framer.size ?? 0) + this.#slicedJunk
    while (this.#sliced < end && this.#waiting.length > 0) {
      const chunk = this.#waiting[0]!
      const bytes = chunk.subarray(0, end - this.#sliced)
      if (bytes.length === chunk.length) this.#waiting.shift()
      else this.#waiting[0] = chunk.subarray(bytes.length)
      this.#sliced += bytes.length
      this.#slices.push({ bytes, ms })
    }
  }
}
