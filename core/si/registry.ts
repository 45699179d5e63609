/** Which declaration a table_id or a descriptor tag stands for, under each family of standards. */
import type { DescriptorAddress, DescriptorDeclaration, Standard } from '../syntax/types.ts'
import * as dvb from './descriptors/dvb/index.ts'
import * as isdb from './descriptors/isdb/index.ts'
import * as mpeg from './descriptors/mpeg/index.ts'
import type { TableDeclaration } from './table.ts'
import * as tables from './tables/index.ts'

export const TABLES: readonly TableDeclaration[] = Object.values(tables)

export const DESCRIPTORS: Readonly<Record<'mpeg' | Standard, readonly DescriptorDeclaration[]>> = {
  mpeg: Object.values(mpeg),
  dvb: Object.values(dvb),
  isdb: Object.values(isdb),
}

const byTag = (...families: (readonly DescriptorDeclaration[])[]): Map<number, DescriptorDeclaration[]> =>
  Map.groupBy(families.flat(), ({ tag }) => tag)

/** ISDB builds on DVB's descriptors, and its own come first. */
const CANDIDATES = {
  dvb: byTag(DESCRIPTORS.dvb, DESCRIPTORS.mpeg),
  isdb: byTag(DESCRIPTORS.isdb, DESCRIPTORS.dvb, DESCRIPTORS.mpeg),
}

export function descriptorFor(standard: Standard, address: DescriptorAddress): DescriptorDeclaration | undefined {
  return CANDIDATES[standard]
    .get(address.tag)
    ?.find(
      ({ scope, extension, specifiers }) =>
        scope === address.scope &&
        (extension === undefined || extension === address.extension) &&
        (specifiers === undefined || (address.specifier !== undefined && specifiers.includes(address.specifier))),
    )
}

export function tableFor(standard: Standard, tableId: number): TableDeclaration | undefined {
  return TABLES.find((table) => (table.standard ?? standard) === standard && table.tableIds.includes(tableId))
}
