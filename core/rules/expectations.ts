/** Which tables must be on air. It follows from the profile, the role and what the stream says of itself. */
import type { TrafficEvent } from '../demux/events.ts'
import { programMaps } from '../multiplex/lineup.ts'
import type { Multiplex } from '../multiplex/multiplex.ts'
import { FIRST_FREE_PID, isOneSegPmtPid, Pid, pidsOfTable } from '../profiles/pids.ts'
import { TableId } from '../si/table-id.ts'
import { sdt, sit } from '../si/tables/index.ts'
import type { CheckEnvironment } from './check.ts'
import type { TableAddress } from './tables-seen.ts'

export type Expectation = TableAddress

const CAT = { pid: Pid.CAT, tableId: TableId.CAT }

/** Values of running_status for a service that has no present and following events (NBR 15603-3 Table B.3). */
const OFF_AIR = new Set([1, 5])

/** Whether the stream is in need of a CAT. */
export function hasScrambledStreams({ pids }: TrafficEvent, env: CheckEnvironment): boolean {
  const { settings, lineup } = env
  if (!isRequired(CAT, env)) return false
  const scrambledPids = pids.filter(
    // Damage that the demodulator missed sets the scrambling bits of an odd packet.
    ({ pid, scrambled, packets }) =>
      scrambled > Math.min(2, packets / 2) && packets > 1 && pid >= FIRST_FREE_PID && pid !== Pid.NULL,
  )
  if (scrambledPids.length === 0) return false
  // A scrambled PMT is a fault of its own.
  const exempt = new Set([...programMaps(lineup.current.known, false).values(), ...(settings.ignorePids ?? [])])
  return scrambledPids.some(({ pid }) => !exempt.has(pid))
}

/** The tables whose absence is a fault of this input. */
export function expectedTables(env: CheckEnvironment, scrambled = false): Expectation[] {
  const { known } = env.lineup.current
  const ofBroadcast = expectations(known, env.isOneSegFeed(), scrambled)
  const unannounced = env.role() !== 'broadcast' && known.all(sdt, TableId.SDT_ACTUAL).length === 0
  const tables = unannounced ? [...ofBroadcast, ...everyEventTable(known, env.isOneSegFeed())] : ofBroadcast
  return tables.filter((table) => isRequired(table, env))
}

/** Of the tables that a broadcast must have, the other roles need some from the start, and the rest once seen. */
function isRequired(table: Expectation, env: CheckEnvironment): boolean {
  const { seen } = env
  const { tableId, service } = table
  switch (env.role()) {
    case 'broadcast':
      return true
    case 'contribution':
      return tableId === TableId.PAT || tableId === TableId.PMT || seen.has(table)
    case 'partial':
      if (tableId === TableId.EIT_PF_ACTUAL && !seen.hasService(service!)) return false
      return tableId === TableId.PAT || seen.has(table)
  }
}

/** `known` has the last content of missing tables too, so PMTs are still expected while the PAT is missing. */
function expectations(known: Multiplex, oneSegFeed: boolean, scrambled = false): Expectation[] {
  const isdb = known.context.standard === 'isdb'
  const programs = programMaps(known, oneSegFeed)
  const psi = [
    ...(oneSegFeed ? [] : [{ pid: Pid.PAT, tableId: TableId.PAT }]),
    ...(scrambled ? [CAT] : []),
    ...[...programs].map(([service, pid]) => ({ pid, tableId: TableId.PMT, service })),
  ]
  // In a partial stream, such as a recorder makes, the SIT takes the place of all other SI (EN 300 468 §7). ATSC has none.
  if (known.all(sit).length > 0 || known.context.profile === 'atsc') return psi
  return [
    ...psi,
    { pid: Pid.NIT, tableId: TableId.NIT_ACTUAL },
    { pid: Pid.SDT, tableId: TableId.SDT_ACTUAL },
    { pid: Pid.TIME, tableId: isdb ? TableId.TOT : TableId.TDT },
    ...eventTables(known, programs, oneSegFeed),
  ]
}

/** With no SDT to say which EITs there are, a service may have any. */
function everyEventTable(known: Multiplex, oneSegFeed: boolean): Expectation[] {
  const tableId = TableId.EIT_PF_ACTUAL
  const pids = pidsOfTable(known.context.standard, tableId) ?? []
  return [...programMaps(known, oneSegFeed).keys()].flatMap((service) => pids.map((pid) => ({ pid, tableId, service })))
}

function eventTables(known: Multiplex, programs: ReadonlyMap<number, number>, oneSegFeed: boolean): Expectation[] {
  return known
    .all(sdt, TableId.SDT_ACTUAL)
    .flatMap(({ services }) => services)
    .filter(({ running_status }) => !OFF_AIR.has(running_status))
    .flatMap(({ service_id: service, eit_present_following_flag, h_eit_flag, m_eit_flag, l_eit_flag }) => {
      const pmtPid = programs.get(service)
      if (!eit_present_following_flag || pmtPid === undefined) return []
      const flagged = [h_eit_flag && Pid.EIT, m_eit_flag && Pid.M_EIT, l_eit_flag && Pid.L_EIT].filter(
        (pid): pid is 0x12 | 0x26 | 0x27 => Boolean(pid),
      )
      // With no flag set, or none to set, a service has the basic kind of EIT for its layer (NBR 15603-2 Table I.5).
      // All three set mean the same: a DVB multiplexer knows them as reserved bits, and writes ones.
      const isTold = flagged.length === 1 || flagged.length === 2
      const basic = known.context.standard === 'isdb' && isOneSegPmtPid(pmtPid) ? Pid.L_EIT : Pid.EIT
      return (isTold ? flagged : [basic])
        .filter((pid) => !oneSegFeed || pid === Pid.L_EIT)
        .map((pid) => ({ pid, tableId: TableId.EIT_PF_ACTUAL, service }))
    })
}
