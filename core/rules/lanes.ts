/** The rules about the delivery of tables, and what their checks share. A lane is one kind of table on one PID. */
import type { CycleId, Lane } from '../profiles/cycles.ts'
import type { Standard } from '../syntax/types.ts'
import { TR, type Indicator } from './indicators.ts'
import { rule } from './rule.ts'

const clause = { isdb: 'NBR 15603-2 Table 6', dvb: 'ETSI TR 101 290 §5.2' }

export const tableMissing = rule({
  id: 'table.missing',
  severity: 'major',
  clause,
  summary:
    'An expected table has not come for 0.5 s (PAT and PMT: critical) or for twice its limit. For an optional table that was on air, it is a warning.',
})

export const tableLate = rule({
  id: 'table.late',
  severity: 'warning',
  clause,
  summary: 'A section has not repeated within its limit plus the tolerance. For the EIT schedule, it is info.',
})

export const sectionBroken = rule({
  id: 'section.broken',
  severity: 'warning',
  clause: 'ISO/IEC 13818-1 §2.4.4',
  summary:
    'A section is cut off by the start of the next, or a pointer leads out of its packet, though no packet was lost.',
})

/** The content identifier table, which ETSI TS 102 323 puts on the PID of the EIT. */
export const CIT = 0x77

/** Every fault in the delivery of a lane has this cause, and so they make one alarm. */
export function laneCause(lane: Pick<Lane, 'key'>): string {
  return `table:${lane.key}`
}

/** The key of the lane that has this cause, if it is a lane's. */
export function laneKeyOf(cause: string): string | undefined {
  return /^table:(.+@\d+)$/.exec(cause)?.[1]
}

/** How long a fault that comes with each copy of a table must stay away to count as over. */
export function recurrenceMs({ limitMs }: Pick<Lane, 'limitMs'>): number {
  return 1.1 * (limitMs ?? 0)
}

const INDICATORS: Readonly<Partial<Record<CycleId, Indicator>>> = {
  pat: TR.pat,
  pmt: TR.pmt,
  'pmt-one-seg': TR.pmt,
  nit: TR.nit,
  'nit-other': TR.nitOther,
  sdt: TR.sdt,
  'sdt-other': TR.sdtOther,
  eit: TR.eit,
  'eit-other': TR.eitOther,
}

/** The indicator of TR 101 290 that is about this lane alone. */
export function indicatorOf(standard: Standard, { cycle, table }: Lane): Indicator | undefined {
  if (cycle === (standard === 'isdb' ? 'tot' : 'tdt')) return TR.time
  return table === 'RST' ? TR.rst : cycle ? INDICATORS[cycle] : undefined
}

export function isPsi({ table }: Lane): boolean {
  return table === 'PAT' || table === 'PMT' || table === 'CAT'
}
