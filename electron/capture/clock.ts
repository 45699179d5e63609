/**
 * The clock that stamps history, the same in every thread. It follows the wall clock forwards at once. When the wall
 * clock is set back, it runs at half speed until the two meet, so that nothing is ever stamped out of order.
 */
import type { Clock } from '../../core/session/live.ts'

const SLOW = 0.5
/** `Date.now()` counts whole milliseconds, so a smaller difference is noise. */
const NOISE_MS = 2
const [OFFSET, FLOOR] = [0, 1]

/** Unlike `performance.now()`, it has the same origin in every thread. */
const systemMs = (): number => Number(process.hrtime.bigint() / 1000n) / 1000

export class StampClock implements Clock {
  /** Give this to a worker, for a clock of its own. */
  readonly memory: SharedArrayBuffer

  readonly #line: Float64Array
  readonly #origin = systemMs() - performance.now()

  constructor(memory: SharedArrayBuffer) {
    this.memory = memory
    this.#line = new Float64Array(memory)
  }

  /** A new clock, whose stamps all come after `lastStamp`. */
  static after(lastStamp: number): StampClock {
    const clock = new StampClock(new SharedArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT))
    const now = clock.#now()
    clock.#line[OFFSET] = clock.wall() - now
    clock.#line[FLOOR] = lastStamp + 1 - now * SLOW
    return clock
  }

  monotonic(): number {
    return performance.now()
  }

  wall(): number {
    return Date.now()
  }

  stamp(): number {
    const now = this.#now()
    return Math.max(now + (this.#line[OFFSET] ?? 0), now * SLOW + (this.#line[FLOOR] ?? 0))
  }

  /** Takes in any step of the wall clock. One thread calls this, several times a second. */
  follow(): void {
    const now = this.#now()
    const offset = this.wall() - now
    if (Math.abs(offset - (this.#line[OFFSET] ?? 0)) < NOISE_MS) return
    this.#line[FLOOR] = this.stamp() - now * SLOW
    this.#line[OFFSET] = offset
  }

  #now(): number {
    return this.#origin + performance.now()
  }
}
