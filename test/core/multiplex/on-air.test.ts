import { describe, expect, test } from 'vitest'
import { OnAir } from '../../../core/multiplex/on-air.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { readHeader } from '../../../core/sections/identity.ts'
import { longSection } from '../../support/handmade.ts'
import { observationsOf } from '../../support/streams.ts'

/** Gives `[pid, section]` pairs, and returns what was heard of each. */
function receive(...pairs) {
  const onAir = new OnAir(contextFor('isdb-tb'))
  const heard = []
  onAir.listen(({ number, version }, state) => heard.push(`${number} v${version} ${state}`))
  for (const [pid, bytes] of pairs) onAir.receive(readHeader(pid, bytes), 0)
  return { heard, count: [...onAir.slots].length }
}

const sdt = (options?, network = 1, last = 0xff) => [0x11, longSection(0x42, 1, [0, network, last], options)]
const eit = (pid, { stream = 1, network = 1, tableId = 0x4e, segmentLast = 1, ...options } = {}) => [
  pid,
  longSection(tableId, 1, [0, stream, 0, network, segmentLast, tableId], options),
]

describe('identity', () => {
  test.each([
    ['a BAT and an SDT on one PID', sdt(), [0x11, longSection(0x4a, 1, [0, 1, 0xff])]],
    ['SDTs of two networks', sdt(), sdt({}, 2)],
    ['an H-EIT and an L-EIT', eit(0x12), eit(0x27)],
    ['EITs of two streams', eit(0x12), eit(0x12, { stream: 2 })],
    ['EITs of two networks', eit(0x12), eit(0x12, { network: 2 })],
    ['two sections of a table', sdt({ last: 1 }), sdt({ number: 1 })],
  ])('%s are two sections, and repeat without change', (_, a, b) => {
    const { heard, count } = receive(a, b, a, b)
    expect([heard.length, count]).toEqual([2, 2])
  })

  test('a stream has one PAT, whatever its id', () => {
    expect(receive([0, longSection(0, 1)], [0, longSection(0, 2)]).count).toBe(1)
  })
})

describe('versions', () => {
  test('any other version is a change: a wrap, a leap and a step back', () => {
    const versions = [31, 0, 17, 16]
    expect(receive(...versions.map((version) => sdt({ version }))).heard).toEqual(
      versions.map((version) => `0 v${version} on-air`),
    )
  })

  test('new content under the old version is a change', () => {
    expect(receive(sdt(), sdt({}, 1, 0xfe)).heard).toHaveLength(2)
  })

  test('the sections of a table may be at different versions', () => {
    const pair = [sdt({ version: 4, last: 1 }), sdt({ version: 5, number: 1 })]
    expect(receive(...pair, ...pair).heard).toEqual(['0 v4 on-air', '1 v5 on-air'])
  })

  test('a next section is not on air yet', () => {
    expect(receive(sdt(), sdt({ version: 1, current: 0 }), sdt()).heard).toEqual(['0 v0 on-air'])
  })

  test('a table that shrinks withdraws its last sections', () => {
    expect(receive(sdt({ last: 1 }), sdt({ number: 1 }), sdt({ version: 1 })).heard.at(-1)).toBe('1 v0 withdrawn')
  })

  test('a segment of the schedule that shrinks leaves the other segments alone', () => {
    const part = (number, segmentLast, version = 0) =>
      eit(0x12, { tableId: 0x50, number, segmentLast, last: 16, version })
    expect(receive(part(0, 1), part(1, 1), part(16, 16), part(0, 0, 1)).heard.slice(3)).toEqual([
      '0 v1 on-air',
      '1 v0 withdrawn',
    ])
  })
})

test('a service that returns with its old PMT version is a change', () => {
  const pmts = observationsOf({ faults: ['service.remove:at=3,for=3'] }).filter(({ pid }) => pid === 0x102)
  expect(pmts.map(({ state, bytes }) => [state, (bytes[5] >> 1) & 31])).toEqual([
    ['on-air', 0],
    ['withdrawn', 0],
    ['on-air', 0],
  ])
})
