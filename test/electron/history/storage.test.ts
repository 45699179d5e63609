import { once } from 'node:events'
import { closeSync, openSync, readdirSync, readFileSync, statSync, writeFileSync, writeSync } from 'node:fs'
import { dirname, join } from 'node:path'
import Database from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { baselineOf } from '../../../core/history/comparison.ts'
import { toResolution } from '../../../core/measurements/series.ts'
import { UserError } from '../../../electron/errors.ts'
import { Backlog } from '../../../electron/history/backlog.ts'
import { History } from '../../../electron/history/history.ts'
import { prune, usedBytes } from '../../../electron/history/prune.ts'
import { withDefaults } from '../../../electron/history/storage.ts'
import { previousRunOf } from '../../../electron/history/store.ts'
import {
  alarmOf,
  begin,
  dataFolder,
  DAY,
  fact,
  HD,
  HOUR,
  MINUTE,
  openHistory,
  openStore,
  patOf,
  sample,
  samples,
  sdtOf,
  section,
  T0,
} from '../../support/history.ts'
import { WINDOWS } from '../../support/platform.ts'

const named = (n) => sdtOf(n % 32, [[HD, `Canal ${n}`]])
const noise = (n) => Math.floor((Math.sin(n) + 1) * 1e9)

describe('series', () => {
  const seriesAt = (second) => ({
    bitrate: second === 4000 ? 9e6 : 2e6 + (second % 7),
    ...(second % 10 === 0 && { 'pid:17': 1500, 'interval:sdt@17': 0.1 * second }),
  })
  const all = samples(T0 + 500, 3 * 3600, seriesAt)

  test.each([
    [0, 3 * HOUR],
    [59_499, 2 * HOUR + 7 * MINUTE + 1],
    [3 * HOUR - 90_000, 4 * HOUR],
    [1500, 2500],
  ])('totals from %i to %i ms are those of the samples', (from, to) => {
    const { record, query } = openStore()
    record(all)
    const values = all.filter(({ at }) => at >= T0 + from && at < T0 + to)
    const rates = values.map(({ series }) => series.bitrate)
    expect(query('totals', { input: 'main', from: T0 + from, to: T0 + to, names: ['bitrate'] })).toEqual({
      bitrate: {
        min: Math.min(...rates),
        max: Math.max(...rates),
        sum: rates.reduce((a, b) => a + b),
        count: rates.length,
        lastAt: values.at(-1).at,
      },
    })
  })

  test.each([10 * MINUTE, 3 * HOUR, 9 * DAY, 400 * DAY])('a spike of one second shows in a plot of %i ms', (range) => {
    const { record, query } = openStore()
    record(all)
    const [from, to] = [T0 + 4e6 - range / 2, T0 + 4e6 + range / 2]
    const grid = query('series', { input: 'main', from, to, points: 300, names: ['bitrate', 'pid:'] })
    expect(grid.steps).toBeLessThanOrEqual(300)
    expect([grid.from <= from, grid.from + grid.steps * grid.stepMs >= to]).toEqual([true, true])
    expect(Object.keys(grid.series).sort()).toEqual(['bitrate', 'pid:17'])
    expect(grid.series.bitrate.max.indexOf(9e6)).toBe(Math.floor((T0 + 4_000_500 - grid.from) / grid.stepMs))
  })

  test('a silent PID counts as zero, an unmeasured interval and a gap as nothing, and jitter leaves no hole', () => {
    const { record, query } = openStore()
    record([
      sample(T0 + 990, { 'pid:17': 1500, 'interval:x': 5 }),
      sample(T0 + 2010, { 'pid:17': 3000 }),
      sample(T0 + 3000, {}),
    ])
    const plot = (points) =>
      query('series', { input: 'main', from: T0, to: T0 + 5000, points, names: ['pid:', 'interval:'] }).series
    expect(plot(5)['pid:17'].mean).toEqual([1500, 3000, 3000, 0, null])
    expect(plot(1)).toEqual({
      'pid:17': { min: [0], mean: [1500], max: [3000] },
      'interval:x': { min: [5], mean: [5], max: [5] },
    })
  })

  test.each([3.1e-4, 2.5e-9])('a bit error ratio of %d is kept, by the second and by the minute', (ratio) => {
    const { record, query } = openStore()
    const name = 'tuner.ber-post:B'
    record([...begin(T0), ...samples(T0 + 500, 600, () => toResolution({ bitrate: 2e6, [name]: ratio }))])
    for (const points of [120, 2]) {
      const { min, mean, max } = query('series', {
        input: 'main',
        from: T0,
        to: T0 + 2 * MINUTE,
        points,
        names: [name],
      }).series[name]
      expect(new Set([...min, ...mean, ...max])).toEqual(new Set([ratio]))
    }
  })
})

