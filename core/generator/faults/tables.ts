/** Faults in when and where tables are sent, and changes that are no fault at all. */
import { defaultLimitMs, laneOf } from '../../profiles/cycles.ts'
import { Pid } from '../../profiles/pids.ts'
import { stuffing } from '../../si/descriptors/dvb/index.ts'
import { eit, nit, rst, sdt } from '../../si/tables/index.ts'
import { make } from '../../syntax/kit.ts'
import { fault, serviceIn, type FaultKind } from '../fault.ts'
import type { Plan, TablePlan } from '../plan.ts'

function limitOf({ context }: Plan, { pid, sections }: TablePlan): number {
  const { cycle } = laneOf(context.standard, pid, sections[0]?.table_id ?? 0xff)
  return (cycle && defaultLimitMs(context.standard, cycle)) ?? Infinity
}

function stopping(name: string, table: string): FaultKind {
  return fault({
    name,
    summary: `Stops the table ${table}.`,
    tables(plan) {
      const stopped = table === 'tdt' && plan.context.standard === 'isdb' ? 'tot' : table
      for (const each of plan.named(stopped)) each.everyMs = Infinity
    },
  })
}

/** A copy of one of the station's own tables, as if it were about a neighbouring stream. */
function addOther(plan: Plan, name: 'nit' | 'sdt' | 'eit', seconds: number): void {
  if (seconds < 0.1) throw new RangeError('Give the fault 0.1 seconds or more.')
  const everyMs = 1000 * seconds
  const { streamId, networkId } = plan.station
  if (name === 'nit') {
    const sections = plan.sections(nit).map((each) => ({ ...each, table_id: 0x41, network_id: networkId + 1 }))
    plan.add('nit-other', nit, Pid.NIT, everyMs, sections)
  } else if (name === 'sdt') {
    const sections = plan.sections(sdt).map((each) => ({ ...each, table_id: 0x46, transport_stream_id: streamId + 1 }))
    plan.add('sdt-other', sdt, Pid.SDT, everyMs, sections)
  } else {
    const other = { table_id: 0x4f, last_table_id: 0x4f, transport_stream_id: streamId + 1 }
    plan.add(
      'eit-other',
      eit,
      Pid.EIT,
      everyMs,
      plan.sections(eit, 'eit/hd').map((each) => ({ ...each, ...other })),
    )
  }
}

function slowOther(name: string, table: 'nit' | 'sdt' | 'eit'): FaultKind {
  return fault({
    name,
    summary: `Adds a slow ${table.toUpperCase()} about another stream.`,
    options: { seconds: 15 },
    tables: (plan, { seconds }) => addOther(plan, table, seconds),
  })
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
    name: 'table.burst',
    summary: 'Pads the HD schedule, and sends it in one go.',
    bitrate: 4_000_000,
    standard: 'isdb',
    tables(plan) {
      for (const table of plan.named('schedule/hd')) table.bursty = true
      for (const { events } of plan.sections(eit, 'schedule/hd'))
        for (const event of events) event.descriptors.push(make(stuffing, { stuffing_bytes: 'ff'.repeat(200) }))
    },
  }),
  stopping('tr101290.1.3a', 'pat'),
  stopping('tr101290.1.5a', 'pmt/hd'),
  stopping('tr101290.3.1a', 'nit'),
  slowOther('tr101290.3.1b', 'nit'),
  fault({
    name: 'tr101290.3.2',
    summary: 'Repeats a table too often.',
    standard: 'dvb',
    options: { table: 'sdt', ms: 15 },
    tables(plan, { table, ms }) {
      for (const each of plan.named(table)) each.everyMs = Math.max(ms, 1) * each.sections.length
    },
  }),
  stopping('tr101290.3.5a', 'sdt'),
  slowOther('tr101290.3.5b', 'sdt'),
  stopping('tr101290.3.6a', 'eit/hd'),
  slowOther('tr101290.3.6b', 'eit'),
  fault({
    name: 'tr101290.3.6c',
    summary: 'Sends the present event of the HD service, and not the following one.',
    tables(plan) {
      for (const table of plan.named('eit/hd')) table.sections = table.sections.slice(0, 1)
    },
  }),
  fault({
    name: 'tr101290.3.7',
    summary: 'Adds an RST that repeats too often.',
    standard: 'dvb',
    options: { ms: 15 },
    tables(plan, { ms }) {
      plan.add('rst', rst, Pid.RST, Math.max(ms, 1), [{ table_id: 0x71, events: [] }])
    },
  }),
  { ...stopping('tr101290.3.8', 'tdt'), summary: 'Stops the TDT or, under ISDB, the TOT.' },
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
