/** Whether tables are carried as they must be: on their own PIDs, in the clear, and in force. */
import { hex } from '../../bytes.ts'
import type { StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import { laneOf, type Lane } from '../../profiles/cycles.ts'
import { Pid, pidsOfTable } from '../../profiles/pids.ts'
import { carriesData, type SectionCopy } from '../../sections/identity.ts'
import { TableId } from '../../si/table-id.ts'
import { Check } from '../check.ts'
import { CIT, laneCause, tableMissing } from '../lanes.ts'
import { isPacketError } from '../packet-errors.ts'
import { rule } from '../rule.ts'
import { IntermittentFaults } from './intermittent.ts'
import { serviceOf } from './loops.ts'
import type { ContentEnvironment } from './signalling.ts'

export const tableMisplaced = rule({
  id: 'table.misplaced',
  severity: 'warning',
  clause: { isdb: 'NBR 15603-2 §7.1.4, Table 5', dvb: 'ETSI EN 300 468 §5.1.3' },
  summary: 'A table comes on another PID than its own, or a PID that is kept for certain tables carries another.',
})

export const tableScrambled = rule({
  id: 'table.scrambled',
  severity: 'major',
  clause: { isdb: 'NBR 15603-2 §7.1.6', dvb: 'ETSI EN 300 468 §5.1.5' },
  summary: 'Packets of PSI or SI are scrambled. Only the EIT schedule may be.',
})

export const tableNotCurrent = rule({
  id: 'table.not-current',
  severity: 'warning',
  clause: 'NBR 15603-3 B.1.12',
  summary: 'Under ISDB, a section has current_next_indicator 0.',
})

/** The table that each PID is chiefly for. Only those that the profile puts there count. */
const KEPT_PIDS = new Map<number, number>([
  [Pid.PAT, TableId.PAT],
  [Pid.CAT, TableId.CAT],
  [Pid.NIT, TableId.NIT_ACTUAL],
  [Pid.SDT, TableId.SDT_ACTUAL],
  [Pid.EIT, TableId.EIT_PF_ACTUAL],
  [Pid.RST, TableId.RST],
  [Pid.TIME, TableId.TOT],
  [0x22, 0xc2],
  [0x24, 0xc4],
  [0x25, 0xc5],
  [Pid.M_EIT, TableId.EIT_PF_ACTUAL],
  [Pid.L_EIT, TableId.EIT_PF_ACTUAL],
])

/** A scrambled PID shows in each second of traffic, unless its table is slower than that. */
const SHORTEST_LAPSE_MS = 2000
/** For a table that has no cycle of its own. */
const USUAL_LAPSE_MS = 10_000

export class Carriage extends Check<ContentEnvironment> {
  readonly #intermittent = new IntermittentFaults(this.env.findings)
  /** Sections found to be in order, so that their repeats cost one look-up. */
  readonly #passed = new WeakSet<SectionCopy>()
  #packetErrorMs = -Infinity

  handle(event: StreamEvent): void {
    this.#intermittent.handle(event)
    if (event.kind === 'section' && !this.#passed.has(event.copy)) this.#judge(event.copy, event.ms)
    else if (event.kind === 'traffic') this.#scrambling(event)
    else if (isPacketError(event, this.env.settings)) this.#packetErrorMs = event.ms
  }

  #lane(pid: number, tableId: number): Lane {
    return laneOf(this.env.context.standard, pid, tableId, this.env.settings.limits)
  }

  #keptFor(pid: number): number | undefined {
    const { standard, profile } = this.env.context
    if (profile === 'atsc' && pid > Pid.CAT) return undefined
    if (pid === Pid.TIME && standard === 'dvb') return TableId.TDT
    const tableId = KEPT_PIDS.get(pid)
    return tableId !== undefined && pidsOfTable(standard, tableId)?.includes(pid) ? tableId : undefined
  }

  #judge(copy: SectionCopy, ms: number): void {
    const { pid, tableId } = copy
    const { standard } = this.env.context
    const homes = pidsOfTable(standard, tableId)
    const lane = this.#lane(pid, tableId)
    if (this.#isMisplaced(copy, homes)) {
      const values = { table: lane.label, tableId, pid }
      const text = homes
        ? message('table.misplaced', { ...values, home: homes.map((home) => hex(home)).join(', ') })
        : message('table.on-kept-pid', values)
      const details = { lane, cause: `misplaced:${pid}:${tableId}`, message: text }
      this.#intermittent.note(tableMisplaced, details, ms, lapseMs(this.#lane(homes?.[0] ?? pid, tableId)))
    } else if (!copy.current && standard === 'isdb') {
      const subject = this.env.signalling.subject(lane, serviceOf(copy))
      const details = { lane, cause: `not-current:${lane.key}`, message: message('table.not-current', { subject }) }
      this.#intermittent.note(tableNotCurrent, details, ms, lapseMs(lane))
    } else this.#passed.add(copy)
  }

  #isMisplaced({ pid, tableId }: SectionCopy, homes: readonly number[] | undefined): boolean {
    if (homes?.includes(pid) || (tableId === CIT && pid === Pid.EIT)) return false
    // Stuffing may replace any table but those of Table 5's exceptions. DVB allows it beside the time tables.
    if (tableId === TableId.ST)
      return pid === Pid.PAT || pid === Pid.CAT || (pid === Pid.TIME && this.env.context.standard === 'isdb')
    if (this.#keptFor(pid) !== undefined) return true
    if (!homes || carriesData(pid, tableId)) return false
    // Any other PID is read because a PMT or the CAT names it, and may hold what its owner likes: a private guide, say.
    return pid < 0x20 || this.#pmtServices(pid).length > 0
  }

  #pmtServices(pid: number): number[] {
    return [...(this.env.signalling.pat?.pmtPids ?? [])].flatMap(([service, pmtPid]) => (pmtPid === pid ? service : []))
  }

  #scrambling({ pids, ms }: TrafficEvent): void {
    for (const { pid, packets, scrambled, presence } of pids) {
      // Damaged packets have any bits, and are reported as damaged.
      if (scrambled === 0 || pid === Pid.NULL || this.#packetErrorMs >= presence.firstMs) continue
      const [service] = this.#pmtServices(pid)
      const tableId = this.#keptFor(pid) ?? (service === undefined ? undefined : TableId.PMT)
      if (tableId === undefined || (pid === Pid.EIT && (scrambled < packets || !this.#lacksPresentFollowing())))
        continue
      const lane = this.#lane(pid, tableId)
      const text = message('table.scrambled', { subject: this.env.signalling.subject(lane, service) })
      this.#intermittent.note(tableScrambled, { cause: laneCause(lane), lane, message: text }, ms, lapseMs(lane))
    }
  }

  /** The schedule shares its PID and may be scrambled, so this counts only when the EIT p/f is missing too. */
  #lacksPresentFollowing(): boolean {
    return this.env.findings.isHeld(tableMissing, laneCause(this.#lane(Pid.EIT, TableId.EIT_PF_ACTUAL)))
  }
}

function lapseMs({ limitMs }: Lane): number {
  return limitMs === null ? USUAL_LAPSE_MS : Math.max(SHORTEST_LAPSE_MS, 2 * limitMs)
}
