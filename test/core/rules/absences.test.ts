/** Streams that are cut up after they were generated, so that what is gone takes its PCRs and its counters with it. */
import { describe, expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { pidOf } from '../../../core/packets/packet.ts'
import { RecordedSession } from '../../../core/session/recording.ts'
import { between } from '../../support/between.ts'
import { packet } from '../../support/handmade.ts'
import { alarmsOf, analyse, findingsOf, generate, observationsOf, packetsOf, reportOf } from '../../support/streams.ts'

/** A packet a millisecond, so that its index is its time. */
const bitrate = 1_504_000
const NULL = packet(0x1fff, 0)
const HD_VIDEO = 0x111

const isStream = (pid) => [0x111, 0x112, 0x211, 0x212, 0x311, 0x312].includes(pid)
const hasPcr = (bytes) => bytes[3] & 0x20 && bytes[4] > 0 && bytes[5] & 0x10
const stripped = (stream) => concat(packetsOf(stream).filter((bytes) => pidOf(bytes, 0) !== 0x1fff))

/** `change` gives the packet to send in place of each, or nothing to leave it. */
function edited(seconds, change, options = {}) {
  const packets = packetsOf(generate({ profile: 'dvb', bitrate, seconds, ...options }))
  return concat(packets.map((bytes, ms) => change(pidOf(bytes, 0), ms, bytes) || bytes))
}

const without = (isGone, fromMs, toMs, seconds = 20, options = {}) =>
  edited(seconds, (pid, ms) => isGone(pid) && ms >= fromMs && ms < toMs && NULL, options)

describe('when every PCR stops with its encoder', () => {
  const padded = without(isStream, 3000, 15_000)

  describe.each([
    ['null packets keep the rate up', padded],
    ['the rate collapses', stripped(padded)],
  ])('and %s', (_, stream) => {
    test('the video is found silent 5 s later, and no table is blamed', () => {
      const findings = findingsOf(stream)
      expect(findings.filter(({ rule, pid }) => rule === 'tr101290.1.6' && pid === HD_VIDEO)).toMatchObject([
        { ms: between(7900, 8150), endMs: between(14_850, 15_100) },
      ])
      expect(findings.filter(({ table }) => table !== null)).toEqual([])
      expect(reportOf(stream).duration_s).toEqual(between(19.9, 20.1))
    })

    test('the services have one alarm, from a second after their last PCR', () => {
      const alarm = { rule: 'service.lost', raisedAt: between(3900, 4150), clearedAt: between(14_900, 16_100) }
      expect(alarmsOf(stream)).toMatchObject([alarm])
    })

    test('each second has its sample, with no video in it', () => {
      const samples = analyse(stream).samples.filter(({ ms }) => ms > 4500 && ms < 14_500)
      expect(samples.map(({ series }) => series[`pid:${HD_VIDEO}`])).toEqual(Array(10).fill(undefined))
    })
  })

  test('the tables tell the time to the end of a stream whose rate has collapsed', () => {
    const stream = stripped(without(isStream, 3000, Infinity))
    expect(reportOf(stream).duration_s).toEqual(between(19.5, 20.5))
    expect(findingsOf(stream, 'tr101290.1.6')).toHaveLength(6)
  })

  test('history has the tables missing for as long as there were only null packets', () => {
    const observations = observationsOf(
      without(() => true, 3000, 15_000),
      {},
      0,
    )
    expect(observations.filter(({ kind, pid }) => kind === 'section' && pid === 0).slice(1)).toMatchObject([
      { state: 'missing', at: between(3400, 3620) },
      { state: 'on-air', at: between(15_000, 15_100) },
    ])
  })

  test('PCRs that only start after 8 s were absent until then', () => {
    const stream = edited(12, (_, ms, bytes) => void (ms < 8000 && hasPcr(bytes) && (bytes[5] &= ~0x10)))
    const absent = { severity: 'major', ms: between(5000, 5200), endMs: between(8000, 8050) }
    expect(findingsOf(stream, 'tr101290.2.3a')).toMatchObject([absent, absent, absent])
  })
})

describe('the PCRs of one service', () => {
  const editPcrs = (change) =>
    edited(10, (pid, ms, bytes) => void (pid === HD_VIDEO && hasPcr(bytes) && change(bytes, ms)))

  test('stand still, which is as bad as none', () => {
    let frozen
    const stream = editPcrs((bytes, ms) => ms > 3000 && bytes.set((frozen ??= bytes.slice(6, 12)), 6))
    expect(findingsOf(stream)).toMatchObject([
      { rule: 'tr101290.2.3a', severity: 'major', pid: HD_VIDEO, ms: between(4000, 4050), endMs: null },
    ])
  })

  test.each([
    [800, 1],
    [30, 0],
  ])('pause for %i ms, which the discontinuity flag does not excuse', (pauseMs, count) => {
    let flagged = false
    const stream = editPcrs((bytes, ms) => {
      if (ms < 5000 || flagged) return
      flagged = ms >= 5000 + pauseMs
      bytes[5] = flagged ? bytes[5] | 0x80 : bytes[5] & ~0x10
    })
    expect(findingsOf(stream).map(({ rule }) => rule)).toEqual(Array(count).fill('tr101290.2.3a'))
  })

  test.each([2, 10])('have one that is %i ms early, though that is a whole number of packets', (errorMs) => {
    let done = false
    const stream = editPcrs((bytes, ms) => {
      if (ms < 5300 || done) return
      done = true
      const field = Buffer.from(bytes.buffer, bytes.byteOffset + 6, 6)
      field.writeUIntBE(field.readUIntBE(0, 6) - errorMs * 90 * 2 ** 15, 0, 6)
    })
    expect(findingsOf(stream)).toMatchObject([
      { rule: 'tr101290.2.4', count: 1, text: expect.stringContaining(`${errorMs * 1e6} ns`) },
    ])
  })
})

describe('a counter shows a loss only when its PID is back', () => {
  test('one lost PAT is one alarm', () => {
    let lost = false
    const stream = edited(10, (pid, ms) => pid === 0 && ms > 3000 && !lost && (lost = true) && NULL, {
      profile: 'isdb-tb',
    })
    expect(alarmsOf(stream)).toMatchObject([{ pid: 0, rules: ['table.late', 'tr101290.1.4'] }])
  })

  test.each([
    ['the SDT', [0x11]],
    ['the PAT and the PMTs', [0, 0x101, 0x102, 0x103]],
  ])('so does the loss of %s, and it clears when they are back', (_, pids) => {
    const alarms = alarmsOf(without((pid) => pids.includes(pid), 3000, 10_000))
    expect(alarms).toMatchObject([{ rule: 'table.missing', pid: pids[0], clearedAt: between(10_000, 11_000) }])
    expect(alarms[0].rules).toContain('tr101290.1.4')
  })

  test('a loss on a PID that has long lacked its PCRs is a fault of its own', () => {
    let lost = 0
    const stream = edited(20, (pid, ms, bytes) => {
      if (pid === HD_VIDEO && hasPcr(bytes)) bytes[5] &= ~0x10
      return pid === HD_VIDEO && bytes[3] & 0x10 && ms > 9000 + 500 * lost && lost < 4 && ++lost && NULL
    })
    expect(alarmsOf(stream)).toMatchObject([{ rules: ['tr101290.2.3a'] }, { cause: 'reception', count: 4 }])
  })

  test('a hole that ends with a packet of only a PCR is one alarm, and no jump of the station’s clocks', () => {
    const packets = packetsOf(generate({ bitrate }))
    const end = packets.findIndex((bytes, ms) => ms > 5000 && pidOf(bytes, 0) === 0x100)
    const alarms = alarmsOf(concat(packets.toSpliced(end - 250, 250)))
    expect(alarms).toMatchObject([{ cause: 'reception', rules: expect.arrayContaining(['tr101290.2.3b']) }])
  })

  test('the loss of one packet in a hundred is one alarm, and no reason to doubt the PCRs', () => {
    let seed = 1
    const isKept = (_, ms) => ms < 3000 || (seed = (seed * 16_807) % 2_147_483_647) % 100 > 0
    const alarms = alarmsOf(concat(packetsOf(generate({ bitrate, seconds: 40 })).filter(isKept)))
    expect(alarms).toMatchObject([{ cause: 'reception' }])
    expect(alarms[0].rules).not.toContain('tr101290.2.4')
  })
})

test('a multiplex that lacks its PAT and its HD and SD PMTs is no one-seg feed', () => {
  const stream = without((pid) => [0, 0x101, 0x102].includes(pid), 0, Infinity, 8, { profile: 'isdb-tb' })
  expect(findingsOf(stream, 'table.missing')).toMatchObject([{ table: 'PAT', severity: 'critical' }])
})

test('a capture with its own timestamps shows an outage as a lost input, and keeps its time', () => {
  const observations = []
  const session = new RecordedSession({}, 0, (observation) => observations.push(observation))
  for (const [ms, bytes] of packetsOf(generate({ bitrate, seconds: 30 })).entries())
    if (ms < 8000 || ms >= 18_000) session.push(bytes, 1e12 + ms)
  session.end()

  expect(observations.filter(({ name }) => name === 'state').slice(1)).toMatchObject([
    { value: 'receiving', at: 0 },
    { value: 'lost', at: between(8740, 8760), since: between(7990, 8010) },
    { value: 'receiving', at: between(17_990, 18_010) },
    { value: 'ended', at: between(29_990, 30_010) },
  ])
  expect(observations.flatMap(({ alarm }) => (alarm?.clearedAt ? alarm : []))).toMatchObject([
    { rule: 'input.lost', raisedAt: between(8740, 8760), clearedAt: between(17_990, 18_010) },
  ])
  const bitrates = observations.flatMap(({ series }) => series?.bitrate ?? [])
  expect(bitrates.filter((each) => Math.abs(each / bitrate - 1) > 0.01)).toEqual([])
})

test('a one-seg feed whose video is on another PID for a second needs no PAT', () => {
  const oneSeg = [0x10, 0x11, 0x14, 0x27, 0x1fc8, 0x300, 0x311, 0x312]
  const stream = edited(
    12,
    (pid, ms, bytes) => {
      if (pid === 0x311 && ms > 5000 && ms < 6000) bytes[2] = 0x77
      return !oneSeg.includes(pid) && NULL
    },
    { profile: 'isdb-tb' },
  )
  expect(findingsOf(stream, 'tr101290.3.4a')).toMatchObject([{ pid: 0x377 }])
  expect(findingsOf(stream, 'table.missing')).toEqual([])
})

test('a capture of a sender that stalls and catches up does not drift', () => {
  const session = new RecordedSession({}, 0, () => {})
  for (const [ms, bytes] of packetsOf(generate({ bitrate, seconds: 30 })).entries())
    session.push(bytes, ms % 5000 < 4000 ? ms : Math.ceil(ms / 5000) * 5000)
  session.end()
  expect(session.endAt).toEqual(between(30_000, 31_100))
})
