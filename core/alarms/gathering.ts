/** The findings that one alarm sums up, and the words and the list of subjects that they give it. */
import { subjectOf } from '../messages/subject.ts'
import type { FaultReport } from '../rules/findings.ts'
import { isAtLeast, type Finding, type Headline } from '../rules/rule.ts'
import type { Subject } from './alarm.ts'
import type { Fault, Likeness, Summary } from './rows.ts'

/** Bounds the size of an alarm, and the work for each of its findings. */
export const MOST_SUBJECTS = 256
/** Faults that end this close together all stay in the summary with which their alarm clears. */
const LEAVE_MS = 1000
/** A fault that occurs at instants counts as going on for this long after each. */
const RECUR_MS = 5000

interface Member {
  readonly finding: Finding
  /** The cause of the alarm that it would have had alone. */
  readonly alone: string
  /** Infinite while the fault lasts. */
  readonly leavesAt: number
}

export interface Gathered {
  /** What changes in the headline of the worst findings. */
  readonly words: Partial<Headline>
  /** How many findings those words stand for. */
  readonly extent: number
  readonly subjects?: readonly Subject[]
}

export class Gathering {
  /** The first fault, which decides what may join. */
  first: { readonly row: Likeness; readonly kind: string; readonly fault: Fault } | undefined
  /** No member leaves before this. */
  dueAt = Infinity

  /** By the key of the finding. */
  readonly #members = new Map<string, Member>()
  /** Every subject so far, by cause. */
  readonly #subjects = new Map<string, Subject>()
  /** The causes of the subjects that the previous run listed, and that this one has not found yet. */
  readonly #resumed = new Set<string>()
  #gathered: Gathered | undefined

  constructor(resumed: readonly Subject[] = []) {
    for (const subject of resumed) {
      this.#subjects.set(subject.cause, subject)
      if (!subject.over) this.#resumed.add(subject.cause)
    }
  }

  get isFull(): boolean {
    return this.#subjects.size >= MOST_SUBJECTS
  }

  get keys(): Iterable<string> {
    return this.#members.keys()
  }

  /** Whether it has a fault of the same subject, so that this finding belongs here too. */
  holds({ cause }: Finding, alone: string): boolean {
    return this.#resumed.has(cause) || this.#members.values().some((member) => member.alone === alone)
  }

  note(key: string, finding: Finding, alone: string, phase: FaultReport['phase'], at: number, holdMs = 0): void {
    const leavesAt =
      phase === 'end' || phase === 'occur' ? at + Math.max(holdMs, phase === 'end' ? LEAVE_MS : RECUR_MS) : Infinity
    const before = this.#members.get(key)
    // A storm of errors repeats one finding, and must not reword the alarm each time.
    const isRepeat = before?.finding.severity === finding.severity && before.finding.message.key === finding.message.key
    if (phase !== 'occur' || !isRepeat) this.#gathered = undefined
    this.#members.set(key, { finding, alone, leavesAt })
    this.#resumed.delete(finding.cause)
    this.dueAt = Math.min(this.dueAt, leavesAt)
  }

  /** Drops the faults that are over, and returns whether there were any. */
  advance(at: number): boolean {
    const { size } = this.#members
    this.dueAt = Infinity
    for (const [key, { leavesAt }] of this.#members) {
      if (leavesAt <= at) this.#members.delete(key)
      else this.dueAt = Math.min(this.dueAt, leavesAt)
    }
    if (this.#members.size < size) this.#gathered = undefined
    return this.#members.size < size
  }

  gathered({ summary, lists = true }: Summary, rankOf: (rule: string) => number): Gathered {
    if (this.#gathered) return this.#gathered
    const outranks = (a: Finding, b: Finding): boolean =>
      a.severity === b.severity ? rankOf(a.rule) > rankOf(b.rule) : isAtLeast(a.severity, b.severity)
    const worst = new Map<string, Finding>()
    for (const { finding } of this.#members.values()) {
      const other = worst.get(finding.cause)
      if (!other || outranks(finding, other)) worst.set(finding.cause, finding)
    }
    const findings = [...worst.values()]
    const lead = findings.reduce((a, b) => (outranks(b, a) ? b : a))
    const { rule, severity, table } = lead
    const alike = findings.filter((finding) => finding.rule === rule && finding.severity === severity)
    // The faults of one service go by the PID of the first.
    const pid = alike.every(({ service }) => service !== undefined && service === lead.service) ? lead.pid : null
    return (this.#gathered = {
      words: alike.length > 1 ? { rule, severity, table, pid, message: summary(alike) } : {},
      extent: alike.length,
      subjects: lists ? this.#list(worst) : undefined,
    })
  }

  #list(worst: ReadonlyMap<string, Finding>): Subject[] | undefined {
    for (const [cause, { table, pid, rule, severity, message }] of worst) {
      if (this.#subjects.has(cause) || !this.isFull)
        this.#subjects.set(cause, { cause, table, pid, rule, severity, services: subjectOf(message).services ?? null })
    }
    if (this.#subjects.size < 2) return undefined
    return Array.from(this.#subjects.values(), (subject) =>
      worst.has(subject.cause) ? subject : { ...subject, over: true },
    )
  }
}
