/** The writes that are not on disk yet. It is bounded: what does not fit is shown afterwards as unknown time. */
import { LiveMoment } from '../../core/history/moment.ts'
import type { Observation } from '../../core/history/observation.ts'
import { gapFrom, restate } from '../../core/history/restate.ts'
import { isRunning } from './inputs.ts'
import type { Write } from './writes.ts'

/** Some hours of one multiplex. */
const MOST_BYTES = 64 * 2 ** 20
/** Alarms and the like have this much more, so that observations cannot crowd them out. */
const RESERVE_BYTES = 32 * 2 ** 20
const BATCH_BYTES = 2 * 2 ** 20
const ITEM_BYTES = 300
const VALUE_BYTES = 50
const WRITE_BYTES = 1500
const SIGN_OF_LIFE_MS = 1000

export interface Entry {
  readonly write: Write
  readonly bytes: number
  /** A later write with the same key makes this one needless. */
  readonly key?: string
}

interface Watched {
  readonly moment: LiveMoment
  lastAt: number
  /** When that came, on the monotonic clock. */
  heardMs: number
  dropping: boolean
}

function bytesOf(observation: Observation): number {
  if (observation.kind === 'section') return ITEM_BYTES + observation.bytes.length
  return ITEM_BYTES + (observation.kind === 'sample' ? Object.keys(observation.series).length * VALUE_BYTES : 0)
}

export class Backlog {
  /** How many writes were dropped. */
  dropped = 0

  readonly #mostBytes: number
  readonly #entries = new Set<Entry>()
  readonly #byKey = new Map<string, Entry>()
  readonly #inputs = new Map<string, Watched>()
  #bytes = 0

  constructor(mostBytes = MOST_BYTES) {
    this.#mostBytes = mostBytes
  }

  get size(): number {
    return this.#entries.size
  }

  has(wanted: (write: Write) => boolean): boolean {
    return this.#entries.values().some(({ write }) => wanted(write))
  }

  /** Returns false when there is no room. */
  add(write: Write, key?: string, bytes = WRITE_BYTES): boolean {
    const earlier = key === undefined ? undefined : this.#byKey.get(key)
    if (earlier) this.remove([earlier])
    else if (this.#bytes > this.#mostBytes + RESERVE_BYTES) {
      this.dropped++
      return false
    }
    const entry = { write, bytes, key }
    this.#entries.add(entry)
    this.#bytes += bytes
    if (key !== undefined) this.#byKey.set(key, entry)
    return true
  }

  observe(input: string, observations: readonly Observation[], nowMs: number): void {
    const [first, last] = [observations[0], observations.at(-1)]
    if (!first || !last) return
    const watched = this.#inputs.get(input) ?? {
      moment: new LiveMoment(),
      lastAt: first.at,
      heardMs: nowMs,
      dropping: false,
    }
    this.#inputs.set(input, watched)
    if (!watched.dropping && this.#bytes >= this.#mostBytes) {
      watched.dropping = true
      this.#addObservations(input, [gapFrom(first.at)])
    }
    if (watched.dropping) this.dropped++
    else this.#addObservations(input, observations)

    for (const observation of observations) watched.moment.apply(observation)
    watched.lastAt = last.at
    watched.heardMs = nowMs
    if (!isRunning(watched.moment.facts.state) && !watched.dropping) this.#inputs.delete(input)
  }

  /** Records that quiet inputs are still watched, and resumes the inputs whose observations were being dropped. */
  tick(nowMs: number): void {
    for (const [input, watched] of this.#inputs) {
      const quietMs = nowMs - watched.heardMs
      if (watched.dropping) {
        if (this.#bytes < this.#mostBytes / 2) this.#restate(input, watched)
      } else if (quietMs > SIGN_OF_LIFE_MS)
        this.add({ name: 'alive', args: [input, watched.lastAt + quietMs] }, `alive ${input}`)
    }
  }

  /** For a new database, which knows nothing of what is on air. */
  restateAll(): void {
    this.remove([...this.#entries].filter(({ write }) => write.name === 'observations' || write.name === 'alive'))
    for (const [input, watched] of this.#inputs) this.#restate(input, watched)
  }

  /** The oldest entries, as many as make a short transaction. They stay until they are removed. */
  batch(): Entry[] {
    let bytes = 0
    const batch: Entry[] = []
    for (const entry of this.#entries) {
      batch.push(entry)
      if ((bytes += entry.bytes) > BATCH_BYTES) break
    }
    return batch
  }

  remove(entries: readonly Entry[]): void {
    for (const entry of entries) {
      if (!this.#entries.delete(entry)) continue
      this.#bytes -= entry.bytes
      if (entry.key !== undefined) this.#byKey.delete(entry.key)
    }
  }

  #addObservations(input: string, observations: readonly Observation[]): void {
    const bytes = observations.reduce((sum, observation) => sum + bytesOf(observation), 0)
    this.add({ name: 'observations', args: [input, observations] }, undefined, bytes)
  }

  #restate(input: string, watched: Watched): void {
    watched.dropping = false
    this.#addObservations(input, restate(watched.moment.at(watched.lastAt)))
    if (!isRunning(watched.moment.facts.state)) this.#inputs.delete(input)
  }
}
