/** The stream's time against this computer's. */
import type { StreamEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import { Pid } from '../../profiles/pids.ts'
import type { SectionCopy } from '../../sections/identity.ts'
import { TableId } from '../../si/table-id.ts'
import { Check, type CheckEnvironment } from '../check.ts'
import { rule, type FindingDetails } from '../rule.ts'
import { formatSpan } from './span.ts'

export const timeOffset = rule({
  id: 'time.offset',
  severity: 'warning',
  clause: { isdb: 'NBR 15603-2 §7.2.9; NBR 15603-3 B.5', dvb: 'ETSI EN 300 468 §5.2.5' },
  summary:
    'On a live input, which a file is not, the TOT or the TDT is more than 10 s from this computer’s clock twice in a row, or more than a minute once.',
})

export const TIME_CAUSE = 'time'

/** The tables count whole seconds, and the path to the monitor may add a few. */
const DEFAULT_TOLERANCE_MS = 10_000
/** A smaller error may be one late delivery. */
const CERTAIN_MS = 60_000
/** An error that hovers at the limit stays one alarm. */
const RECOVERY_SHARE = 0.8
const HOUR_MS = 3_600_000
/** How near to whole hours an error must be to look like the wrong time zone, and the widest gap between two zones. */
const ZONE_SLACK_MS = 120_000
const MOST_ZONE_HOURS = 26

export class TimeOffset extends Check {
  /** By table_id, for a table whose last time was wrong. It has the finding's details once that is certain. */
  readonly #wrong = new Map<number, FindingDetails | undefined>()

  constructor(env: CheckEnvironment) {
    super(env)
    env.onAir.listen(({ pid, tableId }, state, ms) => {
      if (pid === Pid.TIME && state !== 'on-air' && this.#wrong.delete(tableId)) this.#report(ms)
    })
  }

  handle(event: StreamEvent): void {
    if (event.kind === 'section' && event.copy.pid === Pid.TIME) this.#see(event.copy, event.ms)
  }

  #see(copy: SectionCopy, ms: number): void {
    const { onAir, utcAt, settings, findings } = this.env
    const { tableId } = copy
    const slot = onAir.slotOf(copy)
    if (!utcAt || settings.replayed || !slot || (tableId !== TableId.TOT && tableId !== TableId.TDT)) return
    const said = onAir.decoded(slot).fields.utc_time
    if (typeof said !== 'string') return

    const errorMs = Date.parse(said) - utcAt(ms)
    const limitMs = settings.timeToleranceMs ?? DEFAULT_TOLERANCE_MS
    if (Math.abs(errorMs) <= limitMs * (this.#wrong.get(tableId) ? RECOVERY_SHARE : 1)) {
      this.#wrong.delete(tableId)
      if (this.#wrong.size === 0) findings.healthy([timeOffset.id], TIME_CAUSE, ms)
    } else {
      const certain = this.#wrong.has(tableId) || Math.abs(errorMs) > CERTAIN_MS
      const { table } = slot.table.lane
      const advice = this.#advice(errorMs)
      const zone = advice.values?.minutes
      const text = message(errorMs > 0 ? 'time.ahead' : 'time.behind', {
        table,
        error: formatSpan(Math.abs(errorMs)),
        // As numbers, for the setting that would accept the error.
        ...(typeof zone === 'string' && { zone: Number(zone) }),
        off: Number(Math.abs(errorMs).toPrecision(2)),
        limit: limitMs,
        advice,
      })
      this.#wrong.set(tableId, certain ? { cause: TIME_CAUSE, table, pid: Pid.TIME, message: text } : undefined)
    }
    this.#report(ms)
  }

  #advice(errorMs: number): Message {
    const { profile, utcOffsetMinutes } = this.env.context
    // Sri Lanka, which uses ISDB-Tb, is half an hour off the whole hours.
    const step = profile === 'isdb-tb' && Math.abs(errorMs) > HOUR_MS ? 0.5 : 1
    const hours = Math.round(errorMs / HOUR_MS / step) * step
    const base = utcOffsetMinutes / 60
    if (hours === 0 || Math.abs(hours) > MOST_ZONE_HOURS || Math.abs(errorMs - hours * HOUR_MS) > ZONE_SLACK_MS)
      return message('time.check-clocks')
    const zones = { sent: zoneName(base + hours), wanted: zoneName(base) }
    if (profile !== 'isdb-tb') return message('time.wrong-zone', zones)
    const what = message(Number.isInteger(hours) ? 'time.wrong-zone' : 'time.other-zone', zones)
    return message('time.set-base', { what, minutes: String(utcOffsetMinutes + hours * 60) })
  }

  #report(ms: number): void {
    const details = this.#wrong.get(TableId.TOT) ?? this.#wrong.get(TableId.TDT)
    if (details) this.env.findings.hold(timeOffset, details, ms)
    else this.env.findings.release(timeOffset, TIME_CAUSE, ms)
  }
}

function zoneName(hours: number): string {
  if (hours === 0) return 'UTC'
  const minutes = Math.round(Math.abs(hours) * 60)
  const fraction = minutes % 60 === 0 ? '' : `:${String(minutes % 60).padStart(2, '0')}`
  return `UTC${hours > 0 ? '+' : '-'}${Math.floor(minutes / 60)}${fraction}`
}
