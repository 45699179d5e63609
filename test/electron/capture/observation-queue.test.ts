import { expect, test } from 'vitest'
import { LiveMoment } from '../../../core/history/moment.ts'
import { MOST_HELD, ObservationQueue } from '../../../electron/capture/observation-queue.ts'
import { alarmOf, begin, fact, HD, nitOf, patOf, sample, sdtOf, section } from '../../support/history-data.ts'

const alarm = (at, raisedAt, clearedAt, more) => ({ kind: 'alarm', at, alarm: alarmOf(0, raisedAt, clearedAt, more) })

function holding(...tables) {
  const queue = new ObservationQueue()
  for (const each of begin(0, ...tables)) queue.add(each)
  return { queue, sent: queue.hold(10) }
}

test('however long it holds, it gives a gap and then the present', () => {
  const { queue, sent } = holding(patOf(0), nitOf())
  expect(sent.at(-1)).toEqual(fact(10, 'state', 'unknown'))
  const sdts = [sdtOf(0, [[HD, 'A']]), sdtOf(1, [[HD, 'B']])]
  for (let at = 100; at < 10_000; at++) for (const each of [sample(at), section(at, sdts[at % 2])]) queue.add(each)
  queue.add(section(10_000, nitOf(), 'withdrawn'))
  queue.add(section(10_000, patOf(0), 'missing'))

  const taken = queue.take(10_000)
  expect(taken.length).toBeLessThan(10)
  const moment = new LiveMoment()
  for (const each of [...sent, ...taken]) moment.apply(each)
  expect(moment.at(10_000)).toMatchObject({
    facts: { state: 'receiving', decoding: { profile: 'isdb-tb' } },
    sections: [
      { bytes: patOf(0).bytes, state: 'missing' },
      { bytes: sdts[1].bytes, state: 'on-air' },
    ],
  })
  expect(queue.take(10_001)).toEqual([])
})

test('it keeps the raising and the last state of every alarm', () => {
  const { queue } = holding()
  const life = (from) => Array.from({ length: 5000 }, (_, count) => alarm(from + count, from, null, { count }))
  const [first, cleared, second] = [life(100), alarm(6000, 100, 6000), life(7000)]
  for (const each of [...first, cleared, ...second]) queue.add(each)
  expect(queue.full).toBe(false)
  expect(queue.take(20_000).filter(({ kind }) => kind === 'alarm')).toEqual([
    first[0],
    cleared,
    second[0],
    second.at(-1),
  ])
})

test('it says when it has too many alarms, and drops none', () => {
  const { queue } = holding()
  for (let n = 0; n <= MOST_HELD; n++) queue.add(alarm(100, 100, null, { cause: `cause ${n}` }))
  expect(queue.full).toBe(true)
  expect(queue.take(200).filter(({ kind }) => kind === 'alarm')).toHaveLength(MOST_HELD + 1)
})
