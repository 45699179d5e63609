/** What a rule is, and what it finds. */
import type { Message } from '../messages/message.ts'
import type { Lane } from '../profiles/cycles.ts'
import type { Standard } from '../syntax/types.ts'

/** Worst first. */
export const SEVERITIES = ['critical', 'major', 'warning', 'info'] as const
export type Severity = (typeof SEVERITIES)[number]

export function isAtLeast(severity: Severity, threshold: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(threshold)
}

/** The first item that has the highest severity. */
export function worstOf<T extends { readonly severity: Severity }>(items: Iterable<T>): T | undefined {
  let worst: T | undefined
  for (const item of items) if (!worst || !isAtLeast(worst.severity, item.severity)) worst = item
  return worst
}

/** The settings that decide how soon a fault shows. */
export interface StreamLimits {
  /** How long an audio or video PID may be silent. */
  readonly silentAfterMs?: number
  /** Turns on the check of captions: how long their PID may be silent. */
  readonly captionsSilentAfterMs?: number
  /** Bounds, in bit/s, on a PID, on the streams of a service or, with neither, on the whole multiplex. */
  readonly bitrateLimits?: readonly Readonly<{ pid?: number; service?: number; min?: number; max?: number }>[]
}

export interface Rule {
  readonly id: string
  /** The usual severity. A finding may have another, and the user's settings override both. */
  readonly severity: Severity
  readonly clause: string | Readonly<Record<Standard, string>>
  /** When it is raised: one sentence, for the rule reference. */
  readonly summary: string
  /**
   * For a fault of packets, not of a table: how long it must last to be found, or null if these settings turn its
   * check off. After a restart, its alarm clears when it has not been found in that time.
   */
  showsWithinMs?(settings: StreamLimits): number | null
}

export function rule<R extends Rule>(declaration: R): R {
  return declaration
}

/** For rules that report more than one kind of fault, or the same kind as other rules do. */
export type FaultKind = 'late' | 'missing' | 'jumped' | 'scrambled' | 'uncorrected'

/** What a check says of one fault. */
export interface FindingDetails {
  /** Names the subject, such as `table:sdt@17`. History stores it, so it must be the same in every run. */
  readonly cause: string
  readonly message: Message
  readonly severity?: Severity
  readonly kind?: FaultKind
  /** Gives `table` and `pid` too. */
  readonly lane?: Lane
  readonly table?: string
  readonly pid?: number
  /** For a fault of several PIDs. */
  readonly pids?: readonly number[]
  readonly service?: number
  /** For a table that each service has: the services at fault, and how many the stream has in all. */
  readonly services?: readonly number[]
  readonly among?: number
  /** For a measured fault, how bad its value is. A report gives the words of the finding with the highest. */
  readonly degree?: number
  /** For a gap, or a fault whose exact time is not known: when that stretch of the stream began. */
  readonly fromMs?: number
}

/** The part of a finding that an alarm shows and history stores. */
export interface Headline {
  readonly rule: string
  readonly severity: Severity
  readonly clause: string
  readonly cause: string
  readonly message: Message
  readonly table: string | null
  readonly pid: number | null
}

export type Finding = Headline &
  Pick<FindingDetails, 'kind' | 'degree' | 'lane' | 'pids' | 'service' | 'services' | 'among'>

export type RuleSettings = Readonly<Record<string, Severity | 'off'>>
