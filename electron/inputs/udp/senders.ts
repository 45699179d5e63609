/** Follows one sender at a time. Two streams that are mixed would fail every check, and hide the one cause. */

export interface SenderListener {
  datagram(bytes: Uint8Array, arrivalMs: number): void
  /** The datagrams that follow are another sender's. */
  changed(): void
}

/** A newcomer takes over once the sender before has been silent for this long. */
const TAKEOVER_MS = 250
const MOST_WAITING_BYTES = 4 << 20
const MOST_WAITING = 4096
/** A stray datagram or two, such as a port scan's, make no second sender. */
const SECOND_SENDER_DATAGRAMS = 5

export class SenderGate {
  sender: string | undefined

  readonly #listener: SenderListener
  /** What others have sent since the sender was last heard. It is kept, in case the sender has only changed its port. */
  #waiting: { bytes: Uint8Array; arrivalMs: number; sender: string }[] = []
  #waitingBytes = 0
  #heardMs = -Infinity
  #secondSender = { sender: '', datagrams: 0 }

  constructor(listener: SenderListener) {
    this.#listener = listener
  }

  push(bytes: Uint8Array, arrivalMs: number, sender: string): void {
    if (sender === (this.sender ??= sender)) {
      this.#heardMs = arrivalMs
      if (this.#waiting.length > 0) this.#turnAway()
      this.#listener.datagram(bytes, arrivalMs)
      return
    }
    this.#waiting.push({ bytes: new Uint8Array(bytes), arrivalMs, sender })
    this.#waitingBytes += bytes.length
    if (this.#waitingBytes > MOST_WAITING_BYTES || this.#waiting.length > MOST_WAITING) this.advance(Infinity)
    else this.advance(arrivalMs)
  }

  advance(now: number): void {
    if (this.#waiting.length === 0 || now - this.#heardMs < TAKEOVER_MS) return
    const waiting = this.#take()
    this.sender = waiting.at(-1)!.sender
    this.#heardMs = waiting.at(-1)!.arrivalMs
    this.#listener.changed()
    for (const { bytes, arrivalMs } of waiting) this.#listener.datagram(bytes, arrivalMs)
  }

  /** Who else has been sending since this was last asked. */
  takeSecondSender(): string | undefined {
    const { sender, datagrams } = this.#secondSender
    this.#secondSender.datagrams = 0
    return datagrams >= SECOND_SENDER_DATAGRAMS ? sender : undefined
  }

  #turnAway(): void {
    const waiting = this.#take()
    this.#secondSender = { sender: waiting[0]!.sender, datagrams: this.#secondSender.datagrams + waiting.length }
  }

  #take(): { bytes: Uint8Array; arrivalMs: number; sender: string }[] {
    this.#waitingBytes = 0
    return this.#waiting.splice(0)
  }
}
