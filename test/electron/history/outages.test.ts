import { expect, test } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { LiveSession } from '../../../core/session/live.ts'
import { periodReport } from '../../../electron/history/report.ts'
import { alarmOf, openStore } from '../../support/history.ts'
import { observationsOf, START_AT } from '../../support/streams.ts'

const STEP_MS = 10

/** Watches a script of `[what, ms]` on a clock of the test's own, and gives the report of any part of it. */
function watched(script, settings = {}) {
  const { record, write, sql } = openStore()
  const generator = createGenerator({ profile: 'isdb-tb', startAt: START_AT })
  let now = 0
  const clock = { monotonic: () => now, stamp: () => START_AT + now, wall: () => START_AT + now }
  const session = new LiveSession(settings, clock, (seen) => {
    if (seen.alarm?.rule === 'input.lost') write('alarm', alarmOf(seen.alarm.raisedAt, 0, null, seen.alarm))
    else record([seen])
  })
  for (const [what, ms] of script)
    for (const end = now + ms; now < end;) {
      const bytes = generator.until((now += STEP_MS))
      if (what === 'flow') session.link.data(bytes)
      else if (what === 'junk') session.link.data(new Uint8Array(1316))
      else if (what === 'refused') session.link.problem({ key: 'input.silent' })
      session.tick()
    }
  return (from = 0, to = now) => periodReport(sql, { from: START_AT + from, to: START_AT + to }, 10).inputs[0]
}

const about = (ms) => expect.toSatisfy((value) => Math.abs(value - ms) <= 2 * STEP_MS)

test.each([
  ['silence', [['silence', 1200]], {}, 1200],
  ['data that is no stream', [['junk', 2500]], {}, 2500],
  ['a source that may pause', [['silence', 4000]], { pauseMs: 3000 }, 4000],
  [
    'a source that tells of it late',
    [
      ['silence', 2000],
      ['refused', 500],
    ],
    { pauseMs: 3000 },
    2500,
  ],
  ['a user who allows a long silence', [['silence', 21_000]], { lostAfterMs: 20_000 }, 21_000],
])('an outage counts from its last packet: %s', (_name, outage, settings, ms) => {
  const { availability, rules } = watched([['flow', 5300], ...outage, ['flow', 4700]], settings)()
  // The first packets come after one step.
  expect(availability).toMatchObject({ lostMs: about(ms), receivingMs: about(10_000 - STEP_MS) })
  const lost = rules.find(({ rule }) => rule === 'input.lost')
  expect(lost).toEqual({ rule: 'input.lost', count: 1, seconds: Math.ceil(availability.lostMs / 1000) })
})

test('an input that is down when watching begins is down from then', () => {
  const { availability } = watched([
    ['silence', 5000],
    ['flow', 5000],
  ])()
  expect(availability).toMatchObject({ lostMs: about(5000), unknownMs: 0 })
})

test('an outage is shared between two periods, also when one ends before its alarm', () => {
  const report = watched([
    ['flow', 5000],
    ['silence', 2000],
    ['flow', 3000],
  ])
  expect(report(0, 5500).availability.lostMs).toEqual(about(500))
  expect(report(5500).availability.lostMs).toEqual(about(1500))
})

test('the PMTs that stop with the PAT count as missing, though its alarm stands for them', () => {
  const { record, write, sql } = openStore()
  const faults = ['pat', 'pmt/hd'].map((table) => `table.missing:table=${table},at=5,for=10`)
  const observations = observationsOf({ seconds: 20, faults })
  record(observations.filter(({ alarm }) => !alarm))
  const alarms = observations.flatMap(({ alarm }) => (alarm?.clearedAt ? alarm : []))
  expect(alarms).toMatchObject([{ table: 'PAT' }])
  write('alarm', alarmOf(1, 0, null, alarms[0]))
  const { tables } = periodReport(sql, { from: START_AT, to: START_AT + 20_000 }, 10).inputs[0]
  const missing = tables.filter(({ missingMs }) => missingMs > 0)
  expect(missing.map(({ lane, missingMs }) => [lane.pid, Math.round(missingMs / 1000)])).toEqual([
    [0, 10],
    [0x101, 10],
  ])
})
