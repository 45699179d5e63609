/** PCRs, and PES packets that have the right headers and sizes but no picture or sound in them. */
import { HAS_ADAPTATION, HAS_PAYLOAD, HAS_PCR, PACKET_BITS, PCR_TICKS_PER_MS } from '../packets/packet.ts'
import type { StationComponent, StationService } from './station.ts'
import { EVEN_KEY, HEADER_BYTES, PAYLOAD_BYTES, ptsBytes, writeHeader, writePcr, type Source } from './write.ts'

const PES = {
  video: { streamId: 0xe0, everyMs: 40 },
  audio: { streamId: 0xc0, everyMs: 64 },
  captions: { streamId: 0xbd, everyMs: 500 },
}
/** An access unit delimiter, then the start of filler data. */
const EMPTY_PICTURE = [0, 0, 0, 1, 0x09, 0xf0, 0, 0, 1, 0x0c]

export class PcrSource implements Source {
  service: StationService
  readonly #originMs: number
  #lastMs = -Infinity

  constructor(service: StationService, originMs: number) {
    this.service = service
    this.#originMs = originMs
  }

  get dueMs(): number {
    return this.service.pcrEveryMs === Infinity ? Infinity : this.#lastMs + this.service.pcrEveryMs
  }

  write(bytes: Uint8Array, at: number, ms: number): void {
    this.#lastMs = ms
    writeHeader(bytes, at, this.service.pcrPid, false, HAS_ADAPTATION)
    bytes[at + 4] = PAYLOAD_BYTES - 1
    bytes[at + 5] = HAS_PCR
    writePcr(bytes, at, (this.#originMs + ms) * PCR_TICKS_PER_MS)
  }
}

export class PesSource implements Source {
  component: StationComponent
  dueMs: number
  readonly #originMs: number
  #nextPesMs: number
  #packetsLeft = 0
  #spacingMs = 0
  /** The fraction of a packet that earlier PES packets were short by. */
  #owed = 0

  constructor(component: StationComponent, originMs: number, ms: number) {
    this.component = component
    this.#originMs = originMs
    this.dueMs = this.#nextPesMs = ms
  }

  write(bytes: Uint8Array, at: number, ms: number): void {
    const { pid, scrambled } = this.component
    const unitStart = this.#packetsLeft === 0
    writeHeader(bytes, at, pid, unitStart, HAS_PAYLOAD | (scrambled ? EVEN_KEY : 0))
    if (unitStart) bytes.set(this.#begin(ms), at + HEADER_BYTES)
    this.dueMs = --this.#packetsLeft > 0 ? this.dueMs + this.#spacingMs : this.#nextPesMs
  }

  /** Sizes the next PES packet, and gives its header. */
  #begin(ms: number): number[] {
    const { kind, pid, bitrate, hasPts, delayMs, bursty } = this.component
    const { streamId, everyMs } = PES[kind]
    const wanted = this.#owed + (bitrate * (kind === 'video' ? activity(pid, ms) : 1) * everyMs) / 1000 / PACKET_BITS
    this.#packetsLeft = Math.max(1, Math.floor(wanted))
    this.#owed = Math.max(0, wanted - this.#packetsLeft)
    this.#spacingMs = bursty ? 0 : everyMs / this.#packetsLeft
    // A stream that the multiplex has no room for falls behind, and must not catch up in a burst.
    this.dueMs = Math.max(this.#nextPesMs, ms - everyMs)
    this.#nextPesMs = this.dueMs + everyMs

    const size = this.#packetsLeft * PAYLOAD_BYTES - 6
    const length = kind === 'video' || size > 0xffff ? 0 : size
    const stamp = hasPts ? [0x80, 5, ...ptsBytes(this.#originMs + this.dueMs + delayMs)] : [0, 0]
    return [0, 0, 1, streamId, length >> 8, length, 0x84, ...stamp, ...(kind === 'video' ? EMPTY_PICTURE : [])]
  }
}

/** How busy a picture is, around 1: slow waves that never line up. */
function activity(pid: number, ms: number): number {
  return 1 + 0.17 * Math.sin(ms / 7300 + pid) + 0.09 * Math.sin(ms / 1900 + 2 * pid) + 0.04 * Math.sin(ms / 430)
}
