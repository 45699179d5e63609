/** Stuck counters, unreadable recordings, and the values that messages give. */
import { describe, expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { say } from '../../../core/messages/index.ts'
import { between } from '../../support/between.ts'
import { alarmsOf, findingsOf, generate, packetsOf, reportOf } from '../../support/streams.ts'

describe('a counter that stands still', () => {
  const sectionCounts = (stream) => reportOf(stream).tables.map(({ label, sections }) => [label, sections])
  const clean = sectionCounts({ seconds: 20 })

  test.each([
    ['the PAT', 0],
    ['a slow table', 0x14],
    ['sections of several packets', 0x12],
    ['video', 0x111],
    ['audio', 0x112],
    ['every PID', 8192],
  ])('on %s is one alarm that says so, and no section is lost', (_, pid) => {
    const stream = generate({ seconds: 20, faults: [`packet.stuck-counter:pid=${pid}`] })
    expect(alarmsOf(stream).map(({ rules, message }) => [rules, say(message)])).toEqual([
      [['tr101290.1.4'], expect.stringContaining('counter stands still')],
    ])
    expect(sectionCounts(stream)).toEqual(clean)
  })

  test('keeps its name to the end, though it jumps as it starts and as it ends', () => {
    expect(alarmsOf({ seconds: 20, faults: ['packet.stuck-counter:at=3,for=5'] })).toMatchObject([
      { message: { key: 'transport.stuck' }, clearedBy: 'recovery', clearedAt: between(8000, 13_500) },
    ])
  })

  test('does not hide a wrong CRC', () => {
    const faults = ['packet.stuck-counter', 'tr101290.2.2:table=sdt,one_in=50,at=3']
    expect(alarmsOf({ faults }).map(({ rule }) => rule)).toEqual(['tr101290.1.4', 'tr101290.2.2'])
  })

  test('is not a packet that is sent twice, whose section counts once', () => {
    const stream = generate({ seconds: 20, faults: ['packet.duplicate:pid=0,one_in=2,at=3.5,for=3'] })
    expect([findingsOf(stream), sectionCounts(stream)]).toEqual([[], clean])
  })

  test('is not the loss of fifteen packets', () => {
    let seen = 0
    const isLost = (each) => (each[1] & 0x1f) === 1 && each[2] === 0x11 && ++seen > 500 && seen <= 515
    const stream = concat(
      packetsOf(generate()).flatMap((each) =>
        isLost(each) ? [] : [seen === 516 && each[2] === 0x11 ? each.with(187, 0) : each],
      ),
    )
    expect(findingsOf(stream, 'tr101290.1.4')).toMatchObject([{ count: 1, message: { key: 'transport.continuity' } }])
  })
})

describe('a recording', () => {
  const stream = generate({ seconds: 1 })
  const junk = (bytes) => new Uint8Array(bytes).fill(0x55)
  const few = stream.subarray(0, 20 * 188)
  const datagrams = packetsOf(stream).flatMap((each, i) => (i % 3 === 0 ? [junk(12), each] : [each]))

  test.each([
    ['junk and then a few packets', [junk(50_000), few]],
    ['a few packets and then junk', [few, junk(50_000)]],
    ['packets with a header before every third', datagrams],
  ])('of %s fails', (_, parts) => {
    expect(findingsOf(concat(parts), 'tr101290.1.1')).toMatchObject([{ severity: 'critical' }])
  })

  test.each([
    ['a little junk and a few packets', [junk(1500), stream.subarray(0, 6 * 188)]],
    ['some junk, a stream and a cut packet', [junk(20_000), stream.subarray(0, -100)]],
  ])('of %s passes', (_, parts) => {
    expect(findingsOf(concat(parts))).toEqual([])
  })
})

test.each([
  ['tr101290.2.3a', [150, 400, 200], /40\d ms apart/],
  ['tr101290.3.10', [1200, 2500, 1500], /2\.(5|49) s before/],
  ['pts.late', [200, 900, 300], /90\d ms after/],
])('%s gives the worst of its values, within a spell and over several', (rule, values, worst) => {
  for (const everyS of [3, 12]) {
    const faults = values.map((value, i) => `${rule}:ms=${value},at=${2 + i * everyS},for=3`)
    const { findings } = reportOf({ seconds: 6 + 2 * everyS, faults })
    expect(findings.find((each) => each.rule === rule).message).toMatch(worst)
  }
})

test.each([
  [true, 0],
  [false, 1],
])('two SDTs close together, with a discontinuity after them %s, are %i findings', (isSplice, count) => {
  const packets = packetsOf(generate({ profile: 'dvb', seconds: 5 }))
  const on = (pid) => (each, i) => i > 2000 && (((each[1] & 0x1f) << 8) | each[2]) === pid
  const sdt = packets.findIndex(on(0x11))
  const copy = packets.findIndex((each, i) => i > sdt && on(0x1fff)(each, i))
  packets[copy].set(packets[sdt])
  for (const each of packets.slice(copy)) if (on(0x11)(each, Infinity)) each[3] = 0x10 | ((each[3] + 1) & 15)
  if (isSplice) packets.find((each, i) => i > copy && each[3] & 0x20)[5] |= 0x80
  expect(findingsOf(concat(packets), 'tr101290.3.5a')).toHaveLength(count)
})
