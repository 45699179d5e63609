/** Puts RTP datagrams back in order, drops their duplicates, and tells which never came. */

export interface OrderListener {
  payload(bytes: Uint8Array, arrivalMs: number): void
  lost(datagrams: number): void
}

/** How long a missing datagram is waited for, and how many later ones are kept meanwhile. */
const WAIT_MS = 50
const WINDOW = 256
/** A longer jump is a sender that has started again, and not a loss. RFC 3550 §A.1. */
const LONGEST_JUMP = 3000
/** Old sequence numbers also mean a restart, when nothing new has come for this long. */
const RESTART_MS = 200

export class Reorderer {
  duplicates = 0
  reordered = 0

  readonly #listener: OrderListener
  readonly #early = new Map<number, { bytes: Uint8Array; arrivalMs: number }>()
  /** Which of the latest numbers were given up on, to tell a latecomer from a duplicate. */
  readonly #givenUp = new Uint8Array(4096)
  #expected: number | undefined
  #newestMs = 0

  constructor(listener: OrderListener) {
    this.#listener = listener
  }

  push(sequence: number, bytes: Uint8Array, arrivalMs: number): void {
    let ahead = ((sequence - (this.#expected ??= sequence)) << 16) >> 16
    if (Math.abs(ahead) > LONGEST_JUMP || (ahead < 0 && arrivalMs - this.#newestMs > RESTART_MS)) {
      this.restart()
      this.#expected = sequence
      ahead = 0
    }
    if (ahead < 0 || (this.#early.size > 0 && this.#early.has(sequence))) {
      if (ahead > 0 || !this.#givenUp[sequence % this.#givenUp.length]) this.duplicates++
      return
    }
    this.#newestMs = arrivalMs
    if (ahead > 0) {
      this.#early.set(sequence, { bytes: new Uint8Array(bytes), arrivalMs })
    } else {
      if (this.#early.size > 0) this.reordered++
      this.#pass(bytes)
    }
    this.advance(arrivalMs)
  }

  advance(now: number): void {
    while (this.#early.size > 0) {
      const next = this.#early.get(this.#expected!)
      if (next) {
        this.#early.delete(this.#expected!)
        this.#pass(next.bytes)
      } else if (this.#early.size > WINDOW || now - this.#early.values().next().value!.arrivalMs > WAIT_MS) {
        this.#giveUp()
      } else {
        return
      }
    }
  }

  /** What comes next need not follow what came before. */
  restart(): void {
    this.advance(Infinity)
    this.#expected = undefined
  }

  #pass(bytes: Uint8Array): void {
    this.#step(0)
    this.#listener.payload(bytes, this.#newestMs)
  }

  #giveUp(): void {
    let lost = 0
    for (; !this.#early.has(this.#expected!); lost++) this.#step(1)
    this.#listener.lost(lost)
  }

  #step(givenUp: 0 | 1): void {
    this.#givenUp[this.#expected! % this.#givenUp.length] = givenUp
    this.#expected = (this.#expected! + 1) & 0xffff
  }
}
