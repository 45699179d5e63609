/** A rule about what the tables say is data and one function. Its kind decides what it reads, and so when it runs. */
import type { MessageKey } from '../../messages/index.ts'
import type { MessageValues } from '../../messages/message.ts'
import type { SubTable } from '../../multiplex/on-air.ts'
import type { Section } from '../../si/section.ts'
import type { Context, ProfileId } from '../../syntax/types.ts'
import type { Rule, Severity } from '../rule.ts'
import type { Listing } from './listing.ts'
import type { Signalling, Topic } from './signalling.ts'

export interface Fault {
  readonly in: SubTable
  /** Its template may also use `{subject}`, which names the table, and `{service}`. */
  readonly key: MessageKey
  readonly values?: Partial<MessageValues>
  readonly service?: number
  /** By default, the faults that have one key in one lane are one finding. */
  readonly cause?: string
  /** Where these are not the rule's own. */
  readonly severity?: Severity
  readonly clause?: Rule['clause']
  /**
   * The other tables that the fault rests on. With this, even empty, it may be an update that is still spreading, and
   * is reported only when fresh copies of them all confirm it.
   */
  readonly against?: readonly SubTable[]
}

export interface ContentRule<Subject> extends Rule {
  /** Absent for a rule that every profile has. */
  readonly profiles?: readonly ProfileId[]
  check(subject: Subject): Iterable<Fault>
}

export const ISDB = ['isdb-tb', 'isdb-jp'] as const
export const ISDB_TB = ['isdb-tb'] as const

export interface SectionSubject {
  readonly section: Section
  readonly table: SubTable
  readonly context: Context
}

/** Runs once for each new section. */
export type SectionRule = ContentRule<SectionSubject>
export const sectionRule = (declaration: SectionRule): SectionRule => declaration

/** Runs on one EIT sub-table of this stream when it, its service's PMT or the time has changed. */
export type GuideRule = ContentRule<{ readonly listing: Listing; readonly signalling: Signalling }>
export const guideRule = (declaration: GuideRule): GuideRule => declaration

/** Runs when something that it `reads` has changed. */
export type MultiplexRule = ContentRule<Signalling> & {
  readonly reads: readonly Topic[]
  /** It asks for SI that the other roles need not have. */
  readonly broadcastOnly?: true
}
export const multiplexRule = (declaration: MultiplexRule): MultiplexRule => declaration

/** The sections of a table change one by one, so what spans them needs time to settle, and a lone section does not. */
export function acrossSections(table: SubTable): Pick<Fault, 'in' | 'against'> {
  return { in: table, against: table.lastNumber > 0 ? [] : undefined }
}
