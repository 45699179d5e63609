/** History records only real changes, from the packets on. */
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { say } from '../../../core/messages/index.ts'
import { readHeader } from '../../../core/sections/identity.ts'
import { between } from '../../support/between.ts'
import { carouselObservations, tableWith, words } from '../../support/carousel.ts'
import {
  begin,
  eitOf,
  eventOf,
  HD,
  HOUR,
  MINUTE,
  nitOf,
  openStore,
  patOf,
  pmtOf,
  sample,
  SD,
  sdtOf,
  SECOND,
  section,
  T0,
  totOf,
} from '../../support/history.ts'

const STREAM = words(0x02e1, 0x02e1)
const lit = (service, header?) => tableWith(0x20, 0xd0, 1, [...words(service), ...STREAM], header)
const bat = tableWith(0x11, 0x4a, 7, [0xf0, 0, 0xf0, 0])
const segment = (version, index, name?) =>
  eitOf(version, 8 * index, [eventOf(3 * index, name)], { tableId: 0x50, last: 56 })

/** Pairs of tables that differ only in an id after the header. */
const NAMESAKES = {
  'LIT of two services': [lit(HD), lit(SD)],
  'LIT of two streams': [1, 2].map((stream) => tableWith(0x20, 0xd0, 2, words(HD, stream, 0x02e1))),
  'ERT of two providers': [1, 2].map((provider) => tableWith(0x21, 0xd1, 1, [...words(provider), 0x1f])),
  'LDT of two streams': [1, 2].map((stream) => tableWith(0x25, 0xc7, HD, words(stream, 0x02e1))),
  'PCAT of two contents': [1, 2].map((content) => tableWith(0x22, 0xc2, HD, [...STREAM, ...words(0, content), 0])),
  'PCAT of two streams': [1, 2].map((stream) => tableWith(0x22, 0xc2, SD, [...words(stream, 0x02e1, 9, 9), 0])),
  'SDTT of two services': [HD, SD].map((service) => tableWith(0x23, 0xc3, 1, [...STREAM, ...words(service), 0])),
  'CDT of two networks': [1, 2].map((network) => tableWith(0x29, 0xc8, 1, [...words(network), 2, 0xf0, 0])),
  'SDT of two networks': [1, 2].map((network) => tableWith(0x11, 0x46, 5, [...words(network), 0xff])),
  'EIT of two streams': [1, 2].map((stream) => tableWith(0x12, 0x4f, 5, [...words(stream, 1), 0, 0x4f])),
  'RST of two events': [1, 2].map((event) => ({
    pid: 0x13,
    bytes: Uint8Array.of(0x71, 0x70, 9, ...STREAM, ...words(HD, event), 0xfc),
  })),
}

const every = (everyMs, tables, times = {}) => tables.map((table) => ({ ...table, everyMs, ...times }))
/** It is 09:00, in the fourth segment. The SDT announces no schedule. */
const STATION = every(SECOND, [patOf(0), pmtOf(0), sdtOf(0, [[HD, 'A']]), nitOf(), totOf(T0)])

function changesIn(turns, seconds) {
  const { record } = openStore()
  // Only the length of a sample matters here, and storing its figures would take most of the time.
  const observations = carouselObservations(turns, seconds, T0).map((each) =>
    each.kind === 'sample' ? { ...each, series: {} } : each,
  )
  return record(observations).map(({ at, summary }) => [Math.floor((at - T0) / SECOND), say(summary)])
}
const textsIn = (turns, seconds) => changesIn(turns, seconds).map(([, text]) => text)

