/** What differs between two states of a table. Entries of a loop are matched by what they are, not by where they are. */
import { hex } from '../bytes.ts'
import { sectionTree } from '../si/section.ts'
import type { TreeNode } from '../syntax/tree.ts'
import type { Context, Fields, Value } from '../syntax/types.ts'

/** `before` is null for what was added, and `after` for what was removed. */
export interface Difference {
  /** Such as `services[service_id=1].descriptors[service].service_name`. */
  readonly path: string
  readonly before: Value
  readonly after: Value
}

/** These say how a table was cut into sections and sent, and nothing about what it holds. */
const ENVELOPE = new Set([
  'section_syntax_indicator',
  'section_length',
  'version_number',
  'current_next_indicator',
  'section_number',
  'last_section_number',
  'segment_last_section_number',
  'crc_32',
  'checksum',
  'utc_time',
])

/** In a SIT's partial_ts_time, these move on by themselves: the clock, and a flag that is up for one version. */
const TICKING = new Set(['jst_time', 'other_descriptor_status'])

/** Beyond this many pairs of entries with the same identity, they are matched in order and not by likeness. */
const MOST_PAIRS = 2500

/** Each side is the sections of one table, in order. An empty side is a table that is not there. */
export function diffSections(
  before: readonly Uint8Array[],
  after: readonly Uint8Array[],
  context: Context,
  afterContext = context,
): Difference[] {
  return [...diffFields('', joinSections(before, context), joinSections(after, afterContext))]
}

/** One tree for the whole table, so that an entry that only moves to another section is no difference. */
function joinSections(sections: readonly Uint8Array[], context: Context): TreeNode[] {
  const fields = sections.flatMap((bytes) => sectionTree(bytes, context)).filter(({ name }) => !ENVELOPE.has(name))
  return [...Map.groupBy(fields, ({ name }) => name).values()].map((parts) => {
    const first = parts[0]!
    if (first.loop) {
      const children = parts.flatMap((part) => part.children)
      return { ...first, children, value: children.map(({ value }) => value) }
    }
    const agree = parts.every((part) => isSame(part, first))
    return agree ? first : { ...first, children: [], value: parts.map(({ value }) => value) }
  })
}

function isSame(a: TreeNode, b: TreeNode): boolean {
  return a.value === b.value || (typeof a.value === 'object' && JSON.stringify(a.value) === JSON.stringify(b.value))
}

function* diffFields(path: string, before: readonly TreeNode[], after: readonly TreeNode[]): Generator<Difference> {
  for (const name of new Set([...after, ...before].map((node) => node.name))) {
    if (TICKING.has(name)) continue
    const [was, is] = [before, after].map((nodes) => nodes.find((node) => node.name === name))
    yield* diffNodes(path ? `${path}.${name}` : name, was, is)
  }
}

function* diffNodes(path: string, before?: TreeNode, after?: TreeNode): Generator<Difference> {
  if (before && after && isSame(before, after)) return
  if ((before?.loop ?? true) && (after?.loop ?? true)) yield* diffLoops(path, before, after)
  else if (before?.children.length && after?.children.length) yield* diffFields(path, before.children, after.children)
  else yield { path, before: before?.value ?? null, after: after?.value ?? null }
}

interface Entry {
  readonly node: TreeNode
  readonly label: string
}

function* diffLoops(path: string, before?: TreeNode, after?: TreeNode): Generator<Difference> {
  const [was, is] = [entriesOf(before), entriesOf(after)]
  const differences = [...new Set([...was.keys(), ...is.keys()])]
    .flatMap((identity) => unequalPairs(was.get(identity) ?? [], is.get(identity) ?? []))
    .flatMap(([from, to]) => [...diffNodes(`${path}[${(to ?? from)!.label}]`, from?.node, to?.node)])
  // Where entries have no identity, their order is part of what they say.
  if (differences.length === 0 && before && after && was.has(''))
    yield { path, before: before.value, after: after.value }
  yield* differences
}

function entriesOf(loop?: TreeNode): Map<string, Entry[]> {
  const entries = new Map<string, Entry[]>()
  for (const [index, node] of (loop?.children ?? []).entries()) {
    const identity = identityOf(node)
    const namesakes = entries.get(identity) ?? []
    const label = identity === '' ? String(index) : namesakes.length ? `${identity}#${namesakes.length + 1}` : identity
    namesakes.push({ node, label })
    entries.set(identity, namesakes)
  }
  return entries
}

/** Empty for an entry that has only its position to go by. */
function identityOf({ name, value }: TreeNode): string {
  if (/^\d+$/.test(name)) return ''
  const bare = name.replace(/#\d+$/, '')
  const opaque = bare === 'unknown' || bare === 'malformed'
  return opaque ? `descriptor_tag=${hex(Number((value as Fields).descriptor_tag), 8)}` : bare
}

/**
 * Among entries with the same identity, such as two CA descriptors, equal ones are dropped, and each of the rest is
 * paired with the one most like it.
 */
function unequalPairs(before: readonly Entry[], after: readonly Entry[]): [Entry | undefined, Entry | undefined][] {
  const unmatched = Map.groupBy(before, ({ node }) => JSON.stringify(node.value))
  const added = new Set(after.filter(({ node }) => !unmatched.get(JSON.stringify(node.value))?.shift()))
  const removed = new Set([...unmatched.values()].flat())

  const arrivals = [...added]
  const tooMany = removed.size * added.size > MOST_PAIRS
  const candidates = [...removed].flatMap((from, i) =>
    (tooMany ? arrivals.slice(i, i + 1) : arrivals).map((to) => ({ from, to, score: likeness(from.node, to.node) })),
  )
  const pairs: [Entry | undefined, Entry | undefined][] = []
  for (const { from, to } of candidates.sort((a, b) => b.score - a.score)) {
    if (!removed.has(from) || !added.has(to)) continue
    pairs.push([from, to])
    removed.delete(from)
    added.delete(to)
  }
  for (const from of removed) pairs.push([from, undefined])
  for (const to of added) pairs.push([undefined, to])
  return pairs
}

function likeness(a: TreeNode, b: TreeNode): number {
  return a.children.filter((field) => b.children.some((other) => other.name === field.name && isSame(field, other)))
    .length
}
