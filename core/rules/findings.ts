/** Where checks report. A fault either lasts for a time, or occurs at an instant. */
import type { Standard } from '../syntax/types.ts'
import { companionOf, severityUnder } from './exceptions.ts'
import { tableMissing } from './lanes.ts'
import type { Finding, FindingDetails, Rule } from './rule.ts'
import type { AnalysisSettings } from './settings.ts'

export interface FaultReport {
  readonly phase: 'begin' | 'update' | 'end' | 'occur'
  readonly finding: Finding
  readonly ms: number
  /** As in `FindingDetails`. */
  readonly fromMs?: number
  /** How many times it occurred. */
  readonly count?: number
  /** For a fault that recurs slowly: how long it must stay away to count as over. */
  readonly holdMs?: number
}

/** A check has watched `cause` long enough to say that it breaks none of these rules. */
interface HealthyEvent {
  readonly phase: 'healthy'
  readonly rules: readonly string[]
  readonly cause: string
  readonly ms: number
  /** For faults that show only once in each round: how much longer they must stay away. */
  readonly holdMs?: number
}

export type FindingEvent = FaultReport | HealthyEvent

export function findingKey(rule: string, cause: string): string {
  return `${rule} ${cause}`
}

/** Several for each of the most alarms that can be open. */
const MOST_HELD = 4000

export class Findings {
  /** The rules with a fault that an exception has kept from being reported. They must not read as plainly OK. */
  readonly excepted = new Set<string>()

  readonly #standard: Standard
  readonly #settings: AnalysisSettings
  readonly #emit: (event: FindingEvent) => void
  readonly #held = new Map<string, Finding>()

  constructor(standard: Standard, settings: AnalysisSettings, emit: (event: FindingEvent) => void) {
    this.#standard = standard
    this.#settings = settings
    this.#emit = emit
  }

  get held(): Iterable<Finding> {
    return this.#held.values()
  }

  /** The fault is there, until `release`. Saying so again only updates its details. */
  hold(rule: Rule, details: FindingDetails, ms: number): void {
    const key = findingKey(rule.id, details.cause)
    const before = this.#held.get(key)
    const finding = this.#finding(rule, details)
    // A fault may ease into one that an exception covers.
    if (!finding) return this.release(rule, details.cause, ms)
    if (!before && this.#held.size >= MOST_HELD) return
    if (before && JSON.stringify(before) === JSON.stringify(finding)) return
    this.#held.set(key, finding)
    this.#emit({ phase: before ? 'update' : 'begin', finding, ms, fromMs: details.fromMs })
  }

  release(rule: Rule, cause: string, ms: number, holdMs?: number): void {
    const key = findingKey(rule.id, cause)
    const finding = this.#held.get(key)
    if (!finding) return
    this.#held.delete(key)
    this.#emit({ phase: 'end', finding, ms, holdMs })
  }

  releaseAll(ms: number): void {
    for (const finding of this.#held.values()) this.#emit({ phase: 'end', finding, ms })
    this.#held.clear()
  }

  occur(rule: Rule, details: FindingDetails, ms: number, count = 1, holdMs?: number): void {
    const finding = this.#finding(rule, details)
    if (finding) this.#emit({ phase: 'occur', finding, ms, fromMs: details.fromMs, count, holdMs })
  }

  /** Clears an alarm that the previous run left open for this cause and one of these rules, given by id. */
  healthy(rules: readonly string[], cause: string, ms: number, holdMs?: number): void {
    this.#emit({ phase: 'healthy', rules, cause, ms, holdMs })
  }

  isHeld(rule: Rule, cause: string): boolean {
    return this.#held.has(findingKey(rule.id, cause))
  }

  #finding({ id, clause, ...rule }: Rule, { fromMs, ...details }: FindingDetails): Finding | undefined {
    const { lane, table = lane?.table ?? null, pid = lane?.pid ?? null } = details
    const severity = this.#settings.rules?.[id] ?? details.severity ?? rule.severity
    if (severity === 'off' || this.#settings.ignorePids?.includes(pid ?? -1)) return undefined
    const cited = typeof clause === 'string' ? clause : clause[this.#standard]
    const finding = { ...details, rule: id, severity, clause: cited, table, pid }
    const setting = severityUnder(this.#settings.exceptions, finding)
    if (setting !== 'off' && !this.#isExceptedAsLate(finding)) return Object.assign(finding, { severity: setting })
    this.excepted.add(id)
    return undefined
  }

  /** Until it counts as missing, a table that has yet to come for the first time may be only slow. */
  #isExceptedAsLate(finding: Finding): boolean {
    if (companionOf(finding) !== tableMissing.id || this.isHeld(tableMissing, finding.cause)) return false
    return severityUnder(this.#settings.exceptions, { ...finding, kind: 'late' }) === 'off'
  }
}

/** How many times the event says that its fault has newly happened. */
export function countOf({ phase, count = 1 }: FaultReport): number {
  return phase === 'begin' || phase === 'occur' ? count : 0
}
