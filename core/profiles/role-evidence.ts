/** What shows that a stream is a broadcast, and no contribution feed. */
import { isEit, TableId } from '../si/table-id.ts'
import { isMisplaced, Pid } from './pids.ts'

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
