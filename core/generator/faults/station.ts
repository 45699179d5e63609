/** Faults in what the tables say of the station, its services, its programmes and the time. */
import { component, serviceList } from '../../si/descriptors/dvb/index.ts'
import { emergencyInformation, partialReception, terrestrialDeliverySystem } from '../../si/descriptors/isdb/index.ts'
import type { TableFields } from '../../si/table.ts'
import { eit, nit, pat, pmt, sdt, tdt, tot } from '../../si/tables/index.ts'
import { find, make } from '../../syntax/kit.ts'
import type { Descriptor } from '../../syntax/types.ts'
import { fault, serviceIn } from '../fault.ts'
import type { Plan } from '../plan.ts'

type EitEvent = TableFields<typeof eit>['events'][number]

const RUNNING = 4
const MINUTE_MS = 60_000

const later = (instant: string | null, ms: number): string => new Date(Date.parse(instant!) + ms).toISOString()
const ownStream = (plan: Plan) => plan.sections(nit)[0]!.transport_streams[0]!
const streamLoop = (plan: Plan): Descriptor[] => ownStream(plan).descriptors

function nowAndNext(plan: Plan, role: string): [present: EitEvent, following: EitEvent] {
  const [present, following] = plan.sections(eit, `eit/${role}`).map(({ events }) => events[0])
  if (present && following) return [present, following]
  throw new RangeError(
    `One fault edits the EIT p/f of "${role}", and another removes a section of it. Give them different services or times.`,
  )
}

