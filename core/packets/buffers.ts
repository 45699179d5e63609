/** What a decoder can take of one PID. */
import { PACKET_BYTES } from './packet.ts'

export const TRANSPORT_BUFFER_BYTES = 512

/** A transport buffer of the system target decoder, which leaks at a fixed rate. ISO/IEC 13818-1 §2.4.2.3. */
export class TransportBuffer {
  readonly bitrate: number
  #bytes = 0
  #atMs = -Infinity
  #emptyAtMs = 0

  constructor(bitrate: number) {
    this.bitrate = bitrate
  }

  /** How long it has gone without being empty. */
  get busyMs(): number {
    return this.#atMs - this.#emptyAtMs
  }

  /** Takes a packet that starts to arrive at `ms`, and returns how many bytes it would then have to hold. */
  fill(ms: number, packetMs: number): number {
    const bytesPerMs = this.bitrate / 8000
    const before = Math.max(0, this.#bytes - (ms - this.#atMs) * bytesPerMs)
    const after = Math.max(0, before + PACKET_BYTES - packetMs * bytesPerMs)
    if (before === 0 || after === 0) this.#emptyAtMs = ms
    this.#bytes = Math.min(after, TRANSPORT_BUFFER_BYTES)
    this.#atMs = ms + packetMs
    return after
  }
}

/** NBR 15603-2 §7.1.5 allows a PID of SI 4 KB in 32 ms, and as much again. */
export const BURST_WINDOW_MS = 32
export const BURST_BYTES = 8192

export class BurstWindow {
  /** When each of the last packets came: as many as the limit allows. */
  readonly #times = new Float64Array(Math.floor(BURST_BYTES / PACKET_BYTES)).fill(-Infinity)
  #oldest = 0

  /** Takes a packet, and returns in how short a time the limit has been passed. */
  add(ms: number): number {
    const elapsedMs = ms - this.#times[this.#oldest]!
    this.#times[this.#oldest] = ms
    this.#oldest = (this.#oldest + 1) % this.#times.length
    return elapsedMs
  }
}
