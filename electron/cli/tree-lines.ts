/** A decoded tree as indented lines. A dash starts each entry of a loop. */
import { hex } from '../../core/bytes.ts'
import type { Problem } from '../../core/syntax/decode.ts'
import type { TreeNode } from '../../core/syntax/tree.ts'
import { printable } from './terminal.ts'

const BYTES = /^[\dA-F]{2}( [\dA-F]{2})+$/
/** Thirty-two bytes. */
const ROW = /\S.{0,94}/g

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`)

function valueOf({ text, meaning }: TreeNode): string {
  if (!meaning) return text
  return meaning.startsWith(`${text} `) ? meaning : `${text}  (${meaning})`
}

function field(node: TreeNode): string[] {
  const { name, text, meaning, loop, children } = node
  if (loop) return children.length > 0 ? [name, ...indented(children.flatMap(entry))] : [`${name}: none`]
  if (children.length > 0) return [name, ...indented(children.flatMap(field))]
  const rows = BYTES.test(text) && !meaning ? (text.match(ROW) ?? []) : []
  if (rows.length > 1) return [`${name}, ${text.split(' ').length} bytes`, ...indented(rows)]
  // A run of no bytes is as good as absent.
  return text ? [`${name} = ${valueOf(node)}`] : []
}

function entry(node: TreeNode): string[] {
  const [tag, ...body] = node.children
  if (tag?.name === 'descriptor_tag')
    return [
      `- ${node.name.replace(/#\d+$/, '')} descriptor (${hex(Number(tag.value), 8)})`,
      ...indented(body.flatMap(field)),
    ]
  const [first = '', ...rest] = tag ? node.children.flatMap(field) : [valueOf(node)]
  return [`- ${first}`, ...indented(rest)]
}

export function describeTree(heading: string, problems: readonly Problem[], tree: readonly TreeNode[]): string {
  const damage = problems.map(({ offset, message }) => `! at byte ${offset}: ${message}`)
  return [heading, ...indented([...damage, ...tree.flatMap(field)])].map(printable).join('\n')
}
