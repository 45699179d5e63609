/** The correlator alone, with made-up rules and rows. */
import { describe, expect, test } from 'vitest'
import { Correlator } from '../../../core/alarms/correlator.ts'
import { alike, duringTheGap, explains, samePid, together, within } from '../../../core/alarms/rows.ts'

const [rain, wet, leak] = ['rain', 'wet', 'leak'].map((id) => ({ id }))

/** Plays `[ms, phase, rule, pid, more]`. An alarm counts as open from its first event on. */
function correlate(rows, ...steps) {
  const events = []
  const correlator = new Correlator(rows, {
    isOpen: (cause) => events.some(({ headline }) => headline.cause === cause),
    apply: (event, at) => events.push({ ...event, at }),
  })
  for (const [ms, phase, { id }, pid = 1, { fromMs, holdMs, ...more } = {}] of steps) {
    const finding = { rule: id, cause: `${id}:${pid}`, pid, severity: 'warning', message: 'one', ...more }
    correlator.advance(ms)
    correlator.apply({ phase, finding, ms, fromMs, holdMs }, ms)
  }
  correlator.advance(1e6)
  const lines = events.map(
    ({ at, phase, key, headline, role }) => `${at} ${phase} ${key.split(' ')[1]} > ${headline.cause} ${role}`,
  )
  return { events, lines }
}

test('with no row, a finding goes to the alarm of its own cause, without what only rows read', () => {
  const { events, lines } = correlate([], [0, 'begin', wet, 1, { kind: 'late', service: 7 }], [5, 'end', wet])
  expect(lines).toEqual(['0 begin wet:1 > wet:1 own', '5 end wet:1 > wet:1 own'])
  expect(events[0].headline).toEqual({ rule: 'wet', cause: 'wet:1', pid: 1, severity: 'warning', message: 'one' })
})

describe('explains', () => {
  const shower = [
    [100, 'begin', rain],
    [200, 'end', rain],
  ]

  test.each([
    ['by default, not after it has ended', {}, [201, 'occur', wet], 'wet:1'],
    ['within a time', { when: within(50) }, [250, 'occur', wet, 2], 'rain:1'],
    ['not after that time', { when: within(50) }, [251, 'occur', wet], 'wet:1'],
    ['on the same PID', { when: within(50), on: samePid }, [250, 'occur', wet], 'rain:1'],
    ['not on another', { when: within(50), on: samePid }, [250, 'occur', wet, 2], 'wet:2'],
    ['a gap in which it fell', { when: duringTheGap() }, [900, 'occur', wet, 1, { fromMs: 200 }], 'rain:1'],
    ['not a later gap', { when: duringTheGap() }, [900, 'occur', wet, 1, { fromMs: 201 }], 'wet:1'],
    ['not another rule', { when: within(50) }, [200, 'occur', leak], 'leak:1'],
  ])('%s', (_, options, step, cause) => {
    expect(correlate([explains(rain, wet, options)], ...shower, step).events.at(-1).headline.cause).toBe(cause)
  })

  test('an effect follows its fault into a group, stays after it, and asks for no longer hold', () => {
    const rows = [explains(rain, wet, {}), together([rain, wet], { as: ({ rule }) => `all ${rule}` })]
    const steps = [shower[0], [150, 'begin', wet], shower[1], [900, 'end', wet, 1, { holdMs: 9000 }]]
    const { events, lines } = correlate(rows, ...steps)
    expect(lines.at(-1)).toBe('900 end wet:1 > all rain joined')
    expect(events.at(-1).holdMs).toBeUndefined()
  })

  test('an effect that turns into something else leaves', () => {
    const rows = [explains(rain, ({ kind }) => kind === 'late', {})]
    const steps = [shower[0], [150, 'begin', wet, 1, { kind: 'late' }], [160, 'update', wet, 1, { kind: 'missing' }]]
    expect(correlate(rows, ...steps).lines.slice(2)).toEqual([
      '160 end wet:1 > rain:1 joined',
      '160 begin wet:1 > wet:1 own',
    ])
  })

  test.each([
    [false, '120 occur leak:1 > rain:1 joined'],
    [true, '120 occur leak:1 > leak:1 own'],
  ])('an effect explains others, unless it is trailing (%s)', (trailing, line) => {
    const rows = [explains(rain, wet, { trailing }), explains(wet, leak, { when: within(50) })]
    expect(correlate(rows, shower[0], [110, 'occur', wet], [120, 'occur', leak]).lines.at(-1)).toBe(line)
  })

  test('an inhibited effect gets its own alarm if it outlasts the fault', () => {
    const rows = [explains(rain, wet, { inhibits: { forMs: 500, covers: wet } })]
    const steps = [shower[0], [150, 'begin', wet], [150, 'begin', wet, 2], shower[1], [699, 'end', wet, 2]]
    const { events, lines } = correlate(rows, ...steps)
    expect(lines.slice(4)).toEqual([
      '699 end wet:2 > rain:1 inhibited',
      '700 end wet:1 > rain:1 inhibited',
      '700 begin wet:1 > wet:1 own',
    ])
    expect(events[1]).toMatchObject({ role: 'inhibited', covered: 'wet:1' })
  })

  test.each([
    [false, []],
    [true, ['100 end wet:1 > wet:1 own', '100 begin wet:1 > rain:1 inhibited']],
  ])('an effect that came first keeps its alarm, unless the row takes over (%s)', (takesOver, moves) => {
    const rows = [explains(rain, wet, { inhibits: { forMs: 0, takesOver } })]
    expect(correlate(rows, [0, 'begin', wet], shower[0]).lines.slice(2)).toEqual(moves)
  })
})

