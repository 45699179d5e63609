/** The trees of the ERT, with the events and local events that hang from each node. NBR 15603-3 §8.1.3. */
import { nodeRelation, reference, shortNodeInformation } from '../si/descriptors/isdb/index.ts'
import { collectionModeName } from '../si/meanings/index.ts'
import type { TableFields } from '../si/table.ts'
import type { ert } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { Descriptor } from '../syntax/types.ts'

export interface IndexEntry {
  readonly service_id: number
  readonly event_id: number
  /** Null for a whole event. */
  readonly local_event_id: number | null
}

export interface IndexNode {
  readonly node_id: number
  readonly node_name: string | null
  readonly text: string | null
  readonly collection_mode: string
  /** Both are in order of their reference numbers. */
  readonly entries: readonly IndexEntry[]
  readonly children: readonly IndexNode[]
}

export interface IndexTree {
  readonly information_provider_id: number
  readonly event_relation_id: number
  readonly relation_type: number
  readonly nodes: readonly IndexNode[]
}

type ErtSection = TableFields<typeof ert>
type ErtNode = ErtSection['nodes'][number]

const NO_NODE = 0xffff
/** A deeper node starts a tree of its own, so that whoever walks the result cannot run out of stack. */
const MAX_DEPTH = 32

const relationOf = (ids: { information_provider_id: number; event_relation_id: number }): string =>
  `${ids.information_provider_id}/${ids.event_relation_id}`

export function indexTrees(
  sections: readonly ErtSection[],
  candidates: readonly (IndexEntry & { descriptors: readonly Descriptor[] })[],
): IndexTree[] {
  const references = candidates.flatMap(({ service_id, event_id, local_event_id, descriptors }) =>
    find(descriptors, reference).flatMap((link) =>
      link.references.map(({ reference_node_id, reference_number }) => ({
        node: `${relationOf(link)}/${reference_node_id}`,
        reference_number,
        entry: { service_id, event_id, local_event_id },
      })),
    ),
  )
  const byNode = Map.groupBy(references.sort(byNumber), ({ node }) => node)

  return [...Map.groupBy(sections, relationOf)].map(([relation, own]) => {
    const { information_provider_id, event_relation_id, relation_type } = own[0]!
    const entriesOf = (nodeId: number): IndexEntry[] => {
      // An event is in present/following and in the schedule.
      const entries = (byNode.get(`${relation}/${nodeId}`) ?? []).map(({ entry }) => entry)
      return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()]
    }
    return {
      information_provider_id,
      event_relation_id,
      relation_type,
      nodes: grow(
        own.flatMap(({ nodes }) => nodes),
        entriesOf,
      ),
    }
  })
}

function byNumber(a: { reference_number: number }, b: { reference_number: number }): number {
  return a.reference_number - b.reference_number
}

/** A node that names no parent in its own fields may do so in a node relation descriptor. */
function withParent(node: ErtNode): ErtNode {
  const relation = find(node.descriptors, nodeRelation).find(
    (link) => link.reference_type === 0 && link.external_reference_flag === 0,
  )
  if (node.parent_node_id !== NO_NODE || !relation) return node
  return { ...node, parent_node_id: relation.reference_node_id, reference_number: relation.reference_number }
}

/** Each node appears once. One whose parent is missing, or is its own descendant, becomes a root. */
function grow(declared: readonly ErtNode[], entriesOf: (nodeId: number) => IndexEntry[]): IndexNode[] {
  const nodes = declared.map(withParent).sort(byNumber)
  const children = Map.groupBy(nodes, ({ parent_node_id }) => parent_node_id)
  const unplaced = new Set(nodes.map(({ node_id }) => node_id))
  const roots = nodes.filter(({ parent_node_id }) => !unplaced.has(parent_node_id))

  const place = (candidates: readonly ErtNode[], depth: number): IndexNode[] =>
    candidates.flatMap(({ node_id, collection_mode, descriptors }) => {
      if (!unplaced.delete(node_id)) return []
      const information = find(descriptors, shortNodeInformation)[0]
      return {
        node_id,
        node_name: information?.node_name ?? null,
        text: information?.text ?? null,
        collection_mode: collectionModeName(collection_mode),
        entries: entriesOf(node_id),
        children: depth < MAX_DEPTH ? place(children.get(node_id) ?? [], depth + 1) : [],
      }
    })
  return place([...roots, ...nodes], 1)
}
