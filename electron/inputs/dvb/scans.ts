/** Scans that run in the background: the latest of each adapter. */
import type { Scan } from '../../../core/tuning/tuners.ts'
import { problemOf } from '../problem.ts'
import { linuxKernel, type Kernel } from './kernel.ts'
import { scan, type ScanOrder } from './scan.ts'

interface Run {
  status: Scan
  readonly stop: AbortController
  over?: Promise<void>
}

export class Scans {
  readonly #getKernel: () => Promise<Kernel>
  readonly #runs = new Map<number, Run>()

  constructor(getKernel = linuxKernel) {
    this.#getKernel = getKernel
  }

  get(adapter: number): Scan | undefined {
    return this.#runs.get(adapter)?.status
  }

  /** Resolves once it is under way, and rejects with a `UserError` when it cannot start. */
  start(order: ScanOrder): Promise<void> {
    const status: Scan = { state: 'running', done: 0, total: 0, frequency: null, items: [], problem: null }
    const run: Run = { status, stop: new AbortController() }
    this.#runs.set(order.adapter, run)
    const { signal } = run.stop
    const { promise, resolve, reject } = Promise.withResolvers<undefined>()
    const update = (news: Partial<Scan>): void => {
      run.status = { ...run.status, ...news }
      resolve(undefined)
    }
    run.over = this.#getKernel()
      .then((kernel) => scan(kernel, order, update, signal))
      .then(
        (items) => update({ state: signal.aborted ? 'stopped' : 'done', frequency: null, items }),
        (error: unknown) => {
          reject(error)
          update({ state: 'failed', frequency: null, problem: problemOf(error) })
        },
      )
    return promise
  }

  /** Resolves once the tuner is free. */
  async stop(adapter: number): Promise<void> {
    const run = this.#runs.get(adapter)
    run?.stop.abort()
    await run?.over
  }

  async close(): Promise<void> {
    await Promise.all([...this.#runs.keys()].map((adapter) => this.stop(adapter)))
  }
}