test('a stream that never changes records no change, whatever its cycles', () => {
  const sections = [
    ...STATION,
    pmtOf(0, [0x211], { service: SD, pid: 0x200 }),
    pmtOf(0, [0x311], { service: SD + 1 }),
    tableWith(1, 0x01, 0xffff, []),
    bat,
    ...[1, 2].map((network) => tableWith(0x24, 0xc4, network, [0xf0, 0])),
    ...[0, 1].map((number) => tableWith(0x10, 0x41, 9, [0xf0, 0, 0xf0, 0], { number, last: 1, version: number })),
    ...[HD, SD].flatMap((service) => [0, 1].map((number) => eitOf(number, number, [eventOf(number)], { service }))),
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((index) => segment(index >> 2, index)),
    ...Object.values(NAMESAKES).flat(),
  ]
  const share = fc.nat(1000).map((thousandths) => thousandths / 1000)
  // From 4 s to 20 minutes, with the short cycles as likely as the long.
  const cycle = share.map((each) => 4 * SECOND * 300 ** each)
  const timing = fc.record({ everyMs: cycle, phase: share })
  const timings = fc.array(fc.option(timing, { freq: 10 }), { minLength: sections.length, maxLength: sections.length })
  fc.assert(
    fc.property(timings, fc.integer({ min: 30, max: 2700 }), (chosen, seconds) => {
      const turns = chosen.flatMap((each, i) =>
        each ? [{ ...sections[i], everyMs: each.everyMs, fromMs: each.phase * each.everyMs }] : [],
      )
      expect(changesIn(turns, seconds)).toEqual([])
    }),
    { numRuns: Number(process.env.RUNS ?? 15), endOnFailure: true },
  )
}, 600_000)

test.each(Object.entries(NAMESAKES))('%s are both on air, and neither changes', (_, tables) => {
  const { record, query } = openStore()
  expect(record(carouselObservations(every(SECOND, tables), 10, T0))).toEqual([])
  const onAir = query('moment', 'main', T0 + 5000).sections
  expect(onAir.map(({ bytes }) => bytes)).toEqual(tables.map(({ bytes }) => bytes))
})

test('a change names its own table among its namesakes, and is found by its service', () => {
  const { record, query } = openStore()
  const turns = [
    ...STATION,
    ...every(SECOND, [lit(SD)]),
    ...every(SECOND, [lit(HD)], { untilMs: 5000 }),
    ...every(SECOND, [lit(HD, { version: 1 })], { fromMs: 5000 }),
  ]
  expect(record(carouselObservations(turns, 10, T0)).map(({ summary }) => say(summary))).toEqual([
    'LIT 0x0001 of 07.01 v0 → v1: same content',
  ])
  expect([HD, SD].map((service) => query('changes', { service, limit: 9 }).items.length)).toEqual([1, 0])
})

describe('a schedule that goes round slowly', () => {
  const round = (everyMs, sections, { fromMs = 0, untilMs = Infinity } = {}) =>
    sections.map((each, i) => ({ ...each, everyMs, fromMs: fromMs + (i * everyMs) / sections.length, untilMs }))
  const all = (version, from = 0) => Array.from({ length: 8 - from }, (_, i) => segment(version, from + i))

  test.each([25, 60, 240])('in %d s has one change when a title is edited', (cycle) => {
    const everyMs = cycle * SECOND
    const edited = all(1).with(6, segment(1, 6, 'Plantão'))
    const turns = [
      ...round(everyMs, all(0), { untilMs: everyMs * 2 }),
      ...round(everyMs, edited, { fromMs: everyMs * 2 }),
    ]
    expect(changesIn([...STATION, ...turns], 6 * cycle)).toEqual([
      [2 * cycle, 'H-EIT schedule of 07.01 v0 → v1: event 0x0012 renamed from Programa 18 to Plantão'],
    ])
  })

  test('gains nothing from the sections of its first round that come after a new version', () => {
    const turns = [
      ...round(25_000, all(0))
        .slice(0, 3)
        .map((turn) => ({ ...turn, everyMs: Infinity })),
      ...round(25_000, all(1).with(1, segment(1, 1, 'Plantão'))).map((turn, i) => ({
        ...turn,
        fromMs: turn.fromMs + (i < 3 ? 25_000 : 0),
      })),
    ]
    expect(textsIn([...STATION, ...turns], 90)).toEqual([
      'H-EIT schedule of 07.01 v0 → v1: event 0x0003 renamed from Programa 3 to Plantão',
    ])
  })

  test('has none when it stops for a while', () => {
    const turns = [...round(25_000, all(0), { untilMs: 100_000 }), ...round(25_000, all(0), { fromMs: 400_000 })]
    expect(changesIn([...STATION, ...turns], 600)).toEqual([])
  })

  test.each([0, 1])('loses its past segments, under version %d, in a routine change', (version) => {
    const turns = [
      ...round(25_000, all(0), { untilMs: 100_000 }),
      ...round(25_000, all(version, 1), { fromMs: 100_000 }),
    ]
    const { record, query } = openStore()
    expect(record(carouselObservations([...STATION, ...turns], 200, T0))).toMatchObject([
      { routine: true, diff: [{ path: 'events[event_id=0]', after: null }] },
    ])
    expect(query('moment', 'main', T0 + 170_000).sections.filter(({ bytes }) => bytes[0] === 0x50)).toHaveLength(7)
  })

  test('gains a section, even when that is the first of its version to come', () => {
    const turns = [
      ...round(25_000, all(0).slice(0, 7), { untilMs: 100_000 }),
      ...round(25_000, all(1).reverse(), { fromMs: 100_000 }),
    ]
    expect(changesIn([...STATION, ...turns], 200)).toEqual([
      [100, 'H-EIT schedule of 07.01 v0 → v1: the guide moved on'],
    ])
  })
})

