/** Compares two sets of tables: those of two instants, of two inputs, or those on air and a baseline's. */
import { equalBytes, hex } from '../bytes.ts'
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import { laneIn, type Lane } from '../profiles/cycles.ts'
import { carriesData, readHeader, type SectionCopy } from '../sections/identity.ts'
import { isEitSchedule, TableId } from '../si/table-id.ts'
import type { Context } from '../syntax/types.ts'
import { summarise, tableName, type ServiceLabel } from './change-summary.ts'
import { diffSections, type Difference } from './diff.ts'
import { Multiplex } from './multiplex.ts'
import { services } from './services.ts'

export interface Table {
  readonly lane: Lane
  /** The first of `sections`, which are in order. */
  readonly head: SectionCopy
  readonly sections: readonly SectionCopy[]
  readonly missing: boolean
}

export interface Side {
  readonly context: Context
  readonly tables: readonly Table[]
}

/** At least one is there. */
export type Pair = readonly [before: Table | undefined, after: Table | undefined]

export type Presence = 'on-air' | 'missing' | 'absent'

export interface TableDifference {
  readonly table: string
  readonly pid: number
  readonly lane: string
  readonly tableId: number
  readonly extension: number | null
  readonly before: Presence
  readonly after: Presence
  readonly fromVersion: number | null
  readonly toVersion: number | null
  readonly summary: Message
  readonly diff: Difference[]
}

const NAMING_TABLES = new Set<number>([TableId.PAT, TableId.SDT_ACTUAL, TableId.NIT_ACTUAL])

export function sideOf(sections: Iterable<{ pid: number; bytes: Uint8Array; state?: string }>, context: Context): Side {
  const copies = [...sections].map(({ pid, bytes, state }) => ({
    ...readHeader(pid, bytes),
    missing: state === 'missing',
  }))
  const signalling = copies.filter(({ pid, tableId }) => !carriesData(pid, tableId))
  const tables = [...Map.groupBy(signalling, ({ tableKey }) => tableKey).values()].map((parts) => {
    const head = parts.sort((a, b) => a.number - b.number)[0]!
    const missing = parts.some((part) => part.missing)
    return { lane: laneIn(context, head.pid, head.tableId), head, sections: parts, missing }
  })
  tables.sort(
    ({ head: a }, { head: b }) => a.tableId - b.tableId || (a.extension ?? 0) - (b.extension ?? 0) || a.pid - b.pid,
  )
  return { context, tables }
}

/** The part that a table plays, which stays the same when a remultiplexer gives it another PID or stream id. */
function roleOf({ head: { pid, tableId, extension, tableKey } }: Table): string {
  if (tableId === TableId.PMT) return `${tableId}.${extension ?? ''}`
  if (NAMING_TABLES.has(tableId)) return `${pid}.${tableId}`
  const ownGuide = tableId === TableId.EIT_PF_ACTUAL || (isEitSchedule(tableId) && tableId < 0x60)
  return ownGuide ? `${pid}.${tableId}.${extension ?? ''}` : tableKey
}

export function pairTables(before: Side, after: Side): Pair[] {
  const partners = new Map<Table, Table>()
  const left = new Set(before.tables)
  for (const keyOf of [({ head }: Table) => head.tableKey, roleOf]) {
    const candidates = Map.groupBy(left, keyOf)
    for (const table of after.tables) {
      const partner = partners.has(table) ? undefined : candidates.get(keyOf(table))?.shift()
      if (!partner) continue
      partners.set(table, partner)
      left.delete(partner)
    }
  }
  const pairs = [
    ...after.tables.map((table): Pair => [partners.get(table), table]),
    ...[...left].map((table): Pair => [table, undefined]),
  ]
  const tableIdOf = ([was, is]: Pair): number => (is ?? was)!.head.tableId
  return pairs.sort((a, b) => tableIdOf(a) - tableIdOf(b))
}

function labelsOf(...sides: Side[]): ServiceLabel {
  const channels = sides.flatMap(({ tables, context }) => {
    const naming = tables.flatMap(({ head, sections }) => (NAMING_TABLES.has(head.tableId) ? sections : []))
    return services(Multiplex.of(naming, context)).filter(({ virtual_channel }) => virtual_channel !== null)
  })
  return (id) => channels.findLast(({ service_id }) => service_id === id)?.virtual_channel ?? hex(id)
}

const presenceOf = (table?: Table): Presence => (!table ? 'absent' : table.missing ? 'missing' : 'on-air')

/** The pairs that differ in content or in presence. `counts` picks the differences that matter. */
export function comparePairs(
  before: Side,
  after: Side,
  pairs: readonly Pair[],
  counts: (table: string, path: string) => boolean = () => true,
): TableDifference[] {
  const label = labelsOf(before, after)
  return pairs.flatMap(([was, is]): TableDifference[] => {
    const { lane, head } = (is ?? was)!
    const [from, to] = [was, is].map((table) => table?.sections.map(({ bytes }) => bytes) ?? []) as [
      Uint8Array[],
      Uint8Array[],
    ]
    const identical = from.length === to.length && from.every((bytes, i) => equalBytes(bytes, to[i]!))
    const all = identical ? [] : diffSections(from, to, before.context, after.context)
    const diff = all.filter(({ path }) => counts(lane.table, path))
    const presence = { before: presenceOf(was), after: presenceOf(is) }
    if (diff.length === 0 && (presence.before === presence.after || !counts(lane.table, ''))) return []

    const table = tableName(lane, head, label)
    const summary =
      was && is && diff.length > 0
        ? message('change.unversioned', { table, what: summarise(diff, label) })
        : message(
            !was ? 'compare.extra' : !is ? 'compare.absent' : is.missing ? 'compare.missing' : 'compare.present',
            { table },
          )
    const versions = { fromVersion: was?.head.version ?? null, toVersion: is?.head.version ?? null }
    const { pid, tableId, extension } = head
    return [{ table: lane.table, pid, lane: lane.key, tableId, extension, ...presence, ...versions, summary, diff }]
  })
}
