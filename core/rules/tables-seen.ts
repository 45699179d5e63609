/** The tables that an input has shown itself to have. A role that does not need a table watches it once it is here. */
import { MOST_SECTIONS } from '../multiplex/section-limiter.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { TableId } from '../si/table-id.ts'
import { tableMissing } from './lanes.ts'
import type { Headline } from './rule.ts'

export interface TableAddress {
  readonly pid: number
  readonly tableId: number
  /** The service that a PMT or an EIT is for. Other tables may have any extension. */
  readonly service?: number
}

const OF_A_SERVICE = new Set<number>([TableId.PMT, TableId.EIT_PF_ACTUAL])
const OF_THE_STREAM = new Set<number>([TableId.CAT, TableId.NIT_ACTUAL, TableId.SDT_ACTUAL, TableId.TDT, TableId.TOT])

/** A service is the same one when its PMT moves to another PID. */
function keyOf(pid: number, tableId: number, service: number): number {
  return ((tableId === TableId.PMT ? 0 : pid) * 0x100 + tableId) * 0x10000 + service
}

export class TablesSeen {
  readonly #keys = new Set<number>()
  /** The PIDs of the tables that were missing when the previous run ended. */
  readonly #leftMissing: ReadonlySet<number | null>

  /** `resumed` are the faults that the previous run left open, so that a restart does not end them. */
  constructor(resumed: readonly Headline[]) {
    this.#leftMissing = new Set(resumed.filter(({ rule }) => rule === tableMissing.id).map(({ pid }) => pid))
  }

  /** Returns whether its table is new. */
  add({ pid, tableId, extension, current }: SectionCopy): boolean {
    const { size } = this.#keys
    if (!current || size >= MOST_SECTIONS) return false
    if (OF_A_SERVICE.has(tableId)) this.#keys.add(keyOf(pid, tableId, extension ?? 0))
    else if (OF_THE_STREAM.has(tableId)) this.#keys.add(keyOf(pid, tableId, 0))
    return this.#keys.size > size
  }

  has({ pid, tableId, service = 0 }: TableAddress): boolean {
    return this.#keys.has(keyOf(pid, tableId, service)) || this.#leftMissing.has(pid)
  }

  /** Whether its PMT has come. */
  hasService(service: number): boolean {
    return this.#keys.has(keyOf(0, TableId.PMT, service))
  }
}
