/** What an input is for, which decides what it must carry. */
import { isEit, TableId } from '../si/table-id.ts'
import { isMisplaced, Pid } from './pids.ts'

/**
 * `broadcast`: a whole multiplex, with its SI. `contribution`: needs only a PAT and PMTs. `partial`: a filtered capture,
 * or one service from a tuner server, of which nothing is expected for services that never came.
 */
export const INPUT_ROLES = ['broadcast', 'contribution', 'partial'] as const
export type InputRole = (typeof INPUT_ROLES)[number]

/** The role that an input is judged by. */
export interface RoleInForce {
  readonly role: InputRole
  /** Whether Vigia chose it, and not the user. */
  readonly automatic: boolean
  /** Whether the input has carried a NIT, an EIT, a TDT or a TOT, in this run or an earlier one. */
  readonly carriedSi: boolean
}

/** Where program 0 points in a partial stream, which has a SIT in place of all other SI (EN 300 468 §7). */
export const SIT_PID = 0x1f

/** Whether this is a NIT, an EIT, a TDT or a TOT on its own PID. An SDT proves nothing, as encoders add one unasked. */
export function isBroadcastSi(pid: number | null, tableId: number): boolean {
  const isNit = tableId === TableId.NIT_ACTUAL || tableId === TableId.NIT_OTHER
  const isTime = tableId === TableId.TDT || tableId === TableId.TOT
  return (isNit || isTime || isEit(tableId)) && !isMisplaced('isdb', pid, tableId)
}

const [FIRST_PROGRAM_AT, PROGRAM_BYTES, CRC_BYTES] = [8, 4, 4]

/** Whether this section of a PAT says that the stream has a NIT. */
export function namesNit(section: Uint8Array): boolean {
  const view = new DataView(section.buffer, section.byteOffset, section.length)
  for (let at = FIRST_PROGRAM_AT; at + PROGRAM_BYTES <= section.length - CRC_BYTES; at += PROGRAM_BYTES)
    if (view.getUint16(at) === 0) return ![SIT_PID, Pid.NULL].includes(view.getUint16(at + 2) & 0x1fff)
  return false
}
