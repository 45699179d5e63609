/** Compares a moment with another, or with a baseline, and makes a baseline of one. */
import { toHex } from '../bytes.ts'
import { deviations, inBaseline, seenWithinMs, type Baseline } from '../multiplex/baseline.ts'
import { comparePairs, pairTables, sideOf, type Side, type TableDifference } from '../multiplex/compare.ts'
import { contextOf } from '../profiles/context.ts'
import { laneOf } from '../profiles/cycles.ts'
import { isEit } from '../si/table-id.ts'
import type { Moment } from './moment.ts'

/** Versions, CRCs and the time of day are no difference. */
export function compareMoments(before: Moment, after: Moment, { guide = true } = {}): TableDifference[] {
  const [was, is] = [before, after].map(({ sections, facts }) =>
    sideOf(
      sections.filter(({ bytes }) => guide || !isEit(bytes[0] ?? 0)),
      contextOf(facts.decoding),
    ),
  ) as [Side, Side]
  return comparePairs(was, is, pairTables(was, is))
}

function watchedMsOf({ at, sections }: Moment): number {
  return at - sections.reduce((first, { since }) => Math.min(first, since), at)
}

function baselineSections({ sections, facts }: Moment): Moment['sections'] {
  const { standard } = contextOf(facts.decoding)
  return sections.filter(({ pid, bytes }) => inBaseline(laneOf(standard, pid, bytes[0] ?? 0xff)))
}

/** Undefined for an instant at which nothing was being received. */
export function baselineOf(moment: Moment, markedAt: number, ignore: readonly string[] = []): Baseline | undefined {
  const { state, decoding } = moment.facts
  const sections = baselineSections(moment).map(({ pid, bytes }) => ({ pid, hex: toHex(bytes) }))
  if (state !== 'receiving' || !decoding || sections.length === 0) return undefined
  return { at: moment.at, markedAt, watchedMs: watchedMsOf(moment), ignore, decoding, sections }
}

export function deviationsAt(baseline: Baseline, moment: Moment): TableDifference[] {
  const onAir = sideOf(baselineSections(moment), contextOf(moment.facts.decoding))
  const watchedMs = watchedMsOf(moment)
  return deviations(baseline, onAir, (lane) => watchedMs > seenWithinMs(lane))
}
