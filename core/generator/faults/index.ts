/** Every kind of fault, and their text form. */
import type { Fault, FaultKind } from '../fault.ts'
import { PACKET_FAULTS } from './packets.ts'
import { SECTION_FAULTS } from './sections.ts'
import { STATION_FAULTS } from './station.ts'
import { STREAM_FAULTS } from './streams.ts'
import { TABLE_FAULTS } from './tables.ts'

export const FAULTS: readonly FaultKind[] = [
  ...TABLE_FAULTS,
  ...PACKET_FAULTS,
  ...STREAM_FAULTS,
  ...SECTION_FAULTS,
  ...STATION_FAULTS,
]

const TIMES = { at: 'atMs', for: 'forMs', every: 'everyMs' } as const

/** `table.missing:table=sdt,at=10,for=5,every=60`. Times are in seconds. Throws a `RangeError` that says what is wrong. */
export function parseFault(text: string): Fault {
  const [, name, list = ''] = /^([^:]*)(?::(.*))?$/s.exec(text)!
  const kind = FAULTS.find((each) => each.name === name)
  if (!kind) throw new RangeError(`There is no fault named "${name!}". "vigia generate --list-faults" lists them.`)
  const defaults = kind.options ?? {}
  const options: Record<string, string | number> = {}
  const times: { atMs?: number; forMs?: number; everyMs?: number } = {}
  for (const pair of list.split(',').filter(Boolean)) {
    const [key = '', value = ''] = pair.split(/=(.*)/s)
    const known = [...Object.keys(TIMES), ...Object.keys(defaults)]
    if (!known.includes(key))
      throw new RangeError(`The fault ${kind.name} has no option "${key}". Use one of: ${known.join(', ')}`)
    const number = value.trim() === '' ? NaN : Number(value)
    if (typeof defaults[key] === 'string') options[key] = value
    else if (!Number.isFinite(number)) throw new RangeError(`In the fault "${text}", give ${key} a number.`)
    else if (key in defaults) options[key] = number
    else if (number > 0 || (number === 0 && key === 'at')) times[TIMES[key as keyof typeof TIMES]] = number * 1000
    else throw new RangeError(`In the fault "${text}", give ${key} a number of seconds above 0.`)
  }
  if (times.everyMs !== undefined && (times.forMs ?? Infinity) >= times.everyMs)
    throw new RangeError(`The fault "${text}" repeats, so give it a "for" that is shorter than its "every".`)
  return { kind, options, ...times }
}
