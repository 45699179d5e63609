/** Decoded fields as a person reads them: labelled, with their meanings and the bits that they came from. */
import { hexAndDecimal } from '../bytes.ts'
import type { Field } from './decode.ts'
import type { Context, Fields, Node, Value } from './types.ts'

export interface TreeNode {
  /** The field's name. For an entry of a loop: its identity (`service_id=1`), its descriptor's name, or its index. */
  readonly name: string
  readonly value: Value
  /** The value as it is shown. Empty for a structure or a loop. */
  readonly text: string
  readonly meaning?: string
  /** The range of bits, from the start of the section. */
  readonly start: number
  readonly end: number
  readonly loop: boolean
  readonly children: readonly TreeNode[]
}

export function toTree(parts: readonly Field[], siblings: Fields, context: Context, outer?: Fields): TreeNode[] {
  return parts.map((part) => toNode(part, part.name, siblings, context, outer))
}

function toNode(
  { syntax, value, start, end, children }: Field,
  name: string,
  siblings: Fields,
  context: Context,
  outer: Fields | undefined,
): TreeNode {
  const node = { name, value, text: '', start, end, loop: false, children: [] }
  if (syntax.kind === 'scalar' || syntax.kind === 'run')
    return { ...node, text: show(syntax, value), meaning: syntax.meaning?.(value as never, context, siblings, outer) }
  if (syntax.kind === 'struct') return { ...node, children: toTree(children, value as Fields, context, siblings) }

  const seen = new Map<string, number>()
  const entries = children.map((entry, index) => {
    const identity = syntax.kind === 'list' ? identify(entry.value, syntax.key, index) : entry.name
    const nth = (seen.get(identity) ?? 0) + 1
    seen.set(identity, nth)
    return toNode(entry, nth === 1 ? identity : `${identity}#${nth}`, siblings, context, outer)
  })
  return { ...node, loop: true, children: entries }
}

function identify(entry: Value, key: readonly string[], index: number): string {
  if (key.length === 0) return String(index)
  return key.map((name) => `${name}=${JSON.stringify((entry as Fields)[name] ?? null).replaceAll('"', '')}`).join(',')
}

function show(syntax: Node, value: Value): string {
  if (typeof value === 'number')
    return syntax.kind === 'scalar' && syntax.identifier ? hexAndDecimal(value, syntax.bits) : String(value)
  if (typeof value !== 'string') return value === null ? 'undefined' : JSON.stringify(value)
  if (syntax.kind !== 'run') return value
  return syntax.as === 'bytes' ? value.toUpperCase().replace(/(..)(?=.)/g, '$1 ') : JSON.stringify(value)
}
