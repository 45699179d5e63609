/** The continuity counter of each PID. ISO/IEC 13818-1 §2.4.3.3. */
import {
  adaptationFlags,
  COUNTER,
  DISCONTINUITY,
  HAS_PAYLOAD,
  HAS_PCR,
  PACKET_BYTES,
  PCR_BYTES,
  PCR_OFFSET,
  PID_COUNT,
} from './packet.ts'

export const Sequence = {
  NEXT: 0,
  /** The one legal copy of the packet before. */
  DUPLICATE: 1,
  /** A jump that the discontinuity flag excuses. */
  RESTARTED: 2,
  /** Packets were lost or reordered. */
  BROKEN: 3,
  /** A third or later copy: an error, but one that lost nothing. */
  REPEATED: 4,
} as const
export type Sequence = (typeof Sequence)[keyof typeof Sequence]

const UNSEEN = -1
const SAVED = -1

export class Continuity {
  readonly #counter = new Int8Array(PID_COUNT).fill(UNSEEN)
  readonly #copies = new Uint8Array(PID_COUNT)
  // Detecting a duplicate needs each PID's last packet. It is copied only when its chunk is about to be released.
  readonly #lastAt = new Int32Array(PID_COUNT).fill(SAVED)
  readonly #saved = new Uint8Array(PID_COUNT * PACKET_BYTES)
  readonly #unsaved = new Uint16Array(PID_COUNT)
  #unsavedCount = 0

  /** The usual case of `check`: takes a packet with payload if it follows another in these bytes, and else does nothing. */
  follows(at: number, pid: number, control: number): boolean {
    const counter = control & COUNTER
    if (counter !== ((this.#counter[pid]! + 1) & COUNTER) || this.#lastAt[pid] === SAVED) return false
    this.#counter[pid] = counter
    this.#copies[pid] = 0
    this.#lastAt[pid] = at
    return true
  }

  check(bytes: Uint8Array, at: number, pid: number): Sequence {
    const control = bytes[at + 3]!
    const counter = control & COUNTER
    const before = this.#counter[pid]!
    this.#counter[pid] = counter
    if (!(control & HAS_PAYLOAD)) return counter === before || before === UNSEEN ? Sequence.NEXT : jump(bytes, at)

    let sequence: Sequence = Sequence.NEXT
    if (counter === before && this.#sameAsLast(bytes, at, pid)) {
      sequence = this.#copies[pid] ? Sequence.REPEATED : Sequence.DUPLICATE
      this.#copies[pid] = 1
    } else {
      if (counter !== ((before + 1) & COUNTER) && before !== UNSEEN) sequence = jump(bytes, at)
      this.#copies[pid] = 0
    }
    if (this.#lastAt[pid] === SAVED) this.#unsaved[this.#unsavedCount++] = pid
    this.#lastAt[pid] = at
    return sequence
  }

  /** Must follow the last `check` on these bytes. */
  release(bytes: Uint8Array): void {
    while (this.#unsavedCount > 0) {
      const pid = this.#unsaved[--this.#unsavedCount]!
      const at = this.#lastAt[pid]!
      this.#saved.set(bytes.subarray(at, at + PACKET_BYTES), pid * PACKET_BYTES)
      this.#lastAt[pid] = SAVED
    }
  }

  /** After a gap that is not the stream's fault. */
  forget(): void {
    this.#counter.fill(UNSEEN)
  }

  #sameAsLast(bytes: Uint8Array, at: number, pid: number): boolean {
    const saved = this.#lastAt[pid] === SAVED
    const last = saved ? this.#saved : bytes
    const lastAt = saved ? pid * PACKET_BYTES : this.#lastAt[pid]!
    // A duplicate carries a PCR of its own.
    const skip = adaptationFlags(bytes, at) & HAS_PCR ? PCR_BYTES : 0
    for (let i = 0; i < PACKET_BYTES; i += i === PCR_OFFSET - 1 ? skip + 1 : 1)
      if (bytes[at + i] !== last[lastAt + i]) return false
    return true
  }
}

function jump(bytes: Uint8Array, at: number): Sequence {
  return adaptationFlags(bytes, at) & DISCONTINUITY ? Sequence.RESTARTED : Sequence.BROKEN
}
