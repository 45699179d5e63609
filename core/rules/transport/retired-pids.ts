/** The PIDs that the tables have taken off the air. One that is put back starts afresh, with any continuity counter. */
import type { FaultEvent, StreamEvent } from '../../demux/events.ts'
import type { Programs } from '../../multiplex/lineup.ts'

/** A PID that was silent for less than this has not been away. */
const AWAY_MS = 1000

export class RetiredPids {
  #programs: Programs | undefined
  #inUse: ReadonlySet<number> = new Set()
  /** Each stays here until it is in use and flows again. */
  readonly #retired = new Set<number>()

  follow(current: Programs, event: StreamEvent): void {
    if (current !== this.#programs) {
      this.#programs = current
      const running = current.programs.filter((program) => program.running)
      const inUse = new Set(
        running.flatMap(({ pmtPid, pcrPid, streams }) => [pmtPid, pcrPid ?? pmtPid, ...streams.map(({ pid }) => pid)]),
      )
      for (const pid of this.#inUse) if (!inUse.has(pid)) this.#retired.add(pid)
      this.#inUse = inUse
    }
    if (event.kind !== 'traffic' || this.#retired.size === 0) return
    for (const { pid } of event.pids) if (this.#inUse.has(pid)) this.#retired.delete(pid)
  }

  /** Whether a continuity error is only the first packet of a PID that is back. */
  isReturn({ pid, ms, heardMs = ms, stuck }: FaultEvent): boolean {
    return !stuck && this.#retired.has(pid!) && ms - heardMs > AWAY_MS
  }
}
