import { expect, test } from 'vitest'
import { audio, smallMux, video } from '../../support/small-mux.ts'
import { findingsOf, generate, reportOf } from '../../support/streams.ts'

const pcrFaults = (stream, settings = {}) => [
  ...new Set(
    findingsOf(stream, undefined, settings)
      .filter(({ rule }) => rule.startsWith('tr101290.2.3'))
      .map(({ rule, pid }) => `${rule} ${pid.toString(16)}`),
  ),
]
const spaced = (service, ms, profile = 'isdb-tb') =>
  generate({ profile, faults: [`tr101290.2.3a:service=${service},ms=${ms}`] })
const LATE = ['tr101290.2.3a 300', 'tr101290.2.3b 300']

test('a one-seg PCR has 260 ms and the tolerance', () => {
  expect(pcrFaults(spaced('mobile', 280))).toEqual([])
  expect(pcrFaults(spaced('mobile', 280), { tolerancePercent: 0 })).toEqual(LATE)
  expect(pcrFaults(spaced('mobile', 295))).toEqual(LATE)
  for (const { text } of findingsOf(spaced('mobile', 295))) expect(text).toContain('260 ms')
})

test('its limit is a setting of its own', () => {
  expect(pcrFaults(spaced('mobile', 231), { pcrIntervalMs: 40 })).toEqual([])
  expect(pcrFaults(spaced('mobile', 231), { oneSegPcrIntervalMs: 150 })).toEqual(LATE)
  expect(pcrFaults(spaced('sd', 231), { oneSegPcrIntervalMs: 500 })).toHaveLength(2)
})

test('the main PCR keeps 100 ms, as does every PCR of DVB', () => {
  expect(pcrFaults(spaced('sd', 105))).toEqual(['tr101290.2.3a 200', 'tr101290.2.3b 200'])
  expect(pcrFaults(spaced('mobile', 231, 'dvb'))).toHaveLength(2)
})

test('a PCR that a full-seg service shares keeps 100 ms', () => {
  const clock = { pcrPid: 0x200, pcrEveryMs: 230 }
  const programs = [
    { id: 1, streams: [video(0x100)], ...clock },
    { id: 2, pmtPid: 0x1fc8, streams: [audio(0x101)], ...clock },
  ]
  expect(pcrFaults(smallMux({ seconds: 5, programs }), { profile: 'isdb-tb' })).toHaveLength(2)
})

test.each([[[]], [['packet.strip-nulls']]])('a feed of the one-seg layer alone is timed by it: %j', (more) => {
  const whole = generate({ seconds: 20, faults: ['tr101290.2.3a:service=mobile,ms=250', ...more] })
  const layer = new Set([0x10, 0x11, 0x14, 0x24, 0x27, 0x300, 0x311, 0x312, 0x1fc8, 0x1fff])
  const feed = whole.filter((_, at) => {
    const start = at - (at % 188)
    return layer.has(((whole[start + 1] & 0x1f) << 8) | whole[start + 2])
  })
  const { findings, duration_s } = reportOf(feed)
  expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([])
  expect(duration_s).toBeCloseTo(20, 0)
})
