/** Cycles that stations really use, and those that a BIT declares: quiet while they are kept, and loud when not. */
import { describe, expect, test } from 'vitest'
import { ONLY_SECTION } from '../../../core/generator/plan.ts'
import { longestCycleMs } from '../../../core/multiplex/declared-cycles.ts'
import { bit, cat, eit, nit, pat, pmt, sdt } from '../../../core/si/tables/index.ts'
import { between } from '../../support/between.ts'
import { custom, findingsOf, observationsOf, reportOf } from '../../support/streams.ts'

const bitrate = 1_000_000
const DELIVERY = /^table\.(late|missing)$|^tr101290\.(1\.5a|2\.6|3\.2|3\.6a)$/

const edit = (tables, times = {}) => custom({ tables }, times)
const every = (name, everyMs, times) => edit((plan) => plan.named(name).forEach((t) => (t.everyMs = everyMs)), times)
const deliveryFaults = (stream, settings) =>
  findingsOf({ bitrate, ...stream }, undefined, settings).filter(({ rule }) => DELIVERY.test(rule))
const tableIn = (stream, wanted, settings) =>
  reportOf({ bitrate, ...stream }, settings).tables.find(({ pid, table_id }) => wanted(pid, table_id))

const declaring = (table_id, table_description, times) =>
  edit((plan) => {
    const { tables } = plan.sections(bit)[0].descriptors[0]
    tables.push({ table_id, table_description })
  }, times)

describe('the PMT of an engineering service', () => {
  const [id, pid] = [0x1234, 0x1cf0]
  const ofType = (service_type) =>
    edit((plan) => {
      plan.sections(pat)[0].programs.push({ program_number: id, program_map_pid: pid })
      plan.sections(nit)[0].transport_streams[0].descriptors[0].services.push({ service_id: id, service_type })
      const streams = [{ stream_type: 0x0d, elementary_pid: 0x1c71, descriptors: [] }]
      const fields = { table_id: 2, program_number: id, ...ONLY_SECTION, pcr_pid: 0x1fff, descriptors: [], streams }
      plan.add('pmt/engineering', pmt, pid, 1000, [fields])
    })
  const engineering = ofType(0xa4)
  const untilNit = every('nit', Infinity, { forMs: 9000 })

  test('may come once a second', () => {
    expect(deliveryFaults({ faults: [engineering] })).toEqual([])
    expect(tableIn({ faults: [engineering] }, (at) => at === pid)).toMatchObject({ limit_ms: 1000, within_limit: 1 })
  })

  test('is not late while the NIT that gives its type is on its way, even before it has come itself', () => {
    const joinedJustAfter = every('pmt/engineering', Infinity, { forMs: 950 })
    expect(deliveryFaults({ seconds: 14, faults: [engineering, untilNit, joinedJustAfter] })).toEqual([])
  })

  test('is held to the usual limit once the NIT says that its service is of another type', () => {
    const faults = [ofType(0xc0), untilNit]
    const missing = deliveryFaults({ seconds: 14, faults }).find(({ rule }) => rule === 'table.missing')
    expect(missing).toMatchObject({ pid, ms: between(9000, 11_000), severity: 'critical' })
  })

  test.each([
    ['stops', 3500, between(5000, 5200)],
    ['never comes', 0, between(2000, 2100)],
  ])('is missing when it %s', (_, atMs, ms) => {
    const faults = [engineering, every('pmt/engineering', Infinity, { atMs })]
    expect(findingsOf({ bitrate, faults }, 'table.missing')).toMatchObject([
      { pid, ms, services: [id], among: 4, text: expect.stringMatching(/every 1 s.*update their software/) },
    ])
  })

  test('has a setting of its own', () => {
    const late = findingsOf({ bitrate, faults: [engineering] }, 'table.late', { limits: { 'pmt-engineering': 800 } })
    expect(late[0]).toMatchObject({ pid, lane: { key: `pmt@${pid}`, setting: 'pmt-engineering', limitMs: 800 } })
  })
})

