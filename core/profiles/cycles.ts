/** How often each kind of table must repeat. NBR 15603-2 Table 6; for DVB, ETSI TR 101 290 and TR 101 211. */
import { hex } from '../bytes.ts'
import { tableFor } from '../si/registry.ts'
import { isEitSchedule } from '../si/table-id.ts'
import type { Context, Standard } from '../syntax/types.ts'
import { isMisplaced, isOneSegPmtPid, Pid } from './pids.ts'

/**
 * What a table's absence means. `expected`: a fault whenever the stream calls for it, and nothing otherwise.
 * `optional`: a lesser fault, once it has been seen. `advisory`: its cycle is only advice.
 */
export type Presence = 'expected' | 'optional' | 'advisory'

type Row = readonly [label: string, presence: Presence, isdbMs: number | null, dvbMs: number | null]

const CYCLES = {
  pat: ['PAT', 'expected', 100, 500],
  cat: ['CAT', 'optional', 1000, null],
  pmt: ['PMT', 'expected', 100, 500],
  // Stations send it more slowly than Table 6 says, to spare the narrow layer. This limit is Vigia's own.
  'pmt-one-seg': ['PMT one-seg', 'expected', 500, 500],
  // No viewer selects an engineering service, and stations send its PMT once a second.
  'pmt-engineering': ['PMT of an engineering service', 'expected', 1000, null],
  nit: ['NIT', 'expected', 10_000, 10_000],
  'nit-other': ['NIT other', 'optional', 10_000, 10_000],
  sdt: ['SDT', 'expected', 2000, 2000],
  'sdt-other': ['SDT other', 'optional', 10_000, 10_000],
  bat: ['BAT', 'optional', 10_000, 10_000],
  eit: ['EIT p/f', 'expected', 2000, 2000],
  // An M-EIT or L-EIT may go on past the following event. Table 6 gives later events 10 s.
  'eit-after': ['EIT after the following event', 'expected', 10_000, null],
  'eit-other': ['EIT p/f other', 'optional', 10_000, 10_000],
  'eit-schedule': ['EIT schedule', 'advisory', 10_000, 10_000],
  'eit-schedule-later': ['EIT schedule after 8 days', 'advisory', 30_000, 30_000],
  'eit-schedule-other': ['EIT schedule other', 'advisory', 10_000, 10_000],
  'eit-schedule-other-later': ['EIT schedule other after 8 days', 'advisory', 30_000, 30_000],
  tdt: ['TDT', 'optional', 30_000, 30_000],
  tot: ['TOT', 'optional', 30_000, 30_000],
  bit: ['BIT', 'optional', 20_000, null],
  nbit: ['NBIT', 'optional', 20_000, null],
  'nbit-reference': ['NBIT reference', 'optional', 10_000, null],
  ldt: ['LDT', 'optional', 20_000, null],
} as const satisfies Record<string, Row>

/** The names by which settings give a limit. */
export type CycleId = keyof typeof CYCLES
export const CYCLE_IDS = Object.keys(CYCLES) as [CycleId, ...CycleId[]]

export type LimitOverrides = Readonly<Partial<Record<CycleId, number>>>

/** Stations send their schedules, and tables that have no limit, far more slowly than is advised. */
export const SLOW_CYCLE_MS = 300_000
/** No section is taken to go round more slowly than this, until it has been seen to. */
export const LONGEST_CYCLE_MS = 1_800_000

/** Japanese stations send their CAT this seldom. */
const JAPAN_CAT_MS = 10_000

const BY_TABLE_ID: Readonly<Record<number, CycleId>> = {
  0x00: 'pat',
  0x01: 'cat',
  0x02: 'pmt',
  0x40: 'nit',
  0x41: 'nit-other',
  0x42: 'sdt',
  0x46: 'sdt-other',
  0x4a: 'bat',
  0x4e: 'eit',
  0x4f: 'eit-other',
  0x70: 'tdt',
  0x73: 'tot',
}
const ISDB_BY_TABLE_ID: Readonly<Record<number, CycleId>> = {
  0xc4: 'bit',
  0xc5: 'nbit',
  0xc6: 'nbit-reference',
  0xc7: 'ldt',
}

