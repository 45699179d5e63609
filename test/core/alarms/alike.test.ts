/** Like faults that begin at once, on whole streams. */
import { describe, expect, test } from 'vitest'
import { titleOf } from '../../../core/alarms/title.ts'
import { lamps } from '../../../core/api/summary.ts'
import { say } from '../../../core/messages/index.ts'
import { laneOf } from '../../../core/profiles/cycles.ts'
import { Session } from '../../../core/session/session.ts'
import { between } from '../../support/between.ts'
import { alarmsOf, generate, reportOf } from '../../support/streams.ts'

const stream = (seconds, faults, profile = 'isdb-tb') => generate({ seconds, faults, profile, bitrate: 1_000_000 })
const stop = (table, times) => `table.missing:table=${table},${times}`
const titles = (alarms) => alarms.filter(({ severity }) => severity !== 'info').map((alarm) => say(titleOf(alarm)))

/** Each state of each alarm. */
function watch(bytes, resume = []) {
  const alarms = []
  const emit = (seen) => seen.kind === 'alarm' && alarms.push(seen.alarm)
  new Session({ settings: {}, startAt: 0, stampOf: (ms) => ms, resume, emit }).analyzer.push(bytes)
  return alarms
}

describe.each(['isdb-tb', 'dvb'])('under %s', (profile) => {
  test('all PMTs stopping are one alarm, with the times of each', () => {
    const alarms = alarmsOf(stream(14, [stop('pmt', 'at=3,for=6')], profile))
    expect(titles(alarms)).toEqual(['PMT missing: 3 of 3 services'])
    const absence = { from: between(3000, 4100), to: between(9000, 9600) }
    expect(Object.values(alarms[0].covers)).toEqual([absence, absence, absence])
    expect(say(alarms[0].message)).not.toContain('partial')
  })

  test('the PAT and the PMTs stopping are one alarm, and the PMTs that stay away keep one', () => {
    const alarms = alarmsOf(stream(20, [stop('pat', 'at=3,for=4'), stop('pmt', 'at=3,for=4')], profile))
    expect(titles(alarms)).toEqual([expect.stringMatching(/^PAT(, PMT)? missing$/)])
    const longer = watch(stream(20, [stop('pat', 'at=3,for=4'), stop('pmt', 'at=3')], profile))
    const open = [...new Map(longer.map((alarm) => [alarm.cause, alarm])).values()].filter(
      ({ clearedAt }) => !clearedAt,
    )
    expect(titles(open)).toEqual(['PMT missing: 3 of 3 services'])
  })

  test('a station that loses its SI has one alarm, though the slow tables are missed later', () => {
    const tables = ['sdt', 'nit', 'eit', 'tot', profile === 'dvb' ? 'tdt' : 'bit']
    const { alarms } = reportOf(
      stream(
        75,
        tables.map((table) => stop(table, 'at=6')),
        profile,
      ),
    )
    const [alarm, ...others] = alarms.filter(({ severity }) => severity !== 'info')
    expect(others).toEqual([])
    expect(alarm).toMatchObject({ severity: 'major', title: expect.stringMatching(/^\w+, \w+, \w+, \w+ missing$/) })
    expect(new Set(alarm.subjects.map(({ table }) => table))).toEqual(new Set(tables.map((each) => each.toUpperCase())))
  })
})

test('a broadcast that never had SI has one alarm', () => {
  const bare = stream(
    65,
    ['sdt', 'nit', 'tot', 'tdt'].map((table) => stop(table, 'at=0')),
    'dvb',
  )
  expect(titles(alarmsOf(bare, { role: 'broadcast' }))).toEqual(['SDT, NIT, TDT missing'])
})

test.each([
  ['packet.only-nulls:at=3,for=6', ['All services lost']],
  ['tr101290.2.1:one_in=1,at=3,for=6', ['Packets damaged in reception', 'All services lost']],
])('%s does not raise an alarm for each table and stream', (fault, expected) => {
  expect(titles(alarmsOf(stream(18, [fault])))).toEqual(expected)
})

test('one PMT does not hide an SDT that stops with it', () => {
  const alarms = alarmsOf(stream(12, [stop('pmt/hd', 'at=4'), stop('sdt', 'at=4')]))
  expect(titles(alarms)).toEqual(['PMT missing: Vigia Demo HD', 'SDT missing'])
})

test('faults at different times have their own alarms', () => {
  const alarms = alarmsOf(stream(14, [stop('pmt/hd', 'at=3'), stop('pmt/sd', 'at=8')]))
  expect(titles(alarms)).toEqual(['PMT missing: Vigia Demo HD', 'PMT missing: Vigia Demo SD'])
})

test('PMTs that never came, beside one that did, suggest the role', () => {
  const [alarm] = reportOf(stream(5, [stop('pmt/hd', 'at=0'), stop('pmt/mobile', 'at=0')])).alarms
  expect(alarm).toMatchObject({
    title: 'PMT missing: 2 of 3 services',
    message: expect.stringContaining('role to partial'),
  })
})

describe('when the first of them comes back', () => {
  const states = watch(stream(18, [stop('pmt/hd', 'at=3,for=3'), stop('pmt/sd', 'at=3.2,for=9')]))
  const open = states.findLast(({ clearedAt }) => clearedAt === null)

  test('the alarm names the one that remains, and clears with both', () => {
    expect(titles([open, states.at(-1)])).toEqual(['PMT missing: Vigia Demo SD', 'PMT missing: 2 of 3 services'])
    expect(states.at(-1).clearedAt).toEqual(between(12_200, 12_400))
  })

  test('only the lane that remains is lit', () => {
    const states = open.subjects.map(({ pid }) => {
      const lane = laneOf('isdb', pid, 2)
      return lamps([lane], new Set([lane.key]), [open])[0].state
    })
    expect(states).toEqual(['ok', 'critical'])
  })
})

describe('after a restart', () => {
  const open = { ...watch(stream(6, [stop('pmt/hd', 'at=3'), stop('pmt/sd', 'at=3.2')])).at(-1), raisedAt: -1 }

  test('the alarm goes on while any of its subjects is at fault', () => {
    const states = watch(stream(8, [stop('pmt/sd', 'at=0')]), [open])
    expect(new Set(states.map(({ raisedAt, clearedAt }) => `${raisedAt} ${clearedAt}`))).toEqual(new Set(['-1 null']))
    expect(titles(states).at(-1)).toBe('PMT missing: Vigia Demo SD')
  })

  test('it clears as soon as all are healthy', () => {
    expect(watch(stream(8, []), [open])).toMatchObject([{ clearedBy: 'recovery', clearedAt: between(0, 2000) }])
  })
})

test.each([
  ['Video and audio stopped: Vigia Demo HD', ['tr101290.1.6:kind=video,at=2', 'tr101290.1.6:kind=audio,at=2']],
  ['Audio stopped: 2 services', ['tr101290.1.6:service=hd,at=2', 'tr101290.1.6:service=sd,at=2']],
  ['CRC errors in PMT: 3 PIDs', ['tr101290.2.2:table=pmt,at=2,one_in=1,for=0.3']],
])('%s', (title, faults) => {
  expect(titles(alarmsOf(stream(10, faults)))).toEqual([title])
})

test('a report has one alarm for a cause that comes back', () => {
  const { alarms } = reportOf(stream(20, [stop('pat', 'at=2,for=2,every=10')]))
  expect(alarms).toMatchObject([
    { title: 'PAT missing', count: 2, first_s: between(2, 2.5), last_s: between(14, 14.2), subjects: [] },
  ])
})
