/** Numbers in as few bytes as they need: seven bits to a byte, the lowest first. */

const FLOAT = new Float64Array(1)
const FLOAT_BYTES = new Uint8Array(FLOAT.buffer)
/** Leaves room in a double's 53 bits for a sign and a tag. */
export const LARGEST_WHOLE = 2 ** 49

const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value)
const unzigzag = (value: number): number => (value % 2 === 0 ? value / 2 : -(value + 1) / 2)

/** Whether `value` is exactly a whole number of `1 / scale`. */
export function fits(value: number, scale: number): boolean {
  const whole = Math.round(value * scale)
  return Math.abs(whole) < LARGEST_WHOLE && whole / scale === value
}

export class VarintWriter {
  readonly bytes: number[] = []

  unsigned(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.bytes.push((value % 128) + 128)
    this.bytes.push(value)
  }

  signed(value: number): void {
    this.unsigned(zigzag(value))
  }

  /** Any number, exactly. The remainder by 4 says how: whole, in tenths, in thousandths, or as the double that follows. */
  number(value: number): void {
    if (fits(value, 1)) this.unsigned(zigzag(value) * 4)
    else if (fits(value, 10)) this.unsigned(zigzag(Math.round(value * 10)) * 4 + 1)
    else if (fits(value, 1000)) this.unsigned(zigzag(Math.round(value * 1000)) * 4 + 2)
    else {
      FLOAT[0] = value
      this.bytes.push(3, ...FLOAT_BYTES)
    }
  }

  /** With its length first, so that a reader can step over it. */
  part(part: VarintWriter): void {
    this.unsigned(part.bytes.length)
    for (const byte of part.bytes) this.bytes.push(byte)
  }
}

export class VarintReader {
  offset = 0
  readonly #bytes: Uint8Array

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes
  }

  get done(): boolean {
    return this.offset >= this.#bytes.length
  }

  unsigned(): number {
    let value = 0
    for (let weight = 1; ; weight *= 128) {
      const byte = this.#bytes[this.offset++]
      if (byte === undefined) throw new RangeError('Stored measurements end inside a number')
      value += (byte & 127) * weight
      if (byte < 128) return value
    }
  }

  signed(): number {
    return unzigzag(this.unsigned())
  }

  number(): number {
    const low = this.#bytes[this.offset]!
    const tag = low & 3
    const magnitude = (this.unsigned() - (low & 7)) / 8
    const whole = low & 4 ? -magnitude - 1 : magnitude
    if (tag < 3) return tag === 0 ? whole : whole / (tag === 1 ? 10 : 1000)
    FLOAT_BYTES.set(this.#bytes.subarray(this.offset, (this.offset += FLOAT_BYTES.length)))
    return FLOAT[0]!
  }
}
