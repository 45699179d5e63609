/** Size and speed of history at 9 and at 90 days: `node test/bench/history.ts [DAYS...]`. It exits 1 past a target. */
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { openForReading } from '../../electron/history/database.ts'
import { prune, usedBytes } from '../../electron/history/prune.ts'
import { runQuery } from '../../electron/history/queries.ts'
import { DEFAULT_STORAGE } from '../../electron/history/storage.ts'
import { HistoryStore } from '../../electron/history/store.ts'
import { begin, DAY, HOUR, MINUTE, nitOf, patOf, pmtOf } from '../support/history-data.ts'
import { hourOf, SERVICES, START } from './history-days.ts'

const TARGETS = { dayBytes: 15e6, instantMs: 100, plotMs: 200 }
const ROUNDS = 30
const RANGES = [10 * MINUTE, HOUR, 3 * HOUR, 12 * HOUR, DAY, 2.7 * DAY, 7 * DAY, 13 * DAY, 30 * DAY, 82 * DAY, 90 * DAY]

const stages = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [9, 90]
const folder = process.env.VIGIA_DATA ?? mkdtempSync(join(tmpdir(), 'vigia-bench-'))
const store = new HistoryStore(folder)
store.sql.db.pragma('synchronous = OFF')
const write = (name, ...args) => ({ name, args })
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`

/** Returns the most that one day with all its seconds took. */
function fill(fromDay, toDay) {
  let most = 0
  for (let day = fromDay; day < toDay; day++) {
    // Seconds that would be pruned before anything is measured are written ten at a time.
    const everyMs = toDay - day > DEFAULT_STORAGE.secondsDays ? 10_000 : 1000
    const before = usedBytes(store.sql)
    for (let hour = 24 * day; hour < 24 * (day + 1); hour++) {
      const { observations, alarms } = hourOf(hour, everyMs)
      const { refused } = store.write([
        write('observations', 'main', observations),
        ...alarms.map((alarm) => write('alarm', alarm)),
      ])
      if (refused.length > 0) throw new Error(refused[0])
    }
    if (everyMs === 1000) most = Math.max(most, usedBytes(store.sql) - before)
  }
  Array.from(prune(store.sql, DEFAULT_STORAGE, Infinity))
  return most
}

function measure(days) {
  const sql = openForReading(folder)
  const end = START + days * DAY
  /** The time includes the copy that carries an answer from its thread. */
  const time = (label, targetMs, ask) => {
    const rounds = Array.from({ length: ROUNDS }, (_, round) => {
      const [began, cpu] = [performance.now(), process.threadCpuUsage()]
      structuredClone(runQuery(sql, ...ask((round * 0.618034) % 1)))
      const { user, system } = process.threadCpuUsage(cpu)
      return { elapsed: performance.now() - began, processor: (user + system) / 1000 }
    })
    const figures = ['elapsed', 'processor'].map((clock) => {
      const times = rounds.map((round) => round[clock]).sort((a, b) => a - b)
      if (times.at(-1) > targetMs) process.exitCode = 1
      return `${clock} ${[times[ROUNDS / 2], times.at(-1)].map((ms) => ms.toFixed(0).padStart(4)).join(' /')}`
    })
    console.log(`  ${label.padEnd(30)} ${figures.join('   ')} ms (median / worst)`)
  }
  const whole = { input: 'main', from: START, to: end }

  time('an instant', TARGETS.instantMs, (share) => ['moment', 'main', START + Math.round(share * days * DAY)])
  for (const range of RANGES.filter((each) => each <= days * DAY)) {
    // The short ones are placed where there are seconds, which is the slower case.
    const room = Math.min(days, range < DAY ? DEFAULT_STORAGE.secondsDays : days) * DAY - range
    const period = (share) => ({ from: end - range - Math.round(share * room), to: end - Math.round(share * room) })
    time(`a plot of ${(range / HOUR).toFixed(1)} h`, TARGETS.plotMs, (share) => [
      'series',
      { ...whole, ...period(share), points: 1000, names: ['bitrate', 'pid:', 'interval:'] },
    ])
  }
  time('the marks of all of it', TARGETS.plotMs, () => ['marks', { ...whole, points: 1000 }])
  time('200 changes with their diffs', Infinity, (share) => [
    'changes',
    { to: end - Math.round(share * DAY), limit: 200 },
  ])
  time('a search that finds nothing', Infinity, () => ['changes', { search: 'inexistente', limit: 200 }])
  time('a report of all of it', Infinity, () => [
    'report',
    { ...whole, format: 'html', language: 'en', timeZone: 'UTC' },
  ])
  sql.db.close()
}

try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
  const maps = SERVICES.map((service, i) => pmtOf(0, [0x111 + i], { service, pid: 257 + i }))
  store.write([write('observations', 'main', begin(START, patOf(0), nitOf(), ...maps))])
  for (const [stage, days] of stages.entries()) {
    const dayBytes = fill(stages[stage - 1] ?? 0, days)
    if (dayBytes > TARGETS.dayBytes) process.exitCode = 1
    console.log(
      `${days} days: ${megabytes(usedBytes(store.sql))} in all; a day with its seconds takes ${megabytes(dayBytes)}`,
    )
    measure(days)
  }
} finally {
  store.close()
  if (!process.env.VIGIA_DATA) rmSync(folder, { recursive: true })
}
