/** Reads from a finding's message what it is about. It works on stored messages too, so old alarms get titles. */
import type { Message } from './message.ts'

export interface MessageSubject {
  /** Such as `H-EIT p/f`. */
  readonly label?: string
  /** As `nameServices` gives them. */
  readonly services?: string
  /** What a PID carries, such as `role.video`. */
  readonly role?: string
}

const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)

/** The message of the first fault, in one that sums up several. */
export function firstOf(message: Message): Message {
  const first = message.values?.first
  return typeof first === 'object' ? firstOf(first) : message
}

export function subjectOf(message: Message): MessageSubject {
  const { subject, service, services, table } = firstOf(message).values ?? {}
  const inner = (typeof subject === 'object' ? subject.values : undefined) ?? {}
  return {
    label: text(inner.table) ?? text(table),
    services: text(service) ?? text(services) ?? text(inner.services) ?? text(subject),
    role: typeof inner.role === 'object' ? inner.role.key : undefined,
  }
}
