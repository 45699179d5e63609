import { expect, it } from 'vitest'
import { addHealth, healthOf } from '../../../core/measurements/health.ts'

it("knows a link's series, and their layers", () => {
  expect(healthOf('tuner.cnr:B')).toMatchObject({ name: 'tuner.cnr', unit: 'dB', layer: 'B' })
  expect([healthOf('pid:17'), healthOf('constructor')]).toEqual([undefined, undefined])
})

it('hides no fault when two reports fall into one sample', () => {
  const sample = {}
  addHealth(sample, { 'rtp.lost': 2, 'ip.gap': 90, 'tuner.lock': 0, 'tuner.cnr': 20 })
  addHealth(sample, { 'rtp.lost': 1, 'ip.gap': 3, 'tuner.lock': 1, 'tuner.cnr': 21 })
  expect(sample).toEqual({ 'rtp.lost': 3, 'ip.gap': 90, 'tuner.lock': 0, 'tuner.cnr': 21 })
})
