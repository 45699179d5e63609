/** The tables that are to go on air, as fields. Faults edit them; versions, lengths and CRCs are worked out after. */
import type { TableDeclaration, TableFields } from '../si/table.ts'
import type { Context } from '../syntax/types.ts'
import type { Station } from './station.ts'

export interface TablePlan<T extends TableDeclaration = TableDeclaration> {
  /** Unique. A kind, and for some a service's role: `sdt`, `pmt/hd`, `eit/mobile`, `schedule/sd`. */
  readonly name: string
  readonly declaration: T
  pid: number
  /** The cycle of each section. At `Infinity` the table is not sent. */
  everyMs: number
  /** A `utc_time` in them is that of `Plan.at`, and runs on from there. */
  sections: TableFields<T>[]
  /** Leaves the version as it is when the content changes. */
  keepVersion?: boolean
  scrambled?: boolean
  /** Sends the sections back to back, and not spread over the cycle. */
  bursty?: boolean
}

/** The header of a table that has one section. Its version is a placeholder. */
export const ONLY_SECTION = {
  version_number: 0,
  current_next_indicator: 1,
  section_number: 0,
  last_section_number: 0,
}

/** `pmt` names every PMT, and `pmt/hd` one of them. */
export function isNamed(table: Pick<TablePlan, 'name'>, name: string): boolean {
  return table.name === name || table.name.startsWith(`${name}/`)
}

export class Plan {
  readonly station: Station
  readonly context: Context
  /** The UTC for which the plan was made, in milliseconds. */
  readonly at: number
  readonly tables: TablePlan[] = []

  constructor(station: Station, context: Context, at: number) {
    this.station = station
    this.context = context
    this.at = at
  }

  add<T extends TableDeclaration>(
    name: string,
    declaration: T,
    pid: number,
    everyMs: number,
    sections: NoInfer<TableFields<T>>[],
  ): TablePlan<T> {
    const table = { name, declaration, pid, everyMs, sections }
    this.tables.push(table)
    return table
  }

  named(name: string): TablePlan[] {
    const found = this.tables.filter((table) => isNamed(table, name))
    if (found.length > 0) return found
    const names = this.tables.map((table) => table.name).join(', ')
    throw new RangeError(`The ${this.context.profile} station has no table "${name}". Use one of: ${names}`)
  }

  /** The sections of one kind of table, to edit in place. `name` narrows them. */
  sections<T extends TableDeclaration>(declaration: T, name?: string): TableFields<T>[] {
    return (name === undefined ? this.tables : this.named(name))
      .filter((table) => table.declaration === declaration)
      .flatMap((table) => table.sections as TableFields<T>[])
  }
}
