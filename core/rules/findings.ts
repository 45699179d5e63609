/** Where checks report. A fault either holds for a time, or occurs at an instant. */
import type { Standard } from '../syntax/types.ts'
import type { Evidence, Finding, Rule, RuleSettings } from './rule.ts'

export type FindingEvent =
  | { readonly phase: 'begin' | 'update'; readonly finding: Finding; readonly ms: number }
  /** `holdMs` says how long the fault must stay away to count as over, where that is longer than usual. */
  | { readonly phase: 'end'; readonly finding: Finding; readonly ms: number; readonly holdMs?: number }
  | { readonly phase: 'occur'; readonly finding: Finding; readonly ms: number; readonly count: number }
  /** A check has seen for itself that this cause is absent. That settles an alarm left open by an earlier run. */
  | { readonly phase: 'sound'; readonly cause: string; readonly ms: number }

export function findingKey(rule: string, cause: string): string {
  return `${rule} ${cause}`
}

export class Findings {
  readonly #standard: Standard
  readonly #settings: RuleSettings
  readonly #emit: (event: FindingEvent) => void
  readonly #held = new Map<string, Finding>()

  constructor(standard: Standard, settings: RuleSettings, emit: (event: FindingEvent) => void) {
    this.#standard = standard
    this.#settings = settings
    this.#emit = emit
  }

  /** The fault is there, until `release`. Saying so again only updates its details. */
  hold(rule: Rule, evidence: Evidence, ms: number): void {
    const finding = this.#finding(rule, evidence)
    if (!finding) return
    const key = findingKey(rule.id, evidence.cause)
    const before = this.#held.get(key)
    if (before && JSON.stringify(before) === JSON.stringify(finding)) return
    this.#held.set(key, finding)
    this.#emit({ phase: before ? 'update' : 'begin', finding, ms })
  }

  release(rule: Rule, cause: string, ms: number, holdMs?: number): void {
    const key = findingKey(rule.id, cause)
    const finding = this.#held.get(key)
    if (!finding) return
    this.#held.delete(key)
    this.#emit({ phase: 'end', finding, ms, holdMs })
  }

  occur(rule: Rule, evidence: Evidence, ms: number, count = 1): void {
    const finding = this.#finding(rule, evidence)
    if (finding) this.#emit({ phase: 'occur', finding, ms, count })
  }

  sound(cause: string, ms: number): void {
    this.#emit({ phase: 'sound', cause, ms })
  }

  isHeld(rule: Rule, cause: string): boolean {
    return this.#held.has(findingKey(rule.id, cause))
  }

  get held(): Iterable<Finding> {
    return this.#held.values()
  }

  releaseAll(ms: number): void {
    for (const finding of this.#held.values()) this.#emit({ phase: 'end', finding, ms })
    this.#held.clear()
  }

  #finding({ id, clause, ...rule }: Rule, { cause, message, table, pid, ...evidence }: Evidence): Finding | undefined {
    const severity = this.#settings[id] ?? evidence.severity ?? rule.severity
    if (severity === 'off') return undefined
    const cited = typeof clause === 'string' ? clause : clause[this.#standard]
    return { rule: id, severity, clause: cited, cause, message, table: table ?? null, pid: pid ?? null }
  }
}
