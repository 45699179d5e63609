/** An instant's signalling, marked as known good, and the ways in which another's departs from it. */
import { fromHex } from '../bytes.ts'
import type { Decoding } from '../profiles/context.ts'
import type { Lane } from '../profiles/cycles.ts'
import { comparePairs, pairTables, sideOf, type Pair, type Side, type Table, type TableDifference } from './compare.ts'

/** Plain JSON. It holds its own sections, so it outlives the history that it was taken from. */
export interface Baseline {
  /** The instant that is known good, and when it was marked so. */
  readonly at: number
  readonly markedAt: number
  /** For how long at least the input had been received by then. A slow table may not have been seen yet. */
  readonly watchedMs: number
  /** Patterns of the fields that may change: see `ignoring`. */
  readonly ignore: readonly string[]
  readonly decoding: Decoding
  readonly sections: readonly { readonly pid: number; readonly hex: string }[]
}

const BASELINE_TABLES = new Set(['PAT', 'PMT', 'CAT', 'NIT', 'SDT', 'BAT', 'BIT'])
/** For a table that has no limit. */
const USUAL_CYCLE_MS = 10_000

export const inBaseline = (lane: Lane): boolean => lane.cycle !== null && BASELINE_TABLES.has(lane.table)

/** A table that is on air has been seen whole within this time. */
export const seenWithinMs = (lane: Lane): number => 2 * (lane.limitMs ?? USUAL_CYCLE_MS) + 1000

/**
 * A pattern is any run of steps of a difference's path, which starts with the table's name here: `NIT`,
 * `running_status`, `PMT.streams.descriptors[ca]` or `services[service_id=1]`. A descriptor's name stands for it
 * wherever it is, and `*` for anything within a step.
 */
export function ignoring(patterns: readonly string[]): (table: string, path: string) => boolean {
  const expressions = patterns.map((pattern) => {
    const steps = pattern
      .trim()
      .split(/\.(?![^[]*\])/)
      .map((step) => {
        const literal = step.replace(/[^\w*]/g, (sign) => `\\${sign}`).replace(/\*+/g, '[^.\\]]*')
        return step.endsWith(']') ? literal.replace(/\\\]$/, '(#\\d+)?\\]') : `${literal}(\\[[^\\]]*\\])?`
      })
    return new RegExp(`(^|[.[])${steps.join('\\.')}($|[.\\]#])`, 'i')
  })
  return (table, path) => expressions.some((expression) => expression.test(`${table}.${path}`))
}

export function isWhole({ head, sections }: Table): boolean {
  return sections.length > head.lastNumber
}

/** A table that was only partly seen is compared in that part. One that is missing is compared by its last content. */
function comparable(table: Table, other: Table | undefined): Table {
  const common = table.sections.filter(({ number }) => other?.sections.some((section) => section.number === number))
  const partly = other && !(isWhole(table) && isWhole(other))
  return { ...table, sections: partly ? common : table.sections, missing: false }
}

/** `isGone` says whether a table of the baseline that is not on air has been waited for long enough. */
export function deviations(baseline: Baseline, onAir: Side, isGone: (lane: Lane) => boolean): TableDifference[] {
  const sections = baseline.sections.map(({ pid, hex }) => ({ pid, bytes: fromHex(hex) }))
  // Both sides are decoded with the same context, so that a changed charset setting is not a deviation.
  const good = sideOf(sections, onAir.context)
  const pairs = pairTables(good, onAir)
    // An expected table that is absent is reported by `table.missing`, or shows as a difference in the PAT.
    .filter(([was, is]) => is ?? (was!.lane.presence === 'optional' && isGone(was!.lane)))
    .filter(([was, is]) => was ?? baseline.watchedMs > seenWithinMs(is!.lane))
    .map(([was, is]): Pair => [was && comparable(was, is), is && comparable(is, was)])
  const isIgnored = ignoring(baseline.ignore)
  return comparePairs(good, onAir, pairs, (table, path) => !isIgnored(table, path))
}
