/** The main thread's handle on one capture worker: its runs, and whether it is still alive. */
import { Worker } from 'node:worker_threads'
import { errorText } from '../errors.ts'
import { createThreadResources, releaseThreadResources } from '../inputs/thread-resources.ts'
import { WORKER_LIMITS } from '../worker-limits.ts'
import workerPath from './capture-worker.ts?modulePath'
import type { StampClock } from './clock.ts'
import type { CaptureWorkerData, FromCapture, Instruction, RunListener, RunOrder, ToCapture } from './protocol.ts'

export interface ThreadFailure {
  /** Null when the worker hung. */
  readonly cause: string | null
  readonly inputs: readonly string[]
  /** Set when only the analysis of these inputs failed, and the thread goes on. */
  readonly contained?: boolean
  /** Set when it was the main thread that failed, by not taking this one's reports. */
  readonly stalled?: boolean
}

/** Silence is counted in the main thread's ticks, so that a stall of the whole process is not taken for a hung worker. */
const STALE_MS = 1250
const HUNG_MS = 3000
/** For a worker that is starting, or that is at work but too far behind to report. */
const LONGEST_SILENCE_MS = 30_000
/** A gap this long between two heartbeats means that the computer slept, or that the clock jumped ahead. */
const PAUSE_MS = 5000
const LONGEST_STOP_MS = 3000

let lastRun = 0

export class CaptureThread {
  readonly #worker: Worker
  readonly #resources = createThreadResources()
  readonly #busy = new Int32Array(new SharedArrayBuffer(4))
  readonly #progress = new Int32Array(new SharedArrayBuffer(4))
  readonly #taken = new Int32Array(new SharedArrayBuffer(4))
  readonly #clock: StampClock
  readonly #failed: (failure: ThreadFailure) => void
  readonly #runs = new Map<number, RunListener>()
  readonly #stopping = new Map<number, () => void>()
  #heardAt: number | undefined
  #silentMs = 0
  #stuck = { progress: 0, ms: 0 }
  #over = false

  constructor(clock: StampClock, failed: (failure: ThreadFailure) => void) {
    this.#clock = clock
    this.#failed = failed
    const workerData: CaptureWorkerData = {
      clock: clock.memory,
      resources: this.#resources,
      busy: this.#busy,
      progress: this.#progress,
      taken: this.#taken,
    }
    this.#worker = new Worker(workerPath, { workerData, resourceLimits: WORKER_LIMITS })
      .on('message', (message: FromCapture) => this.#receive(message))
      .on('error', (error) => this.#fail(errorText(error)))
      .on('exit', (code) => this.#fail(`exit status ${code}`))
  }

  get load(): number {
    return this.#runs.size
  }

  /** What it last reported can no longer be shown as the present. */
  get stale(): boolean {
    return this.#heardAt !== undefined && this.#silentMs > STALE_MS
  }

  start(order: RunOrder, listener: RunListener): number {
    this.#runs.set(++lastRun, listener)
    this.#send({ type: 'start', run: lastRun, ...order })
    return lastRun
  }

  tell(run: number, instruction: Instruction): void {
    this.#send({ type: 'tell', run, instruction })
  }

  /** Resolves once the run has made its last report and let go of its source. */
  async stop(run: number): Promise<void> {
    if (!this.#runs.has(run)) return
    await this.#close(run)
    this.#runs.delete(run)
  }

  tick(elapsedMs: number): void {
    this.#silentMs += elapsedMs
    const progress = Atomics.load(this.#progress, 0)
    this.#stuck = { progress, ms: elapsedMs + (progress === this.#stuck.progress ? this.#stuck.ms : 0) }
    const hung = this.#heardAt !== undefined && Math.min(this.#silentMs, this.#stuck.ms) > HUNG_MS
    if (hung || this.#silentMs > LONGEST_SILENCE_MS) this.#fail(null)
  }

  async terminate(): Promise<void> {
    this.#over = true
    for (const resolve of this.#stopping.values()) resolve()
    await this.#worker.terminate()
    await releaseThreadResources(this.#resources)
  }

  #send(message: ToCapture): void {
    this.#worker.postMessage(message)
  }

  async #close(run: number): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<undefined>()
    const timer = setTimeout(() => resolve(undefined), LONGEST_STOP_MS)
    this.#stopping.set(run, () => resolve(undefined))
    this.#send({ type: 'stop', run })
    await promise
    clearTimeout(timer)
    this.#stopping.delete(run)
  }

  #receive(message: FromCapture): void {
    if (this.#over) return
    if (message.type === 'stopped') return this.#stopping.get(message.run)?.()
    if (message.type === 'failed') return this.#failRun(message.run, message.cause)
    Atomics.store(this.#taken, 0, message.turn)
    if (message.afterStall) this.#failed({ cause: null, inputs: [], contained: true, stalled: true })
    else if (message.at - (this.#heardAt ?? message.at) > PAUSE_MS) {
      for (const run of this.#runs.keys()) this.#send({ type: 'stop', run })
      this.#interruptAll()
    }
    this.#heardAt = message.at
    this.#silentMs = 0
    for (const report of message.runs) this.#runs.get(report.run)?.report(report)
  }

  #failRun(run: number, cause: string): void {
    const listener = this.#runs.get(run)
    if (!listener) return
    this.#runs.delete(run)
    this.#failed({ cause, inputs: [listener.name], contained: true })
    listener.interrupted(this.#heardAt ?? this.#clock.stamp(), true)
  }

  #fail(cause: string | null): void {
    if (this.#over) return
    const culprit = Atomics.load(this.#busy, 0)
    void this.terminate()
    this.#failed({ cause, inputs: [...this.#runs.values()].map(({ name }) => name) })
    this.#interruptAll(culprit)
  }

  #interruptAll(culprit?: number): void {
    const runs = [...this.#runs]
    this.#runs.clear()
    for (const [run, listener] of runs) listener.interrupted(this.#heardAt ?? this.#clock.stamp(), run === culprit)
  }
}
