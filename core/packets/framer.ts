/** Finds packets of 188, 192 or 204 bytes in chunks that end anywhere, and finds them again after damage. */
import { HAS_ADAPTATION, HAS_PAYLOAD, SYNC_BYTE } from './packet.ts'

export type PacketSize = 188 | 192 | 204

export interface FrameSink {
  /** `count` packets, `size` apart, with the first sync byte at `start`. The bytes are valid only during the call. */
  packets(bytes: Uint8Array, start: number, count: number, size: PacketSize): void
  /** A packet in its place, but with a wrong sync byte. */
  badSyncByte?(): void
  syncLost?(): void
  syncFound?(): void
}

const SIZES: readonly PacketSize[] = [188, 204, 192]
const LARGEST = 204
/** ETSI TR 101 290 indicator 1.1: five good sync bytes gain sync, and two bad ones lose it. */
const SYNC_RUN = 5
const LOOKAHEAD = (SYNC_RUN + 1) * LARGEST

/** The four extra bytes of a 192-byte packet come before it; the sixteen of a 204-byte packet come after. */
const leadOf = (size: PacketSize): number => (size === 192 ? 4 : 0)

export class Framer {
  /** Null until sync has been found once. */
  size: PacketSize | null = null
  inSync = false
  /** Bytes that belonged to no packet. */
  skippedBytes = 0

  readonly #sink: FrameSink
  /** The bytes at the end of a chunk that could not be framed yet, followed by the start of the next chunk. */
  readonly #window = new Uint8Array(4 * LOOKAHEAD)
  #held = 0

  constructor(sink: FrameSink) {
    this.#sink = sink
  }

  push(chunk: Uint8Array): void {
    let at = 0
    while (this.#held > 0 && at < chunk.length) {
      const held = this.#held
      const taken = Math.min(chunk.length - at, this.#window.length - held)
      this.#window.set(chunk.subarray(at, at + taken), held)
      const used = this.#scan(this.#window, 0, held + taken, false)
      if (used < held) {
        this.#hold(this.#window, used, held + taken)
        at += taken
      } else {
        this.#held = 0
        at += used - held
      }
    }
    if (at < chunk.length) this.#hold(chunk, this.#scan(chunk, at, chunk.length, false), chunk.length)
  }

  /** No more of this stream is coming: passes on the whole packets that are held, and resets. */
  flush(): void {
    const used = this.#scan(this.#window, 0, this.#held, true)
    this.skippedBytes += this.#held - used
    this.#held = 0
    this.inSync = false
  }

  #hold(bytes: Uint8Array, from: number, to: number): void {
    this.#held = to - from
    if (this.#held > 0) this.#window.set(bytes.subarray(from, to))
  }

  /** Returns how far the bytes were used. */
  #scan(bytes: Uint8Array, start: number, end: number, last: boolean): number {
    for (let at = start; ;) {
      const wasInSync = this.inSync
      at = wasInSync ? this.#follow(bytes, at, end, last) : this.#hunt(bytes, at, end, last)
      if (this.inSync === wasInSync) return at
    }
  }

  #follow(bytes: Uint8Array, start: number, end: number, last: boolean): number {
    const size = this.size!
    const lead = leadOf(size)
    for (let at = start; ;) {
      // A packet is passed on once the next one is seen to start in its place, or when the bytes end with it.
      const first = at
      while (at + size <= end && bytes[at + lead] === SYNC_BYTE) at += size
      const broken = at + lead < end && bytes[at + lead] !== SYNC_BYTE
      const inDoubt = broken && at > first
      if (inDoubt) at -= size
      if (at > first) this.#sink.packets(bytes, first + lead, (at - first) / size, size)
      if (!broken || (end - at < 2 * LOOKAHEAD && !last)) return at

      const bad = inDoubt ? at + size : at
      const lost = bad + size + lead < end && bytes[bad + size + lead] !== SYNC_BYTE
      const cut = inDoubt && lost ? syncBetween(bytes, at + lead + 1, bad + lead, end, size) : undefined
      if (cut !== undefined) this.skippedBytes += cut - at
      else if (inDoubt) this.#sink.packets(bytes, at + lead, 1, size)
      if (lost) {
        this.inSync = false
        this.#sink.syncLost?.()
        return cut ?? bad
      }
      if (bad + size > end) return bad
      this.#sink.badSyncByte?.()
      at = bad + size
    }
  }

  #hunt(bytes: Uint8Array, start: number, end: number, last: boolean): number {
    const limit = last ? end : Math.max(start, end - LOOKAHEAD)
    for (let at = start; at < limit; at++) {
      if (bytes[at] !== SYNC_BYTE) continue
      const size = SIZES.find(
        (size) => runAt(bytes, at, end, size) >= SYNC_RUN || (last && this.#endsInPackets(bytes, start, at, end, size)),
      )
      if (size === undefined) continue
      // The slow bytes of a 192-byte packet's timestamp can pass for sync bytes, just ahead of the real ones.
      const shift = size === 192 ? ([4, 3].find((by) => runAt(bytes, at + by, end, size) >= SYNC_RUN) ?? 0) : 0
      const packet = at + shift - leadOf(size)
      this.skippedBytes += Math.max(0, packet - start)
      this.size = size
      this.inSync = true
      this.#sink.syncFound?.()
      return packet
    }
    this.skippedBytes += limit - start
    return limit
  }

  /**
   * A stream may end before a full run of sync bytes. A shorter run is accepted if it has three, or if it starts at the
   * first byte or has the size already found.
   */
  #endsInPackets(bytes: Uint8Array, start: number, at: number, end: number, size: PacketSize): boolean {
    const run = runAt(bytes, at, end, size)
    const length = end - at + leadOf(size)
    if (length < size || at + run * size < end) return false
    const fromFirstByte = this.size === null && this.skippedBytes + at - start === leadOf(size)
    return run >= 3 || ((fromFirstByte || size === this.size) && (run >= 2 || length === size))
  }
}

/** How many sync bytes stand in a row from `at`, up to a full run. A run with no legal header counts for none. */
function runAt(bytes: Uint8Array, at: number, end: number, size: number): number {
  let run = 0
  let control = 0
  for (; run < SYNC_RUN && at < end && bytes[at] === SYNC_BYTE; run++, at += size)
    if (at + 3 < end) control |= bytes[at + 3]!
  return control & (HAS_ADAPTATION | HAS_PAYLOAD) ? run : 0
}

/** Packets that start again inside the last one show that it was cut short. */
function syncBetween(bytes: Uint8Array, from: number, to: number, end: number, size: number): number | undefined {
  for (let at = from; at < to; at++) if (runAt(bytes, at, end, size) >= SYNC_RUN) return at
  return undefined
}
