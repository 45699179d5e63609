/** Faults that show only now and then, as a table comes round. Each holds until it has not shown for a time. */
import type { StreamEvent } from '../../demux/events.ts'
import { findingKey, type Findings } from '../findings.ts'
import type { FindingDetails, Rule } from '../rule.ts'

/** Junk on a table's PID can make a new cause with every section. */
const MOST_CAUSES = 256

export class IntermittentFaults {
  readonly #findings: Findings
  readonly #held = new Map<string, { rule: Rule; cause: string; lastMs: number; untilMs: number }>()
  #dueMs = Infinity

  constructor(findings: Findings) {
    this.#findings = findings
  }

  note(rule: Rule, details: FindingDetails, ms: number, lapseMs: number): void {
    const { cause } = details
    const key = findingKey(rule.id, cause)
    if (!this.#held.has(key) && this.#held.size >= MOST_CAUSES) return
    // The first message is kept, since sections of several services may take turns.
    if (!this.#findings.isHeld(rule, cause)) this.#findings.hold(rule, details, ms)
    this.#held.set(key, { rule, cause, lastMs: ms, untilMs: ms + lapseMs })
    this.#dueMs = Math.min(this.#dueMs, ms + lapseMs)
  }

  handle({ ms }: StreamEvent): void {
    if (ms <= this.#dueMs) return
    this.#dueMs = Infinity
    for (const [key, { rule, cause, lastMs, untilMs }] of this.#held) {
      if (ms <= untilMs) this.#dueMs = Math.min(this.#dueMs, untilMs)
      else if (this.#held.delete(key)) this.#findings.release(rule, cause, lastMs)
    }
  }
}
