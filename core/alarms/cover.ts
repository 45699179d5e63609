/** The faults that the alarm of a missing table stands for, since their checks need that table. */
import type { Finding } from '../rules/rule.ts'
import type { Alarm } from './alarm.ts'

export const isAbsence = ({ rule }: Finding): boolean => rule === 'table.missing'

export class Cover {
  /** As `Alarm.covers`. A new object with each change. */
  absences: Alarm['covers']

  readonly #findings = new Map<string, Finding>()
  /** By cause, when it gets an alarm of its own. */
  readonly #revealAt = new Map<string, number>()

  constructor(absences: Alarm['covers']) {
    this.absences = absences
  }

  has(key: string): boolean {
    return this.#findings.has(key)
  }

  hasCause(cause: string): boolean {
    return this.#findings.values().some((each) => each.cause === cause)
  }

  hold(key: string, finding: Finding, at: number): void {
    if (!this.#findings.has(key)) this.#note(finding, at, null)
    this.#findings.set(key, finding)
  }

  release(key: string, at: number): void {
    const finding = this.#findings.get(key)
    if (!finding) return
    this.#findings.delete(key)
    if (!this.hasCause(finding.cause)) this.#revealAt.delete(finding.cause)
    this.#note(finding, at, at)
  }

  /** The table has come, so what still holds at `at` did not go with its absence. */
  liftAt(at: number): void {
    for (const { cause } of this.#findings.values()) if (!this.#revealAt.has(cause)) this.#revealAt.set(cause, at)
  }

  /** Gives up those that are due. */
  *reveal(now: number): Generator<{ key: string; finding: Finding; at: number }> {
    for (const [key, finding] of this.#findings) {
      const at = this.#revealAt.get(finding.cause) ?? Infinity
      if (at > now) continue
      this.release(key, at)
      yield { key, finding, at }
    }
  }

  #note(finding: Finding, at: number, to: number | null): void {
    const { cause } = finding
    if (isAbsence(finding))
      this.absences = { ...this.absences, [cause]: { from: this.absences?.[cause]?.from ?? at, to } }
  }
}
