/** Small tables and observations, written out by hand. */
import { contextFor } from '../../core/profiles/context.ts'
import { readHeader } from '../../core/sections/identity.ts'
import { encodeSection } from '../../core/si/section.ts'
import { eit, nit, pat, pmt, sdt, tot } from '../../core/si/tables/index.ts'

export const CONTEXT = contextFor('isdb-tb')
export const T0 = Date.parse('2025-03-01T12:00:00Z')
export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000]
/** Network 0x02E1 with remote control key 7: these are 07.01 and 07.02. NBR 15603-2 Annex H. */
export const [HD, SD] = [0x5c20, 0x5c21]

const stream = { transport_stream_id: 0x02e1, original_network_id: 0x02e1 }
const head = (version, number = 0, last = 0) => ({
  version_number: version,
  current_next_indicator: 1,
  section_number: number,
  last_section_number: last,
})
const on = (pid, table, fields) => ({ pid, bytes: encodeSection(table, fields, CONTEXT) })
const iso = (at) => new Date(at).toISOString().replace('.000', '')

export const patOf = (version, programs = { [HD]: 0x100 }, id = 0x02e1) =>
  on(0, pat, {
    table_id: 0,
    transport_stream_id: id,
    ...head(version),
    programs: Object.entries(programs).map(([number, pid]) => ({ program_number: +number, program_map_pid: pid })),
  })

export const pmtOf = (version, pids = [0x111], { service = HD, pid = 0x100, descriptors = [] } = {}) =>
  on(pid, pmt, {
    table_id: 2,
    program_number: service,
    ...head(version),
    pcr_pid: 0x111,
    descriptors,
    streams: pids.map((elementary_pid) => ({ stream_type: 0x1b, elementary_pid, descriptors: [] })),
  })

/** `names` is a list of [service_id, name]. */
export const sdtOf = (version, names, number = 0, last = 0) =>
  on(0x11, sdt, {
    table_id: 0x42,
    ...stream,
    ...head(version, number, last),
    services: names.map(([service_id, service_name]) => ({
      service_id,
      ...{ h_eit_flag: 1, m_eit_flag: 0, l_eit_flag: 0, eit_schedule_flag: 0, eit_present_following_flag: 1 },
      running_status: 4,
      free_ca_mode: 0,
      descriptors: [
        { descriptor: 'service', descriptor_tag: 0x48, service_type: 1, service_provider_name: 'Rede', service_name },
      ],
    })),
  })

export const nitOf = (version = 0, remote_control_key_id = 7) =>
  on(0x10, nit, {
    table_id: 0x40,
    network_id: 0x02e1,
    ...head(version),
    descriptors: [],
    transport_streams: [
      {
        ...stream,
        descriptors: [
          {
            descriptor: 'ts_information',
            descriptor_tag: 0xcd,
            remote_control_key_id,
            ts_name: 'Rede',
            transmission_types: [],
          },
        ],
      },
    ],
  })

/** Event `n` starts `n` hours after T0. */
export const eventOf = (n, event_name = `Programa ${n}`, text = '') => ({
  event_id: n & 0xffff,
  start_time: iso(T0 + n * HOUR),
  duration: 3600,
  running_status: 0,
  free_ca_mode: 0,
  descriptors: [{ descriptor: 'short_event', descriptor_tag: 0x4d, iso_639_language_code: 'por', event_name, text }],
})

export const eitOf = (version, number, events, { tableId = 0x4e, last = 1, service = HD } = {}) =>
  on(0x12, eit, {
    table_id: tableId,
    service_id: service,
    ...stream,
    ...head(version, number, last),
    segment_last_section_number: tableId === 0x4e ? last : number,
    last_table_id: tableId,
    events,
  })

export const totOf = (at, descriptors = []) =>
  on(0x14, tot, { table_id: 0x73, utc_time: iso(Math.floor(at / 1000) * 1000), descriptors })

export const fact = (at, name, value) => ({ kind: 'fact', at, name, value })
export const sample = (at, series = { bitrate: 2e6 }, durationMs = 1000) => ({ kind: 'sample', at, durationMs, series })
export const section = (at, { pid, bytes }, state = 'on-air') => ({
  kind: 'section',
  at,
  key: readHeader(pid, bytes).key,
  pid,
  bytes,
  state,
})

/** A run begins, and these tables are on air. */
export const begin = (at, ...tables) => [
  fact(at, 'state', 'starting'),
  fact(at, 'state', 'receiving'),
  fact(at, 'decoding', { profile: 'isdb-tb', detected: true }),
  ...tables.map((table) => section(at, table)),
]

export const samples = (from, count, seriesAt = (_second) => ({ bitrate: 2e6 })) =>
  Array.from({ length: count }, (_, second) => sample(from + second * SECOND, seriesAt(second)))

export const alarmOf = (id, raisedAt, clearedAt = null, more = {}) => ({
  id,
  input: 'main',
  rule: 'table.missing',
  rules: ['table.missing'],
  severity: 'major',
  clause: 'NBR 15603-2 Table 6',
  cause: 'table:sdt@17',
  message: { key: 'input.silent' },
  table: 'SDT',
  pid: 17,
  count: 1,
  raisedAt,
  clearedAt,
  clearedBy: clearedAt === null ? null : 'recovery',
  acknowledgedAt: null,
  note: null,
  shelvedUntil: null,
  inMaintenance: false,
  ...more,
})
