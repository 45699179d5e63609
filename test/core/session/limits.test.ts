import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { SHARES } from '../../../core/multiplex/section-limiter.ts'
import { Analyzer } from '../../../core/session/analyzer.ts'
import { longSection, packSections } from '../../support/handmade.ts'
import { alarmsOf, analyse, custom, generate, observationsOf, reportOf, START_AT } from '../../support/streams.ts'

/** Puts the sections that `make(n)` gives in place of each null packet. */
function flood(pid, make) {
  return custom({
    packet(bytes, spell) {
      if (bytes[1] === 0x1f && bytes[2] === 0xff) bytes.set(packSections(pid, make(spell.count), spell.count++)[0])
    },
  })
}

const overloads = (observations) => observations.filter(({ alarm }) => alarm?.rule === 'stream.overload')

test('thousands of PIDs are one alarm, and few of them are recorded', () => {
  const stream = generate({ bitrate: 12e6, seconds: 8, faults: ['stream.overload:at=1'] })
  expect(alarmsOf(stream)).toMatchObject([{ rule: 'stream.overload' }])
  expect(Object.keys(analyse(stream).samples[5].series).filter((name) => name.startsWith('pid:'))).toHaveLength(64)
})

test('a guide without end is cut off, and the station’s own tables are still watched', () => {
  const schedules = (n) => Array.from({ length: 10 }, (_, i) => longSection(0x60 + i, n, [0, 9, 0, 9, 0, 0x69]))
  const faults = [flood(0x26, schedules), 'table.missing:table=pat,at=4', 'service.rename:at=4']
  const observations = observationsOf({ bitrate: 12e6, seconds: 6, faults })
  expect(overloads(observations)).not.toEqual([])
  expect(observations.filter(({ pid }) => pid === 0x26).length).toBeLessThanOrEqual(SHARES.guide.sections)
  expect(observations.filter(({ pid }) => pid === 0x11)).toHaveLength(2)
  expect(observations.some(({ alarm }) => alarm?.table === 'PAT' && alarm.severity === 'critical')).toBe(true)
})

test('a table that changes in every packet is recorded only so often', () => {
  const changing = flood(0x22, (n) => [longSection(0xc2, 1, [n >> 8, n], { version: n % 32 })])
  const observations = observationsOf({ bitrate: 12e6, seconds: 8, faults: [changing] })
  expect(overloads(observations)).not.toEqual([])
  expect(observations.filter(({ pid }) => pid === 0x22).length).toBeLessThan(
    SHARES.other.sections + 8 * SHARES.other.changesPerSecond,
  )
})

const FLOODS = {
  'a new table in each packet': flood(0x20, (n) => [longSection(0x46, n, [0, 9, 0xff])]),
  'a new version in each packet': flood(0x20, (n) => [longSection(0x46, 9, [0, 9, 0xff], { version: n % 32 })]),
}

test.each(Object.keys(FLOODS))('%s holds back no change of the station’s own', (name) => {
  const stream = (faults) => ({ profile: 'dvb', bitrate: 12e6, seconds: 12, faults })
  const changes = ['service.rename:at=6', 'service.remove:at=0,for=8']
  const own = (faults) =>
    observationsOf(stream(faults))
      .filter(({ kind, pid }) => kind === 'section' && pid !== 0x20)
      .map(({ at, pid, bytes }) => ({ at, pid, bytes }))
  expect(own([FLOODS[name], ...changes])).toEqual(own(changes))
})

test('a flood of changes does not hold back the time, which would then seem wrong', () => {
  const changing = flood(0x22, (n) => [longSection(0xc2, 1, [n >> 8, n], { version: n % 32 })])
  const rules = analyse({ bitrate: 6e6, seconds: 25, faults: [changing] }, {}, START_AT).findings.map(
    ({ rule }) => rule,
  )
  expect(rules).toContain('stream.overload')
  expect(rules).not.toContain('time.offset')
})

test('half an hour with a guide that rolls over, and services that come and go, leaves nothing behind', () => {
  const faults = ['service.remove:at=10,for=630,every=660']
  const generator = createGenerator({
    profile: 'dvb',
    startAt: START_AT + 7 * 3_600_000 + 600_000,
    bitrate: 1e6,
    faults,
  })
  const begun = []
  const analyzer = new Analyzer(
    {},
    { finding: ({ phase, finding }) => phase !== 'healthy' && finding.severity !== 'info' && begun.push(finding) },
  )
  const sizes = []
  for (let ms = 10_000; ms <= 1_980_000; ms += 10_000) {
    analyzer.push(generator.until(ms))
    if (ms % 660_000 === 0)
      sizes.push([[...analyzer.inspection.env.onAir.slots].length, analyzer.inspection.repetition.lanes.length])
  }
  expect(begun).toEqual([])
  expect(sizes).toEqual(Array(3).fill(sizes[0]))
})

test('no damage makes the analysis throw, or lose count of the bytes', () => {
  const streams = ['isdb-tb', 'dvb'].map((profile) => generate({ profile, bitrate: 1e6, seconds: 3 }))
  const edit = fc.tuple(fc.nat(streams[0].length / 188 - 1), fc.nat(20), fc.nat(255))
  fc.assert(
    fc.property(fc.nat(1), fc.array(edit, { minLength: 50, maxLength: 600, size: 'max' }), (which, edits) => {
      const bytes = streams[which].slice()
      for (const [packet, offset, value] of edits) bytes[188 * packet + offset] = value
      const report = reportOf(bytes)
      expect(188 * report.packets + report.skipped_bytes).toBe(bytes.length)
      expect(JSON.stringify(report.findings)).not.toMatch(/NaN|undefined|Infinity|\{\w+(:\w+)?\}/)
    }),
    { seed: 1, numRuns: 40 },
  )
})