describe('what is real is recorded:', () => {
  test('a table that appears, dated by its first copy', () => {
    expect(changesIn([...STATION, ...every(5000, [bat], { fromMs: 60_000 })], 70)).toEqual([
      [60, 'BAT 0x0007 appeared'],
    ])
  })

  test('a table that is withdrawn for good, and then is no longer held', () => {
    const { record, query } = openStore()
    const turns = [...STATION, ...every(5000, [bat, lit(HD)], { untilMs: 20_000 })]
    expect(record(carouselObservations(turns, 640, T0)).map(({ summary }) => say(summary))).toEqual([
      'BAT 0x0007 was withdrawn',
      'LIT 0x0001 of 07.01 was withdrawn',
    ])
    expect(query('moment', 'main', T0 + 630_000).sections).toHaveLength(STATION.length)
  })

  test('a table that came only once, after the longest of cycles', () => {
    const turns = [...STATION, { ...lit(HD), everyMs: Infinity }]
    expect(changesIn(turns, 1810)).toEqual([[between(1800, 1802), 'LIT 0x0001 of 07.01 was withdrawn']])
  })

  test('a service that leaves, with its PMT and its guide', () => {
    const guide = [0, 1].map((number) => eitOf(0, number, [eventOf(number)], { service: SD }))
    const names = [
      [HD, 'A'],
      [SD, 'B'],
    ]
    const before = [patOf(0, { [HD]: 0x100, [SD]: 0x200 }), pmtOf(0, [1], { service: SD, pid: 0x200 }), sdtOf(0, names)]
    const turns = [
      ...every(SECOND, [nitOf(), pmtOf(0)]),
      ...every(SECOND, [...before, ...guide], { untilMs: 10_000 }),
      ...every(SECOND, [patOf(1), sdtOf(1, names.slice(0, 1))], { fromMs: 10_000 }),
    ]
    expect(textsIn(turns, 20)).toEqual([
      'PAT v0 → v1: service 07.02 removed',
      'PMT of 07.02 was withdrawn',
      'SDT v0 → v1: service 07.02 removed',
      'H-EIT p/f of 07.02 was withdrawn',
    ])
  })
})

test('an upgrade records no change for what the last release had mixed up or forgotten, but does a real one', () => {
  const old = openStore()
  old.record([...begin(T0, nitOf(), sdtOf(0, [[HD, 'A']]), lit(HD), segment(0, 4)), sample(T0 + HOUR, {}, HOUR)])
  old.write('stop')
  // That release named a LIT by its event alone.
  for (const { place, pid, bytes } of old.sql.all('SELECT place, pid, bytes FROM known_sections')) {
    const released = readHeader(pid, bytes).key.replace(/^(32\.208\.1)\.\d+/, '$1.0')
    old.sql.run('UPDATE known_sections SET place = ? WHERE place = ?', released, place)
  }
  old.store.close()

  const { record, sql } = openStore(old.folder)
  const at = T0 + HOUR + MINUTE
  const changes = record([
    ...begin(at, nitOf(), lit(SD), lit(HD), segment(0, 4), segment(0, 5)),
    section(at + 1, sdtOf(1, [[HD, 'B']])),
    sample(at + HOUR),
  ])
  expect(changes.map(({ summary }) => say(summary))).toEqual(['SDT v0 → v1: service 07.01 renamed from A to B'])
  expect(sql.number('SELECT count(*) FROM known_sections')).toBe(6)
})
