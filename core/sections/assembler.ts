/** Puts the sections of one PID together from packet payloads. ISO/IEC 13818-1 §2.4.4.1 and §2.4.4.2. */
import { sectionSize, STUFFING } from './bare.ts'

const HEAD_BYTES = 3
/** The most that a 12-bit length can claim. Whether a table may be that long is for the rules to say. */
const LARGEST_SECTION = HEAD_BYTES + 0xfff

export interface SectionSink {
  /** The bytes are valid only during the call. `firstPacket` is the packet in which the section began. */
  section(pid: number, bytes: Uint8Array, start: number, size: number, firstPacket: number): void
  /** A section was cut off by the start of the next, or a pointer led out of its packet, with no packet lost. */
  broken(pid: number, tableId: number | undefined): void
}

export class SectionAssembler {
  readonly #pid: number
  readonly #sink: SectionSink
  readonly #part = new Uint8Array(LARGEST_SECTION)
  #held = 0
  #firstPacket = 0

  constructor(pid: number, sink: SectionSink) {
    this.#pid = pid
    this.#sink = sink
  }

  discard(): void {
    this.#held = 0
  }

  push(bytes: Uint8Array, start: number, end: number, unitStart: boolean, packet: number): void {
    if (!unitStart) {
      if (this.#held > 0) this.#extend(bytes, start, end)
      return
    }
    let at = start + 1 + bytes[start]!
    if (this.#held > 0 && at <= end) this.#extend(bytes, start + 1, at)
    if (this.#held > 0 || at > end) this.#sink.broken(this.#pid, this.#held > 0 ? this.#part[0] : undefined)
    this.#held = 0

    while (at < end && bytes[at] !== STUFFING) {
      const size = at + HEAD_BYTES <= end ? sectionSize(bytes, at) : LARGEST_SECTION
      if (at + size > end) {
        this.#firstPacket = packet
        this.#append(bytes, at, end, size)
        return
      }
      this.#sink.section(this.#pid, bytes, at, size, packet)
      at += size
    }
  }

  #extend(bytes: Uint8Array, start: number, end: number): void {
    // The length itself may have been split between two packets.
    const at = this.#append(bytes, start, end, HEAD_BYTES)
    if (this.#held < HEAD_BYTES) return
    const size = sectionSize(this.#part)
    this.#append(bytes, at, end, size)
    if (this.#held < size) return
    this.#held = 0
    this.#sink.section(this.#pid, this.#part, 0, size, this.#firstPacket)
  }

  /** Takes bytes until `upTo` are held, and returns where it stopped. */
  #append(bytes: Uint8Array, start: number, end: number, upTo: number): number {
    const count = Math.min(end - start, upTo - this.#held)
    if (count <= 0) return start
    this.#part.set(bytes.subarray(start, start + count), this.#held)
    this.#held += count
    return start + count
  }
}
