/** Damaged and lost packets and sections. However many PIDs a burst touches, it makes one alarm with a count. */
import type { FaultEvent, StreamEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import { laneOf } from '../../profiles/cycles.ts'
import { Check } from '../check.ts'
import { BURST_MS, RECEPTION_CAUSE } from '../damage.ts'
import { TR } from '../indicators.ts'
import { laneCause, recurrenceMs, sectionBroken, tableLate, tableMissing } from '../lanes.ts'
import { namePid } from '../naming.ts'
import type { FindingDetails, Rule } from '../rule.ts'

/** A section that fails this soon after damage to packets is put down to that. */
const AFTERMATH_MS = 2000
const LISTED_FOR_CRC = new Set(['PAT', 'CAT', 'PMT', 'NIT', 'BAT', 'SDT', 'EIT', 'TOT'])
const ABSENCES = new Set([tableLate, tableMissing, TR.pid, TR.pts, TR.pcrRepetition].map(({ id }) => id))
const group = { cause: RECEPTION_CAUSE }

export class Reception extends Check {
  /** A bad signal can fault every packet, so like faults are reported together, each time that the clock moves. */
  readonly #pending = new Map<string, { first: FaultEvent; count: number }>()
  /** The PIDs that have lost packets in this burst. */
  readonly #brokenPids = new Set<number>()

  handle(event: StreamEvent): void {
    const { findings, damage, settings } = this.env
    switch (event.kind) {
      case 'clock':
        if (this.#pending.size === 0) return
        for (const { first, count } of this.#pending.values()) this.#report(first, count)
        this.#pending.clear()
        return
      case 'sync-found':
        findings.release(TR.syncLoss, 'sync', event.ms)
        return
      case 'sync-lost':
        damage.lastMs = event.ms
        findings.hold(TR.syncLoss, { cause: 'sync', group, message: message('transport.sync-lost') }, event.ms)
        this.#report({ ...event, kind: 'sync-byte' }, 2)
        return
      case 'continuity':
      case 'sync-byte':
      case 'transport-error':
        if (settings.ignorePids?.includes(event.pid ?? -1)) return
        if (event.ms - damage.lastMs > BURST_MS) {
          if (event.kind === 'continuity' && this.#endsAbsence(event)) return
          this.#brokenPids.clear()
        }
        if (event.pid !== undefined) this.#brokenPids.add(event.pid)
        damage.lastMs = event.ms
        this.#count(event)
        return
      case 'crc':
      case 'broken-section':
        this.#count(event)
        return
      default:
    }
  }

  /** A counter shows a loss only when its PID is back. If that was missed meanwhile, this is the end of the same fault. */
  #endsAbsence(event: FaultEvent): boolean {
    const { findings } = this.env
    const absence = findings
      .heldSince(event.pid!, event.heardMs ?? Infinity)
      .find(({ rule, severity }) => ABSENCES.has(rule) && severity !== 'info')
    if (!absence) return false
    const [faulted, details] = this.#describe(event)
    const cause = absence.group?.cause ?? absence.cause
    findings.occur(faulted, { ...details, group: { cause, belated: true }, needs: absence.needs }, event.ms)
    return true
  }

  #count(event: FaultEvent): void {
    const key = `${event.kind} ${event.pid ?? ''} ${event.tableId ?? ''}`
    const pending = this.#pending.get(key)
    if (pending) pending.count++
    else this.#pending.set(key, { first: event, count: 1 })
  }

  #report(event: FaultEvent, count: number): void {
    const [faulted, details, holdMs] = this.#describe(event)
    this.env.findings.occur(faulted, details, event.ms, count, holdMs)
  }

  #describe({ kind, pid = 0, tableId, ms }: FaultEvent): [Rule, FindingDetails, holdMs?: number] {
    const { context, settings, damage, lineup } = this.env
    if (kind === 'sync-byte') return [TR.syncByte, { cause: 'sync', group, message: message('transport.sync-byte') }]
    if (kind === 'transport-error')
      return [TR.transport, { cause: 'flagged', group, message: message('transport.flagged') }]
    if (kind === 'continuity') {
      const pids = this.#brokenPids.size
      const many = pids > 1 ? { ...group, message: message('transport.continuity-many', { pids }) } : group
      const text = message('transport.continuity', { subject: namePid(lineup.current, pid) })
      return [TR.continuity, { cause: `continuity:${pid}`, pid, group: many, message: text }]
    }
    // The table_id may be what was damaged. A table that is always damaged is soon missing too, which is the same fault.
    const lane = laneOf(context.standard, pid, tableId ?? 0xff, settings.limits)
    const known = lane.table !== 'private'
    const subject = known ? message('subject.table', { table: lane.label, pid }) : message('subject.section', { pid })
    const aftermath = damage.since(ms - AFTERMATH_MS)
    const details = {
      cause: lane.cycle ? laneCause(lane) : `sections:${pid}`,
      table: known ? lane.table : undefined,
      pid,
      group: aftermath,
      message: message(kind === 'crc' ? 'section.crc' : 'section.broken', { subject }),
      severity: LISTED_FOR_CRC.has(lane.table) ? undefined : ('warning' as const),
    }
    return [kind === 'crc' ? TR.crc : sectionBroken, details, aftermath ? undefined : recurrenceMs(lane)]
  }
}
