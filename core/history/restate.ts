/** Observations that mark a gap in an input's history, and that give its whole state again afterwards. */
import type { Moment } from './moment.ts'
import type { FactObservation, Observation } from './observation.ts'

export const gapFrom = (at: number): Observation => ({ kind: 'fact', at, name: 'state', value: 'unknown' })

/** The observations that begin a new run with all the facts and sections of a moment. */
export function restate({ at, facts, sections }: Moment): Observation[] {
  return [
    { kind: 'fact', at, name: 'state', value: 'starting' },
    ...Object.entries(facts).map(([name, value]) => ({ kind: 'fact', at, name, value }) as FactObservation),
    ...sections.map(({ key, pid, bytes, state }) => ({ kind: 'section' as const, at, key, pid, bytes, state })),
  ]
}
