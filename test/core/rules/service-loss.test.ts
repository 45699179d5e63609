import { describe, expect, test } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { Session } from '../../../core/session/session.ts'
import { between } from '../../support/between.ts'
import { audio, smallMux, until, video } from '../../support/small-mux.ts'
import { alarmsOf, findingsOf, START_AT } from '../../support/streams.ts'

const FEED = { role: 'contribution' }
const TELEVISION = { id: 1, streams: [video(0x100), audio(0x101)] }
const DATA = { id: 2, streams: [{ pid: 0x200, type: 0x0b }] }
const changing = (before, after) => smallMux({ seconds: 12, programs: (ms) => (ms < 4000 ? before : after) })

describe.each(['pat', 'pmt', 'none'])('when the services stop, and the table that is emptied is %s', (table) => {
  test.each(['isdb-tb', 'dvb'])('%s has one critical alarm, until they are back', (profile) => {
    expect(alarmsOf({ profile, seconds: 25, faults: [`service.lost:table=${table},at=4,for=12`] })).toMatchObject([
      { rule: 'service.lost', severity: 'critical', clearedBy: 'recovery', clearedAt: between(16_000, 17_100) },
    ])
  })

  test('the alarm goes on after a restart, and clears after one that finds them back', () => {
    const run = (faults, resume = []) => {
      const alarms = new Map()
      const emit = (each) => each.kind === 'alarm' && alarms.set(each.alarm.cause, each.alarm)
      const session = new Session({ settings: {}, startAt: 0, stampOf: (ms) => ms, resume, emit })
      const station = createGenerator({ profile: 'dvb', startAt: START_AT, faults })
      for (let ms = 50; ms <= 20_000; ms += 50) session.analyzer.push(station.until(ms), ms)
      session.analyzer.flush()
      return [...alarms.values()]
    }
    const open = run([`service.lost:table=${table},at=4`])
    expect(run([`service.lost:table=${table}`], open)).toMatchObject([
      { rule: 'service.lost', raisedAt: open[0].raisedAt, clearedAt: null },
    ])
    expect(run([], open)).toMatchObject([{ rule: 'service.lost', clearedAt: expect.any(Number) }])
  })
})

test('null packets alone are one alarm', () => {
  expect(alarmsOf({ profile: 'dvb', seconds: 20, faults: ['packet.only-nulls:at=4'] })).toMatchObject([
    { rule: 'service.lost', raisedAt: between(4400, 4600) },
  ])
})

test.each([
  ['the PAT lists none', [TELEVISION], []],
  ['the PAT lists none', [DATA], []],
  ['their PMTs list no streams', [TELEVISION], [{ id: 1, streams: [] }]],
  ['no PMT lists video or audio', [TELEVISION, DATA], [DATA]],
])('it is dated from the change, and says that %s', (reason, before, after) => {
  expect(findingsOf(changing(before, after), 'service.lost', FEED)).toMatchObject([
    { ms: between(4000, 4100), text: expect.stringContaining(reason) },
  ])
})

test.each([
  ['a PAT that is empty for a moment', { seconds: 12, faults: ['service.lost:at=4,for=1.5'] }],
  ['one service that takes the place of another', changing([TELEVISION], [{ id: 3, streams: [audio(0x300)] }])],
  ['one service of two that leaves', changing([TELEVISION, DATA], [TELEVISION])],
  ['a stream that never had one', changing([], [])],
  [
    'the only PID of a radio',
    smallMux({ seconds: 12, programs: [{ id: 1, streams: [audio(0x101, { on: until(3000) })] }] }),
  ],
])('%s is no loss of the services', (_, stream) => {
  expect(findingsOf(stream, 'service.lost')).toEqual([])
})
