/**
 * A month through the session, the alarm store and the database: `npm run bench:endurance -- [DAYS] [SECONDS]`, where
 * SECONDS of each hour are analysed packet by packet. It exits 1 if anything keeps growing.
 */
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { openForReading } from '../../electron/history/database.ts'
import { prune, usedBytes } from '../../electron/history/prune.ts'
import { runQuery } from '../../electron/history/queries.ts'
import { withDefaults } from '../../electron/history/storage.ts'
import { HistoryStore } from '../../electron/history/store.ts'
import { AlarmStore } from '../../electron/monitor/alarm-store.ts'
import { HOUR, Station } from './endurance-station.ts'

const [days = 30, analysedSeconds = 15] = process.argv.slice(2).map(Number)
/** Short, so that pruning is at work for most of the run. */
const STORAGE = withDefaults({ secondsDays: 2, minutesDays: 7, eventsDays: 7 })
const FULL_DAY = STORAGE.eventsDays + 2
/** By how much a figure may grow once history is full: a factor, and an allowance for noise. */
const GROWTH = {
  heap_mb: [1.05, 1],
  handles: [1, 0],
  database_mb: [1.05, 0],
  instant_ms: [1.5, 2],
  plot_ms: [1.5, 2],
  changes_ms: [1.5, 2],
  alarms_ms: [1.5, 2],
}
if (!(days >= FULL_DAY + 6 && analysedSeconds >= 10))
  throw new Error(`Give at least ${FULL_DAY + 6} days, and at least 10 seconds.`)

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const tenths = (value) => Math.round(10 * value) / 10

const folder = mkdtempSync(join(tmpdir(), 'vigia-bench-'))
const store = new HistoryStore(folder)
store.sql.db.pragma('synchronous = OFF')
const reader = openForReading(folder)
const totals = { changes: 0, alarms: 0, outages: 0 }
let observations = []

function write(name, ...args) {
  const { changes, refused } = store.write([{ name, args }])
  if (refused.length > 0) throw new Error(refused[0])
  totals.changes += changes.length
}

const alarmStore = new AlarmStore({
  lastAlarmId: 0,
  openAlarms: [],
  saveAlarm: async (alarm) => write('alarm', alarm),
  alarm: async (id) => runQuery(reader, 'alarm', id),
}).on('alarm', ({ rule }, before) => {
  if (before) return
  totals.alarms++
  if (rule === 'input.lost') totals.outages++
})
const station = new Station((observation) =>
  observation.kind === 'alarm' ? alarmStore.take('main', observation.alarm) : observations.push(observation),
)

/** Processor time, which other work on the machine disturbs less than elapsed time. */
function queryMs(...query) {
  const rounds = Array.from({ length: 3 }, () => {
    const before = process.threadCpuUsage()
    runQuery(reader, ...query)
    const { user, system } = process.threadCpuUsage(before)
    return (user + system) / 1000
  })
  return tenths(median(rounds))
}

function measure() {
  const { now } = station
  // The buffers that one collection finds are freed only by the time of the next.
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  const descriptors = process.platform === 'win32' ? [] : readdirSync('/dev/fd')
  const week = { input: 'main', from: now - 7 * 24 * HOUR, to: now }
  return {
    heap_mb: tenths((heapUsed + arrayBuffers) / 1e6),
    handles: descriptors.length + process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length,
    database_mb: tenths(usedBytes(store.sql) / 1e6),
    instant_ms: queryMs('moment', 'main', now - 12.5 * HOUR),
    plot_ms: queryMs('series', { ...week, points: 1000, names: ['bitrate', 'pid:'] }),
    changes_ms: queryMs('changes', { limit: 50 }),
    alarms_ms: queryMs('alarms', { limit: 200 }),
  }
}

try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
  const print = (cells) => console.log(cells.map((cell) => String(cell).padStart(12)).join(''))
  print(['day', ...Object.keys(GROWTH)])
  const rows = []
  for (let hour = 0; hour < 24 * days; hour++) {
    station.playHour(hour, 1000 * analysedSeconds)
    write('observations', 'main', observations)
    observations = []
    alarmStore.advance(station.now)
    await alarmStore.settled
    Array.from(prune(store.sql, STORAGE, station.now))
    if (hour % 24 === 23) print([rows.push(measure()), ...Object.values(rows.at(-1))])
  }
  console.log(`${totals.changes} changes, ${totals.alarms} alarms, ${totals.outages} outages`)
  const failures = Object.entries(GROWTH).flatMap(([name, [factor, noise]]) => {
    const figures = rows.slice(FULL_DAY - 1).map((row) => row[name])
    const [early, late] = [figures.slice(0, 3), figures.slice(-3)].map(median)
    return late > factor * early + noise ? [`${name} grew from ${early} to ${late}`] : []
  })
  if (totals.outages !== 4 * days) failures.push(`${4 * days} outages were made, and ${totals.outages} were alarmed`)
  console.log(failures.join('\n') || 'Nothing keeps growing.')
  if (failures.length > 0) process.exitCode = 1
} finally {
  reader.db.close()
  store.close()
  rmSync(folder, { recursive: true })
}
