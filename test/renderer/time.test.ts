import { describe, expect, test } from 'vitest'
import { timeTicks } from '../../renderer/lib/ticks.ts'
import { parseTyped, wallClock, zoneLabel } from '../../renderer/lib/zone.ts'

const SAO_PAULO = 'America/Sao_Paulo'
// Late on 30 January there, and already the 31st in UTC.
const NEAR = Date.parse('2027-01-31T01:00:00Z')

describe('a typed time', () => {
  test.each([
    ['2027-01-31 02:30', '2027-01-31T02:30:00-03:00'],
    ['31/01/2027 02:30:15', '2027-01-31T02:30:15-03:00'],
    ['2027-03-01', '2027-03-01T00:00:00-03:00'],
    [' 2h30 ', '2027-01-30T02:30:00-03:00'],
    ['21:05:07,5', '2027-01-30T21:05:07.5-03:00'],
    ['2027-01-31T05:30:00Z', '2027-01-31T05:30:00Z'],
  ])('%s', (typed, instant) => {
    expect(parseTyped(typed, SAO_PAULO, NEAR)).toBe(Date.parse(instant))
  })

  test.each(['', 'soon', '24:00', '02:61', '30/02/2027', '2027-13-01'])('"%s" is refused', (typed) => {
    expect(parseTyped(typed, SAO_PAULO, NEAR)).toBeUndefined()
  })

  test('takes the offset of its own date', () => {
    expect(parseTyped('2027-07-01 12:00', 'Europe/Lisbon', NEAR)).toBe(Date.parse('2027-07-01T11:00Z'))
  })
})

test('a zone shows its own clock and offset', () => {
  expect([wallClock(NEAR, SAO_PAULO), zoneLabel(NEAR, SAO_PAULO)]).toEqual(['2027-01-30 22:00:00.000', 'UTC−3'])
  expect([zoneLabel(NEAR, 'Asia/Kolkata'), zoneLabel(NEAR, 'UTC')]).toEqual(['UTC+5:30', 'UTC'])
})

test('ticks fall on round local times, and midnight shows its date', () => {
  const ticks = timeTicks({ from: NEAR, to: NEAR + 4 * 3_600_000 }, 4, SAO_PAULO)
  expect(ticks.map(({ label }) => label)).toEqual(['22:00', '23:00', '2027-01-31', '01:00', '02:00'])
})

test.each([10_000, 120_000, 86_400_000, 365 * 86_400_000])('a window of %i ms has a few ticks', (spanMs) => {
  const { length } = timeTicks({ from: NEAR - spanMs, to: NEAR }, 8, 'Europe/Lisbon')
  expect(length).toBeGreaterThanOrEqual(3)
  expect(length).toBeLessThanOrEqual(9)
})

test('a year is marked at the starts of months', () => {
  const ticks = timeTicks({ from: NEAR - 365 * 86_400_000, to: NEAR }, 5, SAO_PAULO)
  expect(ticks.map(({ label }) => label)).toEqual(['2026-04-01', '2026-07-01', '2026-10-01', '2027-01-01'])
  expect(ticks[0].at).toBe(Date.parse('2026-04-01T00:00:00-03:00'))
})
