/** Ways in which a service goes off the air that leave part of it behind, or take the stream's clock along. */
import { describe, expect, test } from 'vitest'
import { titleOf } from '../../../core/alarms/title.ts'
import { concat } from '../../../core/bytes.ts'
import { say } from '../../../core/messages/index.ts'
import { pidOf } from '../../../core/packets/packet.ts'
import { Session } from '../../../core/session/session.ts'
import { between } from '../../support/between.ts'
import { packet } from '../../support/handmade.ts'
import { audio, smallMux, video } from '../../support/small-mux.ts'
import { alarmsOf, generate, packetsOf, reportOf } from '../../support/streams.ts'

const FEED = { role: 'contribution' }
const NULL = packet(0x1fff, 0)
const PACKETS_IN_MS = 1.2
const program = (id, more = {}) => ({ id, streams: [video(id << 8), audio((id << 8) + 1)], ...more })
const isOf = (id) => (pid) => pid >> 8 === id || pid === 0x0f00 + id || pid === 0x1000 + id
const faults = (alarms) => alarms.filter(({ severity }) => severity !== 'info')
const titles = (stream, settings = FEED) => faults(reportOf(stream, settings).alarms).map(({ title }) => title)

/** Puts null packets in place of those that `isLost` picks by PID and time. */
const without = (stream, isLost) =>
  concat(packetsOf(stream).map((each, i) => (isLost(pidOf(each, 0), i / PACKETS_IN_MS) ? NULL : each)))
const unpadded = (stream) => concat(packetsOf(stream).filter((each) => pidOf(each, 0) !== 0x1fff))

describe('a PID that goes on with PCRs alone', () => {
  const withPictures = (on) => {
    const stream = smallMux({
      seconds: 16,
      programs: [{ id: 1, pcrPid: 0x100, streams: [video(0x100, { on }), audio(0x101)] }],
    })
    let counter = 0
    for (const each of packetsOf(stream).filter((each) => pidOf(each, 0) === 0x100))
      each[3] = (each[3] & 0xf0) | ((each[3] & 0x10 ? ++counter : counter) & 15)
    return stream
  }

  test('has stopped, until its pictures are back', () => {
    expect(
      faults(
        alarmsOf(
          withPictures((ms) => ms < 3000 || ms > 11_000),
          FEED,
        ),
      ),
    ).toMatchObject([{ rule: 'tr101290.1.6', pid: 0x100, clearedBy: 'recovery', clearedAt: between(10_900, 11_100) }])
  })

  test('has stopped when it never had pictures', () => {
    expect(titles(withPictures(() => false))).toEqual(['Video stopped: 0x0001'])
  })
})

describe('a service that vanishes with its PMT', () => {
  const two = smallMux({ seconds: 20, programs: [program(1), program(2)] })

  test('is one alarm, which clears when it is back', () => {
    const stream = without(two, (pid, ms) => isOf(2)(pid) && ms > 3000 && ms < 12_000)
    expect(faults(alarmsOf(stream, FEED))).toMatchObject([
      { table: 'PMT', rules: expect.arrayContaining(['tr101290.1.6']), clearedAt: between(12_000, 13_100) },
    ])
  })

  test('is the loss of the services when it was the only one', () => {
    const one = smallMux({ seconds: 12, programs: [program(1)] })
    expect(titles(without(one, (pid, ms) => isOf(1)(pid) && ms > 3000))).toEqual(['All services lost'])
  })

  test.each([
    ['stay away after the PMT is back', (pid, ms) => ms > 3000 && (pid === 0x201 || (pid === 0x1002 && ms < 9000))],
    ['stop later', (pid, ms) => (pid === 0x1002 && ms > 3000) || (pid === 0x201 && ms > 8000)],
    ['are another service’s', (pid, ms) => (pid === 0x1002 || pid === 0x101) && ms > 3000],
  ])('does not hide streams that %s', (_, isLost) => {
    expect(titles(without(two, isLost))).toEqual([
      expect.stringMatching(/^PMT missing/),
      expect.stringMatching(/^Audio stopped/),
    ])
  })

  test('does not hide them behind a PMT that the user has made a warning', () => {
    const rules = { 'table.missing': 'warning' }
    const stream = without(two, (pid, ms) => isOf(2)(pid) && ms > 3000)
    expect(titles(stream, { ...FEED, rules })).toContain('Video and audio stopped: 0x0002')
  })
})

test('all tables that stop at once are one alarm', () => {
  const stops = ['pat', 'pmt', 'sdt', 'nit', 'eit'].map((table) => `table.missing:table=${table},at=12`)
  const alarms = faults(alarmsOf({ profile: 'dvb', seconds: 30, faults: stops }))
  expect(alarms.map((alarm) => say(titleOf(alarm)))).toEqual([expect.stringMatching(/^PAT/)])
})