/** The tables of one kind on one PID: they share a limit, a lamp, a line in the plots and an alarm. */
export interface Lane {
  /** Such as `sdt@17`. History stores these names, so their form is fixed. */
  readonly key: string
  readonly cycle: CycleId | null
  readonly table: string
  readonly label: string
  readonly pid: number
  readonly presence: Presence
  readonly limitMs: number | null
  /** The name by which settings give this limit, where that is not `cycle`. */
  readonly setting?: CycleId
  /** The limit is a cycle that the station aims at, and no ceiling: an interval is within it up to the tolerance. */
  readonly nominal?: true
  /** The cycle that the BIT declares for it, where it does. */
  readonly declaredMs?: number
}

function cycleOf(standard: Standard, pid: number, tableId: number): CycleId | undefined {
  if (isMisplaced(standard, pid, tableId)) return undefined
  if (isEitSchedule(tableId)) {
    // Each table_id covers four days. ISDB starts again at the ninth, for its extended schedule.
    const later = (tableId & (standard === 'isdb' ? 0x07 : 0x0f)) >= 2
    return `eit-schedule${tableId >= 0x60 ? '-other' : ''}${later ? '-later' : ''}`
  }
  if (standard === 'dvb') return BY_TABLE_ID[tableId]
  return tableId === 0x02 && isOneSegPmtPid(pid) ? 'pmt-one-seg' : (BY_TABLE_ID[tableId] ?? ISDB_BY_TABLE_ID[tableId])
}

export function defaultLimitMs(standard: Standard, cycle: CycleId): number | null {
  return CYCLES[cycle][standard === 'isdb' ? 2 : 3]
}

export function cycleLabel(cycle: CycleId): string {
  return CYCLES[cycle][0]
}

/** As much of a lane as its key says. Undefined for one that has no cycle. */
export function namedBy(key: string): Pick<Lane, 'key' | 'label' | 'pid'> | undefined {
  const [name, pid] = key.split('@')
  const cycle = CYCLE_IDS.find((each) => each === name)
  return cycle && { key, label: cycleLabel(cycle), pid: Number(pid) }
}

export function laneOf(standard: Standard, pid: number, tableId: number, limits: LimitOverrides = {}): Lane {
  const table = tableFor(standard, tableId)?.name ?? 'private'
  const cycle = cycleOf(standard, pid, tableId)
  if (!cycle) {
    const [kind, label] = table === 'private' ? [tableId, `table ${hex(tableId, 8)}`] : [table.toLowerCase(), table]
    return { key: `${kind}@${pid}`, cycle: null, table, label, pid, presence: 'advisory', limitMs: null }
  }
  const [name, presence] = CYCLES[cycle]
  const layer = pid === Pid.M_EIT ? 'M-' : pid === Pid.L_EIT ? 'L-' : 'H-'
  const label = standard === 'isdb' && table === 'EIT' ? layer + name : name
  return {
    key: `${cycle}@${pid}`,
    cycle,
    table,
    label,
    pid,
    presence,
    limitMs: limits[cycle] ?? defaultLimitMs(standard, cycle),
  }
}

/** The lane with the limit of a profile, whose stations' practice may differ from its standard's. */
export function laneIn(
  { standard, profile }: Context,
  pid: number,
  tableId: number,
  limits: LimitOverrides = {},
): Lane {
  const lane = laneOf(standard, pid, tableId, limits)
  if (!lane.cycle || limits[lane.cycle] !== undefined) return lane
  if (lane.cycle === 'cat' && profile === 'isdb-jp') return { ...lane, limitMs: JAPAN_CAT_MS, nominal: true }
  return lane.cycle === 'pmt-one-seg' ? { ...lane, nominal: true } : lane
}

/** The lane with the limit of its slower sections. Unless the user has set that, it is no less than the lane's own. */
export function withLimit({ nominal, ...lane }: Lane, setting: CycleId, limits: LimitOverrides): Lane {
  const [givenMs, usualMs] = [limits[setting], defaultLimitMs('isdb', setting) ?? 0]
  if (givenMs !== undefined) return { ...lane, setting, limitMs: givenMs }
  return { ...lane, setting, limitMs: Math.max(usualMs, lane.limitMs ?? 0), nominal: true }
}
