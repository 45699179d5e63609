/** One live session that is never restarted, on a clock that the benchmark moves. */
import { createGenerator } from '../../core/generator/index.ts'
import { LiveSession } from '../../core/session/live.ts'

export const HOUR = 3_600_000
export const START = Date.parse('2025-02-20T03:00:00Z')

const STEP_MS = 100
const OUTAGE_MS = 5000
const PCR_WRAP_MS = 2 ** 33 / 90

/** In turn, one for each hour. */
const FAULTS = [
  [],
  ['service.rename:at=4'],
  ['table.missing:table=pat,at=4,for=2'],
  ['service.remove:at=4'],
  ['tr101290.2.1:at=4,for=1'],
]

export class Station {
  now = START
  readonly #session
  readonly #emit
  #monotonic = 0
  #samples = []

  constructor(emit) {
    this.#emit = emit
    const clock = { monotonic: () => this.#monotonic, stamp: () => this.now, wall: () => this.now }
    this.#session = new LiveSession({}, clock, (observation) => {
      if (observation.kind === 'sample') this.#samples.push(observation)
      emit(observation)
    })
  }

  /** The first `analysedMs` are packets, with new versions and a wrap of the PCR. The rest repeats their samples. */
  playHour(hour, analysedMs) {
    const generator = createGenerator({
      profile: 'isdb-tb',
      bitrate: 1e6,
      startAt: this.now,
      firstVersion: (3 * hour) % 32,
      firstPcrMs: PCR_WRAP_MS - 3000,
      faults: FAULTS[hour % FAULTS.length],
    })
    const { link } = this.#session
    const endAt = START + (hour + 1) * HOUR - (hour % 6 === 5 ? OUTAGE_MS : 0)
    this.#samples = []
    link.splice()
    for (let ms = STEP_MS; ms <= analysedMs && this.now < endAt; ms += STEP_MS)
      this.#step(() => link.data(generator.until(ms)))
    for (let second = 0; this.now + 1000 < endAt; second++)
      this.#emit({ ...this.#samples[second % this.#samples.length], at: (this.now += 1000) })
    this.now = endAt
    while (this.now < START + (hour + 1) * HOUR) this.#step(() => undefined)
  }

  #step(deliver) {
    this.now += STEP_MS
    this.#monotonic += STEP_MS
    deliver()
    this.#session.tick()
  }
}
