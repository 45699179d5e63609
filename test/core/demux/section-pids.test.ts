import { expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { Timeline } from '../../../core/demux/timeline.ts'
import { psipPids } from '../../../core/si/psip.ts'
import { longSection, packSections } from '../../support/handmade.ts'

function sectionPidsIn(stream, options) {
  const pids = []
  const timeline = new Timeline((event) => event.kind === 'section' && pids.push(event.copy.pid), options)
  timeline.push(stream)
  timeline.end()
  return pids
}

const pat = longSection(0, 1, [0, 1, 0xe1, 0])
const onPids = (...pids) =>
  concat([...packSections(0, [pat]), ...pids.flatMap((pid) => packSections(pid, [longSection(0xcd, 1, [0])]))])

test('a PID that no table names is read when it is asked for, and PSIP always', () => {
  const stream = onPids(0xfa1, 0xfa2, 0xfa3, 0x1ffb)
  expect(sectionPidsIn(stream, {})).toEqual([0, 0x1ffb])
  expect(sectionPidsIn(stream, { sectionPids: [0xfa2] })).toEqual([0, 0xfa2, 0x1ffb])
})

test('a master guide table names PIDs, but not on the PID of an LDT, which has its table_id', () => {
  const entry = (pid, descriptors) => [1, 0, 0xe0 | (pid >> 8), pid, 0xe0, 0, 0, 0, 9, 0xf0, descriptors.length, ...descriptors] // prettier-ignore
  const bytes = longSection(0xc7, 0, [0, 0, 2, ...entry(0x1d00, [0x80, 1, 0]), ...entry(0x1d01, []), 0xf0, 0])
  expect(psipPids({ pid: 0x1ffb, bytes })).toEqual([0x1ffb, 0x1d00, 0x1d01])
  expect(psipPids({ pid: 0x25, bytes })).toEqual([])
})
