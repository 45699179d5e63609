/** What "This is normal here" offers, that it hides nothing worse, and what a restart does to the alarms. */
import { describe, expect, test } from 'vitest'
import { withChanges, withoutChanges } from '../../../core/api/normal/changes.ts'
import { roundAbove } from '../../../core/api/normal/limits.ts'
import { generate, reportOf } from '../../support/streams.ts'
import { accepting, INPUT, watch } from './normal-support.ts'

const stream = (seconds, faults, profile = 'isdb-tb') => generate({ profile, seconds, bitrate: 1e6, faults })
const shown = ({ offers }) => offers.map(({ changes }) => changes.map(({ path, after }) => [path, after]))

/** The offers for the last alarm of a stream. */
function offered(bytes, input = {}) {
  const { alarms, offersOf } = watch(bytes, input)
  return offersOf(alarms.at(-1))
}

const SLOW_SDT = stream(14, ['table.late:table=sdt,percent=150'])
const STOPPING_SDT = stream(16, ['table.missing:table=sdt,at=4'])

test.each([
  [150, 200],
  [207, 250],
  [2210, 2500],
  [3000, 3500],
  [9500, 12_000],
  [10_000, 12_000],
])('a worst of %i ms is rounded up to %i', (worst, limit) => expect(roundAbove(worst)).toBe(limit))

describe('a slow table', () => {
  test('gets a limit first, and an exception for being late alone second', () => {
    expect(shown(offered(SLOW_SDT))).toEqual([
      [['limits.sdt', 3500]],
      [['exceptions', { rule: 'table.late', table: 'SDT', pid: 0x11, cause: 'table:sdt@17', up_to: 'warning' }]],
    ])
  })

  test('still alarms when it stops, whichever was taken', () => {
    for (const offer of offered(SLOW_SDT).offers)
      expect(watch(STOPPING_SDT, accepting(offer)).alarms).toMatchObject([
        { rule: 'table.missing', severity: 'major', rules: expect.arrayContaining(['tr101290.3.5a']) },
      ])
  })

  test('is not reported while it has yet to come for the first time, until it is missing', () => {
    const input = { role: 'broadcast', exceptions: [{ rule: 'table.late', table: 'SDT' }] }
    const comingAfter = (seconds) => watch(stream(9, [`table.missing:table=sdt,for=${seconds}`]), input).alarms
    expect(comingAfter(2.5)).toEqual([])
    expect(comingAfter(6)).toMatchObject([{ rule: 'table.missing', rules: expect.arrayContaining(['tr101290.3.5a']) }])
  })

  test('that is missing in every round gets only a limit', () => {
    const bytes = stream(24, ['table.late:table=sdt,percent=260'])
    const offers = offered(bytes)
    expect(shown(offers)).toEqual([[['limits.sdt', 6000]]])
    expect(watch(bytes, accepting(offers.offers[0])).alarms).toEqual([])
  })

  test('that has since stopped gets no limit, which would not end its alarm', () => {
    const { offers } = offered(stream(30, ['table.late:table=sdt,percent=150', 'table.missing:table=sdt,at=10']))
    expect(offers.map(({ kind }) => kind)).toEqual(['exception'])
  })

  test('is normal already once its limit is as long', () => {
    const { alarms } = watch(SLOW_SDT)
    expect(watch(SLOW_SDT, { limits: { sdt: 5000 } }).offersOf(alarms[0])).toEqual({
      offers: [],
      note: { key: 'normal.already' },
    })
  })
})

test('a table that came and stopped is offered no role, under which it would be watched all the same', () => {
  const { offers, note } = offered(STOPPING_SDT)
  expect(offers.map(({ kind }) => kind)).toEqual(['exception'])
  expect(note.key).toBe('normal.not-measured')
  expect(watch(STOPPING_SDT, accepting(offers[0])).alarms).toEqual([])
})

test('PMTs that never came are offered the role, or an exception for each', () => {
  const bytes = stream(4, ['table.missing:table=pmt/hd', 'table.missing:table=pmt/sd'])
  const [role, exceptions] = shown(offered(bytes))
  expect(role).toEqual([['role', 'partial']])
  expect(exceptions.map(([, { rule, pid }]) => [rule, pid]).sort()).toEqual([
    ['table.missing', 0x101],
    ['table.missing', 0x102],
  ])
})

test('accepting that one service has no EIT does not hide the loss of another’s, on the same PID', () => {
  const [, exception] = offered(stream(7, ['table.missing:table=eit/sd']), { role: 'broadcast' }).offers
  const after = (seconds, ...faults) =>
    watch(stream(seconds, ['table.missing:table=eit/sd', ...faults]), accepting(exception)).alarms
  expect(after(10)).toEqual([])
  expect(after(10, 'table.missing:table=eit/hd,at=3')).toMatchObject([{ rule: 'table.missing', severity: 'major' }])
})

test('an exception for a table that has never come, taken while that is a warning, holds when it would be major', () => {
  const { offers } = offered(stream(14, ['table.missing:table=nit']))
  expect(watch(stream(24, ['table.missing:table=nit']), accepting(offers.at(-1))).alarms).toEqual([])
})

