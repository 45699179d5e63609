/** Bit-level cursors, most significant bit first. */

/** Raised and caught inside the decoder; callers only ever see it as a reported problem. */
export class Overrun extends Error {
  readonly offset: number

  constructor(offset: number, message: string) {
    super(message)
    this.offset = offset
  }
}

/** A reader that cannot leave its region. Positions are in bits. */
export class BitReader {
  position: number
  end: number
  readonly #bytes: Uint8Array

  constructor(bytes: Uint8Array, startByte = 0, endByte = bytes.length) {
    this.#bytes = bytes
    this.position = startByte * 8
    this.end = Math.min(endByte, bytes.length) * 8
  }

  get offset(): number {
    return this.position >> 3
  }

  get bytesLeft(): number {
    return Math.max(0, this.end - this.position) >> 3
  }

  /** Up to 53 bits. */
  read(bits: number, what: string): number {
    if (this.position + bits > this.end) throw new Overrun(this.offset, `the data ends before ${what}`)
    let value = 0
    for (let left = bits; left > 0;) {
      const available = 8 - (this.position & 7)
      const taken = Math.min(available, left)
      value = value * (1 << taken) + ((this.#bytes[this.offset]! >> (available - taken)) & ((1 << taken) - 1))
      this.position += taken
      left -= taken
    }
    return value
  }

  take(length: number, what: string): Uint8Array {
    if (length > this.bytesLeft) throw new Overrun(this.offset, `the data ends inside ${what}`)
    const start = this.offset
    this.position += length * 8
    return this.#bytes.subarray(start, start + length)
  }

  peekByte(): number | undefined {
    return this.bytesLeft > 0 ? this.#bytes[this.offset] : undefined
  }
}

export class BitWriter {
  position = 0
  readonly #bytes: number[] = []

  write(bits: number, value: number, what: string): void {
    this.patch(this.position, bits, value, what)
    this.position += bits
  }

  /** Fills in bits that are still zero: a length, once what it measures has been written. */
  patch(position: number, bits: number, value: number, what: string): void {
    if (!Number.isInteger(value) || value < 0 || value >= 2 ** bits)
      throw new RangeError(`${what} is ${value}, which does not fit in ${bits} bits`)
    for (let i = 0; i < bits; i++) {
      const at = position + i
      const bit = Math.floor(value / 2 ** (bits - 1 - i)) % 2
      this.#bytes[at >> 3] = (this.#bytes[at >> 3] ?? 0) | (bit << (7 - (at & 7)))
    }
  }

  append(bytes: Uint8Array): void {
    for (const byte of bytes) this.#bytes.push(byte)
    this.position += bytes.length * 8
  }

  toBytes(): Uint8Array {
    return Uint8Array.from(this.#bytes)
  }
}
