import { once } from 'node:events'
import { describe, expect, test } from 'vitest'
import { say } from '../../../core/messages/index.ts'
import {
  alarmOf,
  begin,
  dataFolder,
  HD,
  nitOf,
  openHistory,
  samples,
  sdtOf,
  section,
  T0,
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
      alarms: [{ from: T0 + 5000, to: period.to, severity: 'major' }],
      changes: [{ at: T0 + 100_500, count: 1, table: 'SDT', pid: 17, lane: 'sdt@17', routine: false }],
    })
    expect(await history.step({ input: 'main', at: T0 + 5000, direction: 'next', kind: 'any' })).toBe(T0 + 100_500)
  })
})
