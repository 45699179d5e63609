import { expect, test } from 'vitest'
import { baselineOf } from '../../../core/history/comparison.ts'
import { LiveMoment } from '../../../core/history/moment.ts'
import { say } from '../../../core/messages/index.ts'
import { alarmsOf, observationsOf } from '../../support/streams.ts'

const clean = observationsOf({ seconds: 26, bitrate: 1e6 }, {}, 0)

function markedAt(ms, ignore = []) {
  const live = new LiveMoment()
  for (const each of clean) if (each.at <= ms) live.apply(each)
  return baselineOf(live.at(ms), ms, ignore)
}

const alarms = (stream, baseline) =>
  alarmsOf({ seconds: 26, bitrate: 1e6, ...stream }, { baseline: () => baseline }).filter(
    ({ severity }) => severity !== 'info',
  )

test.each([300, 25_000])('the same station with other versions is no departure from its state at %i ms', (ms) => {
  expect(alarms({ firstVersion: 17 }, markedAt(ms))).toEqual([])
})

test('a service that leaves changes several tables, and is one alarm until it returns', () => {
  const raised = alarms({ faults: ['service.remove:at=5,for=8'] }, markedAt(25_000))
  expect(raised).toMatchObject([{ rule: 'baseline.deviation', severity: 'major', clearedBy: 'recovery' }])
  expect(raised[0].raisedAt).toBeGreaterThanOrEqual(5000)
  expect(raised[0].raisedAt).toBeLessThan(5300)
  expect(say(raised[0].message)).toMatch(/service 09.02.* removed/)
})

test('a departure of under a second is not missed', () => {
  expect(alarms({ faults: ['service.remove:at=5.2,for=0.4'] }, markedAt(25_000))).toContainEqual(
    expect.objectContaining({ rule: 'baseline.deviation' }),
  )
})

test('an ignored field may change', () => {
  const renamed = { faults: ['service.rename:at=5'] }
  expect(alarms(renamed, markedAt(25_000))).toHaveLength(1)
  expect(alarms(renamed, markedAt(25_000, ['service_name']))).toEqual([])
})

test('a missing table has its own alarm, and no other', () => {
  expect(alarms({ faults: ['table.missing:table=sdt'] }, markedAt(25_000)).map(({ rule }) => rule)).toEqual([
    'table.missing',
  ])
})
