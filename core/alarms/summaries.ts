/** The message of an alarm that stands for several like faults. */
import { hex } from '../bytes.ts'
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import { firstOf, subjectOf } from '../messages/subject.ts'
import type { Finding } from '../rules/rule.ts'

const MOST_NAMED = 4

function distinct<T>(values: readonly (T | null | undefined)[]): T[] {
  return [...new Set(values)].filter((value) => value !== null && value !== undefined)
}

function shortList(names: readonly string[]): string {
  const more = names.length - MOST_NAMED
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` +${more}` : '')
}

/** Says how far the fault reaches, names the first subjects, and then gives the first finding's own message. */
export function likeFaults(findings: readonly Finding[]): Message {
  const { message: first, among } = findings[0]!
  const subjects = findings.map((finding) => subjectOf(finding.message))
  const tables = distinct(findings.map(({ table }) => table))
  if (tables.length > 1) return message('alike.tables', { first, count: tables.length, names: tables.join(', ') })

  const named = distinct(subjects.map(({ services }) => services))
  const ids = distinct(findings.flatMap(({ service, services }) => services ?? service))
  const count = Math.max(ids.length, named.length)
  const roles = distinct(subjects.map(({ role }) => role)).join(' ')
  if (count < 2) {
    const pids = distinct(findings.map(({ pid }) => pid)).map((pid) => hex(pid))
    if (pids.length < 2) return message('fault.and-more', { first, count: findings.length - 1 })
    return message('alike.pids', { first, count: pids.length, names: shortList(pids), roles })
  }
  const values = { first, count, names: shortList(named), roles }
  if (among === undefined) return message('alike.services', values)
  // What is left of a multiplex that has been filtered still has the whole PAT.
  const mayBePartial = count < among && findings.every((each) => firstOf(each.message).key === 'table.never-came')
  return message(mayBePartial ? 'alike.services-never-came' : 'alike.services-of', { ...values, among })
}