test('the one-seg PMT may take 521 ms, but not 600, nor 521 where the user has set 500', () => {
  expect(deliveryFaults({ faults: [every('pmt/mobile', 521)] })).toEqual([])
  expect(tableIn({ faults: [every('pmt/mobile', 521)] }, (pid) => pid === 0x1fc8).within_limit).toBe(1)
  expect(deliveryFaults({ faults: [every('pmt/mobile', 600)] })[0]).toMatchObject({ rule: 'table.late' })
  const own = { limits: { 'pmt-one-seg': 500 } }
  expect(tableIn({ faults: [every('pmt/mobile', 521)] }, (pid) => pid === 0x1fc8, own).within_limit).toBe(0)
})

describe('a CAT that comes every 10 s', () => {
  const slowCat = edit((plan) => plan.add('cat', cat, 1, 10_000, [{ table_id: 1, ...ONLY_SECTION, descriptors: [] }]))

  test('is right in Japan, and missing in Brazil', () => {
    expect(deliveryFaults({ profile: 'isdb-jp', seconds: 25, faults: [slowCat] })).toEqual([])
    expect(findingsOf({ bitrate, faults: [slowCat] }, 'table.missing')).toMatchObject([{ table: 'CAT' }])
  })

  test('is missing in Japan after two of its cycles', () => {
    const faults = [slowCat, every('cat', Infinity, { atMs: 1000 })]
    expect(findingsOf({ bitrate, profile: 'isdb-jp', seconds: 25, faults }, 'table.missing')).toMatchObject([
      { table: 'CAT', ms: between(20_000, 20_200) },
    ])
  })
})

describe('the sections of an L-EIT after the following event', () => {
  const later = (everyMs) =>
    edit((plan) => {
      const { sections, pid } = plan.named('eit/mobile')[0]
      for (const section of sections) section.last_section_number = section.segment_last_section_number = 2
      plan.add('later', eit, pid, everyMs, [{ ...sections[1], section_number: 2, events: [] }])
    })
  const lateMs = (faults) => findingsOf({ bitrate, seconds: 25, faults }, 'table.late')[0]?.ms

  test('may come every 3 s, and leave the figures of the present and following alone', () => {
    expect(deliveryFaults({ faults: [later(3000)] })).toEqual([])
    expect(tableIn({ faults: [later(3000)] }, (pid) => pid === 0x27)).toMatchObject({
      limit_ms: 2000,
      interval_ms: { max: between(990, 1020) },
      within_limit: 1,
    })
  })

  test('are held to what the BIT declares', () => {
    expect(lateMs([later(5000)])).toBeUndefined()
    expect(lateMs([later(3000), declaring(0x4e, '01000303')])).toBeUndefined()
    expect(lateMs([later(5000), declaring(0x4e, '01000303')])).toEqual(between(3300, 3500))
  })

  test('are missed when they stop', () => {
    const faults = [later(3000), every('later', Infinity, { atMs: 1000 })]
    expect(findingsOf({ bitrate, seconds: 25, faults }, 'table.missing')).toMatchObject([
      { pid: 0x27, ms: between(20_000, 20_200), text: expect.stringContaining('after the next') },
    ])
  })

  test('do not excuse the present and following', () => {
    const faults = [later(3000), every('eit/mobile', Infinity, { atMs: 3000 })]
    expect(findingsOf({ bitrate, faults }, 'table.missing')).toMatchObject([{ pid: 0x27, ms: between(6000, 7000) }])
  })
})

