/** A station's PSI and SI, within the rules of its profile. */
import { Pid } from '../profiles/pids.ts'
import * as dvb from '../si/descriptors/dvb/index.ts'
import * as isdb from '../si/descriptors/isdb/index.ts'
import { iso639Language } from '../si/descriptors/mpeg/index.ts'
import { TableId } from '../si/table-id.ts'
import { bit, nit, pat, pmt, sdt, tdt, tot } from '../si/tables/index.ts'
import { make } from '../syntax/kit.ts'
import type { Context, Descriptor } from '../syntax/types.ts'
import { planEvents } from './events.ts'
import { ONLY_SECTION, Plan } from './plan.ts'
import type { Station, StationComponent, StationService } from './station.ts'

const PSI_MS = 80
const ONE_SEG_PMT_MS = 200
const SI_MS = 1000
const TIME_MS = 5000
const BIT_PID = 0x24
const RUNNING = 4

const serviceType = ({ oneSeg }: StationService): number => (oneSeg ? 0xc0 : 0x01)

export function planSignalling(station: Station, context: Context, at: number): Plan {
  const plan = new Plan(station, context, at)
  planPrograms(plan)
  planServices(plan)
  planNetwork(plan)
  planEvents(plan)
  const utc_time = new Date(at).toISOString()
  if (context.standard === 'isdb') planBroadcaster(plan)
  else plan.add('tdt', tdt, Pid.TIME, TIME_MS, [{ table_id: TableId.TDT, utc_time }])
  plan.add('tot', tot, Pid.TIME, TIME_MS, [{ table_id: TableId.TOT, utc_time, descriptors: [localTime(station)] }])
  return plan
}

function planPrograms(plan: Plan): void {
  const { streamId, services } = plan.station
  const programs = [
    { program_number: 0, network_pid: Pid.NIT },
    ...services.map(({ id, pmtPid }) => ({ program_number: id, program_map_pid: pmtPid })),
  ]
  plan.add('pat', pat, Pid.PAT, PSI_MS, [
    { table_id: TableId.PAT, transport_stream_id: streamId, ...ONLY_SECTION, programs },
  ])
  for (const { role, id, oneSeg, pmtPid, pcrPid, components } of services) {
    const streams = components
      .filter(({ listed }) => listed)
      .map((component) => ({
        stream_type: component.streamType,
        elementary_pid: component.pid,
        descriptors: describeComponent(component, plan),
      }))
    plan.add(`pmt/${role}`, pmt, pmtPid, oneSeg ? ONE_SEG_PMT_MS : PSI_MS, [
      { table_id: TableId.PMT, program_number: id, ...ONLY_SECTION, pcr_pid: pcrPid, descriptors: [], streams },
    ])
  }
}

function describeComponent({ kind, tag }: StationComponent, { context, station }: Plan): Descriptor[] {
  const identifier = make(dvb.streamIdentifier, { component_tag: tag })
  const language = { iso_639_language_code: station.language }
  if (kind === 'video') return [identifier]
  if (kind === 'audio') {
    const spoken = make(iso639Language, { languages: [{ ...language, audio_type: 0 }] })
    const aac = make(dvb.aac, { profile_and_level: context.standard === 'isdb' ? 0x2e : 0x58 })
    return context.standard === 'isdb' ? [identifier, aac] : [identifier, spoken, aac]
  }
  const page = { subtitling_type: 0x10, composition_page_id: 1, ancillary_page_id: 1 }
  return [
    identifier,
    context.standard === 'isdb'
      ? make(isdb.dataComponent, { data_component_id: 0x0008, additional_data_component_info: '3d' })
      : make(dvb.subtitling, { subtitles: [{ ...language, ...page }] }),
  ]
}

function planServices(plan: Plan): void {
  const { name, streamId, networkId, services } = plan.station
  plan.add('sdt', sdt, Pid.SDT, SI_MS, [
    {
      table_id: TableId.SDT_ACTUAL,
      transport_stream_id: streamId,
      ...ONLY_SECTION,
      original_network_id: networkId,
      services: services.map((service) => ({
        service_id: service.id,
        h_eit_flag: Number(!service.oneSeg),
        m_eit_flag: 0,
        l_eit_flag: Number(service.oneSeg),
        eit_schedule_flag: Number(!service.oneSeg),
        eit_present_following_flag: 1,
        running_status: RUNNING,
        free_ca_mode: 0,
        descriptors: [
          make(dvb.service, {
            service_type: serviceType(service),
            service_provider_name: name,
            service_name: service.name,
          }),
        ],
      })),
    },
  ])
}

