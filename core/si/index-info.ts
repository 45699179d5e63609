/**
 * The structures that announce and unlock a programme index. NBR 15603-3 §9.4 and Annex A.
 * No standard assigns them a data_component_id or a tag, so the registry cannot find them; the index view does.
 */
import { choice, flag, id, list, reserved, uint, unit, when } from '../syntax/kit.ts'
import { timeExtensions } from './fields.ts'
import { duration } from './time.ts'
import { fromHex } from '../bytes.ts'

/** Table 20: the additional information of a data component descriptor. */
export const tableIdentifierInfo = { table_ids: list(id(8)) }

/** Table 21: the selector of a data content descriptor. */
export const indexTransmissionInfo = {
  start_time_offset: duration,
  end_time_offset: duration,
  version_updating_indicator: flag(),
  interim_version_indicator: flag(),
  _version: reserved(6),
  index_version: uint(16),
  cycle_time: uint(32, unit('ms')),
  _rate: reserved(2),
  leak_rate: uint(22, unit('bytes/s', 50)),
  table_size: uint(32, unit('bytes')),
}

/** Table A.1: the true times of a local event whose LIT hides them. */
export const indexEnableInfo = {
  local_event_id: id(16),
  enable_info_type: choice(4, { 1: 'times in seconds', 2: 'times in milliseconds' }),
  enable_info_priority: uint(4),
  _times: when('enable_info_type', [1, 2], { start_time: duration, duration }),
  _fractions: when('enable_info_type', 2, timeExtensions),
}

const INDEX_TABLES: Readonly<Record<number, string>> = { 0xd0: 'LIT', 0xd1: 'ERT', 0xd2: 'ITT' }

/** The tables that a table_identifier_info lists. Undefined for bytes that name anything else, and so are not one. */
export function indexTablesIn(info: string): string[] | undefined {
  const names = Array.from(fromHex(info), (tableId) => INDEX_TABLES[tableId])
  return names.length > 0 && names.every((name) => name !== undefined) ? names : undefined
}