describe('at a variable rate, time is kept', () => {
  test.each([
    ['to the end', Infinity],
    ['until the service is back', 9000],
  ])('while an empty PAT is all that comes, %s', (_, backMs) => {
    const programs = (ms) => (ms < 4000 || ms >= backMs ? [program(1)] : [])
    expect(reportOf(unpadded(smallMux({ seconds: 12, programs })), FEED)).toMatchObject({
      duration_s: between(11.5, 12.5),
      alarms: expect.arrayContaining([expect.objectContaining({ rule: 'service.lost' })]),
    })
  })

  test.each([
    ['the PAT alone', (pid, ms) => pid !== 0 && ms > 4000 && ms < 9000],
    ['the stamps of the sound alone', (pid, ms) => pid !== 0x101 && ms > 4000],
  ])('by %s', (_, isLost) => {
    const stream = unpadded(without(smallMux({ seconds: 12, programs: [program(1)] }), isLost))
    expect(reportOf(stream, FEED).duration_s).toEqual(between(11.5, 12.5))
  })
})

test('pictures whose last PCRs are held back until the sound has ended have stopped', () => {
  const stream = unpadded(smallMux({ seconds: 12, programs: [program(1)] }))
  const packets = packetsOf(stream)
  const isPictures = (each) => [0x100, 0x0f01].includes(pidOf(each, 0))
  const [early, rest] = [packets.slice(0, 300), packets.slice(300)]
  const reordered = concat([
    ...early,
    ...rest.filter((each) => !isPictures(each)),
    ...rest.filter(isPictures).slice(0, 6),
  ])
  expect(titles(reordered)).toEqual(['Video stopped: 0x0001'])
})

test('sound that is held back, and then comes all at once, takes no time', () => {
  const packets = packetsOf(unpadded(smallMux({ seconds: 8, programs: [program(1)] })))
  const isHeld = (each, i) => i > 300 && pidOf(each, 0) === 0x101
  const stream = concat([...packets.filter((each, i) => !isHeld(each, i)), ...packets.filter(isHeld)])
  expect(reportOf(stream, FEED).duration_s).toEqual(between(7.9, 8.3))
})

test('tables that are back clear their alarm at once, though a slow one was late meanwhile', () => {
  const stops = ['sdt', 'nit'].map((table) => `table.missing:table=${table},at=4,for=14`)
  const alarms = new Map()
  const emit = (seen) => seen.kind === 'alarm' && alarms.set(seen.alarm.cause, seen.alarm)
  const session = new Session({ settings: {}, startAt: 0, stampOf: (ms) => ms, resume: [], emit })
  session.analyzer.push(generate({ profile: 'dvb', seconds: 30, faults: stops }))
  expect(faults([...alarms.values()])).toMatchObject([{ severity: 'major', clearedBy: 'recovery' }])
})

describe('a recording with no PCR', () => {
  const lacking = (seconds, pids, more = {}) =>
    without(smallMux({ seconds, programs: [program(1, more)] }), (pid) => pids.includes(pid))

  test.each([
    ['its pictures never come either', lacking(8, [0x0f01, 0x100]), ['Video stopped: 0x0001']],
    ['its PMT promises one', lacking(8, [0x0f01]), ['PCRs stopped: 0x0001']],
    ['it has only null packets', concat(Array(2000).fill(NULL)), ['All services lost']],
    ['it is short', lacking(3, [0x0f01, 0x100]), []],
    ['it has only tables', lacking(8, [0x0f01, 0x100, 0x101]), []],
    ['its PMT promises none', lacking(8, [], { pcrPid: 0x1fff, pcrEveryMs: NaN }), []],
  ])('is judged when %s', (_, stream, expected) => {
    expect(titles(stream)).toEqual(expected)
  })
})

describe('a PID that comes back with another counter', () => {
  const isAway = (ms) => ms >= 3000 && ms < 6000
  const errorsIn = (programs) => {
    const stream = smallMux({ seconds: 10, programs, unlisted: [audio(0x201)] })
    const { findings } = reportOf(
      without(stream, (pid, ms) => pid === 0x201 && isAway(ms)),
      FEED,
    )
    return findings.filter(({ rule }) => rule === 'tr101290.1.4').length
  }

  test('is no error if the tables had taken it off', () => {
    expect(errorsIn((ms) => (isAway(ms) ? [program(1)] : [program(1), program(2)]))).toBe(0)
    expect(errorsIn([program(1), program(2)])).toBe(1)
  })
})

test('a stuck counter keeps its name when a packet with no payload frees it', () => {
  const stream = smallMux({ seconds: 8, programs: [{ id: 1, pcrPid: 0x100, streams: [video(0x100)] }] })
  let counter = 0
  for (const [i, each] of packetsOf(stream).entries()) {
    if (pidOf(each, 0) !== 0x100) continue
    if (each[3] & 0x10) counter++
    each[3] = (each[3] & 0xf0) | (i < 4000 * PACKETS_IN_MS ? 9 : counter & 15)
  }
  expect(faults(alarmsOf(stream, FEED))).toMatchObject([{ message: { key: 'transport.stuck' } }])
})

test.each([
  ['Video late: 0x0001', [0]],
  ['Audio late: 0x0001', [1]],
  ['Video and audio late: 0x0001', [0, 1]],
])('late stamps have the title "%s"', (title, late) => {
  const streams = program(1).streams.map((each, i) => (late.includes(i) ? { ...each, ptsMs: () => -500 } : each))
  expect(titles(smallMux({ seconds: 4, programs: [{ id: 1, streams }] }))).toEqual([title])
})
