import { once } from 'node:events'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { say } from '../../../core/messages/index.ts'
import { WorkerClient } from '../../../electron/history/worker-client.ts'
import {
  alarmOf,
  begin,
  dataFolder,
  HD,
  nitOf,
  openHistory,
  openStore,
  sample,
  samples,
  sdtOf,
  section,
  T0,
  totOf,
} from '../../support/history.ts'

describe('History', () => {
  test('plays back tables, changes, samples and alarms after a restart', async () => {
    const folder = dataFolder()
    const first = await openHistory(folder)
    const [before, after] = [sdtOf(3, [[HD, 'A']]), sdtOf(4, [[HD, 'B']])]
    const announced = once(first, 'changes')
    first.describeInput('main', 'udp://127.0.0.1:1234', 'live')
    first.record('main', [...begin(T0, nitOf(), before), ...samples(T0 + 1000, 100), section(T0 + 100_500, after)])
    await first.saveAlarm(alarmOf(7, T0 + 5000))
    const [[change]] = await announced
    expect(say(change.summary)).toBe('SDT v3 → v4: service 07.01 renamed from A to B')
    await first.close()

    const history = await openHistory(folder)
    expect(history).toMatchObject({
      lastAlarmId: 7,
      openAlarms: [alarmOf(7, T0 + 5000)],
      setAside: null,
      healthy: true,
    })
    expect(history.lastStamp).toBeGreaterThan(T0 + 100_500)
    expect(await history.inputs()).toMatchObject([{ id: 'main', url: 'udp://127.0.0.1:1234', firstAt: T0 }])
    const moment = await history.moment('main', T0 + 30_400)
    expect(moment.sections.map(({ bytes }) => bytes)).toEqual([nitOf().bytes, before.bytes])
    expect(moment.sample).toEqual({ kind: 'sample', at: T0 + 30_000, durationMs: 1000, series: { bitrate: 2e6 } })
    expect(await history.changes({ input: 'main', limit: 10 })).toEqual({ items: [change], next: null })
    expect((await history.alarms({ active: true, limit: 10 })).items).toHaveLength(1)

    const period = { input: 'main', from: T0, to: T0 + 200_000 }
    expect((await history.states(period)).map(({ state }) => state)).toEqual(['receiving', 'unknown'])
    expect((await history.totals({ ...period, names: ['bitrate'] })).bitrate).toMatchObject({ count: 100, sum: 2e8 })
    expect((await history.series({ ...period, points: 4, names: ['bitrate'] })).series.bitrate.mean).toEqual([
      2e6,
      2e6,
      null,
      null,
    ])
    expect(await history.marks({ ...period, points: 10 })).toEqual({
      absences: [{ from: T0 + 5000, to: period.to, lane: 'sdt@17' }],
      alarms: [{ from: T0 + 5000, to: period.to, severity: 'major' }],
      changes: [{ at: T0 + 100_500, count: 1, table: 'SDT', pid: 17, lane: 'sdt@17', routine: false }],
    })
    expect(await history.step({ input: 'main', at: T0 + 5000, direction: 'next', kind: 'any' })).toBe(T0 + 100_500)
  })
})

describe('a query waits only for the writes that it needs', () => {
  const period = { input: 'main', from: T0, to: T0 + 60_000, points: 60, names: ['bitrate'], limit: 9 }

  /** No time passes, and so no tick writes, unless the test says so. */
  async function watching() {
    vi.useFakeTimers({ toFake: ['setInterval', 'performance'] })
    const call = vi.spyOn(WorkerClient.prototype, 'call')
    onTestFinished(() => (call.mockRestore(), void vi.useRealTimers()))
    const history = await openHistory()
    for (const input of ['main', 'other']) history.record(input, begin(T0, sdtOf(3, [[HD, 'A']])))
    await history.flush()
    call.mockClear()
    return { history, commits: () => call.mock.calls.filter(([name]) => name === 'write').length }
  }

  test('measurements and the time of day cost no commit, until an instant is asked for that has them', async () => {
    const { history, commits } = await watching()
    history.record('main', [sample(T0 + 1000), section(T0 + 1000, totOf(T0))])
    for (const name of ['alarms', 'changes', 'marks', 'series', 'totals', 'states']) await history.query(name, period)
    await history.moment('main', T0 + 999)
    await history.moment('other', T0 + 1000)
    expect(commits()).toBe(0)
    expect((await history.moment('main', T0 + 1000)).sample).not.toBeNull()
    expect(commits()).toBe(1)
  })

  test('a change or an alarm is there for whoever asks next', async () => {
    const { history } = await watching()
    history.record('main', [section(T0 + 500, sdtOf(4, [[HD, 'B']]))])
    expect((await history.changes(period)).items).toHaveLength(1)
    void history.saveAlarm(alarmOf(1, T0))
    expect((await history.alarms(period)).items).toHaveLength(1)
  })

  test('when the writer is late, measurements are waited for too', async () => {
    const { history } = await watching()
    history.record('main', [sample(T0 + 1000)])
    vi.advanceTimersByTime(2000)
    expect((await history.totals(period)).bitrate).toMatchObject({ count: 1 })
  })
})

test('inputs take turns to pack their minutes, and lose no sample by it', () => {
  const { record, query, sql } = openStore()
  const inputs = ['a', 'b', 'c', 'd']
  const packed = []
  for (const each of [...begin(T0), ...samples(T0, 130)]) {
    for (const input of inputs) record([each], input)
    if (each.kind === 'sample') packed.push(sql.number('SELECT count(*) FROM seconds'))
  }
  expect(packed.slice(59, 65)).toEqual([0, 1, 2, 3, 4, 4])
  expect(sql.number('SELECT count(*) FROM recent_samples')).toBe(4 * 10)
  for (const input of inputs)
    expect(query('totals', { input, from: T0, to: T0 + 130_000, names: ['bitrate'] }).bitrate.count).toBe(130)
})
