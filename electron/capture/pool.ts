/**
 * The capture threads: one for each core, and one for inputs whose analysis has failed. They are started as needed, and
 * replaced when they fail.
 */
import { availableParallelism } from 'node:os'
import type { StampClock } from './clock.ts'
import { CaptureThread, type ThreadFailure } from './thread.ts'

export class CapturePool {
  readonly #clock: StampClock
  readonly #failed: (failure: ThreadFailure) => void
  readonly #threads = new Set<CaptureThread>()
  #quarantine: CaptureThread | undefined

  constructor(clock: StampClock, failed: (failure: ThreadFailure) => void) {
    this.#clock = clock
    this.#failed = failed
  }

  get healthy(): boolean {
    return ![...this.#threads].some((thread) => thread.stale)
  }

  /** The thread that a new run should go to. */
  choose(): CaptureThread {
    const ordinary = [...this.#threads].filter((thread) => thread !== this.#quarantine)
    const [idlest] = ordinary.sort((a, b) => a.load - b.load)
    return idlest && (idlest.load === 0 || ordinary.length >= availableParallelism()) ? idlest : this.#add()
  }

  /** The thread for inputs whose streams have made their analysis fail. There they cannot delay the healthy inputs. */
  quarantine(): CaptureThread {
    if (!this.#quarantine || !this.#threads.has(this.#quarantine)) this.#quarantine = this.#add()
    return this.#quarantine
  }

  tick(elapsedMs: number): void {
    for (const thread of this.#threads) thread.tick(elapsedMs)
  }

  async close(): Promise<void> {
    await Promise.all([...this.#threads].map((thread) => thread.terminate()))
    this.#threads.clear()
  }

  #add(): CaptureThread {
    const thread = new CaptureThread(this.#clock, (failure) => {
      if (!failure.contained) this.#threads.delete(thread)
      this.#failed(failure)
    })
    this.#threads.add(thread)
    return thread
  }
}
