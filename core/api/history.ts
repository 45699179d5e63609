/** What the API sends of comparisons, baselines and recordings, and what an export holds. */
import { concat } from '../bytes.ts'
import { deviationsAt } from '../history/comparison.ts'
import { evidenceUrl, type EvidenceRecord } from '../history/evidence.ts'
import type { Moment, MomentSection } from '../history/moment.ts'
import type { InputState } from '../history/observation.ts'
import { say } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import type { Baseline } from '../multiplex/baseline.ts'
import type { Presence, TableDifference } from '../multiplex/compare.ts'
import type { Difference } from '../multiplex/diff.ts'
import { contextOf } from '../profiles/context.ts'
import { toSection } from '../si/section.ts'
import type { ProfileId } from '../syntax/types.ts'
import { apiSection, iso, type ApiSection } from './monitor.ts'

export interface ApiTableDifference {
  readonly table: string
  readonly pid: number
  readonly lane: string
  readonly table_id: number
  readonly table_id_extension: number | null
  readonly before: Presence
  readonly after: Presence
  readonly from_version: number | null
  readonly to_version: number | null
  /** In English. `text` is the same as a key with values. */
  readonly summary: string
  readonly text: Message
  readonly diff: readonly Difference[]
}

export function apiTableDifference(difference: TableDifference): ApiTableDifference {
  const { table, pid, lane, before, after, diff } = difference
  return {
    ...{ table, pid, lane, before, after },
    table_id: difference.tableId,
    table_id_extension: difference.extension,
    from_version: difference.fromVersion,
    to_version: difference.toVersion,
    summary: say(difference.summary),
    text: difference.summary,
    diff,
  }
}

/** `items` is empty where the two agree. */
export interface ApiComparison {
  readonly before: { readonly input: string; readonly at: string }
  readonly after: { readonly input: string; readonly at: string }
  readonly items: readonly ApiTableDifference[]
}

export interface ApiBaseline {
  readonly input: string
  /** Null when the input has none. */
  readonly baseline: { readonly at: string; readonly marked_at: string; readonly ignore: readonly string[] } | null
  /** The instant that was compared with it. */
  readonly at: string
  /** Null when there is nothing to compare: no baseline, or no tables at that instant. */
  readonly deviations: readonly ApiTableDifference[] | null
}

export function apiBaseline(input: string, baseline: Baseline | null | undefined, moment: Moment): ApiBaseline {
  const comparable = baseline && moment.facts.state === 'receiving' && moment.sections.length > 0
  return {
    input,
    baseline: baseline ? { at: iso(baseline.at), marked_at: iso(baseline.markedAt), ignore: baseline.ignore } : null,
    at: iso(moment.at),
    deviations: comparable ? deviationsAt(baseline, moment).map(apiTableDifference) : null,
  }
}

export interface ApiEvidence {
  readonly id: string
  readonly input: string
  readonly from: string
  readonly to: string
  /** The ids of the alarms that it was saved for. None for one made by hand. */
  readonly alarms: readonly number[]
  readonly bytes: number
  readonly recording: boolean
  /** The URL from which to download the stream. */
  readonly url: string
}

export function apiEvidence({ id, input, from, to, alarms, bytes }: EvidenceRecord, now: number): ApiEvidence {
  return { id, input, from: iso(from), to: iso(to), alarms, bytes, recording: now < to, url: evidenceUrl(id) }
}

export const EXPORT_FORMATS = ['json', 'sections'] as const

/** `missing` has the last content of the sections that should have been on air. */
export interface TablesExport {
  readonly input: string
  readonly at: string
  readonly state: InputState
  readonly profile: ProfileId | null
  readonly sections: readonly ApiSection[]
  readonly missing: readonly ApiSection[]
}

/** In the order of their tables, and of their numbers within each, as readers of bare sections need them. */
export function sectionsIn({ sections }: Moment, state: MomentSection['state']): MomentSection[] {
  const collator = new Intl.Collator('en', { numeric: true })
  return sections
    .filter((section) => section.state === state)
    .sort((a, b) => a.bytes[0]! - b.bytes[0]! || collator.compare(a.key, b.key))
}

export function exportTables(input: string, moment: Moment): TablesExport {
  const { state, decoding } = moment.facts
  const context = contextOf(decoding)
  const decoded = (which: MomentSection['state']) =>
    sectionsIn(moment, which).map((raw) => apiSection(toSection(raw, context)))
  return {
    input,
    at: iso(moment.at),
    state,
    profile: decoding?.profile ?? null,
    sections: decoded('on-air'),
    missing: decoded('missing'),
  }
}

/** Back to back, as TSDuck's binary section files are. */
export function exportSections(moment: Moment): Uint8Array {
  return concat(sectionsIn(moment, 'on-air').map(({ bytes }) => bytes))
}
