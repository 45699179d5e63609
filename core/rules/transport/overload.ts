/** A stream that is past the limits which keep Vigia's memory and disk bounded. */
import type { StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import type { Refusals } from '../../multiplex/section-limiter.ts'
import { Check } from '../check.ts'
import { OVERLOAD_CAUSE } from '../input.ts'
import { rule } from '../rule.ts'

export const MOST_OPEN_ALARMS = 500

export const streamOverload = rule({
  id: 'stream.overload',
  severity: 'major',
  clause: 'Vigia',
  summary:
    'The stream has more PIDs, sections, changes or faults than Vigia follows, so some go unchecked and unrecorded.',
})

/** In one second. */
export const MOST_PIDS = 1024
/** Sections that were refused are sent again within this time, so the overload lasts until then. */
const CALM_MS = 30_000

export class Overload extends Check {
  /** The PIDs whose sections have been refused during this overload. */
  readonly #refusedPids = new Set<number>()
  #lastMs = -Infinity

  handle(event: StreamEvent): void {
    if (event.kind !== 'traffic') return
    const { findings, onAir } = this.env
    const refusals = onAir.limiter.takeRefusals()
    const reason = this.#reason(event, refusals)
    for (const pid of refusals.pids) this.#refusedPids.add(pid)
    if (reason) {
      this.#lastMs = event.ms
      const text = message('stream.overload', { reason })
      findings.hold(streamOverload, { cause: OVERLOAD_CAUSE, pids: [...this.#refusedPids], message: text }, event.ms)
    } else if (event.ms - this.#lastMs > CALM_MS) {
      findings.release(streamOverload, OVERLOAD_CAUSE, event.ms)
      this.#refusedPids.clear()
    }
  }

  #reason({ pids }: TrafficEvent, refused: Refusals): Message | undefined {
    if (pids.length > MOST_PIDS) return message('overload.pids', { limit: MOST_PIDS })
    if (refused.sections) return message('overload.sections')
    if (refused.changes) return message('overload.changes')
    const causes = new Set(Array.from(this.env.findings.held, (finding) => this.env.alarmOf(finding)))
    return causes.size > MOST_OPEN_ALARMS ? message('overload.alarms', { limit: MOST_OPEN_ALARMS }) : undefined
  }
}
