/** Typed calls into a worker, one at a time. A worker that dies or hangs is replaced at the next call. */
import { parentPort, Worker } from 'node:worker_threads'
import { errorCode, errorText, UserError } from '../errors.ts'
import { WORKER_LIMITS } from '../worker-limits.ts'

type Methods = Record<string, (...args: never[]) => unknown>

type Reply =
  { readonly result: unknown } | { readonly error: string; readonly code?: string; readonly forUser: boolean }

/** The worker's side. */
export function answer(methods: Methods): void {
  parentPort?.on('message', ({ name, args }: { name: string; args: never[] }) => {
    try {
      parentPort?.postMessage({ result: methods[name]?.(...args) } satisfies Reply)
    } catch (error) {
      const code = errorCode(error instanceof UserError ? error.cause : error)
      parentPort?.postMessage({ error: errorText(error), code, forUser: error instanceof UserError } satisfies Reply)
    }
  })
}

const MOST_WAITING = 500

export class WorkerClient<M extends Methods> {
  /** How many calls have no answer yet. */
  waiting = 0

  readonly #path: string
  readonly #data: unknown
  readonly #timeoutMs: number
  #worker: Worker | undefined
  #turn: Promise<unknown> = Promise.resolve()
  #settle: ((reply: Reply) => void) | undefined

  constructor(path: string, data: unknown, timeoutMs: number) {
    this.#path = path
    this.#data = data
    this.#timeoutMs = timeoutMs
  }

  async call<Name extends keyof M & string>(name: Name, ...args: Parameters<M[Name]>): Promise<ReturnType<M[Name]>> {
    if (this.waiting >= MOST_WAITING) throw new Error('History has too many questions waiting')
    this.waiting++
    const asked = this.#turn.then(() => this.#ask(name, args))
    this.#turn = asked.catch(() => undefined)
    const reply = await asked.finally(() => this.waiting--)
    if ('result' in reply) return reply.result as ReturnType<M[Name]>
    throw Object.assign(new (reply.forUser ? UserError : Error)(reply.error), { code: reply.code })
  }

  /** Lets the calls under way finish. A later call starts a new worker. */
  async stop(): Promise<void> {
    await (this.#turn = this.#turn.then(() => this.#end()))
  }

  async #end(): Promise<void> {
    const worker = this.#worker
    this.#worker = undefined
    await worker?.terminate()
  }

  async #ask(name: string, args: unknown[]): Promise<Reply> {
    const worker = (this.#worker ??= this.#start())
    worker.postMessage({ name, args })
    const timer = setTimeout(() => this.#fail(worker, `no answer in ${this.#timeoutMs / 1000} s`), this.#timeoutMs)
    const reply = await new Promise<Reply>((resolve) => (this.#settle = resolve))
    clearTimeout(timer)
    return reply
  }

  #start(): Worker {
    const worker = new Worker(this.#path, { workerData: this.#data, resourceLimits: WORKER_LIMITS })
    worker.on('message', (reply: Reply) => worker === this.#worker && this.#settle?.(reply))
    worker.on('error', (error) => this.#fail(worker, errorText(error)))
    worker.on('exit', () => this.#fail(worker, 'it ended'))
    // While a call is under way, its timer keeps the process alive.
    worker.unref()
    return worker
  }

  #fail(worker: Worker, reason: string): void {
    if (worker !== this.#worker) return
    void this.#end()
    this.#settle?.({ error: `The history thread failed: ${reason}`, forUser: false })
  }
}
