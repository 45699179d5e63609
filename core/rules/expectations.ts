/** Which tables must be on air. It follows from the profile and from what the stream says of itself. */
import { TableId, type Multiplex } from '../model/multiplex.ts'
import { isOneSegPmtPid, Pid } from '../profiles/pids.ts'
import { pat, pmt, sdt } from '../si/tables/index.ts'

export interface Expectation {
  readonly pid: number
  readonly tableId: number
  /** The service that a PMT or an EIT is for. Other tables may have any extension. */
  readonly service?: number
}

export interface Circumstances {
  readonly scrambled: boolean
  readonly oneSegFeed: boolean
}

/** `known` has the last content of missing tables too: a missing PAT excuses no PMT. */
export function expectations(known: Multiplex, { scrambled, oneSegFeed }: Circumstances): Expectation[] {
  const isdb = known.context.standard === 'isdb'
  const programs = programMaps(known, oneSegFeed)
  return [
    ...(oneSegFeed ? [] : [{ pid: Pid.PAT, tableId: TableId.PAT }]),
    ...(scrambled ? [{ pid: Pid.CAT, tableId: TableId.CAT }] : []),
    { pid: Pid.NIT, tableId: TableId.NIT_ACTUAL },
    { pid: Pid.SDT, tableId: TableId.SDT_ACTUAL },
    { pid: Pid.TIME, tableId: isdb ? TableId.TOT : TableId.TDT },
    ...[...programs].map(([service, pid]) => ({ pid, tableId: TableId.PMT, service })),
    ...eventTables(known, programs, oneSegFeed),
  ]
}

/** The PMT PID of each service. With no PAT to go by, the PMTs that have come speak for themselves. */
function programMaps(known: Multiplex, oneSegFeed: boolean): Map<number, number> {
  const entries = oneSegFeed
    ? known.all(pmt).map(({ program_number, pid }) => ({ program_number, program_map_pid: pid }))
    : known.all(pat).flatMap(({ programs }) => programs)
  return new Map(
    entries.flatMap(({ program_number, program_map_pid: pid }) =>
      typeof pid === 'number' && pid !== Pid.NULL ? [[program_number, pid]] : [],
    ),
  )
}

function eventTables(known: Multiplex, programs: ReadonlyMap<number, number>, oneSegFeed: boolean): Expectation[] {
  return known
    .all(sdt, TableId.SDT_ACTUAL)
    .flatMap(({ services }) => services)
    .flatMap(({ service_id: service, eit_present_following_flag, h_eit_flag, m_eit_flag, l_eit_flag }) => {
      const pmtPid = programs.get(service)
      if (!eit_present_following_flag || pmtPid === undefined) return []
      const flagged = [h_eit_flag && Pid.EIT, m_eit_flag && Pid.M_EIT, l_eit_flag && Pid.L_EIT].filter(
        (pid): pid is 0x12 | 0x26 | 0x27 => Boolean(pid),
      )
      // With no flag set, or none to set, a service has the basic kind of EIT for its layer (NBR 15603-2 Table I.5).
      const basic = known.context.standard === 'isdb' && isOneSegPmtPid(pmtPid) ? Pid.L_EIT : Pid.EIT
      return (flagged.length > 0 ? flagged : [basic])
        .filter((pid) => !oneSegFeed || pid === Pid.L_EIT)
        .map((pid) => ({ pid, tableId: TableId.EIT_PF_ACTUAL, service }))
    })
}
