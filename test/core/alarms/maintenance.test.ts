import { expect, test } from 'vitest'
import { isOpen } from '../../../core/alarms/maintenance.ts'

const overnight = { days: ['sat'], from: '23:00', to: '01:30', time_zone: 'America/Sao_Paulo' }

// 2 January 2027 is a Saturday.
test.each([
  ['2027-01-02T22:59-03:00', false],
  ['2027-01-02T23:00-03:00', true],
  ['2027-01-03T01:29-03:00', true],
  ['2027-01-03T01:30-03:00', false],
  ['2027-01-02T01:00-03:00', false],
  ['2027-01-09T23:30-03:00', true],
])('a weekly window over midnight, at %s', (at, open) => {
  expect(isOpen(overnight, Date.parse(at))).toBe(open)
})

test('a weekly window keeps its local hour in summer', () => {
  const window = { days: ['mon'], from: '02:00', to: '03:00', time_zone: 'Europe/Lisbon' }
  const open = (at) => isOpen(window, Date.parse(at))
  expect([open('2027-01-04T02:30Z'), open('2027-07-05T01:30Z'), open('2027-07-05T02:30Z')]).toEqual([true, true, false])
})
