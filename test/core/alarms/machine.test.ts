/** The state machine alone, with made-up rules. The longer a rule's name, the higher its rank. */
import { expect, test } from 'vitest'
import { AlarmMachine } from '../../../core/alarms/machine.ts'

const fault = (rule, severity = 'warning', more = {}) => ({
  key: rule,
  headline: { rule, severity, cause: 'pump', clause: '', message: { key: rule }, table: null, pid: null },
  role: 'own',
  ...more,
})
const [slow, stopped] = [fault('slow'), fault('stopped', 'major')]

function machineWith(...events) {
  const published = []
  const machine = new AlarmMachine(
    (alarm) => published.push(alarm),
    (rule) => rule.length,
  )
  const apply = (at, phase, each) => {
    machine.advance(at)
    machine.apply({ ...each, phase }, at)
  }
  const stateAt = (at) => (machine.advance(at), machine.state)
  for (const event of events) apply(...event)
  return { machine, published, apply, stateAt }
}

test('it is raised, escalated, held and cleared', () => {
  const { published, apply, stateAt } = machineWith()
  expect(stateAt(0)).toBe('cleared')
  apply(100, 'begin', slow)
  apply(200, 'begin', stopped)
  apply(300, 'end', slow)
  expect(stateAt(300)).toBe('raised')
  apply(400, 'end', stopped)
  expect([stateAt(1899), stateAt(1900)]).toEqual(['held', 'cleared'])
  expect(published).toMatchObject([
    { rule: 'slow', severity: 'warning', raisedAt: 100, clearedAt: null },
    { rule: 'stopped', severity: 'major', raisedAt: 100, earlier: [{ rule: 'slow', until: 200 }] },
    { rules: ['slow', 'stopped'], clearedAt: 400, clearedBy: 'recovery' },
  ])
})

test('a fault that comes back while the alarm is held raises no other', () => {
  const { machine, stateAt } = machineWith([0, 'begin', slow], [100, 'end', slow], [1500, 'begin', slow])
  expect(stateAt(9000)).toBe('raised')
  expect(machine.alarm).toMatchObject({ raisedAt: 0, count: 2 })
})

test.each([
  ['an error', slow, 5000],
  ['an error that recurs slowly', { ...slow, holdMs: 11_000 }, 11_000],
  ['an error that only marks the end of a fault', { ...slow, role: 'trailing' }, 1500],
])('%s holds it', (_, each, ms) => {
  const { stateAt } = machineWith([0, 'occur', each])
  expect([stateAt(ms - 1), stateAt(ms)]).toEqual(['held', 'cleared'])
})

test('at equal severity, the rule of the higher rank names it', () => {
  const { published } = machineWith(...['ab', 'a', 'abc', 'xyz'].map((rule) => [0, 'begin', fault(rule)]))
  expect(published.map(({ rule }) => rule)).toEqual(['ab', 'abc'])
})

test.each([
  ['own', 1600],
  ['joined', 31_600],
])('a lesser fault (%s) that outlasts the worst gets a new alarm at %i ms', (role, at) => {
  const lesser = { ...slow, role }
  const { published, stateAt } = machineWith([0, 'begin', stopped], [0, 'begin', lesser], [100, 'end', stopped])
  expect([stateAt(at - 1), stateAt(at)]).toEqual(['raised', 'raised'])
  expect(published.slice(-2)).toMatchObject([
    { rule: 'stopped', clearedAt: 100 },
    { rule: 'slow', raisedAt: at, clearedAt: null },
  ])
})

test('an inhibited fault is listed, and neither escalates the alarm nor holds it', () => {
  const dry = fault('dry', 'critical', { role: 'inhibited', covered: 'tank' })
  const { machine, stateAt } = machineWith(
    [0, 'begin', slow],
    [50, 'begin', dry],
    [100, 'end', slow],
    [900, 'end', dry],
  )
  expect(stateAt(1600)).toBe('cleared')
  expect(machine.alarm).toMatchObject({ rule: 'slow', rules: ['slow', 'dry'], covers: { tank: { from: 50, to: 900 } } })
})

test('an alarm that gathers like faults is first published with them all, as of the first', () => {
  const leak = fault('leak', 'warning', { waitMs: 120 })
  const { machine, published } = machineWith([0, 'occur', leak], [10, 'occur', leak])
  machine.advance(120)
  expect(published).toMatchObject([{ raisedAt: 0, count: 2 }])
})

test('a resumed alarm goes on when its fault is found, and clears when its wait is over', () => {
  const open = { ...stopped.headline, rules: ['stopped'], count: 3, raisedAt: -9, clearedAt: null, clearedBy: null }
  const [found, gone] = [machineWith(), machineWith()]
  for (const { machine } of [found, gone]) machine.resume(open, 0, 10_000)
  found.apply(500, 'begin', stopped)
  expect([found.stateAt(10_000), gone.stateAt(9999), gone.stateAt(10_000)]).toEqual(['raised', 'resumed', 'cleared'])
  expect(found.published).toEqual([open])
  expect(gone.published).toEqual([{ ...open, clearedAt: 10_000, clearedBy: 'recovery' }])
})

test('an alarm clears with the words of its worst value', () => {
  const gap = (degree) => {
    const event = fault('gap', 'warning')
    const headline = { ...event.headline, message: { key: `${degree} ms` } }
    return { ...event, headline, finding: { ...headline, degree } }
  }
  const { machine, published } = machineWith([0, 'occur', gap(150)], [10, 'occur', gap(400)], [20, 'occur', gap(120)])
  machine.advance(60_000)
  expect(published.at(-1)).toMatchObject({ clearedBy: 'recovery', message: { key: '400 ms' } })
})
