/** One input inside a capture worker: its source, its session, and what they have yielded since the last report. */
import type { Observation } from '../../core/model/observation.ts'
import { LiveSession, type Clock } from '../../core/session/live.ts'
import { linkSink } from '../inputs/link-sink.ts'
import { openSource } from '../inputs/open.ts'
import { pause } from '../inputs/persist.ts'
import { problemOf } from '../inputs/problem.ts'
import type { Source } from '../inputs/source.ts'
import { lostAfterMs, parseInputUrl, type InputAddress } from '../inputs/url.ts'
import type { RunOrder, RunReport } from './protocol.ts'

const FIRST_RETRY_MS = 250
const LONGEST_RETRY_MS = 5000

export class Capture {
  readonly #session: LiveSession
  readonly #stopping = new AbortController()
  readonly #source: Promise<Source | undefined>
  #observations: Observation[] = []
  #reported = { packets: 0, localDrops: 0 }

  constructor({ url, settings, resume }: RunOrder, clock: Clock) {
    const address = parseInputUrl(url)
    this.#session = new LiveSession(
      { ...settings, pauseMs: lostAfterMs(address) },
      clock,
      (observation) => this.#observations.push(observation),
      resume,
    )
    this.#source = this.#open(address)
  }

  /** Nothing, unless there is news or the counters are `due`. */
  tick(due: boolean): Omit<RunReport, 'run'> | undefined {
    this.#session.tick()
    if (this.#observations.length === 0 && !due) return undefined
    const { packets, localDrops } = this.#session.link
    const [observations, before] = [this.#observations, this.#reported]
    this.#observations = []
    this.#reported = { packets, localDrops }
    return { observations, packets: packets - before.packets, localDrops: localDrops - before.localDrops }
  }

  async close(): Promise<void> {
    this.#stopping.abort()
    await (await this.#source)?.close()
  }

  /** A port in use may come free, and a missing file may appear, so it keeps trying. */
  async #open(address: InputAddress): Promise<Source | undefined> {
    const [session, { signal }] = [this.#session, this.#stopping]
    const sink = linkSink(session.link, { health: (series) => session.health(series), end: () => session.end() })
    for (let pauseMs = FIRST_RETRY_MS; !signal.aborted; pauseMs = Math.min(2 * pauseMs, LONGEST_RETRY_MS)) {
      try {
        return await openSource(address, sink)
      } catch (error) {
        session.link.problem(problemOf(error))
      }
      await pause(pauseMs, signal)
    }
    return undefined
  }
}
