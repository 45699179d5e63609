import { describe, expect, test } from 'vitest'
import { PCR_WRAP } from '../../../core/packets/packet.ts'
import { analyse, findingsOf, generate, reportOf } from '../../support/streams.ts'

const AT_LIMIT = ['pat', 'pmt', 'nit', 'sdt', 'eit', 'schedule', 'tot'].map(
  (table) => `table.late:table=${table},percent=100`,
)
const aboveInfo = (findings) =>
  findings.filter(({ severity }) => severity !== 'info').map(({ rule, ms, text }) => [rule, ms, text])

describe.each(['isdb-tb', 'dvb', 'isdb-jp'])('a legal %s stream gives nothing above info', (profile) => {
  // Local midnight, when the whole schedule moves up a day.
  const midnight = Date.parse(`2025-03-01T00:00:00${{ 'isdb-tb': '-03:00', dvb: 'Z', 'isdb-jp': '+09:00' }[profile]}`)

  test.each([
    ['as it is', { seconds: 65 }],
    ['at the least bitrate', { bitrate: 1e6 }],
    ['at 30 Mbit/s', { bitrate: 30e6, seconds: 6 }],
    ['through the wrap of the PCR', { firstPcrMs: PCR_WRAP / 27_000 - 5000 }],
    ['through the wrap of a version', { firstVersion: 30, faults: ['service.rename:at=5,for=10'] }],
    ['through a change of programme', { startAt: midnight + 3 * 3_600_000 - 10_400 }],
    ['through midnight', { startAt: midnight - 10_400 }],
    ['with legal duplicates', { faults: [0, 0x12, 0x111, 0x112].map((pid) => `packet.duplicate:pid=${pid},one_in=3`) }],
    ['without its null packets', { faults: ['packet.strip-nulls'] }],
    ['without its null packets, at 30 Mbit/s', { faults: ['packet.strip-nulls'], bitrate: 30e6, seconds: 6 }],
    ['with its tables right at their limits', { faults: AT_LIMIT, seconds: 65 }],
    ['while a service leaves and returns', { faults: ['service.remove:at=5.3,for=10'] }],
  ])('%s', (_, options) => {
    const { findings, inspection } = analyse({ profile, seconds: 25, ...options })
    expect(aboveInfo(findings)).toEqual([])
    expect(inspection.env.context.profile).toBe(profile)
  })

  test('from wherever it is joined', () => {
    const stream = generate({ profile, seconds: 16 })
    for (const start of [1, 100_003, 250_100, 333_333, 1_000_000])
      expect(aboveInfo(findingsOf(stream.subarray(start)))).toEqual([])
  })

  test('and nearly every indicator was measured', () => {
    expect(reportOf({ profile }).unmeasured.filter((rule) => rule.startsWith('tr101290'))).toEqual([
      'tr101290.3.1b',
      'tr101290.3.5b',
      'tr101290.3.6b',
    ])
  })
})
