/** The table_id values that code asks for by name. */

export const TableId = {
  PAT: 0x00,
  CAT: 0x01,
  PMT: 0x02,
  NIT_ACTUAL: 0x40,
  NIT_OTHER: 0x41,
  SDT_ACTUAL: 0x42,
  SDT_OTHER: 0x46,
  BAT: 0x4a,
  EIT_PF_ACTUAL: 0x4e,
  EIT_PF_OTHER: 0x4f,
  TDT: 0x70,
  RST: 0x71,
  ST: 0x72,
  TOT: 0x73,
} as const

export const isEit = (tableId: number): boolean => tableId >= 0x4e && tableId <= 0x6f
export const isEitSchedule = (tableId: number): boolean => tableId >= 0x50 && tableId <= 0x6f
export const isSdt = (tableId: number): boolean => tableId === 0x42 || tableId === 0x46
