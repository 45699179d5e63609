/** `vigia tables`: each distinct section, decoded, as a tree to read or as JSON. */
import { hex, hexAndDecimal } from '../../../core/bytes.ts'
import { apiSection } from '../../../core/model/api.ts'
import { toSection, type RawSection, type Section } from '../../../core/model/multiplex.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { detectProfile } from '../../../core/profiles/detect.ts'
import { TABLES } from '../../../core/si/registry.ts'
import { declarationOf, sectionTree } from '../../../core/si/section.ts'
import type { TreeNode } from '../../../core/syntax/tree.ts'
import type { Context } from '../../../core/syntax/types.ts'
import { UserError } from '../../errors.ts'
import { collectSections } from '../collect-sections.ts'
import { checkCharset, type StreamOptions } from '../feed.ts'
import { note, print, printable } from '../terminal.ts'

export interface TablesOptions extends StreamOptions {
  readonly table?: readonly string[]
  readonly pid?: readonly number[]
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
  const { profile = 'auto', charset, pid: pids } = options
  checkCharset(charset)
  const kinds = options.table && parseTables(options.table)
  const all = await collectSections(input, options)
  const context = contextFor(profile === 'auto' ? detectProfile(all) : profile, { charset })
  const isWanted = ({ pid, bytes }: RawSection): boolean =>
    (!pids || (pid !== null && pids.includes(pid))) &&
    (!kinds || kinds.includes(bytes[0] ?? -1) || kinds.includes(declarationOf(bytes, context).name.toUpperCase()))
  const sections = all.filter(isWanted)

  // One section at a time: all of them decoded at once may not fit in a string.
  if (options.json) {
    await print(`{"profile": ${JSON.stringify(context.profile)}, "sections": [`)
    for (const [index, raw] of sections.entries())
      await print(JSON.stringify(apiSection(toSection(raw, context))) + (index < sections.length - 1 ? ',' : ''))
    return print(']}')
  }
  await print(`Profile ${context.profile}${profile === 'auto' ? ' (detected)' : ''}; ${sections.length} sections`)
  if (sections.length < all.length && sections.length === 0)
    note(`None of the ${all.length} sections passes the filter.`)
  for (const raw of sections) await print(`\n${describe(toSection(raw, context), context)}`)
}

function describe({ declaration, pid, bytes, errors }: Section, context: Context): string {
  const place = pid === null ? '' : ` on PID ${hexAndDecimal(pid)}`
  return [
    `${declaration.name} (${hex(bytes[0] ?? 0, 8)})${place}, ${bytes.length} bytes`,
    ...errors.map(({ offset, message }) => `  ! at byte ${offset}: ${message}`),
    ...sectionTree(bytes, context).flatMap((node) => lines(node, '  ')),
  ]
    .map(printable)
    .join('\n')
}

function lines({ name, text, meaning, children, loop }: TreeNode, indent: string): string[] {
  const value = text ? ` = ${text}` : loop && children.length === 0 ? ': none' : ''
  return [
    `${indent}${name}${value}${meaning ? `  (${meaning})` : ''}`,
    ...children.flatMap((child) => lines(child, `${indent}  `)),
  ]
}
