/** How evenly and how completely datagrams arrive: their jitter, and the Media Delivery Index of RFC 4445. */
import type { Health } from '../../../core/measurements/health.ts'
import {
  adaptationFlags,
  COUNTER,
  DISCONTINUITY,
  HAS_PAYLOAD,
  NULL_PID,
  PID_COUNT,
  pidOf,
  SYNC_BYTE,
  TRANSPORT_ERROR,
} from '../../../core/packets/packet.ts'

/** A second of 1 Gbit/s. */
const MOST_ARRIVALS = 100_000

export class ArrivalMeter {
  /** Pairs of time and size. The first is the last of the interval before, where this one starts (§3.1). */
  #arrivals = new Float64Array(512)
  #length = 0

  add(arrivalMs: number, bytes: number): void {
    if (this.#length === this.#arrivals.length) {
      if (this.#length >= 2 * MOST_ARRIVALS) return
      const larger = new Float64Array(2 * this.#length)
      larger.set(this.#arrivals)
      this.#arrivals = larger
    }
    this.#arrivals[this.#length++] = arrivalMs
    this.#arrivals[this.#length++] = bytes
  }

  /** The next datagram's distance from the last one says nothing about the network. */
  restart(): void {
    this.#length = 0
  }

  /** Ends an interval. The buffer of the delay factor drains at the interval's own mean rate. */
  take(): Health {
    const [arrivals, length] = [this.#arrivals, this.#length]
    const gaps = length / 2 - 1
    if (gaps < 2) return {}
    const startMs = arrivals[0]!
    const durationMs = arrivals[length - 2]! - startMs
    let total = 0
    for (let i = 2; i < length; i += 2) total += arrivals[i + 1]!
    if (durationMs <= 0 || total === 0) return {}

    let [received, lowest, highest, longest, squares] = [0, 0, 0, 0, 0]
    for (let i = 2; i < length; i += 2) {
      const gap = arrivals[i]! - arrivals[i - 2]!
      longest = Math.max(longest, gap)
      squares += (gap - durationMs / gaps) ** 2
      const drained = ((arrivals[i]! - startMs) / durationMs) * total
      lowest = Math.min(lowest, received - drained)
      received += arrivals[i + 1]!
      highest = Math.max(highest, received - drained)
    }
    this.#length = length === arrivals.length && length >= 2 * MOST_ARRIVALS ? 0 : 2
    arrivals[0] = startMs + durationMs
    const round = (ms: number): number => Math.round(ms * 1000) / 1000
    return {
      'ip.jitter': round(Math.sqrt(squares / gaps)),
      'ip.gap': round(longest),
      'mdi.df': round(((highest - lowest) / total) * durationMs),
    }
  }
}

const SEEN = 0x10

/** Without RTP, only the continuity counters show loss (§3.2). They miss null packets, and each full 16 of a PID. */
export class CounterLoss {
  readonly #counters = new Uint8Array(PID_COUNT)

  /** How many packets are missing ahead of, or among, these whole ones. */
  count(bytes: Uint8Array, size: number): number {
    let missing = 0
    for (let at = size === 192 ? 4 : 0; at < bytes.length; at += size) {
      const pid = pidOf(bytes, at)
      if (bytes[at] !== SYNC_BYTE || bytes[at + 1]! & TRANSPORT_ERROR || pid === NULL_PID) continue
      const before = this.#counters[pid]!
      const control = bytes[at + 3]!
      const step = (control - before) & COUNTER
      this.#counters[pid] = SEEN | (control & COUNTER)
      if (before & SEEN && step > 0 && !(adaptationFlags(bytes, at) & DISCONTINUITY))
        missing += control & HAS_PAYLOAD ? step - 1 : step
    }
    return missing
  }

  restart(): void {
    this.#counters.fill(0)
  }
}
