import { expect, test } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { inputUnpaced } from '../../../core/rules/link.ts'
import { LiveSession } from '../../../core/session/live.ts'
import { START_AT } from '../../support/streams.ts'

const STEP_MS = 50

/** A live session on a clock of the test's own, with times counted from its start. */
function live(settings = {}, { faults = [], resume = [] } = {}) {
  let now = 0
  const alarms = []
  const generator = createGenerator({ profile: 'isdb-tb', startAt: START_AT, faults })
  const clock = { monotonic: () => now, stamp: () => now, wall: () => START_AT + now }
  const session = new LiveSession(
    settings,
    clock,
    (seen) => {
      if (seen.kind === 'alarm' && seen.alarm.severity !== 'info') alarms.push(seen.alarm)
    },
    resume,
  )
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

test.each([
  ['tr101290.1.4', null, {}, 10_000],
  ['tr101290.1.6', null, { silentAfterMs: 8000 }, 18_000],
  ['table.missing', 'BAT', {}, 70_000],
])('a resumed %s clears when its fault has had time to show', (rule, table, settings, afterMs) => {
  const open = { rule, table, cause: 'old', severity: 'major', rules: [rule], count: 1, raisedAt: 0, clearedAt: null }
  const { alarms, flow } = live(settings, { resume: [open] })
  flow(afterMs + 1000)
  expect(alarms).toMatchObject([{ rule, clearedAt: afterMs, clearedBy: 'recovery' }])
})

test('a file whose pace is a guess is not timed', () => {
  const noPcr = ['hd', 'sd', 'mobile'].map((service) => `tr101290.2.3a:service=${service},ms=0`)
  const rulesOf = (guessed) => {
    const { alarms, flow, link } = live({}, { faults: [...noPcr, 'table.missing:table=pat,at=2', 'isdb.remote-key'] })
    if (guessed) link.hold(inputUnpaced, { cause: 'pace', message: { key: 'input.unpaced' } })
    flow(8000)
    return [...new Set(alarms.map(({ rule }) => rule))]
  }
  expect(rulesOf(false)).toContain('table.missing')
  expect(rulesOf(true)).toEqual(['isdb.remote-key'])
})

test('nor is its first stretch, though a busy computer makes that long', () => {
  const noPcr = ['hd', 'sd', 'mobile'].map((service) => `tr101290.2.3a:service=${service},ms=0`)
  const { alarms, flow, stall, link } = live({}, { faults: [...noPcr, 'table.missing:table=pat,at=0.3'] })
  link.hold(inputUnpaced, { cause: 'pace', message: { key: 'input.unpaced' } })
  flow(300)
  stall(2000)
  flow(5000)
  expect(alarms).toEqual([])
})

test('a recording is not held to this computer’s clock', () => {
  const rulesOf = (replayed) => {
    const { alarms, flow } = live({ replayed }, { faults: ['time.offset'] })
    flow(12_000)
    return alarms.map(({ rule }) => rule)
  }
  expect(rulesOf(false)).toContain('time.offset')
  expect(rulesOf(true)).not.toContain('time.offset')
})
