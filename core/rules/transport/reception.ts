/** Damaged and lost packets and sections. */
import type { FaultEvent, SkippedEvent, StreamEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import { laneOf } from '../../profiles/cycles.ts'
import { Pid } from '../../profiles/pids.ts'
import { Check } from '../check.ts'
import { TR } from '../indicators.ts'
import { laneCause, recurrenceMs, sectionBroken } from '../lanes.ts'
import { namePid, nameTable } from '../naming.ts'
import type { Finding, FindingDetails, Rule } from '../rule.ts'
import { RetiredPids } from './retired-pids.ts'

const LISTED_FOR_CRC = new Set(['PAT', 'CAT', 'PMT', 'NIT', 'BAT', 'SDT', 'EIT', 'TOT'])
/** A recording may begin and end with this much that is no packet, however short it is. */
const LITTLE_JUNK_BYTES = 2048
/** Longer than the slowest table's cycle. */
const LONGEST_STUCK_HOLD_MS = 35_000

/** The alarm must last until the PID's next packet. Those of the slowest tables come in groups, with a short last gap. */
function stuckHoldMs(pid: number, lastGapMs: number): number {
  const isSlow = pid === Pid.NIT || pid === Pid.TIME
  return isSlow ? LONGEST_STUCK_HOLD_MS : Math.min(Math.round(2 * lastGapMs), LONGEST_STUCK_HOLD_MS)
}

export function isStuckCounter({ message }: Finding): boolean {
  return message.key === 'transport.stuck'
}

export class Reception extends Check {
  /** A bad signal can damage every packet, so like errors are counted, and reported each time that the clock moves. */
  readonly #pending = new Map<string, { first: FaultEvent; count: number }>()
  readonly #retired = new RetiredPids()
  #lostSync = false

  handle(event: StreamEvent): void {
    const { findings, lineup } = this.env
    this.#retired.follow(lineup.current, event)
    if (event.kind === 'continuity' && this.#retired.isReturn(event)) return
    switch (event.kind) {
      case 'clock':
        if (this.#pending.size === 0) return
        for (const { first, count } of this.#pending.values()) if (count > 0) this.#report(first, count)
        return this.#pending.clear()
      case 'sync-found':
        return findings.release(TR.syncLoss, 'sync', event.ms)
      case 'skipped':
        return this.#judgeSkipped(event)
      case 'sync-lost':
        this.#lostSync = true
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

  /** Bytes before sync is first found raise no loss of it. A live input that has only those is lost instead. */
  #judgeSkipped({ skippedBytes, readBytes, ms }: SkippedEvent): void {
    if (this.#lostSync || this.env.utcAt || skippedBytes <= Math.max(readBytes, LITTLE_JUNK_BYTES)) return
    const text = message('transport.unreadable', { read: readBytes, total: readBytes + skippedBytes })
    this.env.findings.occur(TR.syncLoss, { cause: 'sync', message: text }, ms)
  }

  #count(event: FaultEvent, reportsFirst: boolean): void {
    const key = `${event.kind} ${event.pid ?? ''} ${event.tableId ?? ''}${event.stuck ? ' stuck' : ''}`
    const pending = this.#pending.get(key)
    if (pending) pending.count++
    else this.#pending.set(key, { first: event, count: reportsFirst ? 0 : 1 })
    if (!pending && reportsFirst) this.#report(event, 1, event.heardMs)
  }

  #report({ kind, pid = 0, tableId, ms, stuck, heardMs = ms }: FaultEvent, count: number, fromMs?: number): void {
    const { context, settings, lineup, findings } = this.env
    const occur = (rule: Rule, details: FindingDetails, holdMs?: number): void =>
      findings.occur(rule, details, ms, count, holdMs)
    if (kind === 'sync-byte') return occur(TR.syncByte, { cause: 'sync', message: message('transport.sync-byte') })
    if (kind === 'transport-error')
      return occur(TR.transport, { cause: 'flagged', message: message('transport.flagged') })
    if (kind === 'continuity') {
      const text = message(stuck ? 'transport.stuck' : 'transport.continuity', {
        subject: namePid(lineup.current, pid),
      })
      const holdMs = stuck ? stuckHoldMs(pid, ms - heardMs) : undefined
      return occur(TR.continuity, { cause: `continuity:${pid}`, pid, message: text, fromMs }, holdMs)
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