describe('pruning', () => {
  const END = T0 + 10 * DAY
  function tenDays() {
    const history = openStore()
    history.record(begin(T0, patOf(0), named(0)))
    history.write('baseline', 'main', T0, baselineOf(history.query('moment', 'main', T0), T0))
    for (let hour = 1; hour <= 240; hour++) {
      const at = T0 + hour * HOUR
      const wide = (second) =>
        Object.fromEntries(Array.from({ length: 20 }, (_, pid) => [`pid:${pid}`, noise(at + second * 20 + pid)]))
      history.record([...samples(at - 30_000, 30, wide), section(at, named(hour))])
      history.write('alarm', alarmOf(hour, at, hour === 1 ? null : at + 1))
    }
    const run = (storage, wall = END) => [...prune(history.sql, withDefaults(storage), wall)].length
    return { ...history, run, count: (table) => history.sql.number(`SELECT count(*) FROM ${table}`) }
  }

  test('keeps what is young, what is still on air or open, and the baseline, and gives the space back', () => {
    const { query, run, count, sql } = tenDays()
    const kept = () => [END - 4 * DAY, END - HOUR - 1].map((at) => ({ ...query('moment', 'main', at), sample: null }))
    const plot = (from) =>
      query('series', { input: 'main', from: from - MINUTE, to: from, points: 600, names: ['pid:0'] })
    const [before, pages, minute] = [
      kept(),
      sql.number('PRAGMA page_count'),
      query('totals', { input: 'main', from: END - 3 * DAY - MINUTE, to: END - 3 * DAY, names: ['pid:0'] }),
    ]
    expect(run({ secondsDays: 1, minutesDays: 5, eventsDays: 4 })).toBeGreaterThan(5)

    expect(kept()).toEqual(before)
    expect(before[0].sections[0]).toMatchObject({ pid: 0, since: T0 })
    expect(query('moment', 'main', END - 4 * DAY - 1).facts.state).toBe('unknown')
    expect([count('changes'), count('alarms'), count('bodies'), count('seconds')]).toEqual([97, 98, 99, 23])
    expect(query('alarm', 1)).toBeDefined()
    expect(query('baseline', 'main').at).toBe(T0)
    expect(query('changes', { limit: 1000 }).items.at(-1).diff).toMatchObject([
      { before: 'Canal 143', after: 'Canal 144' },
    ])
    expect(plot(END - 3 * DAY)).toMatchObject({ stepMs: MINUTE, series: { 'pid:0': { max: [minute['pid:0'].max] } } })
    expect(plot(END - HOUR).stepMs).toBe(1000)
    expect(plot(END - 6 * DAY).series).toEqual({})
    expect(sql.number('PRAGMA page_count')).toBeLessThan(pages / 2)
  })

  test('meets the cap with seconds first, and then with the oldest of everything', () => {
    const { run, count, sql, query } = tenDays()
    const full = usedBytes(sql)
    run({ maxBytes: full * 0.7 })
    expect([usedBytes(sql) <= full * 0.7, count('changes')]).toEqual([true, 240])
    run({ maxBytes: full * 0.25 })
    expect(usedBytes(sql)).toBeLessThanOrEqual(full * 0.25)
    expect(query('changes', { limit: 1 }).items[0].at).toBe(END)
    expect(count('changes')).toBeLessThan(240)
  })

  test('spares a recording of long ago, and everything when only the wall clock has jumped', () => {
    const { run, count, write } = tenDays()
    run({ eventsDays: 20 }, END + 900 * DAY)
    write('input', 'main', 'old.ts', 'import')
    run({ eventsDays: 20 }, Date.now())
    expect(count('changes')).toBe(240)
  })
})

