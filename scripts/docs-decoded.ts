/** Writes docs/decoded.md from the registry. */
import { writeFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { hex } from '../core/bytes.ts'
import { DESCRIPTORS, TABLES } from '../core/si/registry.ts'
import type { TableDeclaration } from '../core/si/table.ts'
import type { DescriptorDeclaration } from '../core/syntax/types.ts'
import { table } from './markdown.ts'

export const DECODED_PAGE = fileURLToPath(new URL('../docs/decoded.md', import.meta.url))

const PROFILES = { dvb: '`dvb`', isdb: '`isdb-tb`, `isdb-jp`' }

/** `0x42, 0x4E-0x6F` */
function ranges(values: readonly number[], bits: number): string {
  const sorted = values.toSorted((a, b) => a - b)
  const firsts = sorted.filter((value) => !sorted.includes(value - 1))
  const lasts = sorted.filter((value) => !sorted.includes(value + 1))
  return firsts
    .map((first, i) => [...new Set([first, lasts[i] ?? first])].map((end) => hex(end, bits)).join('-'))
    .join(', ')
}

function tables(): string {
  const firstId = ({ tableIds }: TableDeclaration): number => Math.min(...tableIds)
  const rows = TABLES.toSorted((a, b) => firstId(a) - firstId(b)).map(({ name, tableIds, standard }) => [
    ranges(tableIds, 8),
    name,
    standard ? PROFILES[standard] : 'all',
  ])
  return table(['table_id', 'Table', 'Profiles'], rows)
}

function condition({ extension, specifiers }: DescriptorDeclaration): string {
  if (specifiers) return `, under specifier ${ranges(specifiers, 16)}`
  return extension === undefined ? '' : `, extension ${hex(extension, 8)}`
}

function descriptors(family: readonly DescriptorDeclaration[], scope?: string): string {
  const rows = family
    .filter((declaration) => declaration.scope === scope)
    .map((declaration) => [hex(declaration.tag, 8) + condition(declaration), `\`${declaration.name}\``])
  return table(['Tag', 'Descriptor'], rows.sort())
}

export async function decodedPage(): Promise<string> {
  const { mpeg, dvb, isdb } = DESCRIPTORS
  const page = `
# What is decoded

<!-- Written by \`npm run docs\`: edit scripts/docs-decoded.ts. -->

The names on this page are those that \`vigia tables --json\` and the API give. See [Reading tables](tables.md).

## Tables

${tables()}

Any other table_id is \`private\`: its header is decoded and its body is kept as bytes. The same goes for the bodies of
ECM, EMM and DSM-CC sections.

## Descriptors

A descriptor is decoded in whichever table it is found. One with another tag is \`unknown\`: it keeps its bytes in \`data\`,
and is no error. Bytes after the last known field of a descriptor are kept in \`trailing_data\`.

### MPEG, in every profile

${descriptors(mpeg)}

### DVB, in every profile

${descriptors(dvb)}

### ISDB

In \`isdb-tb\` and \`isdb-jp\`, these take the place of a DVB descriptor with the same tag.

${descriptors(isdb)}

### In an AIT

${descriptors(dvb, 'ait')}

### In an AIT, under ISDB

${descriptors(isdb, 'ait')}

### In a carousel compatible composite descriptor

${descriptors(isdb, 'carousel')}
`
  return format(page, { ...(await resolveConfig(DECODED_PAGE)), filepath: DECODED_PAGE })
}

if (import.meta.main) await writeFile(DECODED_PAGE, await decodedPage())
