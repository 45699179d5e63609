/** Descriptor bytes are worked out from NBR 15603-3 §8.2 and Annex A. */
import { describe, expect, test } from 'vitest'
import { programmeIndex } from '../../../core/multiplex/programme-index.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { eit, ert, itt, lit, pmt } from '../../../core/si/tables/index.ts'
import { counted, eitEvent, latin, multiplexOf, rawDescriptor, shortEventNamed } from '../../support/sections.ts'

const BRAZIL = contextFor('isdb-tb')
const SERVICE = { original_network_id: 1, transport_stream_id: 2, service_id: 3 }

const programme = (...descriptors) => [
  eit,
  {
    ...SERVICE,
    segment_last_section_number: 0,
    last_table_id: 0x4e,
    events: [eitEvent(7, '2024-08-02T23:30:00-03:00', shortEventNamed('Jornal'), ...descriptors)],
  },
]
const segments = (...loops) => [
  lit,
  { ...SERVICE, event_id: 7, local_events: loops.map((descriptors, i) => ({ local_event_id: i + 1, descriptors })) },
]
const timing = (event_id, ...descriptors) => [itt, { event_id, descriptors }]
const indexOf = (...sections) => programmeIndex(multiplexOf(BRAZIL, ...sections), { enableInfoTag: 0x80 })

/** Seven reserved bits and 33 of a clock. */
const ticks = (count) => (0xfe * 2 ** 32 + count).toString(16)

describe('the times of a local event', () => {
  test.each([
    [
      'NPT',
      `f1 0a ${ticks(900_000)} ${ticks(1_350_000)}`,
      [`e1 ${ticks(90_000)} ${ticks(1000)}`],
      { start_s: 10, duration_s: 5, start_time: null, start_stc: 811_000, end_stc: 1_261_000 },
    ],
    [
      'relative time with no STC',
      'f2 06 001000 000130',
      [],
      { start_s: 600, duration_s: 90, start_time: '2024-08-02T23:40:00-03:00', start_stc: null },
    ],
    [
      'milliseconds, across the wrap of the STC',
      'f3 0a 000001 000002 500f 250f',
      [`e3 000000 000f ${ticks(2 ** 33 - 90_000)}`],
      { start_s: 1.5, duration_s: 2.25, start_stc: 45_000, end_stc: 247_500 },
    ],
    [
      'a time of day after midnight',
      'f5 06 000500 000100',
      [`e5 235900 000f ${ticks(0)}`],
      { start_time: '2024-08-03T00:05:00-03:00', start_stc: 360 * 90_000 },
    ],
    [
      'the last reference before it',
      'f3 06 001000 000100',
      [`e3 000000 000f ${ticks(0)}`, `e3 000959 000f ${ticks(7)}`, `e3 002000 000f ${ticks(9)}`],
      { start_stc: 90_007 },
    ],
    ['a reference of another mode', 'f3 06 001000 000100', [`e5 000000 000f ${ticks(0)}`], { start_stc: null }],
  ])('%s', (_, segment, references, times) => {
    const index = indexOf(
      programme(),
      segments([rawDescriptor(0xd0, segment), shortEventNamed('Tempo')]),
      timing(7, ...references.map((hex) => rawDescriptor(0xd4, hex))),
    )
    expect(index.programmes).toMatchObject([
      { event_name: 'Jornal', local_events: [{ event_name: 'Tempo', ...times }] },
    ])
  })

  test("another event's ITT counts only when it names this one", () => {
    const startStc = (reference) =>
      indexOf(
        segments([rawDescriptor(0xd0, 'f3 06 000001 000001')]),
        timing(8, rawDescriptor(0xd4, `${reference} 000000 000f ${ticks(5)}`)),
      ).programmes[0].local_events[0].start_stc
    expect(['e3', 'f3 0007 0003 0001', 'f3 0007 0004 0001'].map(startStc)).toEqual([null, 90_005, null])
  })

  test('the index_enable_info of highest priority replaces the times in the LIT', () => {
    const index = indexOf(
      segments([rawDescriptor(0xd0, 'f2 06 ffffff ffffff')]),
      timing(7, rawDescriptor(0x80, '0001 11 000100 000010'), rawDescriptor(0x80, '0001 22 000200 000020 500f 000f')),
    )
    expect(index.programmes[0].local_events).toMatchObject([{ start_s: 120.5, duration_s: 20 }])
  })
})

test('the EIT says how the index is sent, under the coding that the PMT gives it', () => {
  const index = indexOf(
    [
      pmt,
      {
        program_number: 3,
        pcr_pid: 0x100,
        descriptors: [],
        streams: [{ stream_type: 5, elementary_pid: 0x200, descriptors: [rawDescriptor(0xfd, '0100 d0d2')] }],
      },
    ],
    programme(rawDescriptor(0xc7, `0100 40 ${counted('000100 000200 bf 0003 000003e8 c00004 00000800')} 00 706f72 00`)),
    segments(),
  )
  expect(index.programmes[0].transmission).toEqual({
    start_time_offset: 60,
    end_time_offset: 120,
    version_updating_indicator: 1,
    interim_version_indicator: 0,
    index_version: 3,
    cycle_time: 1000,
    leak_rate: 4,
    table_size: 2048,
  })
})

describe('trees', () => {
  const node = (node_id, parent_node_id, reference_number = 0, ...descriptors) => ({
    node_id,
    parent_node_id,
    reference_number,
    collection_mode: 1,
    descriptors,
  })
  const tree = (...nodes) => [ert, { event_relation_id: 2, information_provider_id: 1, relation_type: 1, nodes }]
  const shape = (nodes) =>
    nodes.map(({ node_id, children }) => (children.length > 0 ? [node_id, shape(children)] : node_id))

  test('children and entries are in the order of their reference numbers', () => {
    const under = (number) => rawDescriptor(0xd1, `0001 0002 0001 0${number} 03`)
    const { trees } = indexOf(
      tree(
        node(2, 1, 2),
        node(1, 0xffff, 0, rawDescriptor(0xd3, `706f72 ${counted(latin('Política'))} 00`)),
        node(3, 0xffff, 0, rawDescriptor(0xd2, '07 0001 01')),
      ),
      programme(under(2)),
      segments([under(3)], [under(1)]),
    )
    expect(shape(trees[0].nodes)).toEqual([[1, [3, 2]]])
    expect(trees[0].nodes[0]).toMatchObject({
      node_name: 'Política',
      collection_mode: 'sequence',
      entries: [{ local_event_id: 2 }, { event_id: 7, local_event_id: null }, { local_event_id: 1 }],
    })
  })

  test('an orphan and a cycle lose no node', () => {
    expect(shape(indexOf(tree(node(1, 2), node(2, 1), node(3, 9))).trees[0].nodes)).toEqual([3, [1, [2]]])
  })
})
