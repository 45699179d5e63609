/** The ids that follow a section's header and, with its extension, tell one sub-table from another. */
import { isEit, isSdt } from '../si/table-id.ts'

const ID_BYTES = {
  transport_stream_id: 2,
  original_network_id: 2,
  service_id: 2,
  event_id: 2,
  content_id: 4,
  information_provider_id: 2,
  data_type: 1,
  oui: 3,
  platform_id: 3,
  processing_order: 1,
  context_id_type: 1,
} as const
type IdName = keyof typeof ID_BYTES

const STREAM = ['transport_stream_id', 'original_network_id'] as const
const RST = 0x71

/** By table_id. A table that is not listed is told apart by its PID and extension alone. */
const ORIGINS: Readonly<Record<number, readonly IdName[]>> = {
  0x4b: ['oui', 'processing_order'], // UNT, ETSI TS 102 006
  0x4c: ['platform_id', 'processing_order'], // INT, ETSI EN 301 192
  // An RST has no header to name it, so its first event does.
  [RST]: [...STREAM, 'service_id', 'event_id'],
  0x77: STREAM, // CIT, ETSI TS 102 323
  0x79: ['context_id_type'], // RNT, ETSI TS 102 323
  0xc2: [...STREAM, 'content_id'], // PCAT, NBR 15603-2 §7.2.12
  0xc3: [...STREAM, 'service_id'], // SDTT
  0xc7: STREAM, // LDT, NBR 15603-2 §7.2.15
  0xc8: ['original_network_id', 'data_type'], // CDT
  0xd0: ['service_id', ...STREAM], // LIT, NBR 15603-3 §8.1.2
  0xd1: ['information_provider_id'], // ERT, NBR 15603-3 §8.1.3
}

const NAMES = Array.from({ length: 256 }, (_, tableId): readonly IdName[] =>
  isEit(tableId) ? STREAM : isSdt(tableId) ? ['original_network_id'] : (ORIGINS[tableId] ?? []),
)
const LENGTHS = NAMES.map((names) => names.reduce((sum, name) => sum + ID_BYTES[name], 0))

const offsetIn = (tableId: number): number => (tableId === RST ? 3 : 8)

/** On a service's or ATSC's PID, the ids of ISDB's download and description tables are somebody else's. */
function lengthIn(pid: number, tableId: number): number {
  return tableId >= 0xc0 && tableId < 0xd0 && pid >= 0x30 ? 0 : LENGTHS[tableId]!
}

/** Whether a section without the long header has such ids. */
export function hasShortOrigin(tableId: number): boolean {
  return tableId === RST
}

/** The ids as one number, or 0 if there are none. */
export function originOf(pid: number, section: Uint8Array): bigint {
  const start = offsetIn(section[0]!)
  const bytes = section.subarray(start, start + lengthIn(pid, section[0]!))
  return bytes.reduce((origin, byte) => (origin << 8n) | BigInt(byte), 0n)
}

/** The same in 32 bits, with no allocation. It is exact for an SDT or an EIT. */
export function originHash(pid: number, bytes: Uint8Array, start: number, size: number): number {
  const first = offsetIn(bytes[start]!)
  const end = Math.min(size, first + lengthIn(pid, bytes[start]!))
  let hash = 0
  for (let i = first; i < end; i++) hash = ((hash << 8) ^ Math.imul(hash >>> 24, 0x01000193) ^ bytes[start + i]!) >>> 0
  return hash
}

export function originIds(pid: number, section: Uint8Array): Partial<Record<IdName, number>> {
  const ids: Partial<Record<IdName, number>> = {}
  let at = offsetIn(section[0]!)
  for (const name of lengthIn(pid, section[0]!) > 0 ? NAMES[section[0]!]! : [])
    ids[name] = section.subarray(at, (at += ID_BYTES[name])).reduce((value, byte) => value * 256 + byte, 0)
  return ids
}
