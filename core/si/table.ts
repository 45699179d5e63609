/** How a table is declared. The first three bytes and the CRC are common to all, and `section.ts` handles them. */
import { descriptors, flag, reserved, sized, uint } from '../syntax/kit.ts'
import type { Infer, Layout, Standard } from '../syntax/types.ts'

/** `long` has the versioned header and a CRC; `short` has neither; `short-crc` has the CRC alone. */
export type SectionForm = 'long' | 'short' | 'short-crc'

export interface TableOptions {
  readonly form?: SectionForm
  /** Absent for a table that every profile has. */
  readonly standard?: Standard
  /** With the syntax indicator clear, a DSM-CC section ends in a checksum in place of the CRC. */
  readonly checksum?: boolean
}

export interface TableDeclaration<L extends Layout = Layout> extends TableOptions {
  readonly kind: 'table'
  readonly name: string
  readonly tableIds: readonly number[]
  readonly form: SectionForm
  readonly layout: L
}

/** The fields of a table's sections. */
export type TableFields<T> = T extends TableDeclaration<infer L> ? Infer<L> & { table_id: number } : never

export function table<L extends Layout>(
  name: string,
  tableIds: readonly number[],
  layout: L,
  options: TableOptions = {},
): TableDeclaration<L> {
  return { kind: 'table', name, tableIds, layout, form: 'long', ...options }
}

/** Both ends are included. */
export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, i) => from + i)
}

/** What follows the table_id_extension in every long section. */
export const versioning = {
  _versioning: reserved(2),
  version_number: uint(5),
  current_next_indicator: flag('next', 'current'),
  section_number: uint(8),
  last_section_number: uint(8),
}

/** The usual descriptor loop: four reserved bits, then a length of twelve. */
export const descriptorLoop = {
  _descriptors: reserved(4),
  descriptors: sized(12, descriptors()),
}