export const STATION_FAULTS = [
  fault({
    name: 'si.service-mismatch',
    summary: 'Leaves a service out of the sdt, the pat or the nit alone.',
    options: { service: 'sd', table: 'sdt' },
    tables(plan, { service, table }) {
      const { id } = serviceIn(plan.station, service)
      const lists: Record<string, { service_id?: number; program_number?: number }[] | undefined> = {
        sdt: plan.sections(sdt)[0]!.services,
        pat: plan.sections(pat)[0]!.programs,
        nit: find(streamLoop(plan), serviceList)[0]!.services,
      }
      const list = lists[table]
      if (!list) throw new RangeError('Give si.service-mismatch a table: sdt, pat or nit.')
      list.splice(0, Infinity, ...list.filter((entry) => (entry.service_id ?? entry.program_number) !== id))
    },
  }),
  fault({
    name: 'si.id-mismatch',
    summary: 'Gives the pat, the sdt, the nit or an eit another transport_stream_id.',
    options: { table: 'sdt' },
    tables(plan, { table }) {
      const holders = table === 'nit' ? [ownStream(plan)] : plan.named(table).flatMap(({ sections }) => sections)
      if (!holders.every((fields) => 'transport_stream_id' in fields))
        throw new RangeError('Give si.id-mismatch a table: pat, sdt, nit or eit.')
      for (const fields of holders) Object.assign(fields, { transport_stream_id: plan.station.streamId + 1 })
    },
  }),
  fault({
    name: 'si.component-mismatch',
    summary: 'Describes the present event’s components with tags that the PMT does not have.',
    options: { service: 'hd' },
    tables(plan, { service }) {
      for (const each of find(nowAndNext(plan, service)[0].descriptors, component)) each.component_tag += 0x08
    },
  }),
  fault({
    name: 'isdb.service-id',
    summary: 'Gives a service, in every table, an id of another network.',
    standard: 'isdb',
    options: { service: 'sd' },
    station: (station, { service }) => void (serviceIn(station, service).id ^= 0x0100),
  }),
  fault({
    name: 'isdb.network-id',
    summary: 'Gives the network, in every table, an id that is no call sign.',
    standard: 'isdb',
    // The low 11 bits stay, so the service_ids still fit.
    station: (station) => void (station.networkId ^= 0x8000),
  }),
  fault({
    name: 'isdb.remote-key',
    summary: 'Sets the remote control key.',
    standard: 'isdb',
    options: { key: 0 },
    station: (station, { key }) => void (station.remoteKey = key),
  }),
  fault({
    name: 'isdb.partial-reception',
    summary: 'Names another service than the one-seg one for partial reception.',
    standard: 'isdb',
    options: { service: 'hd' },
    tables(plan, { service }) {
      for (const each of find(streamLoop(plan), partialReception))
        each.service_ids = [serviceIn(plan.station, service).id]
    },
  }),
  fault({
    name: 'isdb.area-code',
    summary: 'Sets the area code.',
    standard: 'isdb',
    options: { code: 0 },
    tables(plan, { code }) {
      for (const each of find(streamLoop(plan), terrestrialDeliverySystem)) each.area_code = code
    },
  }),
  fault({
    name: 'isdb.nit-loop',
    summary: 'Adds a second transport stream to the NIT.',
    standard: 'isdb',
    tables(plan) {
      const own = ownStream(plan)
      plan.sections(nit)[0]!.transport_streams.push({ ...own, transport_stream_id: own.transport_stream_id + 1 })
    },
  }),
  fault({
    name: 'isdb.emergency',
    summary: 'Signals an emergency warning in every PMT. Receivers act on it: never send it to a transmitter.',
    standard: 'isdb',
    options: { area: 0x891, start: 1 },
    tables(plan, { area, start }) {
      for (const { program_number: service_id, descriptors } of plan.sections(pmt)) {
        const alert = { service_id, start_end_flag: start, signal_level: 0, areas: [{ area_code: area }] }
        descriptors.push(make(emergencyInformation, { alerts: [alert] }))
      }
    },
  }),
  fault({
    name: 'guide.present-following',
    summary: 'Puts the following event into the present event’s section too.',
    options: { service: 'hd' },
    tables: (plan, { service }) =>
      void plan.sections(eit, `eit/${service}`)[0]!.events.push(nowAndNext(plan, service)[1]),
  }),
  fault({
    name: 'guide.following-running',
    summary: 'Sets the running status of the following event.',
    options: { service: 'hd', status: RUNNING },
    tables: (plan, { service, status }) => void (nowAndNext(plan, service)[1].running_status = status),
  }),
  fault({
    name: 'guide.present-time',
    summary: 'Moves the present and following events back, so that the present one ended some minutes ago.',
    options: { service: 'hd', minutes: 60 },
    tables(plan, { service, minutes }) {
      const events = nowAndNext(plan, service)
      const shiftMs = plan.at - minutes * MINUTE_MS - Date.parse(events[1].start_time!)
      for (const event of events) event.start_time = later(event.start_time, shiftMs)
    },
  }),
  fault({
    name: 'guide.overlap',
    summary: 'Makes the present event run into the following one by some minutes.',
    options: { service: 'hd', minutes: 10 },
    tables(plan, { service, minutes }) {
      if (minutes < 0) throw new RangeError('Give guide.overlap 0 minutes or more.')
      nowAndNext(plan, service)[0].duration! += Math.round(minutes * 60)
    },
  }),
  fault({
    name: 'guide.segment',
    summary: 'Moves every event of the schedule by some hours, and leaves it in its section.',
    options: { service: 'hd', hours: 3 },
    tables(plan, { service, hours }) {
      for (const event of plan.sections(eit, `schedule/${service}`).flatMap(({ events }) => events))
        event.start_time = later(event.start_time, hours * 60 * MINUTE_MS)
    },
  }),
  fault({
    name: 'guide.numbering',
    summary: 'Sends last_table_id 0 in the present and following events.',
    options: { service: 'hd' },
    tables(plan, { service }) {
      for (const section of plan.sections(eit, `eit/${service}`)) section.last_table_id = 0
    },
  }),
  fault({
    name: 'time.offset',
    summary: 'Puts the TOT and the TDT ahead by some seconds. The default is UTC in place of UTC-3.',
    options: { seconds: 10_800 },
    tables(plan, { seconds }) {
      for (const section of [...plan.sections(tot), ...plan.sections(tdt)])
        section.utc_time = later(section.utc_time, seconds * 1000)
    },
  }),
]
