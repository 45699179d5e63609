/** As much of ATSC's PSIP as says which PIDs are its own. Its table ids are other tables under ISDB, so its PID tells it. */
import type { RawSection } from './section.ts'

export const PSIP_PID = 0x1ffb
const MGT = 0xc7
const LAST_TABLE_ID = 0xdf

/** After the long header and the protocol_version. */
const TABLES_DEFINED_AT = 9
const ENTRY_BYTES = 11

export function isPsip(pid: number | null, tableId: number): boolean {
  return pid === PSIP_PID && tableId >= MGT && tableId <= LAST_TABLE_ID
}

export function isMgt(pid: number | null, tableId: number): boolean {
  return pid === PSIP_PID && tableId === MGT
}

/** The PID of a section of PSIP and, for a master guide table, those that it names. ATSC A/65 §6.2. */
export function psipPids({ pid, bytes }: RawSection): number[] {
  const tableId = bytes[0] ?? 0xff
  if (!isPsip(pid, tableId)) return []
  const pids = [PSIP_PID]
  if (tableId !== MGT) return pids
  const word = (at: number): number => ((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0)
  let at = TABLES_DEFINED_AT + 2
  for (let left = word(TABLES_DEFINED_AT); left > 0 && at + ENTRY_BYTES <= bytes.length; left--) {
    pids.push(word(at + 2) & 0x1fff)
    at += ENTRY_BYTES + (word(at + ENTRY_BYTES - 2) & 0xfff)
  }
  return pids
}
