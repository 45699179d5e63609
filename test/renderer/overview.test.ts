import { expect, test } from 'vitest'
import { fromDecades, latest, standing, tableOf, toDecades } from '../../renderer/views/overview/figures.ts'

test('a figure that a driver gives only by layer, or only on its own scale, has one row', () => {
  expect(tableOf(['tuner.lock', 'tuner.level-percent', 'tuner.cnr:A', 'tuner.cnr:B'])).toEqual({
    names: ['lock', 'level-percent', 'cnr', 'ber-pre', 'ber-post', 'uncorrected'].map((name) => `tuner.${name}`),
    parts: [null, 'A', 'B'],
  })
  expect(tableOf(['mdi.df'])).toEqual({ names: ['mdi.df'], parts: [null] })
})

test('an error ratio stands for 12 s, and never across a loss of lock', () => {
  expect(standing([1e-5, null, null, null, 0, null, null], [1, 1, 1, 1, 1, 0, 1], 5000)).toEqual([
    1e-5,
    1e-5,
    1e-5,
    null,
    0,
    null,
    null,
  ])
})

test('a figure is never taken from after the instant, or from too long before it', () => {
  const grid = {
    from: '1970-01-01T00:00:00Z',
    step_ms: 1000,
    series: { 'tuner.ber-pre:B': { max: [null, 1e-3, null, null, 1e-6] } },
  }
  expect([500, 2500, 3500, 4500, 60_000].map((at) => latest(grid, 'tuner.ber-pre', 'B', at, 2000))).toEqual([
    undefined,
    1e-3,
    undefined,
    1e-6,
    undefined,
  ])
})

test('ratios are plotted in decades, with no errors at the foot', () => {
  expect([0, 1e-8, 1e-3].map(toDecades)).toEqual([0, 1, 6])
  expect([fromDecades(0), fromDecades(toDecades(2e-4))]).toEqual([0, expect.closeTo(2e-4, 12)])
})
