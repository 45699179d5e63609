/** `vigia tables`: each distinct section, decoded, as a tree to read or as JSON. */
import { apiSection } from '../../../core/api/monitor.ts'
import { hex, hexAndDecimal } from '../../../core/bytes.ts'
import type { Multiplex } from '../../../core/multiplex/multiplex.ts'
import { basisOf, contextOf } from '../../../core/profiles/context.ts'
import { detectDecoding } from '../../../core/profiles/decoding-detector.ts'
import { tableVariantName } from '../../../core/si/meanings/index.ts'
import { TABLES } from '../../../core/si/registry.ts'
import { declarationOf, sectionTree, toSection, type RawSection, type Section } from '../../../core/si/section.ts'
import type { Context } from '../../../core/syntax/types.ts'
import { UserError } from '../../errors.ts'
import { collectSections } from '../collect-sections.ts'
import { describeProfile, noteTimeBase } from '../decoding.ts'
import { checkCharset, type StreamOptions } from '../feed.ts'
import { note, print, printable, printJson } from '../terminal.ts'
import { describeTree } from '../tree-lines.ts'
import { lastOnAir, saveLogos, VIEWS } from '../views.ts'

export interface TablesOptions extends StreamOptions {
  readonly table?: readonly string[]
  readonly pid?: readonly number[]
  readonly view?: keyof typeof VIEWS
  /** A folder. */
  readonly saveLogos?: string
  readonly json?: boolean
}

/** Names in upper case, and table_ids as numbers. */
function parseTables(given: readonly string[]): (string | number)[] {
  const names = [...new Set([...TABLES.map(({ name }) => name.toUpperCase()), 'PRIVATE'])]
  return given
    .flatMap((text) => text.split(','))
    .map((text) => {
      if (/^(\d+|0x[\da-f]+)$/i.test(text) && Number(text) <= 0xff) return Number(text)
      if (names.includes(text.toUpperCase())) return text.toUpperCase()
      throw new UserError(`There is no table "${text}": give a table_id, or one of ${names.sort().join(', ')}.`)
    })
}

export async function tables(input: string, options: TablesOptions): Promise<void> {
  const { profile, charset, utcOffset, pid: pids } = options
  checkCharset(charset)
  const kinds = options.table && parseTables(options.table)
  const all = await collectSections(input, options)
  const decoding = detectDecoding(all, { profile, charset, utcOffsetMinutes: utcOffset })
  const context = contextOf(decoding)
  noteTimeBase(decoding)
  const isWanted = ({ pid, bytes }: RawSection): boolean =>
    (!pids || (pid !== null && pids.includes(pid))) &&
    (!kinds || kinds.includes(bytes[0] ?? -1) || kinds.includes(declarationOf(bytes, context).name.toUpperCase()))
  const sections = all.filter(isWanted)
  if (all.length === 0) note('The stream has no sections.')
  else if (sections.length === 0) note(`None of the ${all.length} sections passes the filter.`)

  const atEnd = (): Multiplex =>
    lastOnAir(
      sections.toSorted((a, b) => a.lastArrival - b.lastArrival),
      context,
    )
  if (options.saveLogos !== undefined) await saveLogos(atEnd(), options.saveLogos)
  if (options.view) return printView(options.view, atEnd(), options.json)

  // One section at a time: all of them decoded at once may not fit in a string.
  if (options.json) {
    await print(`{"profile": ${JSON.stringify(context.profile)}, "sections": [`)
    for (const [index, raw] of sections.entries())
      await print(JSON.stringify(apiSection(toSection(raw, context))) + (index < sections.length - 1 ? ',' : ''))
    return print(']}')
  }
  await print(`${describeProfile(context.profile, basisOf(decoding), context.country)}; ${sections.length} section(s)`)
  for (const raw of sections) await print(`\n${describe(toSection(raw, context), context)}`)
}

async function printView(name: keyof typeof VIEWS, multiplex: Multiplex, json = false): Promise<void> {
  const result = { profile: multiplex.context.profile, [name]: VIEWS[name](multiplex) }
  if (json) return printJson(result)
  const { stringify } = await import('yaml')
  await print(stringify(result, { aliasDuplicateObjects: false }).trimEnd().split('\n').map(printable).join('\n'))
}

/** What the heading of a section already says. */
const IN_HEADING = new Set(['table_id', 'section_length'])

export function describe({ declaration, pid, bytes, errors }: Section, context: Context): string {
  const [tableId = 0] = bytes
  const name = tableVariantName(tableId, context) ?? declaration.name
  const place = pid === null ? '' : ` on PID ${hexAndDecimal(pid)}`
  const tree = sectionTree(bytes, context).filter((node) => !IN_HEADING.has(node.name))
  return describeTree(`${name} (${hex(tableId, 8)})${place}, ${bytes.length} bytes`, errors, tree)
}
