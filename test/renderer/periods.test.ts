import { expect, test } from 'vitest'
import { without } from '../../renderer/lib/ticks.ts'

const periods = (...pairs) => pairs.map(([from, to]) => ({ from, to }))

test.each([
  [
    'across both',
    [0, 50],
    [
      [0, 10],
      [20, 30],
      [40, 50],
    ],
  ],
  ['from inside one', [15, 25], [[20, 25]]],
  ['inside one', [12, 18], []],
  ['an instant between them', [25, 25], [[25, 25]]],
  ['up to one', [0, 10], [[0, 10]]],
])('a period without two holes: %s', (_, period, left) => {
  expect(without(periods(period)[0], periods([10, 20], [30, 40]))).toEqual(periods(...left))
})
