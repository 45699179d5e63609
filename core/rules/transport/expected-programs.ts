/** The programs whose streams and PCRs must be on air. */
import type { StreamEvent } from '../../demux/events.ts'
import type { Program, Programs } from '../../multiplex/lineup.ts'
import type { CheckEnvironment } from '../check.ts'

export class ExpectedPrograms {
  readonly #env: CheckEnvironment
  /** Under the role `partial`, the PIDs that have come, in this run or before an alarm that the last one left open. */
  readonly #came = new Set<number>()
  #cached: { from: Programs; programs: readonly Program[] } | undefined

  constructor(env: CheckEnvironment) {
    this.#env = env
    for (const { pid } of env.resumed()) if (pid !== null) this.#came.add(pid)
  }

  follow(event: StreamEvent): void {
    if ((event.kind !== 'pcr' && event.kind !== 'traffic') || this.#env.role() !== 'partial') return
    const before = this.#came.size
    if (event.kind === 'pcr') this.#came.add(event.pid)
    else for (const { pid } of event.pids) this.#came.add(pid)
    if (this.#came.size > before) this.#cached = undefined
  }

  /** The same array until it may have changed. */
  get current(): readonly Program[] {
    const from = this.#env.lineup.current
    if (this.#cached?.from !== from) {
      const running = from.programs.filter((program) => program.running)
      const partial = this.#env.role() === 'partial'
      this.#cached = { from, programs: partial ? running.map((each) => this.#whatCame(each, running)) : running }
    }
    return this.#cached.programs
  }

  /** A service has come when a stream has that it shares with no other. Of any other, only what has come is expected. */
  #whatCame(program: Program, all: readonly Program[]): Program {
    const streams = program.streams.filter(({ pid }) => this.#came.has(pid))
    const isShared = (pid: number): boolean =>
      all.some((other) => other !== program && other.streams.some((stream) => stream.pid === pid))
    if (streams.some(({ pid }) => !isShared(pid))) return program
    const { pcrPid } = program
    return { ...program, streams, pcrPid: pcrPid !== null && this.#came.has(pcrPid) ? pcrPid : null }
  }
}
