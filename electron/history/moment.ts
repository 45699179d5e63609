/** Playback: an input as it was at an instant. */
import type { Moment } from '../../core/history/moment.ts'
import { factsAt, inputNamed } from './inputs.ts'
import { sampleAt } from './samples.ts'
import { sectionsAt } from './sections.ts'
import type { Sql } from './sql.ts'

export function moment(sql: Sql, name: string, at: number): Moment {
  const input = inputNamed(sql, name)
  const found = input && factsAt(sql, input, at)
  if (!found) return { at, facts: { state: 'unknown' }, sections: [], sample: null }
  const { run, facts } = found
  const sample = facts.state === 'receiving' ? sampleAt(sql, input.id, run, at) : null
  return { at, facts, sections: sectionsAt(sql, input.id, run, at), sample }
}
