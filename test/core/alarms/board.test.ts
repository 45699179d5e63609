import { expect, test } from 'vitest'
import { alarmAsOf } from '../../../core/alarms/alarm.ts'
import { AlarmBoard } from '../../../core/alarms/board.ts'
import { MOST_OPEN_ALARMS } from '../../../core/rules/transport/overload.ts'

const finding = (rule, severity = 'warning', cause = 'a', more = {}) => ({
  rule,
  severity,
  cause,
  clause: '',
  message: { key: rule },
  table: null,
  pid: null,
  ...more,
})
const [late, missing] = [finding('table.late'), finding('table.missing', 'major')]

function boardWith(...events) {
  const published = []
  const board = new AlarmBoard((alarm) => published.push(alarm))
  for (const [at, phase, each, more] of events) board.apply({ phase, finding: each, ms: 0, count: 1, ...more }, at)
  return { board, published, cleared: () => published.filter(({ clearedAt }) => clearedAt !== null) }
}

test('one cause is one alarm, which escalates and lists its rules', () => {
  const { published } = boardWith([0, 'begin', late], [0, 'begin', finding('tr101290.3.5a')], [900, 'begin', missing])
  expect(published).toMatchObject([
    { rule: 'table.late', severity: 'warning', raisedAt: 0 },
    { rule: 'table.missing', severity: 'major', raisedAt: 0, rules: ['table.late', 'tr101290.3.5a', 'table.missing'] },
  ])
})

test('an alarm remembers what it was before it escalated', () => {
  const alarm = boardWith([0, 'begin', late], [900, 'begin', missing]).published.at(-1)
  expect([alarmAsOf(alarm, 899), alarmAsOf(alarm, 900)]).toMatchObject([
    { rule: 'table.late', severity: 'warning', message: late.message, earlier: [] },
    { rule: 'table.missing', severity: 'major', message: missing.message, earlier: [{ until: 900 }] },
  ])
})

test('it clears once all its faults have stayed away, as of when the last ended', () => {
  const { board, cleared } = boardWith(
    [0, 'begin', late],
    [0, 'begin', missing],
    [1000, 'end', late],
    [9000, 'end', missing],
  )
  board.advance(10_400)
  expect(cleared()).toEqual([])
  board.advance(10_500)
  expect(cleared()).toMatchObject([{ clearedAt: 9000, clearedBy: 'recovery', severity: 'major' }])
})

test('a burst is one alarm with a count, and is published about once a second', () => {
  const { board, published, cleared } = boardWith(
    ...Array.from({ length: 300 }, (_, i) => [10 * i, 'occur', late, { count: 2 }]),
  )
  board.advance(60_000)
  expect(cleared()).toMatchObject([{ count: 600, raisedAt: 0 }])
  expect(published.length).toBeLessThan(6)
})

test('a fault that recurs with a slow table stays one alarm', () => {
  const { board, cleared } = boardWith(...[0, 10_000, 20_000].map((at) => [at, 'occur', late, { holdMs: 11_000 }]))
  board.advance(60_000)
  expect(cleared()).toMatchObject([{ count: 3 }])
})

test('a fault that keeps coming back is held from its third raise', () => {
  const spells = Array.from({ length: 10 }, (_, i) => [
    [8000 * i, 'begin', missing],
    [8000 * i + 1000, 'end', missing],
  ])
  const { board, cleared } = boardWith(...spells.flat())
  board.advance(200_000)
  expect(cleared().map(({ count }) => count)).toEqual([1, 1, 8])
})

test('a group is one alarm until the last of its findings ends', () => {
  const [video, audio] = [1, 2].map((pid) => finding('tr101290.1.6', 'major', `pid:${pid}`, { pid, service: 7 }))
  const { board, cleared } = boardWith(
    [0, 'begin', video],
    [0, 'begin', audio],
    [1000, 'end', audio],
    [30_000, 'end', video],
  )
  board.advance(60_000)
  expect(cleared()).toMatchObject([{ cause: 'streams:7', clearedAt: 30_000 }])
  expect(cleared()[0]).not.toHaveProperty('service')
})

test('a lost input hides what is open, but not what had already recovered', () => {
  const other = finding('table.late', 'warning', 'b')
  const { board, cleared } = boardWith([0, 'begin', missing], [0, 'begin', other], [900, 'end', other])
  board.clearAll(1000, 'hidden')
  expect(cleared()).toMatchObject([
    { cause: 'a', clearedBy: 'hidden' },
    { cause: 'b', clearedBy: 'recovery', clearedAt: 900 },
  ])
})

test('an alarm of an earlier run goes on when it is confirmed, and clears when it is not', () => {
  const { board, cleared } = boardWith()
  for (const cause of ['confirmed', 'healthy', 'unheard'])
    board.resume(
      { ...missing, cause, rules: ['table.missing'], count: 4, raisedAt: 5, clearedAt: null, clearedBy: null },
      1000,
      70_000,
    )
  board.apply({ phase: 'begin', finding: { ...missing, cause: 'confirmed' }, ms: 0 }, 5000)
  board.apply({ phase: 'healthy', cause: 'healthy', rules: ['table.missing'], ms: 0 }, 6000)
  board.apply({ phase: 'healthy', cause: 'unheard', rules: ['table.late'], ms: 0 }, 6000)
  board.advance(100_000)
  board.clearAll(200_000, 'stopped')
  expect(cleared().map(({ cause, raisedAt, clearedAt, count }) => [cause, raisedAt, clearedAt, count])).toEqual([
    ['healthy', 5, 6000, 4],
    ['unheard', 5, 100_000, 4],
    ['confirmed', 5, 200_000, 4],
  ])
})

