import { expect, test } from 'vitest'
import { createGenerator } from '../../../core/generator/index.ts'
import { Analyzer } from '../../../core/session/analyzer.ts'
import { START_AT } from '../../support/streams.ts'

/** Feeds a live analysis in steps of 20 ms, less the stretches that `isDropped` picks, and gives the rules that fired. */
function live(
  seconds,
  { faults = [], isDropped = () => false, cause = undefined, arrivalOf = (ms) => ms, profile = 'isdb-tb' },
) {
  const rules = new Set()
  const analyzer = new Analyzer(
    { bitrateLimits: faults.length > 0 ? [] : [{ min: 1.9e6 }] },
    {
      finding: ({ phase, finding }) => phase !== 'healthy' && finding.severity !== 'info' && rules.add(finding.rule),
      utcAt: (ms) => START_AT + ms,
    },
  )
  const generator = createGenerator({ profile, startAt: START_AT, faults })
  for (let ms = 20; ms <= 1000 * seconds; ms += 20) {
    const bytes = generator.until(ms)
    if (!isDropped(ms)) analyzer.push(bytes, arrivalOf(ms))
    else if (cause && !isDropped(ms - 20)) analyzer.gap(cause)
  }
  analyzer.end()
  return [...rules].sort()
}

const now = (lengthMs) => (ms) => ms > 3000 && ms % 3340 < lengthMs

test.each(['isdb-tb', 'dvb'])('%s: packets that come in bursts, with stalls, are no fault of the stream', (profile) => {
  expect(live(15, { profile, arrivalOf: (ms) => Math.ceil(ms / 600) * 600 })).toEqual([])
})

test.each([
  ['overrun', 40],
  ['overrun', 900],
  ['splice', 300],
  ['lost', 1000],
])('nothing is held against the station for a gap: %s of %i ms', (cause, lengthMs) => {
  for (const profile of ['isdb-tb', 'dvb']) expect(live(12, { profile, cause, isDropped: now(lengthMs) })).toEqual([])
})

test('the same gap with no known cause is found', () => {
  expect(live(12, { isDropped: now(300) })).toContain('tr101290.1.4')
})

test.each(['overrun', 'splice'])('gaps (%s) cannot hide a fault for ever', (cause) => {
  const faults = ['table.missing:table=sdt,at=1', 'tr101290.1.6:at=1']
  expect(live(20, { faults, cause, isDropped: now(40) })).toEqual(
    expect.arrayContaining(['table.missing', 'tr101290.1.6']),
  )
})

test('drops that never let up excuse a table for a time only, also one that never came', () => {
  const drops = { cause: 'overrun', isDropped: (ms) => ms % 300 === 0 }
  expect(live(12, drops)).not.toContain('table.missing')
  expect(live(4, { ...drops, faults: ['table.missing:table=pmt/sd'] })).not.toContain('table.missing')
  expect(live(7, { ...drops, faults: ['table.missing:table=pmt/sd'] })).toContain('table.missing')
})

test('with no PCR at all, tables are timed by arrival', () => {
  const faults = ['hd', 'sd', 'mobile'].map((service) => `tr101290.2.3a:service=${service},ms=0`)
  expect(live(8, { faults })).toEqual(['tr101290.2.3a'])
  expect(live(8, { faults: [...faults, 'table.missing:table=pat,at=4'] })).toContain('table.missing')
})
