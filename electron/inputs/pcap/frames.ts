/** Reads the frames of a pcap or pcapng file, from chunks that end anywhere. */

export interface Frame {
  readonly bytes: Uint8Array
  readonly linkType: number
  /** Since 1970, by the clock of the computer that captured it. */
  readonly ms: number
}

const PCAP_MICROSECONDS = 0xa1b2c3d4
const PCAP_NANOSECONDS = 0xa1b23c4d
const BYTE_ORDER = 0x1a2b3c4d
const Block = { SECTION: 0x0a0d0d0a, INTERFACE: 1, OLD_PACKET: 2, SIMPLE_PACKET: 3, PACKET: 6 } as const
const Option = { END: 0, RESOLUTION: 9, OFFSET: 14 } as const

/** A longer record is damage. */
const MOST_RECORD_BYTES = 16 << 20
const MOST_INTERFACES = 1024

export function isPcap(start: Uint8Array): boolean {
  if (start.length < 4) return false
  const view = new DataView(start.buffer, start.byteOffset, 4)
  const magics: number[] = [PCAP_MICROSECONDS, PCAP_NANOSECONDS, Block.SECTION]
  return magics.includes(view.getUint32(0)) || magics.includes(view.getUint32(0, true))
}

export class FrameReader {
  /** Where the file stopped making sense. Nothing after it is read. */
  damagedAt: number | undefined

  readonly #onFrame: (frame: Frame) => void
  #interfaces: { linkType: number; msPerTick: number; offsetMs: number }[] = []
  #format: 'pcap' | 'pcapng' | undefined
  #little = true
  #ms = 0
  /** The start of a record that is not whole yet, and its place in the file. */
  #rest: Uint8Array = new Uint8Array(0)
  #position = 0

  constructor(onFrame: (frame: Frame) => void) {
    this.#onFrame = onFrame
  }

  push(chunk: Uint8Array): void {
    if (this.damagedAt !== undefined) return
    const bytes = new Uint8Array(this.#rest.length + chunk.length)
    bytes.set(this.#rest)
    bytes.set(chunk, this.#rest.length)
    let at = 0
    while (bytes.length - at >= 16) {
      const view = new DataView(bytes.buffer, at)
      const length = this.#lengthOf(view)
      if (!(length <= MOST_RECORD_BYTES)) this.damagedAt = this.#position + at
      if (!(length <= Math.min(view.byteLength, MOST_RECORD_BYTES))) break
      if (this.#format === 'pcapng') this.#readBlock(view, length)
      else this.#readRecord(view, length)
      at += length
    }
    this.#position += at
    this.#rest = bytes.subarray(at)
  }

  /** NaN when it cannot be a record. */
  #lengthOf(view: DataView): number {
    if (this.#format === 'pcap') return 16 + view.getUint32(8, this.#little)
    if (view.getUint32(0) === Block.SECTION) {
      this.#format = 'pcapng'
      this.#little = view.getUint32(8, true) === BYTE_ORDER
    }
    if (this.#format === undefined) return 24
    const length = view.getUint32(4, this.#little)
    return length >= 12 && length % 4 === 0 ? length : NaN
  }

  #readRecord(view: DataView, length: number): void {
    const word = (at: number): number => view.getUint32(at, this.#little)
    const [link] = this.#interfaces
    if (link) {
      this.#emit(view, 16, length, link.linkType, word(0) * 1000 + word(4) * link.msPerTick)
      return
    }
    this.#format = 'pcap'
    this.#little = view.getUint8(0) !== 0xa1
    const msPerTick = word(0) === PCAP_NANOSECONDS ? 1e-6 : 1e-3
    this.#interfaces = [{ linkType: word(20) & 0xffff, msPerTick, offsetMs: 0 }]
  }

  #readBlock(view: DataView, length: number): void {
    const word = (at: number): number => view.getUint32(at, this.#little)
    const [type, end] = [word(0), length - 4]
    if (type === Block.SECTION) {
      this.#interfaces = []
    } else if (type === Block.INTERFACE && end >= 16 && this.#interfaces.length < MOST_INTERFACES) {
      this.#describeInterface(view, end)
    } else if (type === Block.SIMPLE_PACKET && end >= 12 && this.#interfaces[0]) {
      this.#emit(view, 12, Math.min(12 + word(8), end), this.#interfaces[0].linkType, this.#ms)
    } else if ((type === Block.PACKET || type === Block.OLD_PACKET) && end >= 28) {
      const link = this.#interfaces[type === Block.PACKET ? word(8) : view.getUint16(8, this.#little)]
      if (!link) return
      const ms = (word(12) * 2 ** 32 + word(16)) * link.msPerTick + link.offsetMs
      this.#emit(view, 28, Math.min(28 + word(20), end), link.linkType, ms)
    }
  }

  #describeInterface(view: DataView, end: number): void {
    const half = (at: number): number => view.getUint16(at, this.#little)
    const link = { linkType: half(8), msPerTick: 1e-3, offsetMs: 0 }
    for (let at = 16; at + 8 <= end && half(at) !== Option.END; at += 4 + ((half(at + 2) + 3) & ~3)) {
      const power = view.getUint8(at + 4)
      if (half(at) === Option.RESOLUTION) link.msPerTick = 1000 / (power & 0x80 ? 2 : 10) ** (power & 0x7f)
      if (half(at) === Option.OFFSET && at + 12 <= end)
        link.offsetMs = Number(view.getBigInt64(at + 4, this.#little)) * 1000
    }
    this.#interfaces.push(link)
  }

  #emit(view: DataView, start: number, end: number, linkType: number, ms: number): void {
    this.#ms = ms
    this.#onFrame({ bytes: new Uint8Array(view.buffer, view.byteOffset + start, end - start), linkType, ms })
  }
}
