/**
 * Estimates elapsed time by the time stamps of PES packets. When the PID that has the PCRs stops, the others go on, and
 * their stamps keep pace with the clock to within what a decoder may buffer.
 */
import { pcrStepMs } from './packet.ts'

/** A longer step, either way, is a splice or a pause. */
const LONGEST_STEP_MS = 1500

interface Track {
  ticks: number
  /** How far its stamps have run in this stretch. */
  ms: number
  stretch: number
}

export class StampClock {
  /** The furthest that the stamps of one PID have run since the stream clock last moved. */
  ms = 0

  readonly #tracks = new Map<number, Track>()
  #stretch = 0

  /** The stamp is given in ticks of 27 MHz. */
  add(pid: number, ticks: number): void {
    let track = this.#tracks.get(pid)
    if (!track) this.#tracks.set(pid, (track = { ticks, ms: 0, stretch: this.#stretch }))
    const stepMs = pcrStepMs(track.ticks, ticks)
    if (track.stretch !== this.#stretch) track.ms = 0
    else if (Math.abs(stepMs) <= LONGEST_STEP_MS) track.ms += stepMs
    track.ticks = ticks
    track.stretch = this.#stretch
    this.ms = Math.max(this.ms, track.ms)
  }

  catchUp(): void {
    this.ms = 0
    this.#stretch++
  }
}
