/** The PIDs that the standards fix. NBR 15603-2 Table 5 and Table I.2. */
import type { Standard } from '../syntax/types.ts'

export const Pid = {
  PAT: 0x00,
  CAT: 0x01,
  NIT: 0x10,
  SDT: 0x11,
  EIT: 0x12,
  RST: 0x13,
  TIME: 0x14,
  M_EIT: 0x26,
  L_EIT: 0x27,
  IIP: 0x1ff0,
  NULL: 0x1fff,
} as const

/** ISDB keeps the PIDs below this for signalling; DVB keeps those below 0x20. */
export const FIRST_FREE_PID = 0x30

export function isOneSegPmtPid(pid: number): boolean {
  return pid >= 0x1fc8 && pid <= 0x1fcf
}

const SHARED = {
  0x00: 'PAT',
  0x01: 'CAT',
  0x02: 'TSDT',
  0x10: 'NIT',
  0x11: 'SDT/BAT',
  0x13: 'RST',
  0x14: 'TDT/TOT',
  0x1e: 'DIT',
  0x1f: 'SIT',
  0x1fff: 'null',
}

const NAMES: Record<Standard, Readonly<Record<number, string>>> = {
  dvb: { ...SHARED, 0x12: 'EIT', 0x15: 'network sync' },
  isdb: {
    ...SHARED,
    0x12: 'H-EIT',
    0x17: 'DCT',
    0x20: 'LIT',
    0x21: 'ERT',
    0x22: 'PCAT',
    0x23: 'SDTT',
    0x24: 'BIT',
    0x25: 'NBIT/LDT',
    0x26: 'M-EIT',
    0x27: 'L-EIT',
    0x28: 'SDTT',
    0x29: 'CDT',
    0x1ff0: 'IIP',
  },
}

export function fixedPidName(standard: Standard, pid: number): string | undefined {
  return NAMES[standard][pid]
}

/** Where receivers look for a table. Undefined when other tables say where it is, or nothing does. */
export function pidsOfTable(standard: Standard, tableId: number): readonly number[] | undefined {
  if (tableId >= 0x4e && tableId <= 0x6f) return standard === 'isdb' ? [Pid.EIT, Pid.M_EIT, Pid.L_EIT] : [Pid.EIT]
  const pid = SHARED_HOMES[tableId] ?? (standard === 'isdb' ? ISDB_HOMES[tableId] : undefined)
  return pid === undefined ? undefined : [pid]
}

const SHARED_HOMES: Readonly<Record<number, number>> = {
  0x00: Pid.PAT,
  0x01: Pid.CAT,
  0x03: 0x02,
  0x40: Pid.NIT,
  0x41: Pid.NIT,
  0x42: Pid.SDT,
  0x46: Pid.SDT,
  0x4a: Pid.SDT,
  0x70: Pid.TIME,
  0x71: Pid.RST,
  0x73: Pid.TIME,
}
const ISDB_HOMES: Readonly<Record<number, number>> = { 0xc2: 0x22, 0xc4: 0x24, 0xc5: 0x25, 0xc6: 0x25, 0xc7: 0x25 }

/** A table on another PID than its own reaches no receiver, so it says nothing about the services. */
export function isMisplaced(standard: Standard, pid: number | null, tableId: number): boolean {
  return pid !== null && pidsOfTable(standard, tableId)?.includes(pid) === false
}
