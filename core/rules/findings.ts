/** Where checks report. A fault either holds for a time, or occurs at an instant. */
import type { Standard } from '../syntax/types.ts'
import { isAtLeast, type FindingDetails, type Finding, type Group, type Rule, type RuleSettings } from './rule.ts'

/** What an alarm that an earlier run left open holds against the stream. */
export type FaultId = Pick<Finding, 'rule' | 'cause' | 'table'>

export type FindingEvent =
  | { readonly phase: 'begin' | 'update'; readonly finding: Finding; readonly ms: number }
  /** `holdMs` says how long the fault must stay away to count as over, where that is longer than usual. */
  | { readonly phase: 'end'; readonly finding: Finding; readonly ms: number; readonly holdMs?: number }
  | {
      readonly phase: 'occur'
      readonly finding: Finding
      readonly ms: number
      readonly count: number
      readonly holdMs?: number
    }
  /** A check has seen for itself that this cause is absent. That settles an alarm left open by an earlier run. */
  | { readonly phase: 'sound'; readonly cause: string; readonly ms: number }
  /** The same, from a check that cannot list the causes that it has ruled out, but can answer for each. */
  | { readonly phase: 'sound'; readonly rulesOut: (fault: FaultId) => boolean; readonly ms: number }

export function findingKey(rule: string, cause: string): string {
  return `${rule} ${cause}`
}

/** Several for each of the most alarms that can be open. */
const MOST_HELD = 4000

export class Findings {
  readonly #standard: Standard
  readonly #settings: RuleSettings
  readonly #emit: (event: FindingEvent) => void
  readonly #ignoredPids: ReadonlySet<number | undefined>
  readonly #held = new Map<string, Finding>()
  readonly #sinceMs = new Map<string, number>()
  /** By PID. */
  readonly #folds = new Map<number | null, Group>()

  constructor(
    standard: Standard,
    settings: RuleSettings,
    emit: (event: FindingEvent) => void,
    ignoredPids: readonly number[] = [],
  ) {
    this.#ignoredPids = new Set(ignoredPids)
    this.#standard = standard
    this.#settings = settings
    this.#emit = emit
  }

  /** The fault is there, until `release`. Saying so again only updates its details. */
  hold(rule: Rule, details: FindingDetails, ms: number): void {
    const key = findingKey(rule.id, details.cause)
    const before = this.#held.get(key)
    // A fault stays with the alarm that it joined.
    const moved = before && before.group?.cause !== details.group?.cause
    const finding = this.#finding(rule, moved ? { ...details, group: before.group } : details)
    if (!finding || (!before && this.#held.size >= MOST_HELD)) return
    if (before && JSON.stringify(before) === JSON.stringify(finding)) return
    this.#held.set(key, finding)
    if (!before) this.#sinceMs.set(key, ms)
    this.#emit({ phase: before ? 'update' : 'begin', finding, ms })
  }

  release(rule: Rule, cause: string, ms: number, holdMs?: number): void {
    const key = findingKey(rule.id, cause)
    const finding = this.#held.get(key)
    if (!finding) return
    this.#held.delete(key)
    this.#sinceMs.delete(key)
    this.#emit({ phase: 'end', finding, ms, holdMs })
  }

  /** `holdMs` is for a fault that recurs slowly: how long it must stay away to count as over. */
  occur(rule: Rule, details: FindingDetails, ms: number, count = 1, holdMs?: number): void {
    const finding = this.#finding(rule, details)
    if (finding) this.#emit({ phase: 'occur', finding, ms, count, holdMs })
  }

  /** Until `unfold`, the lesser faults of these PIDs, those that hold already among them, join the alarm of `cause`. */
  fold(pids: Iterable<number>, cause: string, ms: number): void {
    for (const pid of pids) this.#folds.set(pid, { cause })
    this.#regroup((finding) => this.#folded(finding), ms)
  }

  unfold(ms: number): void {
    if (this.#folds.size === 0) return
    const causes = new Set(this.#folds.values().map(({ cause }) => cause))
    this.#folds.clear()
    this.#regroup(({ group, ...alone }) => (group && !causes.has(group.cause) ? { ...alone, group } : alone), ms)
  }

  #regroup(moved: (finding: Finding) => Finding, ms: number): void {
    for (const [key, before] of this.#held) {
      const finding = moved(before)
      if (finding.group?.cause === before.group?.cause) continue
      this.#held.set(key, finding)
      this.#emit({ phase: 'end', finding: before, ms })
      this.#emit({ phase: 'begin', finding, ms })
    }
  }

  sound(cause: string, ms: number): void {
    this.#emit({ phase: 'sound', cause, ms })
  }

  acquit(rulesOut: (fault: FaultId) => boolean, ms: number): void {
    this.#emit({ phase: 'sound', rulesOut, ms })
  }

  isHeld(rule: Rule, cause: string): boolean {
    return this.#held.has(findingKey(rule.id, cause))
  }

  get held(): Iterable<Finding> {
    return this.#held.values()
  }

  /** Those that hold against a PID, and began no earlier than `ms`. */
  heldSince(pid: number, ms: number): Finding[] {
    return [...this.#held].flatMap(([key, each]) => (each.pid === pid && this.#sinceMs.get(key)! >= ms ? each : []))
  }

  releaseAll(ms: number): void {
    for (const finding of this.#held.values()) this.#emit({ phase: 'end', finding, ms })
    this.#held.clear()
    this.#sinceMs.clear()
  }

  #finding(
    { id, clause, ...rule }: Rule,
    { cause, message, table, pid, group, needs, ...details }: FindingDetails,
  ): Finding | undefined {
    const severity = this.#settings[id] ?? details.severity ?? rule.severity
    if (severity === 'off' || this.#ignoredPids.has(pid)) return undefined
    const cited = typeof clause === 'string' ? clause : clause[this.#standard]
    return this.#folded({
      rule: id,
      severity,
      clause: cited,
      cause,
      message,
      table: table ?? null,
      pid: pid ?? null,
      ...(group && { group }),
      ...(needs && { needs }),
    })
  }

  #folded(finding: Finding): Finding {
    const group = this.#folds.get(finding.pid)
    return group && !isAtLeast(finding.severity, 'major') ? { ...finding, group } : finding
  }
}
