/** The last seconds of a stream, exactly as they came. Its blocks are used again, so a steady stream allocates nothing. */

interface Block {
  readonly bytes: Buffer
  length: number
  /** The stamp of its first byte. */
  at: number
}

const BLOCK_BYTES = 64 * 1024
/** A slow stream starts a new block this often, so that a time can be found in it. */
const BLOCK_MS = 250
/** Enough for 15 s at 140 Mbit/s. */
const MOST_BLOCKS = 4096

export class RingBuffer {
  readonly #keepMs: number
  readonly #blocks: Block[] = []

  constructor(keepMs: number) {
    this.#keepMs = keepMs
  }

  push(bytes: Uint8Array, at: number): void {
    for (let offset = 0; offset < bytes.length;) {
      const last = this.#blocks.at(-1)
      const block = last && last.length < BLOCK_BYTES && at - last.at < BLOCK_MS ? last : this.#addBlock(at)
      const part = bytes.subarray(offset, offset + BLOCK_BYTES - block.length)
      block.bytes.set(part, block.length)
      block.length += part.length
      offset += part.length
    }
  }

  /** A copy of all that came from `at` on, and at most a quarter of a second more. */
  since(at: number): Buffer {
    const blocks = this.#blocks.filter((block) => block.at + BLOCK_MS > at)
    return Buffer.concat(blocks.map(({ bytes, length }) => bytes.subarray(0, length)))
  }

  #addBlock(at: number): Block {
    let spare: Block | undefined
    while (this.#blocks.length >= MOST_BLOCKS || (this.#blocks[0]?.at ?? at) < at - this.#keepMs)
      spare = this.#blocks.shift()
    const block = { bytes: spare?.bytes ?? Buffer.allocUnsafeSlow(BLOCK_BYTES), length: 0, at }
    this.#blocks.push(block)
    return block
  }
}
