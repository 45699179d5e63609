import { describe, expect, test } from 'vitest'
import { baselineOf, compareMoments, deviationsAt } from '../../../core/history/comparison.ts'
import { LiveMoment } from '../../../core/history/moment.ts'
import { say } from '../../../core/messages/index.ts'
import { ignoring } from '../../../core/multiplex/baseline.ts'
import { summarise } from '../../../core/multiplex/change-summary.ts'
import { diffSections } from '../../../core/multiplex/diff.ts'
import {
  begin,
  CONTEXT,
  eitOf,
  eventOf,
  HD,
  nitOf,
  patOf,
  pmtOf,
  SD,
  sdtOf,
  section,
  T0,
  totOf,
} from '../../support/history-data.ts'

const diff = (before, after) =>
  diffSections(...[before, after].map((side) => [side].flat().map(({ bytes }) => bytes)), CONTEXT)
const ca = (ca_system_id, ca_pid) => ({ descriptor: 'ca', descriptor_tag: 9, ca_system_id, ca_pid, private_data: '' })
const unknown = (descriptor_tag, data) => ({ descriptor: 'unknown', descriptor_tag, data })
const withDescriptors = (...descriptors) => pmtOf(0, [], { descriptors })

describe('a diff', () => {
  test('matches entries by identity, wherever they stand', () => {
    expect(
      diff(
        sdtOf(1, [
          [HD, 'A'],
          [SD, 'B'],
        ]),
        sdtOf(2, [
          [SD, 'B'],
          [HD, 'C'],
        ]),
      ),
    ).toEqual([{ path: `services[service_id=${HD}].descriptors[service].service_name`, before: 'A', after: 'C' }])
    expect(diff(pmtOf(0, [0x111, 0x112, 0x113]), pmtOf(1, [0x112, 0x113]))).toEqual([
      {
        path: 'streams[elementary_pid=273]',
        before: { stream_type: 0x1b, elementary_pid: 0x111, descriptors: [] },
        after: null,
      },
    ])
  })

  test('has nothing for a new version, or for an entry that moves to another section', () => {
    expect(
      diff(
        sdtOf(31, [
          [HD, 'A'],
          [SD, 'B'],
        ]),
        [sdtOf(0, [[SD, 'B']], 0, 1), sdtOf(0, [[HD, 'A']], 1, 1)],
      ),
    ).toEqual([])
  })

  test('tells descriptors of one kind apart by likeness, and unknown ones by tag', () => {
    expect(diff(withDescriptors(ca(1, 100), ca(2, 200)), withDescriptors(ca(2, 201)))).toMatchObject([
      { path: 'descriptors[ca].ca_pid', before: 200, after: 201 },
      { before: { ca_system_id: 1 }, after: null },
    ])
    expect(
      diff(
        withDescriptors(unknown(0x90, '01'), unknown(0x91, '02')),
        withDescriptors(unknown(0x91, '03'), unknown(0x90, '01')),
      ),
    ).toEqual([{ path: 'descriptors[descriptor_tag=0x91].data', before: '02', after: '03' }])
  })

  test.each([
    [pmtOf(0, [0x111]), pmtOf(1, [0x111, 0x112]), 'PID 0x0112 added'],
    [patOf(0, { 1: 0x100 }), patOf(1, { 1: 0x200 }), 'program_map_pid of service #1 changed from 0x0100 to 0x0200'],
    [withDescriptors(ca(1, 100)), withDescriptors(), 'ca descriptor removed'],
    [
      sdtOf(0, [[1, 'A']]),
      sdtOf(1, [
        [1, 'B'],
        [2, 'C'],
      ]),
      'service #2 added (and 1 more)',
    ],
    [
      eitOf(0, 0, [eventOf(1, 'Jornal')]),
      eitOf(1, 0, [eventOf(1, 'Plantão')]),
      'event 0x0001 renamed from Jornal to Plantão',
    ],
    [nitOf(0, 7), nitOf(1, 9), 'remote_control_key_id changed from 0x0007 to 0x0009'],
  ])('is put in one line: %#', (before, after, line) => {
    expect(say(summarise(diff(before, after), (id) => `#${id}`))).toBe(line)
  })
})

function momentOf(tables, { missing = [], watchedMs = 60_000 } = {}) {
  const live = new LiveMoment()
  for (const each of [...begin(T0, ...tables), ...missing.map((table) => section(T0, table, 'missing'))])
    live.apply(each)
  return live.at(T0 + watchedMs)
}

const lines = (differences) => differences.map(({ summary }) => say(summary))

describe('a comparison', () => {
  test('pairs the tables of a remultiplexed stream by their part in it, and ignores versions and the time', () => {
    const studio = momentOf([patOf(0), pmtOf(0), totOf(T0)])
    const offAir = momentOf([patOf(5, { [HD]: 0x300 }, 7), pmtOf(9, undefined, { pid: 0x300 }), totOf(T0 + 9000)])
    expect(compareMoments(studio, offAir).map(({ diff }) => diff.map(({ path }) => path))).toEqual([
      ['transport_stream_id', `programs[program_number=${HD}].program_map_pid`],
    ])
  })

  test('says what is missing, gone or new', () => {
    const sdt = sdtOf(0, [[HD, 'A']])
    expect(lines(compareMoments(momentOf([sdt, pmtOf(0)]), momentOf([nitOf()], { missing: [sdt] })))).toEqual([
      'PMT of 07.01 is gone',
      'NIT is new',
      'SDT is missing',
    ])
  })
})

describe('a baseline', () => {
  const good = [patOf(0), pmtOf(0), sdtOf(0, [[HD, 'A']])]
  const against = (tables, ignore = [], options = {}) =>
    lines(deviationsAt(baselineOf(momentOf(good, options), T0, ignore), momentOf(tables)))

  test('ignores versions, the guide, and the absence of a table that has its own alarm', () => {
    expect(against([patOf(3), pmtOf(4), eitOf(0, 0, [eventOf(0)])])).toEqual([])
  })

  test('does not hold a slow table against a stream that it had not watched for long enough', () => {
    expect(against([...good, nitOf()], [], { watchedMs: 3000 })).toEqual([])
    expect(against([...good, nitOf()])).toEqual(['NIT is new'])
    expect(against([...good, nitOf()], ['NIT'])).toEqual([])
  })

  test('cannot be taken while nothing is received', () => {
    expect(baselineOf(new LiveMoment().at(T0), T0)).toBeUndefined()
  })

  test.each([
    ['service_name', true],
    ['sdt', true],
    ['service', true],
    ['SDT.services.descriptors[service]', true],
    ['services[service_id=1]', true],
    ['services[*].descriptors', true],
    ['*_name', true],
    ['services[service_id=12]', false],
    ['name', false],
    ['NIT.services', false],
    ['SDT.descriptors', false],
    ['(', false],
  ])('the pattern %s', (pattern, ignored) => {
    expect(ignoring([pattern])('SDT', 'services[service_id=1].descriptors[service#2].service_name')).toBe(ignored)
  })
})
