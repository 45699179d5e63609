/** The kinds of row in the correlation table: one fault explains others, or several faults are one, always or at once. */
import type { Message } from '../messages/message.ts'
import type { Finding, Rule } from '../rules/rule.ts'

/** Picks findings by their rule, by a test, or by any of several of these. */
export type Selector = Pick<Rule, 'id'> | ((finding: Finding) => boolean) | readonly Selector[]

export function matches(selector: Selector, finding: Finding): boolean {
  if (typeof selector === 'function') return selector(finding)
  return 'id' in selector ? selector.id === finding.rule : selector.some((each) => matches(each, finding))
}

/** A finding and its times on the stream clock. `endMs` is infinite while the fault lasts. */
export interface Fault {
  readonly finding: Finding
  readonly fromMs: number | undefined
  readonly ms: number
  readonly endMs: number
}

export type Relation = (fault: Fault, effect: Fault) => boolean

export const samePid: Relation = (fault, effect) => fault.finding.pid === effect.finding.pid
export const whileItLasts: Relation = ({ endMs }) => endMs === Infinity

/** The fault lasts, or ended at most this long before the effect was found. */
export function within(ms: number): Relation {
  return (fault, effect) => fault.endMs >= effect.ms - ms
}

/** The effect is a gap, and the fault was there during that gap or at most this long before it. */
export function duringTheGap(beforeMs = 0): Relation {
  return (fault, { fromMs }) => fromMs !== undefined && fault.endMs >= fromMs - beforeMs
}

export interface Explanation {
  readonly fault: Selector
  readonly effects: Selector
  /** The row as a plain sentence, for the manual. */
  readonly says: string
  /** How their subjects must be related. By default, they need not be. */
  readonly on?: Relation
  /** How their times must be related. By default, `whileItLasts`. */
  readonly when?: Relation
  /** The effect only shows that the fault has ended. It does not prolong the alarm, and explains nothing itself. */
  readonly trailing?: boolean
  /**
   * The alarm only lists the effects' rules, and does not escalate or wait for them. An effect that still lasts
   * `forMs` after the fault gets its own alarm. One that has an alarm already keeps it, unless `takesOver` is set.
   * The times of those that `covers` picks go into `Alarm.covers`.
   */
  readonly inhibits?: { readonly forMs: number; readonly takesOver?: boolean; readonly covers?: Selector }
}

export interface Summary {
  /** The alarm's message while several findings are its worst. They have one rule, and each has its own subject. */
  readonly summary: (findings: readonly Finding[]) => Message
  /** Whether the alarm lists its subjects, as it does by default. */
  readonly lists?: boolean
}

export interface Grouping extends Partial<Summary> {
  readonly faults: Selector
  readonly says: string
  /** The cause of their alarm. History stores it, so it must never change. */
  readonly as: string | ((finding: Finding) => string)
}

/** Like faults that begin at once join the alarm of the first. One that begins later is news, and gets its own. */
export interface Likeness extends Summary {
  readonly alike: Selector
  readonly says: string
  /** Only findings for which this gives the same are alike. By default, all are. */
  readonly by?: (finding: Finding) => string
  /** How long a finding's alarm waits for like faults before it is published, where that is not the usual moment. */
  readonly waitMs?: (finding: Finding) => number
  /** The times of the findings that this picks go into `Alarm.covers`. */
  readonly covers?: Selector
}

export type Row = Explanation | Grouping | Likeness

export const AT_ONCE_MS = 2000

/** A gap is found only some time after it began, so it counts from its start. */
export const atOnce: Relation = (first, { fromMs, ms }) => (fromMs ?? ms) <= first.ms + AT_ONCE_MS

export function explains(fault: Selector, effects: Selector, options: Omit<Explanation, 'fault' | 'effects'>): Row {
  return { fault, effects, ...options }
}

export function together(faults: Selector, options: Omit<Grouping, 'faults'>): Row {
  return { faults, ...options }
}

export function alike(faults: Selector, options: Omit<Likeness, 'alike'>): Row {
  return { alike: faults, ...options }
}

export function likenessOf(rows: readonly Row[], finding: Finding): Likeness | undefined {
  return rows.find((each): each is Likeness => 'alike' in each && matches(each.alike, finding))
}

/** The row that groups a finding, if any, and the cause of its alarm when no other fault explains it. */
export function groupOf(rows: readonly Row[], finding: Finding): { row?: Grouping; cause: string } {
  const row = rows.find((each): each is Grouping => 'faults' in each && matches(each.faults, finding))
  return { row, cause: typeof row?.as === 'function' ? row.as(finding) : (row?.as ?? finding.cause) }
}
