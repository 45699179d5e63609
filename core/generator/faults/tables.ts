/** Faults in when and where tables are sent, and changes that are no fault at all. */
import { defaultLimitMs, laneOf } from '../../profiles/cycles.ts'
import { fault, serviceIn } from '../fault.ts'
import type { Plan, TablePlan } from '../plan.ts'

function limitOf({ context }: Plan, { pid, sections }: TablePlan): number {
  const { cycle } = laneOf(context.standard, pid, sections[0]?.table_id ?? 0xff)
  return (cycle && defaultLimitMs(context.standard, cycle)) ?? Infinity
}

export const TABLE_FAULTS = [
  fault({
    name: 'table.missing',
    summary: 'Stops a table.',
    options: { table: 'sdt' },
    tables(plan, { table }) {
      for (const each of plan.named(table)) each.everyMs = Infinity
    },
  }),
  fault({
    name: 'table.late',
    summary: 'Sends a table at a percentage of its limit.',
    options: { table: 'sdt', percent: 150 },
    tables(plan, { table, percent }) {
      if (percent < 1) throw new RangeError('Give table.late a percent of 1 or more.')
      for (const each of plan.named(table)) each.everyMs = (limitOf(plan, each) * percent) / 100
    },
  }),
  fault({
    name: 'service.rename',
    summary: 'Renames a service, which is a legal change of version.',
    options: { service: 'sd', name: 'Vigia Demo Extra' },
    station(station, { service, name }) {
      serviceIn(station, service).name = name
    },
  }),
  fault({
    name: 'service.remove',
    summary: 'Takes a service out of every table and off the air, which is legal.',
    options: { service: 'sd' },
    station(station, { service }) {
      const gone = serviceIn(station, service)
      station.services = station.services.filter((each) => each !== gone)
    },
  }),
]
