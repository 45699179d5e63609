import { expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { longSection, packSections } from '../../support/handmade.ts'
import { findingsOf } from '../../support/streams.ts'

const section = (service, number, bytes) => longSection(0x50, service, Array(bytes - 12).fill(0), { number, last: 7 })
const runsIn = (packets, profile = 'isdb-tb') => findingsOf(concat(packets), 'table.burst', { profile })

test('under ISDB, at most 4 KB of one sub-table’s sections may be joined end to end', () => {
  const tooLong = [section(1, 0, 2048), section(1, 1, 2049)]
  expect(runsIn(packSections(0x12, tooLong))).toMatchObject([{ severity: 'info', table: 'EIT', pid: 0x12 }])
  expect(runsIn(packSections(0x12, tooLong), 'dvb')).toEqual([])
  expect(runsIn(packSections(0x12, [section(1, 0, 2048), section(1, 1, 2048)]))).toEqual([])
  expect(runsIn(packSections(0x12, [section(1, 0, 2048), section(2, 0, 2049)]))).toEqual([])
  const first = packSections(0x12, [tooLong[0]])
  expect(runsIn([...first, ...packSections(0x12, [tooLong[1]], first.length)])).toEqual([])
})
