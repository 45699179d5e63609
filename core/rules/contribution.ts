/** Says that Vigia has taken an input for a contribution feed, and so does not ask it for SI. */
import type { StreamEvent } from '../demux/events.ts'
import { message } from '../messages/index.ts'
import { laneOf } from '../profiles/cycles.ts'
import { Pid } from '../profiles/pids.ts'
import { TableId } from '../si/table-id.ts'
import { pat } from '../si/tables/index.ts'
import { Check } from './check.ts'
import { inputContribution } from './input.ts'

const CAUSE = 'role'
const SDT = { pid: Pid.SDT, tableId: TableId.SDT_ACTUAL }
/** With no SDT, a broadcast would have an alarm by this time. */
const WAIT_WITHOUT_SDT_MS = 4000
const NIT_CYCLES = 1.1

export class Contribution extends Check {
  #sinceMs: number | undefined

  handle(event: StreamEvent): void {
    if (event.kind !== 'traffic') return
    const { findings, ongoing } = this.env
    const { ms } = event
    this.#sinceMs ??= ms - event.durationMs
    if (!this.#isAssumed) {
      findings.release(inputContribution, CAUSE, ms)
      if (this.env.resumed().some(({ cause }) => cause === CAUSE)) findings.healthy([inputContribution.id], CAUSE, ms)
    } else if (ongoing && ms - this.#sinceMs >= this.#waitMs) this.#report(ms)
  }

  override end(ms: number): void {
    if (this.#isAssumed) this.#report(this.env.ongoing ? ms : 0)
  }

  get #isAssumed(): boolean {
    return this.env.role() === 'contribution' && this.env.settings.role !== 'contribution'
  }

  /** A stream that has an SDT may be a broadcast whose NIT is on its way. */
  get #waitMs(): number {
    const { context, settings, seen } = this.env
    const { limitMs } = laneOf(context.standard, Pid.NIT, TableId.NIT_ACTUAL, settings.limits)
    return seen.has(SDT) ? NIT_CYCLES * (limitMs ?? 0) : WAIT_WITHOUT_SDT_MS
  }

  /** A stream that has never had a PAT is not known to be a feed of any kind, and has its own alarm. */
  #report(ms: number): void {
    const { findings, lineup } = this.env
    if (findings.isHeld(inputContribution, CAUSE) || lineup.current.known.all(pat).length === 0) return
    findings.hold(inputContribution, { cause: CAUSE, message: message('input.contribution') }, ms)
  }
}