describe('pruning beside capture', () => {
  test('believes a leap of the clock only once it has lasted for days', () => {
    const { record, sql, query } = openStore()
    const leap = T0 + 900 * DAY
    const changesAfter = (days) => {
      record(samples(leap + days * DAY, 130))
      Array.from(prune(sql, withDefaults(), Infinity))
      return query('changes', { limit: 9 }).items.length
    }
    record([...begin(T0, named(0)), section(T0 + 1, named(1)), ...samples(T0 + 1, 130)])
    expect([changesAfter(0), changesAfter(2), changesAfter(4)]).toEqual([1, 1, 0])
  })

  test('follows a change of the limits, and makes the file smaller', async () => {
    const history = await openHistory()
    const wide = (second) =>
      Object.fromEntries(Array.from({ length: 50 }, (_, pid) => [`pid:${pid}`, noise(second * 50 + pid)]))
    history.record('main', [...begin(T0, patOf(0)), ...samples(T0, 3600, wide), ...samples(T0 + 2 * DAY, 2, wide)])
    await history.close()
    const bytes = () => statSync(join(history.dataDir, 'history.db')).size
    const before = bytes()
    const again = await openHistory(history.dataDir)
    again.configure({ secondsDays: 1 })
    await expect.poll(bytes, { timeout: 30_000 }).toBeLessThan(before / 2)
    expect((await again.moment('main', T0 + 5000)).sections).toHaveLength(1)
  })
})

