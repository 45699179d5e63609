import { expect, test } from 'vitest'
import { lamps } from '../../../core/api/summary.ts'
import { laneOf } from '../../../core/profiles/cycles.ts'

test('a table’s lamp is green only when all its lanes are on air', () => {
  const lanes = [0x101, 0x102].map((pid) => laneOf('dvb', pid, 0x02))
  const lampWith = (onAir) => lamps(lanes, new Set(onAir.map(({ key }) => key)), [])
  expect(lampWith(lanes)).toEqual([{ table: 'PMT', state: 'ok' }])
  expect(lampWith(lanes.slice(1))).toEqual([{ table: 'PMT', state: 'absent' }])
})