describe('slow PCRs', () => {
  const bytes = stream(6, ['tr101290.2.3a:service=sd,ms=150'])

  test('get a limit, or an exception for both of their rules on their PID', () => {
    const [limit, exceptions] = shown(offered(bytes))
    expect(limit).toEqual([['pcr_interval_ms', 200]])
    expect(exceptions.map(([, { rule, up_to }]) => `${rule} ${up_to}`)).toEqual([
      'tr101290.2.3a warning',
      'tr101290.2.3b warning',
    ])
  })

  test.each([
    ['stop', 'tr101290.2.3a:service=sd,ms=0,at=2'],
    ['jump', 'tr101290.2.3b:at=2'],
  ])('still alarm when they %s', (_, fault) => {
    for (const offer of offered(bytes).offers)
      expect(watch(stream(6, [fault]), accepting(offer)).alarms).toMatchObject([{ severity: 'major' }])
  })

  test('of the one-seg service leave the main limit alone', () => {
    expect(shown(offered(stream(6, ['tr101290.2.3a:service=mobile,ms=400'])))[0]).toEqual([
      ['one_seg_pcr_interval_ms', 450],
    ])
  })
})

test('a station in another time zone is offered that zone', () => {
  expect(shown(offered(stream(8, ['time.offset:seconds=-3600'])))[0]).toEqual([['utc_offset_minutes', -240]])
})

test('packets lost on several PIDs are never normal', () => {
  const bytes = stream(5, ['tr101290.1.4:pid=0x111,one_in=50', 'tr101290.1.4:pid=0x112,one_in=20'])
  expect(offered(bytes)).toEqual({ offers: [], note: { key: 'normal.reception' } })
})

test('an alarm of an earlier version, which lists no faults, gets an exception', () => {
  const { alarms, offersOf } = watch(stream(6, ['tr101290.3.4a']))
  expect(shown(offersOf({ ...alarms[0], faults: undefined }))).toEqual([
    [['exceptions', { rule: 'tr101290.3.4a', pid: 0x777, up_to: 'warning' }]],
  ])
})

describe('an exception', () => {
  const twoStrays = stream(4, ['tr101290.3.4a:pid=0x777', 'tr101290.3.4a:pid=0x778'])

  test('leaves its rule in force on other PIDs, and may set a severity', () => {
    const found = (exception) =>
      reportOf(twoStrays, { exceptions: [{ rule: 'tr101290.3.4a', pid: 0x777, ...exception }] })
        .findings.map(({ pid, severity }) => [pid, severity])
        .sort()
    expect(found({})).toEqual([[0x778, 'warning']])
    expect(found({ severity: 'critical' })).toEqual([
      [0x777, 'critical'],
      [0x778, 'warning'],
    ])
  })

  test('makes the indicators of its faults read as excepted, and no others', () => {
    const { indicators, findings } = reportOf(SLOW_SDT, { exceptions: [{ rule: 'table.late', table: 'SDT' }] })
    expect(findings).toEqual([])
    expect(indicators.filter(({ state }) => state === 'excepted').map(({ rule }) => rule)).toEqual([
      'tr101290.3.2',
      'tr101290.3.5a',
    ])
  })
})

describe('after the restart', () => {
  const leftOpen = (bytes) => watch(bytes).alarms.map((alarm) => ({ ...alarm, raisedAt: -1 }))

  test('an accepted alarm is cleared at once, as stopped', () => {
    const [alarm] = leftOpen(SLOW_SDT)
    const { alarms } = watch(SLOW_SDT, { limits: { sdt: 3500 } }, [{ ...alarm, accepted: { at: 0, changes: [] } }])
    expect(alarms).toMatchObject([{ clearedAt: 0, clearedBy: 'stopped' }])
  })

  test.each(['off', 'info'])('so is one that an exception, written by hand, sets to %s', (severity) => {
    const exceptions = [{ rule: 'table.late', table: 'SDT', severity }]
    expect(watch(SLOW_SDT, { exceptions }, leftOpen(SLOW_SDT)).alarms[0]).toMatchObject({
      clearedAt: 0,
      clearedBy: 'stopped',
    })
  })

  test.each([
    ['late', SLOW_SDT],
    ['too frequent', stream(8, ['tr101290.3.2'], 'dvb')],
    ['now and then damaged', stream(14, ['tr101290.2.2:table=sdt,one_in=3'])],
  ])('the alarm for a table that is %s goes on, with no recovery and no second alarm', (_, bytes) => {
    const open = leftOpen(bytes).filter(({ clearedAt }) => clearedAt === null)
    expect(watch(bytes, {}, open).alarms).toMatchObject([{ raisedAt: -1, clearedAt: null }])
  })
})

test('undoing takes back its own changes, and leaves what was edited since', () => {
  const [mine, theirs] = [0x777, 0x778].map((pid) => ({ rule: 'tr101290.3.4a', pid }))
  const changes = [
    { path: 'exceptions', before: null, after: mine },
    { path: 'limits.sdt', before: 2500, after: 3500 },
    { path: 'pcr_interval_ms', before: null, after: 200 },
  ]
  expect(withChanges({ ...INPUT, limits: { sdt: 2500 } }, changes)).toEqual({
    ...INPUT,
    limits: { sdt: 3500 },
    exceptions: [mine],
    pcr_interval_ms: 200,
  })
  const exceptions = [theirs, { pid: mine.pid, rule: mine.rule }]
  const edited = { ...INPUT, limits: { sdt: 3500, nit: 20_000 }, exceptions, pcr_interval_ms: 300 }
  expect(withoutChanges(edited, changes)).toEqual({
    ...INPUT,
    limits: { sdt: 2500, nit: 20_000 },
    exceptions: [theirs],
    pcr_interval_ms: 300,
  })
})
