/** Which of the writes that are not on disk yet a query has to wait for. A wait costs a commit, and so a sync of the disk. */
import type { Observation } from '../../core/history/observation.ts'
import { TableId } from '../../core/si/table-id.ts'
import type { QueryArguments, QueryName } from './queries.ts'
import type { Write } from './writes.ts'

type Need = (write: Write) => boolean

/** Measurements and the time of day never stop coming. They are written together, once a second. */
export function isRoutine(observation: Observation): boolean {
  if (observation.kind !== 'section') return observation.kind === 'sample'
  const [tableId] = observation.bytes
  return observation.state === 'on-air' && (tableId === TableId.TDT || tableId === TableId.TOT)
}

/** Of one input, or of any. What is routine counts only if it is stamped `routineUntil` or before. */
function observations(input: string | undefined, routineUntil = -Infinity): Need {
  return ({ name, args }) =>
    name === 'observations' &&
    (input ?? args[0]) === args[0] &&
    args[1].some((each) => each.at <= routineUntil || !isRoutine(each))
}

const alarms: Need = ({ name }) => name === 'alarm'

/** One that is not listed needs every write. */
const NEEDS: { [Name in QueryName]?: (...args: QueryArguments<Name>) => Need[] } = {
  alarm: () => [alarms],
  alarms: () => [alarms],
  changes: ({ input }) => [observations(input)],
  marks: ({ input }) => [alarms, observations(input)],
  step: ({ input }) => [alarms, observations(input)],
  moment: (input, at) => [observations(input, at)],
  series: ({ input }) => [observations(input)],
  totals: ({ input }) => [observations(input)],
  states: ({ input }) => [observations(input)],
  statesOfAll: (inputs) => [observations(inputs.length === 1 ? inputs[0] : undefined)],
}

/** These can rename, end or delete the history of any input. */
const AFFECT_ANY_INPUT = new Set<Write['name']>(['input', 'stop', 'forget'])

export function needOf<Name extends QueryName>(name: Name, args: QueryArguments<Name>): Need {
  const needs = NEEDS[name]?.(...args)
  return (write) => !needs || AFFECT_ANY_INPUT.has(write.name) || needs.some((need) => need(write))
}
