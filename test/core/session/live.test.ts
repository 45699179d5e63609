import { expect, test } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { LiveSession } from '../../../core/session/live.ts'
import { START_AT } from '../../support/streams.ts'

const STEP_MS = 50

/** A live session on a clock of the test's own, with times counted from its start. */
function live(settings = {}) {
  let now = 0
  const alarms = []
  const generator = createGenerator({ profile: 'isdb-tb', startAt: START_AT })
  const clock = { monotonic: () => now, stamp: () => now, wall: () => START_AT + now }
  const session = new LiveSession(settings, clock, (seen) => {
    if (seen.kind === 'alarm' && seen.alarm.severity !== 'info') alarms.push(seen.alarm)
  })
  const pass = (ms, deliver) => {
    for (const end = now + ms; now < end;) {
      now += STEP_MS
      deliver(generator.until(now))
      session.tick()
    }
  }
  return {
    link: session.link,
    alarms,
    flow: (ms) => pass(ms, (bytes) => session.link.data(bytes)),
    silence: (ms) => pass(ms, () => {}),
    junk: (ms) => pass(ms, () => session.link.data(new Uint8Array(1316))),
    stall: (ms) => (now += ms),
    tick: () => session.tick(),
  }
}

test('an outage is one alarm within a second, and its end raises no other', () => {
  const { alarms, flow, silence } = live()
  flow(10_000)
  silence(30_000)
  flow(30_000)
  expect(alarms).toMatchObject([
    { rule: 'input.lost', clearedAt: null },
    { rule: 'input.lost', clearedBy: 'recovery' },
  ])
  expect(alarms[0].raisedAt).toBeGreaterThan(10_500)
  expect(alarms[0].raisedAt).toBeLessThan(11_000)
})

test('an input that never starts is lost after three seconds', () => {
  const { alarms, silence } = live()
  silence(2900)
  expect(alarms).toEqual([])
  silence(200)
  expect(alarms).toMatchObject([{ rule: 'input.lost' }])
})

test('data that is no transport stream is a loss that says so', () => {
  const { alarms, junk } = live()
  junk(4000)
  expect(alarms[0].message.values.reason.key).toBe('input.no-sync')
})

test("a stall of Vigia's own thread is no loss", () => {
  const { alarms, flow, stall, tick } = live()
  flow(5000)
  stall(2000)
  tick()
  flow(5000)
  expect(alarms).toEqual([])
})

test('packets that this computer dropped are blamed on it alone', () => {
  const { link, alarms, flow, silence } = live()
  flow(5000)
  silence(600)
  link.dropped(800, { key: 'remedy' })
  flow(10_000)
  expect(new Set(alarms.map(({ rule }) => rule))).toEqual(new Set(['input.overrun']))
  expect(link.localDrops).toBe(800)
})

test('a source that delivers in bursts may pause, but not once it knows that it is broken', () => {
  const { link, alarms, flow, silence } = live({ pauseMs: 3000 })
  flow(5000)
  silence(2000)
  expect(alarms).toEqual([])
  link.problem({ key: 'closed' })
  silence(STEP_MS)
  expect(alarms).toMatchObject([{ rule: 'input.lost', message: { values: { reason: { key: 'closed' } } } }])
})
