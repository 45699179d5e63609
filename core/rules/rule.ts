/** What a rule is, and what it finds. */
import type { Message } from '../messages/message.ts'
import type { Standard } from '../syntax/types.ts'

/** Worst first. */
export const SEVERITIES = ['critical', 'major', 'warning', 'info'] as const
export type Severity = (typeof SEVERITIES)[number]

export function isAtLeast(severity: Severity, threshold: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(threshold)
}

/** The first of the worst. */
export function worstOf<T extends { readonly severity: Severity }>(items: Iterable<T>): T | undefined {
  let worst: T | undefined
  for (const item of items) if (!worst || !isAtLeast(worst.severity, item.severity)) worst = item
  return worst
}

export interface Rule {
  readonly id: string
  /** The usual severity. A finding may have another, and settings have the last word. */
  readonly severity: Severity
  readonly clause: string | Readonly<Record<Standard, string>>
  /** When it is raised: one sentence, for the rule reference. */
  readonly summary: string
}

export function rule<R extends Rule>(declaration: R): R {
  return declaration
}

/** Makes one alarm of findings that are reported apart, such as the errors that bad reception leaves on every PID. */
export interface Group {
  /** The alarm's cause, in place of the finding's. */
  readonly cause: string
  /** The alarm's message, where it is about more than one PID. */
  readonly message?: Message
  /** The finding tells of a fault that has just ended, so it does not keep the alarm open. */
  readonly belated?: boolean
}

/** What a check says of one fault. */
export interface FindingDetails {
  /** Findings that have the same cause make one alarm. History stores it, so it must be the same in every run. */
  readonly cause: string
  readonly message: Message
  readonly table?: string
  readonly pid?: number
  readonly severity?: Severity
  readonly group?: Group
  /** The cause of a table that this check needs. While that one is missing, its alarm stands for this fault too. */
  readonly needs?: string
}

export interface Finding {
  readonly rule: string
  readonly severity: Severity
  readonly clause: string
  readonly cause: string
  readonly message: Message
  readonly table: string | null
  readonly pid: number | null
  readonly group?: Group
  readonly needs?: string
}

export type RuleSettings = Readonly<Record<string, Severity | 'off'>>
