/** The sections on air as one tree, flattened into the rows that are open. */
import { hex } from '../../../core/bytes.ts'
import { readHeader } from '../../../core/sections/identity.ts'
import { originIds } from '../../../core/sections/origin.ts'
import { eitSectionName, tableVariantName } from '../../../core/si/meanings/index.ts'
import { sectionTree } from '../../../core/si/section.ts'
import { isEit, isSdt } from '../../../core/si/table-id.ts'
import type { TreeNode } from '../../../core/syntax/tree.ts'
import type { Context } from '../../../core/syntax/types.ts'
import { plain } from '../../lib/format.ts'
import type { ShownSection } from '../../lib/moment-loader.ts'

export interface Item {
  /** The same for the same field of the same section, whatever its value. It starts with its parent's. */
  readonly key: string
  readonly name: string
  readonly value: string
  readonly note: string
  /** Of a group: all that it holds. */
  readonly sections: readonly ShownSection[]
  readonly field?: TreeNode
  children(): readonly Item[]
}

export interface Row {
  readonly item: Item
  readonly depth: number
  /** Undefined for a leaf. */
  readonly open: boolean | undefined
}

export const SEPARATOR = '\u001f'
const MOST_MATCHES = 2000

const trees = new WeakMap<ShownSection, readonly TreeNode[]>()

export function fieldsOf(section: ShownSection, context: Context): readonly TreeNode[] {
  const tree = trees.get(section) ?? sectionTree(section.bytes, context)
  trees.set(section, tree)
  return tree
}

function fieldItem(field: TreeNode, parent: string, section: ShownSection): Item {
  const key = parent + SEPARATOR + field.name
  const named = field.children.find(({ name, text }) => /_name$/.test(name) && name !== 'service_provider_name' && text)
  return {
    key,
    name: field.name,
    value: field.text,
    note: field.meaning ?? (field.loop ? `[${field.children.length}]` : (named?.text ?? '')),
    sections: [section],
    field,
    children: () => field.children.map((child) => fieldItem(child, key, section)),
  }
}

/** `nameOf` gives a service's name, where it is known. */
export function outline(
  sections: readonly ShownSection[],
  context: Context,
  nameOf: (id: number) => string | undefined,
): Item[] {
  const headed = sections
    .map((section) => ({ section, head: readHeader(section.pid, section.bytes) }))
    .sort(
      ({ head: a }, { head: b }) =>
        a.tableId - b.tableId || a.pid - b.pid || (a.extension ?? 0) - (b.extension ?? 0) || a.number - b.number,
    )
  const groups = Map.groupBy(
    headed,
    ({ section, head }) => tableVariantName(head.tableId, context) ?? section.declaration.name,
  )

  return [...groups].map(([name, members]): Item => {
    const sectionItem = ({ section, head }: (typeof members)[number]): Item => {
      const { pid, tableId, extension, version, number, lastNumber } = head
      const key = name + SEPARATOR + section.key
      const service =
        extension !== null && (tableId === 0x02 || isEit(tableId)) ? (nameOf(extension) ?? hex(extension)) : undefined
      const part = isEit(tableId)
        ? eitSectionName(tableId, number, context)
        : lastNumber > 0 && `${number}/${lastNumber}`
      // An SDT or an EIT is known by its stream or its service. Others may differ only in the ids after the header.
      const origin = isEit(tableId) || isSdt(tableId) ? [] : Object.values(originIds(pid, section.bytes))
      const ids = [...(extension === null || service ? [] : [extension]), ...origin].map((id) => hex(id))
      return {
        key,
        name: [service ?? section.declaration.name, part].filter(Boolean).join(' · '),
        value: '',
        note: [`PID ${hex(pid)}`, ids.join('/'), version !== null && `v${version}`].filter(Boolean).join(' · '),
        sections: [section],
        children: () => fieldsOf(section, context).map((field) => fieldItem(field, key, section)),
      }
    }
    const [only] = members
    if (only && members.length === 1) return { ...sectionItem(only), name }
    return {
      key: name,
      name,
      value: '',
      note: `[${members.length}]`,
      sections: members.map(({ section }) => section),
      children: () => members.map(sectionItem),
    }
  })
}

const isLeaf = ({ field }: Item): boolean => field?.children.length === 0

export function openRows(items: readonly Item[], isOpen: (item: Item) => boolean, depth = 0): Row[] {
  return items.flatMap((item) => {
    const open = isLeaf(item) ? undefined : isOpen(item)
    return [{ item, depth, open }, ...(open ? openRows(item.children(), isOpen, depth + 1) : [])]
  })
}

/** What matches, with the way to it. Case and accents do not count. */
export function matchingRows(items: readonly Item[], search: string, isOpen: (item: Item) => boolean): Row[] {
  const wanted = plain(search)
  let matches = 0
  const walk = (level: readonly Item[], depth: number): Row[] =>
    level.flatMap((item): Row[] => {
      if (matches >= MOST_MATCHES) return []
      const inside = walk(item.children(), depth + 1)
      if (inside.length > 0) return [{ item, depth, open: true }, ...inside]
      if (!plain(`${item.name} ${item.value} ${item.note}`).includes(wanted)) return []
      matches++
      return openRows([item], isOpen, depth)
    })
  return walk(items, 0)
}

/** The way from a section's outermost field to the innermost that holds a bit. */
export function pathToBit(fields: readonly TreeNode[], bit: number): TreeNode[] {
  const field = fields.find(({ start, end }) => bit >= start && bit < end)
  return field ? [field, ...pathToBit(field.children, bit)] : []
}

/** An item and all inside it, as text to paste. */
export function asText(item: Item, indent = ''): string {
  const line = `${indent}${item.name}${item.value && ` = ${item.value}`}${item.note && `  ${item.note}`}\n`
  return (
    line +
    item
      .children()
      .map((child) => asText(child, `${indent}  `))
      .join('')
  )
}