function planNetwork(plan: Plan): void {
  const { station, context } = plan
  const management = make(isdb.systemManagement, {
    broadcasting_flag: 0,
    broadcasting_identifier: 3,
    additional_broadcasting_identification: 1,
    additional_identification_info: '',
  })
  const services = station.services.map((service) => ({ service_id: service.id, service_type: serviceType(service) }))
  const delivery = context.standard === 'isdb' ? isdbDelivery(station) : [dvbDelivery()]
  plan.add('nit', nit, Pid.NIT, SI_MS, [
    {
      table_id: TableId.NIT_ACTUAL,
      network_id: station.networkId,
      ...ONLY_SECTION,
      descriptors: [
        make(dvb.networkName, { network_name: station.name }),
        ...(context.standard === 'isdb' ? [management] : []),
      ],
      transport_streams: [
        {
          transport_stream_id: station.streamId,
          original_network_id: station.networkId,
          descriptors: [make(dvb.serviceList, { services }), ...delivery],
        },
      ],
    },
  ])
}

/** UHF channel 30. */
function isdbDelivery({ profile, name, remoteKey, services }: Station): Descriptor[] {
  const ids = (oneSeg: boolean): number[] => services.filter((each) => each.oneSeg === oneSeg).map(({ id }) => id)
  const layers = [
    { transmission_type_info: 0x0f, service_ids: ids(false) },
    { transmission_type_info: 0xaf, service_ids: ids(true) },
  ]
  return [
    make(isdb.terrestrialDeliverySystem, {
      area_code: profile === 'isdb-tb' ? 0x891 : 0x5a5,
      guard_interval: 1,
      transmission_mode: 2,
      frequencies: [profile === 'isdb-tb' ? 3984 : 4026],
    }),
    ...(ids(true).length > 0 ? [make(isdb.partialReception, { service_ids: ids(true) })] : []),
    make(isdb.tsInformation, {
      remote_control_key_id: remoteKey,
      ts_name: name,
      transmission_types: layers.filter(({ service_ids }) => service_ids.length > 0),
    }),
  ]
}

/** UHF channel 30. */
function dvbDelivery(): Descriptor {
  return make(dvb.dvbTerrestrialDeliverySystem, {
    centre_frequency: 54_600_000,
    bandwidth: 0,
    priority: 1,
    time_slicing_indicator: 1,
    mpe_fec_indicator: 1,
    constellation: 2,
    hierarchy_information: 0,
    code_rate_hp_stream: 1,
    code_rate_lp_stream: 0,
    guard_interval: 0,
    transmission_mode: 1,
    other_frequency_flag: 0,
  })
}

function planBroadcaster(plan: Plan): void {
  const { name, networkId } = plan.station
  // Cycles in seconds, as BCD. The EIT has one for each of its three kinds, then the events in an M- and an L-EIT.
  const tables = [
    { table_id: TableId.NIT_ACTUAL, table_description: '01' },
    { table_id: 0xc4, table_description: '01' },
    { table_id: TableId.SDT_ACTUAL, table_description: '01' },
    { table_id: TableId.EIT_PF_ACTUAL, table_description: '01000102' },
  ]
  plan.add('bit', bit, BIT_PID, SI_MS, [
    {
      table_id: 0xc4,
      original_network_id: networkId,
      ...ONLY_SECTION,
      broadcast_view_propriety: 0,
      descriptors: [make(isdb.siParameter, { parameter_version: 0xff, update_time: '2020-01-01', tables })],
      broadcasters: [{ broadcaster_id: 0xff, descriptors: [make(isdb.broadcasterName, { broadcaster_name: name })] }],
    },
  ])
}

function localTime({ country }: Station): Descriptor {
  const region = {
    country_code: country,
    country_region_id: country === 'BRA' ? 3 : 0,
    local_time_offset_polarity: 0,
    local_time_offset: 0,
    time_of_change: '2038-01-01T00:00:00Z',
    next_time_offset: 0,
  }
  return make(dvb.localTimeOffset, { regions: [region] })
}