describe('together', () => {
  const leaks = (...times) => times.map((ms, pid) => [ms, 'begin', leak, pid])

  test('a summary counts the findings, and follows them when one ends', () => {
    const rows = [together(leak, { as: 'leaks', summary: ({ length }) => `${length} leaks` })]
    const { events } = correlate(rows, ...leaks(0, 0, 0), [50, 'end', leak, 1])
    expect(events.filter(({ phase }) => phase !== 'end').map(({ headline }) => headline)).toMatchObject([
      { cause: 'leaks', message: 'one', pid: 0 },
      { cause: 'leaks', message: '2 leaks', pid: null },
      { cause: 'leaks', message: '3 leaks', pid: null },
      { cause: 'leaks', message: '2 leaks', pid: null },
      { cause: 'leaks', message: '2 leaks', pid: null },
    ])
  })
})

describe('alike', () => {
  const rows = [alike([leak, wet], { by: ({ rule }) => rule, summary: ({ length }) => `${length} leaks` })]
  const causes = (...steps) =>
    correlate(rows, ...steps).events.flatMap(({ phase, headline }) => (phase === 'begin' ? headline.cause : []))

  test.each([
    ['begins within 2 s joins the first', [2000, 'begin', leak, 2], 'leak:1'],
    ['begins later has its own alarm', [2001, 'begin', leak, 2], 'leak:2'],
    ['is found later, but began then, joins', [9000, 'begin', leak, 2, { fromMs: 1000 }], 'leak:1'],
    ['is of another kind has its own', [0, 'begin', wet, 2], 'wet:2'],
  ])('a fault that %s', (_, step, cause) => {
    expect(causes([0, 'begin', leak], step)).toEqual(['leak:1', cause])
  })

  test('a subject that has recovered and fails again has its own alarm', () => {
    const steps = [
      [0, 'begin', leak],
      [0, 'begin', leak, 2],
      [3000, 'end', leak, 2],
      [9000, 'begin', leak, 2],
    ]
    expect(causes(...steps)).toEqual(['leak:1', 'leak:1', 'leak:2'])
  })
})

test('the work for a finding does not grow with the number of inhibited faults', () => {
  let reads = 0
  const correlator = new Correlator([explains(rain, wet, { inhibits: { forMs: 0 } })], {
    isOpen: (cause) => cause === 'rain',
    apply: () => {},
  })
  correlator.apply({ phase: 'begin', finding: { rule: 'rain', cause: 'rain' }, ms: 0 }, 0)
  for (let i = 0; i < 1000; i++) {
    const finding = {
      rule: 'wet',
      get cause() {
        reads++
        return `wet:${i}`
      },
    }
    correlator.apply({ phase: 'begin', finding, ms: 0 }, 0)
  }
  expect(reads).toBeLessThan(20 * 1000)
})
