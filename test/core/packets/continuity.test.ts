import { expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { Timeline } from '../../../core/demux/timeline.ts'
import { longSection, packet } from '../../support/handmade.ts'

const NULLS = Array(8).fill(packet(0x1fff, 0))

/** The events of one kind, which must be the same when each packet comes in a chunk that is then written over. */
function eventsOf(kind, packets) {
  const [whole, singly] = [[concat([...NULLS, ...packets])], [...NULLS, ...packets]].map((chunks) => {
    const found = []
    const timeline = new Timeline((event) => event.kind === kind && found.push(event.packet - NULLS.length))
    for (const chunk of chunks.map((each) => each.slice())) {
      timeline.push(chunk)
      chunk.fill(0)
    }
    timeline.end()
    return found
  })
  expect(singly).toEqual(whole)
  return whole
}

const on = (counter, options?) => packet(0x100, counter, options)
const empty = { payload: null }

test.each([
  ['the counter wraps', [on(14), on(15), on(0)], []],
  ['it stands still without payload', [on(3), on(3, empty), on(3, empty), on(4)], []],
  ['it must not move without payload', [on(3), on(4, empty), on(5)], [1]],
  ['one duplicate is legal', [on(3), on(3), on(4), on(4), on(5)], []],
  ["a duplicate's PCR may differ", [on(3, { pcr: 1000 }), on(3, { pcr: 9000 }), on(4)], []],
  ['a third copy is an error', [on(3), on(3), on(3), on(4)], [2]],
  ['an equal counter on other bytes is an error', [on(3), on(3, { payload: [1] }), on(4)], [1]],
  ['the discontinuity flag excuses a jump', [on(3), on(9, { discontinuity: true }), on(10)], []],
  ['one loss counts once', [on(3), on(8), on(9), on(10)], [1]],
  ['null packets are exempt', [packet(0x1fff, 3), packet(0x1fff, 9), packet(0x1fff, 9), packet(0x1fff, 9)], []],
  ['each PID has its own', [on(3), packet(0x101, 9), on(4), packet(0x101, 10)], []],
  ['a flagged packet proves nothing, not even its PID', [on(3), on(11, { error: true }), on(4)], []],
])('%s', (_, packets, errors) => expect(eventsOf('continuity', packets)).toEqual(errors))

test('a duplicate is not fed to the section assembler twice', () => {
  const section = longSection(0x42, 1, Array(400).fill(7))
  const parts = [[0, ...section.subarray(0, 183)], section.subarray(183, 367), section.subarray(367)]
  const [a, b, c] = parts.map((payload, i) => packet(0x11, i, { payload, start: i === 0 }))
  expect(eventsOf('section', [a, a, b, b, c, c])).toEqual([4])
})

test('a gap that is not the fault of the stream is no error', () => {
  const kinds = []
  const timeline = new Timeline(({ kind }) => kinds.push(kind))
  timeline.push(concat([...NULLS, on(3)]))
  timeline.gap('overrun')
  timeline.push(concat([...NULLS, on(9)]))
  timeline.end()
  expect([kinds.includes('continuity'), timeline.demux.packetCount[0x100]]).toEqual([false, 2])
})
