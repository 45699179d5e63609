import { expect, test } from 'vitest'
import { services } from '../../../core/multiplex/services.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { eit, nit, pat, pmt, sdt } from '../../../core/si/tables/index.ts'
import { counted, eitEvent, latin, multiplexOf, rawDescriptor, shortEventNamed } from '../../support/sections.ts'

const [BRAZIL, DVB] = ['isdb-tb', 'dvb'].map((profile) => contextFor(profile))
const STREAM = { transport_stream_id: 0x2e1, original_network_id: 0x2e1 }
const FLAGS = { h_eit_flag: 1, m_eit_flag: 0, l_eit_flag: 0, eit_schedule_flag: 0, eit_present_following_flag: 1 }

const programs = (...pairs) => [
  pat,
  {
    ...STREAM,
    programs: pairs.map(([program_number, pid]) => ({ program_number, network_pid: pid, program_map_pid: pid })),
  },
]
const stream = (stream_type, elementary_pid, ...descriptors) => ({ stream_type, elementary_pid, descriptors })
const map = (program_number, streams, fields, pid) => [
  pmt,
  { program_number, pcr_pid: 0x100, descriptors: [], streams, ...fields },
  pid,
]
const network = (...transport_streams) => [nit, { network_id: 0x2e1, descriptors: [], transport_streams }]
const named = (service_id, name, table_id = 0x42) => [
  sdt,
  {
    table_id,
    ...STREAM,
    services: [
      {
        service_id,
        ...FLAGS,
        running_status: 4,
        free_ca_mode: 0,
        descriptors: [rawDescriptor(0x48, `01 00 ${counted(latin(name))}`)],
      },
    ],
  },
]

test('a Brazilian station has its channels, its one-seg service and what is on air', () => {
  const audio = rawDescriptor(0xc4, 'f6 03 10 11 ff 5f 706f72')
  const multiplex = multiplexOf(
    BRAZIL,
    programs([0, 0x10], [0x5c38, 0x1fc8], [0x5c20, 0x101]),
    map(0x5c20, [stream(0x1b, 0x111), stream(0x11, 0x112, rawDescriptor(0x52, '10'))]),
    network({ ...STREAM, descriptors: [rawDescriptor(0xcd, '07 00'), rawDescriptor(0x41, '5c38 c0')] }),
    named(0x5c20, 'Ação HD'),
    [
      eit,
      {
        ...STREAM,
        service_id: 0x5c20,
        segment_last_section_number: 1,
        last_table_id: 0x4e,
        events: [eitEvent(5, null, shortEventNamed('Jornal'), audio)],
      },
    ],
  )
  expect(services(multiplex)).toMatchObject([
    {
      service_id: 0x5c20,
      service_name: 'Ação HD',
      virtual_channel: '07.01',
      pmt_pid: 0x101,
      pcr_pid: 0x100,
      one_seg: false,
      scrambled: false,
      components: [
        { pid: 0x111, kind: 'video', language: null },
        { pid: 0x112, kind: 'audio', language: 'por' },
      ],
      present: { event_name: 'Jornal' },
      following: null,
    },
    {
      service_id: 0x5c38,
      service_name: null,
      service_type_name: 'data',
      virtual_channel: '07.31',
      one_seg: true,
      components: [],
    },
  ])
})

test('DVB services are in the order of the channel numbers that the NIT gives their own stream', () => {
  const numbers = (hex) => [rawDescriptor(0x5f, '00000028'), rawDescriptor(0x83, hex)]
  const multiplex = multiplexOf(
    DVB,
    programs([1, 0x101], [2, 0x102], [3, 0x103]),
    network(
      { ...STREAM, transport_stream_id: 9, descriptors: numbers('0001 fc01') },
      { ...STREAM, descriptors: numbers('0002 fc0a 0003 fc09') },
    ),
    named(4, 'Elsewhere', 0x46),
  )
  expect(services(multiplex).map((entry) => [entry.service_id, entry.virtual_channel])).toEqual([
    [3, '9'],
    [2, '10'],
    [1, null],
  ])
})

test('the PMT on the PID that the PAT names is believed, and its CA descriptor means scrambled', () => {
  const multiplex = multiplexOf(
    DVB,
    programs([1, 0x102]),
    map(1, [], {}, 0x101),
    map(1, [stream(2, 0x200, rawDescriptor(0x09, '0b00 e300'))], { pcr_pid: 0x1fff }, 0x102),
  )
  expect(services(multiplex)).toMatchObject([
    { pmt_pid: 0x102, pcr_pid: null, scrambled: true, components: [{ pid: 0x200 }] },
  ])
})

test.each([
  [DVB, 0x06, [[0x6a, '00']], 'audio', 'AC-3 audio'],
  [DVB, 0x81, [[0x05, latin('AC-3')]], 'audio', 'AC-3 audio'],
  [DVB, 0x06, [[0x59, '667261 10 0001 0001']], 'captions', 'DVB subtitles'],
  [DVB, 0x06, [[0x56, '667261 09 00']], 'teletext', 'teletext'],
  [DVB, 0x06, [], 'data', 'private PES data'],
  [
    BRAZIL,
    0x06,
    [
      [0x52, '30'],
      [0xfd, '0008 3d'],
    ],
    'captions',
    'closed captions',
  ],
  [
    BRAZIL,
    0x06,
    [
      [0x52, '38'],
      [0xfd, '0008 3c'],
    ],
    'captions',
    'superimposed text',
  ],
])('%#: a private stream is what its descriptors say', (context, type, loop, kind, description) => {
  const multiplex = multiplexOf(context, map(1, [stream(type, 0x200, ...loop.map((entry) => rawDescriptor(...entry)))]))
  expect(services(multiplex)[0].components).toMatchObject([{ kind, description }])
})