describe('a schedule whose cycles the BIT declares', () => {
  const THIRTY_SECONDS = '4f08030c'
  const slow = every('schedule', 30_000)
  const lateness = (seconds, faults, settings) => findingsOf({ bitrate, seconds, faults }, 'table.late', settings)
  const isSchedule = (_, tableId) => tableId === 0x50

  test('is judged by them, in the report and in the lanes', () => {
    const stream = { bitrate, seconds: 40, faults: [slow, declaring(0x50, THIRTY_SECONDS)] }
    expect(deliveryFaults(stream)).toEqual([])
    expect(tableIn(stream, isSchedule)).toMatchObject({ limit_ms: 30_000, declared_ms: 30_000, within_limit: 1 })
    const lanes = observationsOf(stream).findLast(({ name }) => name === 'lanes').value
    expect(lanes.find(({ key }) => key === 'eit-schedule@18')).toMatchObject({ limitMs: 30_000 })
  })

  test('is late when it does not keep them', () => {
    expect(lateness(25, [slow, declaring(0x50, '4f08020c')])).toMatchObject([
      { ms: between(22_000, 22_200), text: expect.stringContaining('the limit is 20 s') },
    ])
  })

  test('is judged by the user’s limit first', () => {
    const settings = { limits: { 'eit-schedule': 15_000 } }
    expect(lateness(20, [slow, declaring(0x50, THIRTY_SECONDS)], settings)).toMatchObject([
      { ms: between(16_500, 16_700) },
    ])
  })

  test('waits for a BIT that comes late, but not for ever', () => {
    const faults = [slow, declaring(0x50, THIRTY_SECONDS)]
    expect(lateness(40, [...faults, every('bit', Infinity, { forMs: 19_000 })])).toEqual([])
    expect(lateness(25, [...faults, every('bit', Infinity)])).toMatchObject([{ lane: { limitMs: 10_000 } }])
  })

  test('follows a BIT that changes, from each section’s next copy', () => {
    const faults = [slow, declaring(0x50, THIRTY_SECONDS, { forMs: 25_000 })]
    expect(lateness(45, faults)).toMatchObject([{ ms: between(36_000, 42_000), lane: { limitMs: 10_000 } }])
  })

  test('keeps them while the BIT is missing', () => {
    const faults = [slow, declaring(0x50, THIRTY_SECONDS), every('bit', Infinity, { atMs: 2000 })]
    expect(lateness(50, faults).map(({ table }) => table)).toEqual(['BIT'])
  })

  test('gives each group of segments its own, from the present segment on', () => {
    // It is 13:10, in the fifth segment. The first group is that and the next two.
    const grouped = (soonMs, soonSegments) =>
      edit((plan) => {
        for (const table of plan.named('schedule')) {
          const isSoon = ({ section_number }) => soonSegments.includes(section_number >> 3)
          plan.add(`soon-${table.name}`, eit, table.pid, soonMs, table.sections.filter(isSoon))
          Object.assign(table, { everyMs: 30_000, sections: table.sections.filter((each) => !isSoon(each)) })
        }
      })
    const declared = declaring(0x50, '4f08030d0303')
    expect(lateness(40, [grouped(3000, [4, 5, 6]), declared])).toEqual([])
    expect(lateness(40, [grouped(3000, [4, 5]), declared])[0]).toMatchObject({ lane: { limitMs: 3000 } })
  })
})

test('the groups of a real station: three segments at 3 s, thirteen at 10 s, and the rest at 60 s', () => {
  const groups = [
    { segments: 3, cycleMs: 3000 },
    { segments: 13, cycleMs: 10_000 },
  ]
  const cycles = [-1, 0, 2, 3, 15, 16].map((segment) =>
    longestCycleMs({ mediaType: 1, baseMs: 60_000, groups }, segment),
  )
  expect(cycles).toEqual([60_000, 3000, 3000, 10_000, 10_000, 60_000])
})

test('a guide that the SDT announces again, long after it stopped, has a whole cycle in which to return', () => {
  const unannounced = edit((plan) => (plan.sections(sdt)[0].services[0].eit_present_following_flag = 0), {
    forMs: 9000,
  })
  const stopped = (forMs) => every('eit/hd', Infinity, { atMs: 2500, forMs })
  expect(deliveryFaults({ seconds: 15, faults: [unannounced, stopped(8000)] })).toEqual([])
  expect(findingsOf({ bitrate, seconds: 15, faults: [unannounced, stopped(20_000)] }, 'table.missing')).toMatchObject([
    { ms: between(13_000, 14_100) },
  ])
})

test('a BIT cannot relax a mandatory table, but may an optional one', () => {
  const sdtLate = deliveryFaults({ faults: [every('sdt', 3000), declaring(0x42, '03')] })
  expect(sdtLate[0]).toMatchObject({ rule: 'table.late', lane: { limitMs: 2000, declaredMs: 3000 } })
  expect(deliveryFaults({ seconds: 35, faults: [every('bit', 30_000), declaring(0xc4, '30')] })).toEqual([])
})
