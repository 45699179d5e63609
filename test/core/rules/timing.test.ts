import { describe, expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { pmt } from '../../../core/si/tables/index.ts'
import { between } from '../../support/between.ts'
import { alarmsOf, analyse, custom, findingsOf, generate, packetsOf, reportOf } from '../../support/streams.ts'

const rulesOf = (stream, settings?) => [...new Set(findingsOf(stream, undefined, settings).map(({ rule }) => rule))]

describe('PCRs', () => {
  test('more than 100 ms apart, or just 100; the older limit can be set', () => {
    expect(findingsOf({ faults: ['tr101290.2.3a:at=3,ms=105'] }, 'tr101290.2.3a')[0]).toMatchObject({
      pid: 0x200,
      ms: between(3070, 3110),
    })
    expect(findingsOf({ faults: ['tr101290.2.3a:ms=99'] })).toEqual([])
    expect(rulesOf({ faults: ['tr101290.2.3a:ms=45'] }, { pcrIntervalMs: 40 })).toEqual(['tr101290.2.3a'])
  })

  test('a longer limit allows longer steps too', () => {
    expect(rulesOf({ faults: ['tr101290.2.3a:ms=230'] }, { pcrIntervalMs: 257 })).toEqual([])
  })

  test.each(['hd', 'sd'])('those of %s stop, and the tables are still timed', (service) => {
    expect(findingsOf({ faults: [`tr101290.2.3a:service=${service},ms=0,at=3`] })).toMatchObject([
      { rule: 'tr101290.2.3a', severity: 'major', ms: between(3960, 4000), endMs: null },
    ])
  })

  test.each([5000, -200])('a jump of %i ms needs its flag', (ms) => {
    const findings = findingsOf({ faults: [`tr101290.2.3b:at=3,ms=${ms}`] })
    expect(findings).toMatchObject(Array(3).fill({ rule: 'tr101290.2.3b', severity: 'major', ms: between(3000, 3035) }))
    expect(alarmsOf({ faults: [`tr101290.2.3b:at=3,ms=${ms}`] })).toMatchObject([{ count: 3 }])
    expect(findingsOf({ faults: [`tr101290.2.3b:at=3,ms=${ms},flagged=1`] })).toEqual([])
  })

  test.each([650, 5000, 1_000_000])('an error of %i ns is measured', (ns) => {
    const { findings, samples } = analyse({ faults: [`tr101290.2.4:at=3.2,for=0.5,ns=${ns},one_in=1000`] })
    expect(findings).toMatchObject([{ rule: 'tr101290.2.4', count: 1, ms: between(3200, 3235) }])
    expect(samples[3].series[`pcr-accuracy:${findings[0].pid}`]).toEqual(between(0.97 * ns - 20, 1.03 * ns + 20))
    expect(samples[6].series[`pcr-accuracy:${findings[0].pid}`]).toBeLessThan(40)
    expect(samples[6].series['pcr-interval:256']).toEqual(between(30, 32))
  })

  test.each([1, 2, 7])('errors of 450 ns in one PCR in %i are legal', (oneIn) => {
    expect(findingsOf({ faults: [`tr101290.2.4:ns=450,one_in=${oneIn}`] })).toEqual([])
  })

  test('accuracy is not measured without the null packets, or with some of them gone', () => {
    const report = reportOf({ faults: ['packet.strip-nulls', 'tr101290.2.4'] })
    expect(report.findings).toEqual([])
    expect(report.unmeasured).toEqual(
      expect.arrayContaining(['tr101290.2.4', 'tr101290.3.3', 'tr101290.3.9', 'table.burst']),
    )
    expect(report.indicators.find(({ rule }) => rule === 'tr101290.2.4').state).toBe('not-measured')
    let nulls = 0
    const thinned = packetsOf(generate({ seconds: 20 })).filter((packet) => packet[2] !== 0xff || ++nulls % 701 !== 0)
    expect(findingsOf(concat(thinned))).toEqual([])
  })
})

describe('unreferenced PIDs', () => {
  test('one carries packets for more than 0.5 s, or for less', () => {
    expect(findingsOf({ seconds: 12, faults: ['tr101290.3.4a:at=3.7,for=0.7'] })).toMatchObject([
      { rule: 'tr101290.3.4a', pid: 0x777, ms: between(4160, 4240), endMs: between(9400, 10_100) },
    ])
    expect(findingsOf({ faults: ['tr101290.3.4a:at=3.7,for=0.4'] })).toEqual([])
  })

  test('one has a packet only every 8 s, and is one finding', () => {
    expect(findingsOf({ seconds: 40, faults: ['tr101290.3.4a:at=1.4,for=0.1,every=8'] })).toMatchObject([
      { rule: 'tr101290.3.4a', ms: between(17_350, 17_500), endMs: null },
    ])
    expect(findingsOf({ seconds: 15, faults: ['tr101290.3.4a:at=1.4,for=0.1,every=8'] })).toEqual([])
  })

  test('ISDB reserves more PIDs than DVB', () => {
    const faults = ['tr101290.3.4a:pid=0x1ff0', 'tr101290.3.4a:pid=0x2f', 'tr101290.3.4a:pid=0x1c']
    expect(findingsOf({ faults }, 'tr101290.3.4a')).toEqual([])
    expect(
      findingsOf({ faults, profile: 'dvb' }, 'tr101290.3.4a')
        .map(({ pid }) => pid)
        .sort(),
    ).toEqual([0x2f, 0x1ff0])
    expect(alarmsOf({ faults, profile: 'dvb' })).toHaveLength(1)
  })

  test.each(['pat', 'pmt/sd'])('a %s that never came hides the check', (table) => {
    const { findings, unmeasured } = reportOf({ faults: [`table.missing:table=${table}`] })
    expect(findings.map(({ rule }) => rule)).not.toContain('tr101290.3.4a')
    expect(unmeasured).toContain('tr101290.3.4a')
  })
})

describe('pacing', () => {
  test('DVB wants 25 ms between the sections of a table, and ISDB does not', () => {
    const every = (ms, profile = 'dvb') => ({
      profile,
      seconds: 5,
      faults: [custom({ tables: (plan) => (plan.named('sdt')[0].everyMs = ms) }, { atMs: 3200, forMs: 300 })],
    })
    expect(findingsOf(every(20))).toMatchObject(
      ['tr101290.3.5a', 'tr101290.3.2'].map((rule) => ({ rule, ms: between(3200, 3230) })),
    )
    expect(findingsOf(every(28))).toEqual([])
    expect(findingsOf(every(20, 'isdb-tb'))).toEqual([])
    expect(rulesOf({ profile: 'dvb', seconds: 3, faults: ['tr101290.3.7:ms=30'] })).toEqual([])
  })

  test('ISDB allows 8 KB in 32 ms', () => {
    expect(findingsOf({ bitrate: 4e6, seconds: 12, faults: ['table.burst:at=2'] }, 'table.burst')[0]).toMatchObject({
      pid: 0x12,
      ms: between(2000, 11_000),
    })
    // At this rate, 32 ms hold fewer bytes than that.
    expect(findingsOf({ bitrate: 2e6, seconds: 12, faults: ['table.burst:at=2'] }, 'table.burst')).toEqual([])
  })

  test('five packets of AAC back to back overflow its buffer at 30 Mbit/s, and not at 8', () => {
    const faults = ['tr101290.3.3:at=1.2']
    expect(findingsOf({ bitrate: 30e6, seconds: 2, faults })).toMatchObject([
      { rule: 'tr101290.3.3', pid: 0x112, ms: between(1200, 1270) },
    ])
    expect(findingsOf({ bitrate: 8e6, seconds: 2, faults })).toEqual([])
  })

  test('a long PMT sent in one go overflows the buffer for system data', () => {
    const long = (bursty) =>
      custom({
        tables(plan) {
          plan.named('pmt/hd')[0].bursty = bursty
          plan
            .sections(pmt, 'pmt/hd')[0]
            .descriptors.push(...Array(3).fill({ descriptor: 'unknown', descriptor_tag: 0x80, data: '00'.repeat(250) }))
        },
      })
    expect(findingsOf({ bitrate: 8e6, seconds: 2, faults: [long(true)] }, 'tr101290.3.3')[0]).toMatchObject({
      pid: 0x101,
    })
    expect(findingsOf({ bitrate: 8e6, seconds: 2, faults: [long(false)] }, 'tr101290.3.3')).toEqual([])
  })

  test('audio above the rate at which its buffer drains never lets it empty', () => {
    const run = (bitrate) =>
      findingsOf({ bitrate: 30e6, seconds: 3, faults: [`tr101290.3.9:at=0.5,bitrate=${bitrate}`] }, 'tr101290.3.9')
    expect(run(6e6)[0]).toMatchObject({ pid: 0x112, ms: between(1500, 1600) })
    expect(run(5e6)).toEqual([])
  })

  test('audio may come up to 1 s before its time', () => {
    expect(findingsOf({ faults: ['tr101290.3.10:at=2.5,ms=1100'] })).toMatchObject([
      { rule: 'tr101290.3.10', pid: 0x112, ms: between(3500, 4100) },
    ])
    expect(findingsOf({ faults: ['tr101290.3.10:ms=950'] })).toEqual([])
  })

  test('the buffer model never passes for wholly measured', () => {
    const states = reportOf({})
      .indicators.filter(({ rule }) => /3\.(3|9|10)$/.test(rule))
      .map(({ state }) => state)
    expect(states).toEqual(Array(3).fill('ok-without-video'))
  })
})

describe('pid.bitrate', () => {
  const stream = { faults: ['pid.bitrate:kind=audio,percent=50,at=3,for=3'] }
  const run = (...bitrateLimits) => findingsOf(stream, undefined, { bitrateLimits })

  test('of a PID', () => {
    expect(run({ pid: 0x112, min: 80_000 })).toMatchObject([
      { pid: 0x112, ms: between(4000, 4040), endMs: between(7000, 7040) },
    ])
    expect(run({ pid: 0x112, min: 60_000, max: 130_000 })).toEqual([])
    expect(run({ pid: 0x999, min: 1 })).toMatchObject([{ endMs: null }])
  })

  test('of a service, and of the multiplex', () => {
    expect(run({ service: 0xc801, max: 200_000 })).toMatchObject([{ text: expect.stringContaining('Vigia Demo SD') }])
    expect(run({ service: 0xc801, min: 200_000, max: 500_000 }, { min: 2e6, max: 2e6 })).toEqual([])
    expect(run({ min: 2.01e6 })).toMatchObject([{ pid: null, text: expect.stringContaining('2.00 Mbit/s') }])
  })
})
