/** One input at one instant. Live, it is folded from observations; in playback, history gives the same. */
import type { Facts, InputState, Observation, SampleObservation } from './observation.ts'

export interface MomentSection {
  readonly key: string
  readonly pid: number
  readonly bytes: Uint8Array
  /** A missing section has its last content. */
  readonly state: 'on-air' | 'missing'
  /** Since when it has had this content and this state. */
  readonly since: number
}

export interface Moment {
  readonly at: number
  readonly facts: Partial<Facts> & { readonly state: InputState }
  readonly sections: readonly MomentSection[]
  /** The latest sample, unless that is too old to stand for this instant. */
  readonly sample: SampleObservation | null
}

/** Samples come about once a second. */
export const SAMPLE_LIFE_MS = 2500

export class LiveMoment {
  /** Grows whenever the sections, or the way to read them, change. */
  revision = 0

  #facts: Moment['facts'] = { state: 'unknown' }
  readonly #sections = new Map<string, MomentSection>()
  #sample: SampleObservation | null = null

  get facts(): Moment['facts'] {
    return this.#facts
  }

  apply(observation: Observation): void {
    if (observation.kind === 'sample') this.#sample = observation
    else if (observation.kind === 'section') {
      const { key, pid, bytes, state, at } = observation
      if (state === 'withdrawn') this.#sections.delete(key)
      else this.#sections.set(key, { key, pid, bytes, state, since: at })
      this.revision++
    } else if (observation.kind === 'fact') {
      const { name, value } = observation
      // A run begins with `starting` and ends with `unknown` or `ended`. Nothing carries over from one to the next.
      if (name === 'state' && value !== 'receiving' && value !== 'lost') {
        this.#facts = { state: value }
        this.#sections.clear()
        this.#sample = null
      }
      this.#facts = { ...this.#facts, [name]: value }
      if (name === 'state' || name === 'decoding') this.revision++
    }
  }

  sampleAt(at: number): SampleObservation | null {
    return this.#sample && this.#facts.state === 'receiving' && at - this.#sample.at <= SAMPLE_LIFE_MS
      ? this.#sample
      : null
  }

  at(at: number): Moment {
    return { at, facts: this.#facts, sections: [...this.#sections.values()], sample: this.sampleAt(at) }
  }
}
