/** All that is derived from a table's change: its diff, its summary, and what it can be found by. */
import { equalBytes } from '../bytes.ts'
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import {
  eventNameIn,
  leavesOf,
  serviceOfTable,
  summarise,
  tableName,
  type ServiceLabel,
} from '../multiplex/change-summary.ts'
import { diffSections, type Difference } from '../multiplex/diff.ts'
import { laneOf } from '../profiles/cycles.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { decodeSection, fieldsOf } from '../si/section.ts'
import { isEit, isEitSchedule } from '../si/table-id.ts'
import { eit } from '../si/tables/index.ts'
import type { Context } from '../syntax/types.ts'
import type { ChangeRecord } from './records.ts'
import { splitSection } from './section-parts.ts'

/** Each side is the whole table, in the order of its sections. */
export interface TableChange {
  readonly at: number
  readonly before: readonly SectionCopy[]
  readonly after: readonly SectionCopy[]
  readonly fromVersion: number | null
  readonly toVersion: number | null
}

export interface DescribedChange extends Omit<ChangeRecord, 'id' | 'input'> {
  /** The sections from which `diff` can be worked out again. */
  readonly before: Uint8Array[]
  readonly after: Uint8Array[]
  readonly services: number[]
}

export function describeChange(change: TableChange, context: Context, label: ServiceLabel): DescribedChange {
  const { at, fromVersion, toVersion } = change
  const head = (change.after[0] ?? change.before[0])!
  const { pid, tableId, extension } = head
  const lane = laneOf(context.standard, pid, tableId)
  const [before, after] = relevantSections(change, tableId)
  const diff = diffSections(before, after, context)
  const routine = isEit(tableId) && isRollOver(change, diff, context)
  const service = serviceOfTable(lane, head)

  const what = routine && diff.length > 0 ? rollOverSummary(change, context) : summarise(diff, label)
  const services = [...new Set([...(service === null ? [] : [service]), ...servicesIn(diff)])]
  const summary = headline(change, tableName(lane, head, label), what)
  const identity = { table: lane.table, pid, lane: lane.key, tableId, extension }
  return { at, ...identity, fromVersion, toVersion, routine, summary, diff, before, after, services }
}

function headline(
  { before, after, fromVersion: from, toVersion: to }: TableChange,
  table: Message | string,
  what: Message,
): Message {
  if (before.length === 0 || after.length === 0)
    return message(before.length === 0 ? 'change.appeared' : 'change.withdrawn', { table })
  // A schedule drops its past segments, and gains new ones, under one version.
  const resized = isEit(after[0]!.tableId) && before.length !== after.length
  if (from === null || to === null || (from === to && resized)) return message('change.unversioned', { table, what })
  return message(from === to ? 'change.same-version' : 'change.versioned', { table, from, to, what })
}

/** A schedule has hundreds of sections. Of the unchanged ones only one is kept, to show the table's header. */
function relevantSections({ before, after }: TableChange, tableId: number): [Uint8Array[], Uint8Array[]] {
  const bodies = new Map(before.map(({ number, bytes }) => [number, splitSection(bytes).body]))
  const kept = after.filter(({ number, bytes }) => {
    const body = bodies.get(number)
    return isEitSchedule(tableId) && body && equalBytes(body, splitSection(bytes).body)
  })
  const idle = new Set(kept.slice(1).map(({ number }) => number))
  const relevant = (side: readonly SectionCopy[]) =>
    side.flatMap(({ number, bytes }) => (idle.has(number) ? [] : [bytes]))
  return [relevant(before), relevant(after)]
}

function eventsIn(sections: readonly SectionCopy[], context: Context) {
  return sections.flatMap(({ bytes }) => fieldsOf(decodeSection(bytes, context), eit)?.events ?? [])
}

/**
 * A roll-over is routine: the oldest events leave the guide and later ones join. An edit to any other event is not one.
 */
function isRollOver(change: TableChange, diff: readonly Difference[], context: Context): boolean {
  if (change.before.length === 0 || change.after.length === 0)
    return isEitSchedule((change.after[0] ?? change.before[0])!.tableId)
  if (!diff.every(({ path }) => /^(last_table_id|events\[[^\]]*\](\.running_status)?)$/.test(path))) return false

  const [before, after] = [eventsIn(change.before, context), eventsIn(change.after, context)]
  const starts = (events: typeof before, except: typeof before = []): number[] => {
    const ids = new Set(except.map(({ event_id }) => event_id))
    return events.flatMap(({ event_id, start_time }) =>
      start_time && !ids.has(event_id) ? Date.parse(start_time) : [],
    )
  }
  const precede = (early: number[], late: number[]): boolean => Math.max(...early) < Math.min(...late)
  const emptied = after.length === 0 && before.length > 0 && !isEitSchedule(change.after[0]!.tableId)
  return !emptied && precede(starts(before, after), starts(after)) && precede(starts(before), starts(after, before))
}

function rollOverSummary({ before, after }: TableChange, context: Context): Message {
  const [was, is] = [before, after].map(
    (side) =>
      eventsIn(
        side.filter(({ tableId, number }) => !isEitSchedule(tableId) && number === 0),
        context,
      )[0],
  )
  const name = was?.event_id === is?.event_id ? undefined : eventNameIn(is)
  return name ? message('change.now-showing', { name }) : message('change.guide-moved')
}

function* servicesIn(diff: readonly Difference[]): Generator<number> {
  for (const { path, before, after } of diff) {
    for (const [, id] of path.matchAll(/(?:service_id|program_number)=(\d+)/g)) yield Number(id)
    for (const [name, leaf] of leavesOf([before, after], /(\w+)(\[[^\]]*\])?$/.exec(path)?.[1]))
      if (/^(service_ids?|program_number)$/.test(name) && typeof leaf === 'number') yield leaf
  }
}

/** For searching: without case and accents, and with full-width letters as plain ones. */
export function foldText(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
}

/** The texts that changed, and the names and values of single fields. */
export function changedTexts(diff: readonly Difference[]): Set<string> {
  const texts = new Set<string>()
  for (const { path, before, after } of diff) {
    texts.add(path)
    for (const [name, leaf] of leavesOf([before, after]))
      if (name === '' || typeof leaf === 'string') texts.add(String(leaf))
  }
  return texts
}
