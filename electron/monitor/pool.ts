/** The capture threads: at most one for each core, started as inputs need them, and replaced when they fail. */
import { availableParallelism } from 'node:os'
import type { StampClock } from './clock.ts'
import { CaptureThread, type ThreadFailure } from './thread.ts'

export class CapturePool {
  readonly #clock: StampClock
  readonly #failed: (failure: ThreadFailure) => void
  readonly #threads = new Set<CaptureThread>()

  constructor(clock: StampClock, failed: (failure: ThreadFailure) => void) {
    this.#clock = clock
    this.#failed = failed
  }

  get healthy(): boolean {
    return ![...this.#threads].some((thread) => thread.stale)
  }

  /** The thread that a new run should go to. */
  choose(): CaptureThread {
    const [idlest] = [...this.#threads].sort((a, b) => a.load - b.load)
    if (idlest && (idlest.load === 0 || this.#threads.size >= availableParallelism())) return idlest
    const thread = new CaptureThread(this.#clock, (failure) => {
      this.#threads.delete(thread)
      this.#failed(failure)
    })
    this.#threads.add(thread)
    return thread
  }

  tick(elapsedMs: number): void {
    for (const thread of this.#threads) thread.tick(elapsedMs)
  }

  async close(): Promise<void> {
    await Promise.all([...this.#threads].map((thread) => thread.terminate()))
    this.#threads.clear()
  }
}
