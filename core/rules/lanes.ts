/** What the rules about tables have in common. */
import type { CycleId, Lane } from '../profiles/cycles.ts'
import type { Standard } from '../syntax/types.ts'
import { TR, type Indicator } from './indicators.ts'

/** All that can be wrong with the timing of a lane has this cause, and so makes one alarm. */
export function laneCause(lane: Pick<Lane, 'key'>): string {
  return `table:${lane.key}`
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
