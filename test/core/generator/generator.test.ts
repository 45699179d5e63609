import { describe, expect, test } from 'vitest'
import { concat, equalBytes } from '../../../core/bytes.ts'
import { createGenerator, demoGenerator, FAULTS, parseFault } from '../../../core/generator/index.ts'
import { PACKET_FAULTS } from '../../../core/generator/faults/packets.ts'
import { STREAM_FAULTS } from '../../../core/generator/faults/streams.ts'
import { TABLE_FAULTS } from '../../../core/generator/faults/tables.ts'
import { between } from '../../support/between.ts'
import { alarmsOf, analyse, findingsOf, generate, observationsOf, reportOf, START_AT } from '../../support/streams.ts'

test('the bytes are the same however they are asked for, and as many as the bitrate says', () => {
  const options = {
    profile: 'dvb',
    startAt: START_AT,
    faults: ['tr101290.1.4:at=1,for=1', 'service.rename:at=0.5,for=1,every=2'],
  }
  const generator = createGenerator(options)
  const pieces = concat([0, 0.1, 7, 7, 3, 1000.5, 2999, 5000].map((ms) => generator.until(ms)))
  expect(equalBytes(pieces, createGenerator(options).until(5000))).toBe(true)
  expect(pieces.length / 188).toBe(Math.ceil((5 * 2e6) / 1504))
})

test('the guide is about the present time, and rolls over', () => {
  const startAt = Date.parse('2031-07-04T11:59:55-03:00')
  const [before, after] = [4, 8].map((seconds) => reportOf({ startAt, seconds }).services[0])
  expect(before.following.start_time).toBe('2031-07-04T12:00:00-03:00')
  expect(after.present).toEqual(before.following)
})

describe('the demonstration', () => {
  const stream = demoGenerator(START_AT).until(160_000)

  test('loses a table within a minute and regularly after, and has no other alarm', () => {
    expect(alarmsOf(stream)).toMatchObject(
      [0, 120_000].map((ms) => ({
        rule: 'table.missing',
        table: 'SDT',
        raisedAt: between(ms + 25_000, ms + 28_000),
        clearedBy: 'recovery',
      })),
    )
  })

  test('changes a version within a minute and regularly after', () => {
    const versions = observationsOf(stream)
      .filter(({ pid }) => pid === 0x11)
      .map(({ bytes }) => (bytes[5] >> 1) & 31)
    expect([...new Set(versions)]).toEqual([0, 1, 2, 3])
  })

  test('has three services, whose bitrates vary', () => {
    expect(reportOf(stream).services.map((each) => [each.virtual_channel, each.one_seg])).toEqual([
      ['09.01', false],
      ['09.02', false],
      ['09.31', true],
    ])
    const rates = analyse(stream).samples.map(({ series }) => series['pid:273'])
    expect(Math.max(...rates) / Math.min(...rates)).toBeGreaterThan(1.3)
  })
})

describe('faults', () => {
  const SECONDS = { 'tr101290.3.3': 2, 'tr101290.3.9': 3, 'stream.overload': 3, 'tr101290.3.8': 35 }
  const settings = { captionsSilentAfterMs: 3000, bitrateLimits: [{ pid: 0x111, min: 200_000 }] }
  const named = [...TABLE_FAULTS, ...PACKET_FAULTS, ...STREAM_FAULTS].filter(
    ({ name }) => !/^(service|packet|input)\./.test(name),
  )

  test.each(named)('$name trips its rule as it stands', ({ name, standard }) => {
    const stream = {
      profile: standard === 'dvb' ? 'dvb' : 'isdb-tb',
      seconds: SECONDS[name] ?? 13,
      faults: [`${name}:at=0.5`],
    }
    expect(findingsOf(stream, name, settings)).not.toEqual([])
  })

  test('input.lost sends nothing for its time', () => {
    expect(generate({ seconds: 4, faults: ['input.lost:at=1,for=1,every=2'] }).length).toEqual(
      between(499_500, 500_500),
    )
  })

  test('no two have the same name', () => {
    expect(new Set(FAULTS.map(({ name }) => name)).size).toBe(FAULTS.length)
  })

  test('the text form has times in seconds', () => {
    expect(parseFault('tr101290.1.4:pid=0x100,at=1.5,for=2,every=60')).toMatchObject({
      options: { pid: 256 },
      atMs: 1500,
      forMs: 2000,
      everyMs: 60_000,
    })
  })

  test.each([
    ['nonsense', /no fault named "nonsense"/],
    ['table.missing:tabel=pat', /no option "tabel".*at, for, every, table/],
    ['table.missing:at=soon', /give at a number/],
    ['table.missing:for=0', /above 0/],
    ['table.missing:every=5', /shorter than its "every"/],
    ['table.missing:table=xyz,at=3600', /no table "xyz".*pat/],
    ['tr101290.1.6:service=4k', /no service "4k".*hd, sd, mobile/],
    ['tr101290.3.7', /does not apply to isdb-tb/],
  ])('%s is refused at once', (text, reason) => {
    expect(() => createGenerator({ profile: 'isdb-tb', startAt: START_AT, faults: [text] })).toThrow(reason)
  })

  test('a fault of an event that another fault removes is refused at once', () => {
    const faults = ['tr101290.3.6c', 'guide.overlap:at=60']
    expect(() => createGenerator({ profile: 'isdb-tb', startAt: START_AT, faults })).toThrow(/different services/)
  })
})
