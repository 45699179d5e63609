import { expect, test } from 'vitest'
import { custom, findingsOf } from '../../support/streams.ts'

const lateIn = (profile, ...faults) => findingsOf({ profile, seconds: 45, bitrate: 1_000_000, faults }, 'table.late')

test.each([
  ['dvb', 5, 10],
  ['dvb', 12, 4],
  ['isdb-tb', 5, 10],
  ['isdb-tb', 11, 8],
])('a service of %s that leaves at %i s for %i s has no late schedule', (profile, at, seconds) => {
  expect(lateIn(profile, `service.remove:at=${at},for=${seconds}`)).toEqual([])
})

test('a schedule that does not return with its service is late', () => {
  const stopped = custom(
    { tables: (plan) => plan.named('schedule/sd').forEach((each) => (each.everyMs = Infinity)) },
    { atMs: 15_000 },
  )
  expect(lateIn('dvb', 'service.remove:at=11,for=4', stopped)).toMatchObject([{ table: 'EIT', severity: 'info' }])
})
