/** Whole sections, from bytes to fields and back. */
import { concat, hex } from '../bytes.ts'
import { crc32 } from '../syntax/crc.ts'
import { decode, decodeFields, type Problem } from '../syntax/decode.ts'
import { encode } from '../syntax/encode.ts'
import { bytes, flag, id, reserved, uint, unit } from '../syntax/kit.ts'
import { toTree, type TreeNode } from '../syntax/tree.ts'
import type { Context, Fields, Layout } from '../syntax/types.ts'
import { tableId } from './fields.ts'
import { tableFor } from './registry.ts'
import { table, versioning, type TableDeclaration, type TableFields } from './table.ts'

const HEAD = {
  table_id: tableId,
  section_syntax_indicator: flag('short form', 'long form'),
  _length: reserved(3),
  section_length: uint(12, unit('bytes')),
}
const HEAD_BYTES = 3
const TAIL = { crc_32: id(32) }
const CHECKSUM_TAIL = { checksum: id(32) }
const CRC_BYTES = 4
const FIRST_PRIVATE_ID = 0x80

const PRIVATE_LONG = table('private', [], { table_id_extension: id(16), ...versioning, private_data: bytes() })
const PRIVATE_SHORT = table('private', [], { private_data: bytes() }, { form: 'short' })

export interface DecodedSection {
  readonly declaration: TableDeclaration
  /** False when the section ends inside its own outermost fields. */
  readonly complete: boolean
  readonly fields: Fields
  readonly errors: readonly Problem[]
}

const hasSyntaxIndicator = (section: Uint8Array): boolean => ((section[1] ?? 0) & 0x80) !== 0

export function declarationOf(section: Uint8Array, { standard }: Context): TableDeclaration {
  const first = section[0] ?? 0xff
  const declaration = tableFor(standard, first)
  if (hasSyntaxIndicator(section)) return declaration ?? PRIVATE_LONG
  // ISDB's tables lie in the private range, where a short section is somebody else's: a DVB system's EMM, say.
  return declaration && !(first >= FIRST_PRIVATE_ID && declaration.form === 'long') ? declaration : PRIVATE_SHORT
}

/** Whether the section ends in a CRC. The syntax indicator alone does not say: see the TOT, the ST and the DLT. */
export function hasCrc(section: Uint8Array, context: Context): boolean {
  const { form, checksum } = declarationOf(section, context)
  return checksum ? hasSyntaxIndicator(section) : form !== 'short'
}

/** Reads the head, the body and, where the table has one, the CRC. */
function readParts<T>(
  read: (layout: Layout, source: Uint8Array, context: Context, start: number, end?: number) => T,
  section: Uint8Array,
  declaration: TableDeclaration,
  context: Context,
): T[] {
  const hasTail = declaration.form !== 'short' && section.length >= HEAD_BYTES + CRC_BYTES
  const bodyEnd = section.length - (hasTail ? CRC_BYTES : 0)
  const tail: Layout = hasCrc(section, context) ? TAIL : CHECKSUM_TAIL
  return [
    read(HEAD, section, context, 0, HEAD_BYTES),
    read(declaration.layout, section, context, HEAD_BYTES, bodyEnd),
    ...(hasTail ? [read(tail, section, context, bodyEnd)] : []),
  ]
}

/** Never throws, whatever the bytes. */
export function decodeSection(section: Uint8Array, context: Context): DecodedSection {
  const declaration = declarationOf(section, context)
  const parts = readParts(decodeFields<Layout>, section, declaration, context)
  const fields = Object.assign({}, ...parts.map((part) => part.fields)) as Fields
  const errors = parts.flatMap((part) => part.problems)
  if (fields.crc_32 !== undefined && crc32(section) !== 0) {
    const offset = section.length - CRC_BYTES
    errors.push({ offset, message: `the CRC should be ${hex(crc32(section, 0, offset), 32)}` })
  }
  return { declaration, complete: parts.every((part) => part.complete), fields, errors }
}

export function sectionTree(section: Uint8Array, context: Context): TreeNode[] {
  return readParts(decode<Layout>, section, declarationOf(section, context), context).flatMap(({ parts, fields }) =>
    toTree(parts, { table_id: section[0], ...(fields as Fields) }, context),
  )
}

/** The section's fields with their types, when it is a complete section of that table. */
export function fieldsOf<T extends TableDeclaration>(
  section: DecodedSection,
  declaration: T,
): TableFields<T> | undefined {
  return section.declaration === declaration && section.complete ? (section.fields as TableFields<T>) : undefined
}

/** Works out the lengths and the CRC. */
export function encodeSection<T extends TableDeclaration>(
  declaration: T,
  fields: NoInfer<TableFields<T>>,
  context: Context,
): Uint8Array {
  const body = encode<Layout>(declaration.layout, fields, context)
  const crcBytes = declaration.form === 'short' ? 0 : CRC_BYTES
  const { table_id } = fields as { table_id: number }
  const section_syntax_indicator = declaration.form === 'long' ? 1 : 0
  const head = encode(HEAD, { table_id, section_syntax_indicator, section_length: body.length + crcBytes }, context)
  // The bit after the syntax indicator is 0 in the tables of ISO/IEC 13818-1, and reserved in the others.
  if (table_id < 0x40) head[1]! &= ~0x40
  const unsigned = concat([head, body])
  return crcBytes ? concat([unsigned, encode(TAIL, { crc_32: crc32(unsigned) }, context)]) : unsigned
}

export interface RawSection {
  /** Null for a section that came without packets. */
  readonly pid: number | null
  readonly bytes: Uint8Array
}

export interface Section extends RawSection, DecodedSection {}

export function toSection({ pid, bytes }: RawSection, context: Context): Section {
  return { pid, bytes, ...decodeSection(bytes, context) }
}
