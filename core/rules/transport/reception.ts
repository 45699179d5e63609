/** Damaged and lost packets and sections. */
import type { FaultEvent, StreamEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import { laneOf } from '../../profiles/cycles.ts'
import { Check } from '../check.ts'
import { TR } from '../indicators.ts'
import { laneCause, recurrenceMs, sectionBroken } from '../lanes.ts'
import { namePid, nameTable } from '../naming.ts'
import type { FindingDetails, Rule } from '../rule.ts'

const LISTED_FOR_CRC = new Set(['PAT', 'CAT', 'PMT', 'NIT', 'BAT', 'SDT', 'EIT', 'TOT'])

export class Reception extends Check {
  /** A bad signal can damage every packet, so like errors are counted, and reported each time that the clock moves. */
  readonly #pending = new Map<string, { first: FaultEvent; count: number }>()

  handle(event: StreamEvent): void {
    const { findings } = this.env
    switch (event.kind) {
      case 'clock':
        if (this.#pending.size === 0) return
        for (const { first, count } of this.#pending.values()) if (count > 0) this.#report(first, count)
        return this.#pending.clear()
      case 'sync-found':
        return findings.release(TR.syncLoss, 'sync', event.ms)
      case 'sync-lost':
        findings.hold(TR.syncLoss, { cause: 'sync', message: message('transport.sync-lost') }, event.ms)
        return this.#report({ ...event, kind: 'sync-byte' }, 2)
      case 'continuity':
      case 'sync-byte':
      case 'transport-error':
        // The first is reported at once, so that findings come in the order in which they happened.
        return this.#count(event, true)
      case 'crc':
      case 'broken-section':
        return this.#count(event, false)
      default:
    }
  }

  #count(event: FaultEvent, reportsFirst: boolean): void {
    const key = `${event.kind} ${event.pid ?? ''} ${event.tableId ?? ''}`
    const pending = this.#pending.get(key)
    if (pending) pending.count++
    else this.#pending.set(key, { first: event, count: reportsFirst ? 0 : 1 })
    if (!pending && reportsFirst) this.#report(event, 1, event.heardMs)
  }

  #report({ kind, pid = 0, tableId, ms }: FaultEvent, count: number, fromMs?: number): void {
    const { context, settings, lineup, findings } = this.env
    const occur = (rule: Rule, details: FindingDetails, holdMs?: number): void =>
      findings.occur(rule, details, ms, count, holdMs)
    if (kind === 'sync-byte') return occur(TR.syncByte, { cause: 'sync', message: message('transport.sync-byte') })
    if (kind === 'transport-error')
      return occur(TR.transport, { cause: 'flagged', message: message('transport.flagged') })
    if (kind === 'continuity') {
      const text = message('transport.continuity', { subject: namePid(lineup.current, pid) })
      return occur(TR.continuity, { cause: `continuity:${pid}`, pid, message: text, fromMs })
    }
    // The table_id may be what was damaged. A table that is always damaged soon goes missing, so the cause is the same.
    const lane = laneOf(context.standard, pid, tableId ?? 0xff, settings.limits)
    const known = lane.table !== 'private'
    const subject = known ? nameTable(lane) : message('subject.section', { pid })
    const details = {
      cause: lane.cycle ? laneCause(lane) : `sections:${pid}`,
      table: known ? lane.table : undefined,
      pid,
      message: message(kind === 'crc' ? 'section.crc' : 'section.broken', { subject }),
      severity: LISTED_FOR_CRC.has(lane.table) ? undefined : ('warning' as const),
    }
    occur(kind === 'crc' ? TR.crc : sectionBroken, details, recurrenceMs(lane))
  }
}