test('open alarms are bounded, but there is always room to say so', () => {
  const causes = [...Array(MOST_OPEN_ALARMS + 50).keys(), 'overload', 'input']
  const { board, published } = boardWith(
    ...causes.map((cause) => [0, 'begin', finding('table.late', 'warning', String(cause))]),
  )
  expect([published.length, board.refused]).toEqual([MOST_OPEN_ALARMS + 2, 50])
})

test('when the worst is over and a lesser fault goes on, that gets an alarm of its own', () => {
  const { board, published } = boardWith([0, 'begin', late], [1000, 'begin', missing], [2000, 'end', missing])
  board.advance(3400)
  expect(published.at(-1)).toMatchObject({ severity: 'major', clearedAt: null })
  board.advance(3500)
  board.apply({ phase: 'end', finding: late, ms: 0 }, 4000)
  board.advance(9000)
  expect(published.slice(-3)).toMatchObject([
    { rule: 'table.missing', clearedAt: 2000, clearedBy: 'recovery' },
    { rule: 'table.late', severity: 'warning', raisedAt: 3500, clearedAt: null },
    { rule: 'table.late', clearedAt: 4000 },
  ])
})

test('the aftermath of a fault stays in its alarm', () => {
  const explained = finding('table.late', 'warning', 'b', { kind: 'late' })
  const errors = finding('tr101290.1.4', 'major')
  const { board, cleared } = boardWith(
    [0, 'occur', errors],
    [1000, 'begin', explained, { fromMs: 0 }],
    [20_000, 'end', explained],
  )
  board.advance(60_000)
  expect(cleared()).toMatchObject([{ rule: 'tr101290.1.4', clearedAt: 20_000 }])
})

test('a lasting fault that found no room gets its alarm when there is some', () => {
  const others = Array.from({ length: MOST_OPEN_ALARMS }, (_, i) => [0, 'occur', finding('crc', 'major', `c${i}`)])
  const brief = finding('table.late', 'warning', 'b')
  const { board, published } = boardWith(...others, [1, 'begin', missing], [1, 'begin', brief], [2, 'end', brief])
  board.advance(5000)
  expect(published.slice(2 * MOST_OPEN_ALARMS)).toMatchObject([{ cause: 'a', raisedAt: 5000, clearedAt: null }])
  board.apply({ phase: 'end', finding: missing, ms: 0 }, 6000)
  board.advance(9000)
  expect(published.at(-1)).toMatchObject({ cause: 'a', clearedAt: 6000 })
})

test('a fault that waits for room is not raised once the input is lost', () => {
  const causes = [...Array(MOST_OPEN_ALARMS + 1).keys()]
  const { board, published } = boardWith(...causes.map((i) => [0, 'begin', finding('crc', 'major', `c${i}`)]))
  board.clearAll(1000, 'hidden')
  board.advance(1000)
  expect(published).toHaveLength(2 * MOST_OPEN_ALARMS)
})

test('an inhibition that runs out as the input is lost leaves no alarm open', () => {
  const pat = finding('table.missing', 'critical', 'pat', { table: 'PAT' })
  const pmt = finding('table.missing', 'critical', 'pmt', { kind: 'missing', lane: { cycle: 'pmt' } })
  const { board, cleared } = boardWith([0, 'begin', pat], [0, 'begin', pmt], [1000, 'end', pat])
  board.clearAll(2520, 'hidden')
  board.apply({ phase: 'end', finding: pmt, ms: 0 }, 2520)
  board.advance(9000)
  expect(cleared().map(({ cause, clearedBy }) => `${cause} ${clearedBy}`)).toEqual(['pat recovery', 'pmt hidden'])
})

test('bad reception does not count the PIDs of an earlier alarm', () => {
  const lossOn = (pid) => finding('tr101290.1.4', 'major', `continuity:${pid}`, { pid })
  const { board, cleared } = boardWith(
    [0, 'occur', lossOn(1)],
    [0, 'occur', lossOn(2)],
    [60_000, 'occur', finding('tr101290.1.2', 'warning', 'sync'), { ms: 60_000 }],
    [60_000, 'occur', lossOn(3), { ms: 60_000 }],
  )
  board.advance(90_000)
  expect(cleared().map(({ pid }) => pid)).toEqual([null, 3])
})

test('errors that an overload inhibits do not hide those on other PIDs, or those that come after it', () => {
  const overload = finding('stream.overload', 'major', 'overload', { pids: [18] })
  const lossOn = (pid) => finding('tr101290.1.4', 'warning', `continuity:${pid}`, { pid })
  const losses = [2000, 6000, 10_000].map((ms) => [ms, 'occur', lossOn(273), { ms }])
  const { board, cleared } = boardWith(
    [0, 'begin', overload],
    [500, 'occur', lossOn(18), { ms: 500 }],
    [1000, 'end', overload, { ms: 1000 }],
    ...losses,
  )
  board.advance(60_000)
  expect(cleared()).toMatchObject([{ cause: 'overload' }, { cause: 'reception', raisedAt: 2000, count: 3 }])
})
