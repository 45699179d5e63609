/** A PMT that is read only until the first PAT comes, since that does not list its PID. Its silence says nothing. */
import { isOneSegPmtPid } from '../profiles/pids.ts'
import { pat } from '../si/tables/index.ts'
import type { Multiplex } from './multiplex.ts'

export function isUnreadPmtPid(pid: number, known: Multiplex): boolean {
  const pats = known.all(pat)
  const isListed = pats.some(({ programs }) => programs.some(({ program_map_pid }) => program_map_pid === pid))
  return pats.length > 0 && !isListed && !isOneSegPmtPid(pid)
}
