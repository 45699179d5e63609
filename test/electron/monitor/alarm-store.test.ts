import { expect, test } from 'vitest'
import { AlarmStore } from '../../../electron/monitor/alarm-store.ts'

const alarm = (more = {}) => ({
  ...{ rule: 'table.late', rules: ['table.late'], severity: 'warning', cause: 'table:sdt@17', count: 1 },
  ...{ clause: '', message: { key: 'table.late' }, table: 'SDT', pid: 17 },
  ...{ raisedAt: 1000, clearedAt: null, clearedBy: null, ...more },
})

function storeWith(saveAlarm = async () => {}) {
  const alarmStore = new AlarmStore({ lastAlarmId: 6, openAlarms: [], saveAlarm, alarm: async () => undefined })
  const apply = async (more, input = 'main') => {
    alarmStore.take(input, alarm(more))
    await alarmStore.settled
    return [...alarmStore.open.values()].at(-1)
  }
  return { alarmStore, apply }
}

test('shows no alarm before it is saved', async () => {
  const saved = Promise.withResolvers()
  const { alarmStore, apply } = storeWith(() => saved.promise)
  const applied = apply()
  await new Promise(setImmediate)
  expect(alarmStore.open.size).toBe(0)
  saved.resolve()
  expect(await applied).toMatchObject({ id: 7, input: 'main' })
})

test('an acknowledgement holds while the count grows, but not when the alarm gets worse', async () => {
  const { alarmStore, apply } = storeWith()
  await apply()
  await alarmStore.acknowledge(7, 2000, 'seen')
  expect(await apply({ count: 2 })).toMatchObject({ id: 7, acknowledgedAt: 2000 })
  expect(await apply({ severity: 'major' })).toMatchObject({ id: 7, acknowledgedAt: null, note: 'seen' })
})

test.each([
  ['hidden', 2000],
  ['recovery', null],
])('after clearing by %s, the same fault comes back acknowledged at %s', async (clearedBy, acknowledgedAt) => {
  const { alarmStore, apply } = storeWith()
  await apply()
  await alarmStore.acknowledge(7, 2000)
  await apply({ clearedAt: 3000, clearedBy })
  expect(await apply({ raisedAt: 4000 })).toMatchObject({ id: 8, acknowledgedAt })
})

test('a hidden fault stays acknowledged while it works its way back up, but not past what was acknowledged', async () => {
  const { alarmStore, apply } = storeWith()
  await apply({ severity: 'major' })
  await alarmStore.acknowledge(7, 2000)
  await apply({ severity: 'major', clearedAt: 3000, clearedBy: 'hidden' })
  await apply({ raisedAt: 4000 })
  expect(await apply({ raisedAt: 4000, severity: 'major' })).toMatchObject({ id: 8, acknowledgedAt: 2000 })
  expect(await apply({ raisedAt: 4000, severity: 'critical' })).toMatchObject({ id: 8, acknowledgedAt: null })
})

test.each([
  [60_000, 2000],
  [600_000, null],
])('a hidden fault that shows %i ms after its input is back is acknowledged at %s', async (ms, acknowledgedAt) => {
  const { alarmStore, apply } = storeWith()
  const lost = { rule: 'input.lost', cause: 'input', raisedAt: 3000 }
  await apply()
  await alarmStore.acknowledge(7, 2000)
  await apply({ clearedAt: 3000, clearedBy: 'hidden' })
  await apply(lost)
  await apply({ ...lost, clearedAt: 900_000, clearedBy: 'recovery' })
  expect(await apply({ raisedAt: 900_000 + ms })).toMatchObject({ id: 9, acknowledgedAt })
})

test('shelving covers the next alarm of that cause on that input, until its time is up', async () => {
  const { alarmStore, apply } = storeWith()
  await apply()
  await alarmStore.shelve(7, 9000)
  await apply({ clearedAt: 3000, clearedBy: 'recovery' })
  expect(await apply({ raisedAt: 4000 })).toMatchObject({ id: 8, shelvedUntil: 9000 })
  expect(await apply({ raisedAt: 4000 }, 'backup')).toMatchObject({ id: 9, shelvedUntil: null })
  alarmStore.advance(9000)
  await alarmStore.settled
  expect(alarmStore.open.get(8).shelvedUntil).toBeNull()
})

test("a maintenance window quiets its inputs' alarms until it ends, and never the monitor's own", async () => {
  const { alarmStore, apply } = storeWith()
  alarmStore.setWindows([{ inputs: ['main'], from: '1970-01-01T00:00Z', to: '1970-01-01T00:01Z' }])
  expect(await apply()).toMatchObject({ inMaintenance: true })
  expect(await apply({}, 'backup')).toMatchObject({ inMaintenance: false })
  expect(await apply({}, null)).toMatchObject({ inMaintenance: false })
  alarmStore.advance(60_000)
  await alarmStore.settled
  expect(alarmStore.open.get(7).inMaintenance).toBe(false)
})

test('acknowledging an alarm as it clears does not reopen it', async () => {
  const { alarmStore, apply } = storeWith()
  await apply()
  alarmStore.take('main', alarm({ clearedAt: 3000, clearedBy: 'recovery' }))
  expect(await alarmStore.acknowledge(7, 3001)).toMatchObject({ clearedAt: 3000, acknowledgedAt: 3001 })
  expect(alarmStore.open.size).toBe(0)
})

test('a new subject sounds again, and one that was dealt with does not', async () => {
  const { alarmStore, apply } = storeWith()
  const subjects = (...pids) => pids.map((pid) => ({ table: 'SDT', pid, severity: 'warning' }))
  await apply({ subjects: subjects(17, 18) })
  await alarmStore.acknowledge(7, 2000)
  await alarmStore.shelve(7, 9000)
  await apply({ subjects: subjects(17, 18), clearedAt: 3000, clearedBy: 'hidden' })
  await apply({ raisedAt: 4000 })
  const again = { raisedAt: 4000, subjects: subjects(17, 18) }
  expect(await apply(again)).toMatchObject({ id: 8, acknowledgedAt: 2000, shelvedUntil: 9000 })
  const wider = { raisedAt: 4000, subjects: subjects(17, 18, 19) }
  expect(await apply(wider)).toMatchObject({ id: 8, acknowledgedAt: null, shelvedUntil: null })
})