describe('the folder', () => {
  test('is private, and has one Vigia at a time', async () => {
    const folder = join(dataFolder(), 'new')
    const history = await openHistory(folder)
    // Windows has no modes: a folder takes its access list from the one above it.
    expect(statSync(folder).mode & 0o777).toBe(WINDOWS ? 0o666 : 0o700)
    await expect(History.open(folder)).rejects.toThrow(/in use by another Vigia/)
    await history.close()
    await openHistory(folder)
  })

  test('that cannot be made is refused in words', async () => {
    const file = join(dataFolder(), 'file')
    writeFileSync(file, '')
    await expect(History.open(join(file, 'data'))).rejects.toBeInstanceOf(UserError)
  })

  test('of a newer Vigia is refused untouched', async () => {
    const folder = dataFolder()
    await (await openHistory(folder)).close()
    const path = join(folder, 'history.db')
    new Database(path).exec('PRAGMA user_version = 999').close()
    const before = [readFileSync(path).toString('base64'), readdirSync(folder)]
    await expect(History.open(folder)).rejects.toThrow(/newer Vigia/)
    expect([readFileSync(path).toString('base64'), readdirSync(folder)]).toEqual(before)
  })

  test("with another program's database is refused untouched", async () => {
    const path = join(dataFolder(), 'history.db')
    new Database(path).exec('CREATE TABLE visits (url)').close()
    const before = readFileSync(path)
    await expect(History.open(dirname(path))).rejects.toThrow(/another program's database/)
    expect(readFileSync(path).equals(before)).toBe(true)
  })
})

describe('a recording whose name is then watched live', () => {
  function watchedAfterImport(at) {
    const history = openStore()
    history.write('input', 'main', 'a.ts', 'import')
    history.record([...begin(at, patOf(0)), fact(at + MINUTE, 'state', 'ended')])
    history.write('alarm', alarmOf(1, at, at + MINUTE))
    history.write('stop')
    history.write('input', 'main', 'demo:', 'live')
    return history
  }

  test('becomes its past', () => {
    expect(watchedAfterImport(T0).query('inputs')).toMatchObject([{ id: 'main', origin: 'live', firstAt: T0 }])
  })

  test('gives up the name if it is dated ahead, so that live history keeps its own time', () => {
    const ahead = Date.now() + 400 * DAY
    const { record, query, sql } = watchedAfterImport(ahead)
    record(begin(T0, patOf(1)))
    expect(query('inputs')).toMatchObject([
      { id: 'main', origin: 'live', firstAt: T0 },
      { id: 'main (import)', origin: 'import', firstAt: ahead },
    ])
    expect(query('alarms', { input: 'main (import)', limit: 9 }).items).toMatchObject([{ input: 'main (import)' }])
    expect(previousRunOf(sql).lastStamp).toBe(T0 + 1)
  })
})

describe('damage', () => {
  test('that has left the file empty is told too', async () => {
    const folder = dataFolder()
    writeFileSync(join(folder, 'history.db'), '')
    expect((await openHistory(folder)).setAside).toContain('history-damaged-')
  })

  function scribble(path, offset, length) {
    const file = openSync(path, 'r+')
    writeSync(file, Buffer.alloc(length, 0x5a), 0, length, offset)
    closeSync(file)
  }

  test.each([0, 5 * 4096])('at byte %i has the database set aside, and a new one begun', async (offset) => {
    const { folder, record, store } = openStore()
    record(begin(T0, patOf(0)))
    store.close()
    scribble(join(folder, 'history.db'), offset, 8192)
    const damaged = readFileSync(join(folder, 'history.db'))
    const history = await openHistory(folder)
    expect(readFileSync(history.setAside).equals(damaged)).toBe(true)
    expect(await history.inputs()).toEqual([])
  })

  test('that is met while running does the same, and the new one knows what is on air and open', async () => {
    const history = await openHistory()
    history.describeInput('main', 'demo:', 'live')
    history.record('main', begin(T0, patOf(0)))
    await history.saveAlarm(alarmOf(4, T0))
    const db = new Database(join(history.dataDir, 'history.db'))
    db.unsafeMode().exec(
      "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET rootpage = 999999 WHERE name = 'alarms'",
    )
    db.close()
    const begun = once(history, 'set-aside')
    await expect(history.alarms({ limit: 1 })).rejects.toThrow(/malformed/)
    expect((await begun)[0]).toBe(history.setAside)
    expect(await history.alarm(4)).toEqual(alarmOf(4, T0))
    expect((await history.moment('main', T0)).sections).toHaveLength(1)
    expect(await history.inputs()).toMatchObject([{ url: 'demo:' }])
  })
})

describe('a write', () => {
  test('that can never succeed costs only itself, and is told', async () => {
    const history = await openHistory()
    const problems = []
    history.on('problem', (problem) => problems.push(problem?.values.reason ?? null))
    await Promise.all([history.saveAlarm(alarmOf(1, T0, null, { rule: null })), history.saveAlarm(alarmOf(2, T0))])
    expect((await history.alarms({ limit: 9 })).items).toMatchObject([{ id: 2 }])
    history.record('main', begin(T0))
    await expect.poll(() => problems, { timeout: 20_000 }).toEqual([expect.stringMatching(/NOT NULL/), null])
  })

  test('that finds no room in the queue shows as unknown time, after which playback is whole again', () => {
    const { store, query } = openStore()
    const backlog = new Backlog(20_000)
    const drain = () => {
      const batch = backlog.batch()
      store.write(batch.map(({ write }) => write))
      backlog.remove(batch)
    }
    backlog.observe('main', begin(T0, patOf(0), named(0)), 0)
    for (const each of [...samples(T0 + 1000, 200), section(T0 + 200_500, named(1))]) backlog.observe('main', [each], 0)
    expect(backlog.size).toBeLessThan(60)
    expect(backlog.add({ name: 'alarm', args: [alarmOf(1, T0)] })).toBe(true)
    drain()
    backlog.tick(0)
    drain()
    expect(query('states', { input: 'main', from: T0, to: T0 + 201_000 }).map(({ state }) => state)).toEqual([
      'receiving',
      'unknown',
      'receiving',
    ])
    expect(query('moment', 'main', T0 + 200_500).sections.map(({ bytes }) => bytes)).toEqual([
      patOf(0).bytes,
      named(1).bytes,
    ])
    expect(query('changes', { limit: 9 }).items).toHaveLength(1)
  })

  test('notes that a lost input is still watched, so that a crash does not turn its outage into unknown time', () => {
    const { store, query, write } = openStore()
    const backlog = new Backlog()
    backlog.observe('main', [...begin(T0), fact(T0 + 1000, 'state', 'lost')], 0)
    backlog.tick(HOUR)
    store.write(backlog.batch().map((entry) => entry.write))
    write('stop')
    expect(query('states', { input: 'main', from: T0, to: T0 + DAY })[1]).toEqual({
      from: T0 + 1000,
      to: T0 + 1001 + HOUR,
      state: 'lost',
    })
  })
})
