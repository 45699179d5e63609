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
  /** New bytes under the counter of the packet before: an error. Fifteen packets were lost, or the counter has stuck. */
  UNMOVED: 5,
  /** The counter has stood still for longer than loss or copying explains, so the packet counts as new. */
  STUCK: 6,
  /** The jump with which a stuck counter moves again. */
  FREED: 7,
} as const
export type Sequence = (typeof Sequence)[keyof typeof Sequence]

const UNSEEN = -1
const SAVED = -1
/** A PID's state holds how many packets in a row have kept the counter, and whether the last of them was a copy. */
const STILL = 0x03
const COPIED = 0x04
const STUCK_AFTER = 3

export class Continuity {
  readonly #counter = new Int8Array(PID_COUNT).fill(UNSEEN)
  readonly #state = new Uint8Array(PID_COUNT)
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
    this.#state[pid] = 0
    this.#lastAt[pid] = at
    return true
  }

  check(bytes: Uint8Array, at: number, pid: number): Sequence {
    const control = bytes[at + 3]!
    const counter = control & COUNTER
    const before = this.#counter[pid]!
    this.#counter[pid] = counter
    if (!(control & HAS_PAYLOAD))
      return counter === before || before === UNSEEN ? Sequence.NEXT : this.#jump(bytes, at, pid)

    let sequence: Sequence = Sequence.NEXT
    if (counter === before) sequence = this.#standStill(bytes, at, pid)
    else {
      if (counter !== ((before + 1) & COUNTER) && before !== UNSEEN) sequence = this.#jump(bytes, at, pid)
      this.#state[pid] = 0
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

  #jump(bytes: Uint8Array, at: number, pid: number): Sequence {
    if (adaptationFlags(bytes, at) & DISCONTINUITY) return Sequence.RESTARTED
    return this.#state[pid] === STUCK_AFTER ? Sequence.FREED : Sequence.BROKEN
  }

  #standStill(bytes: Uint8Array, at: number, pid: number): Sequence {
    const state = this.#state[pid]!
    const copy = state !== STUCK_AFTER && this.#sameAsLast(bytes, at, pid)
    if (!copy && adaptationFlags(bytes, at) & DISCONTINUITY) {
      this.#state[pid] = 0
      return Sequence.RESTARTED
    }
    const still = (state & STILL) + 1
    // Chance does not lose exactly fifteen packets twice in a row.
    if (still >= STUCK_AFTER || (!copy && state === 1)) {
      this.#state[pid] = STUCK_AFTER
      return Sequence.STUCK
    }
    this.#state[pid] = copy ? still | COPIED : still
    return !copy ? Sequence.UNMOVED : state & COPIED ? Sequence.REPEATED : Sequence.DUPLICATE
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
