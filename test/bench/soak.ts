/**
 * `npm run bench:soak -- [MINUTES]`: Vigia in real time, while stations stop and start, inputs are removed and added,
 * and consoles come and go. One console stays open throughout. It exits 1 if anything grows or alarms without cause.
 */
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { WebSocket } from 'ws'
import { launchChromium } from '../support/browser.ts'
import { heading, judge, median, percentile, show, showMachine } from './figures.ts'
import { onAir, openConsole, serve, tally } from './rig.ts'

const MINUTES = Number(process.argv[2] ?? 30)
const BITRATE = 8e6
const OUTAGE_MS = 10_000
/** An alarm for an outage is raised within this long of the station's stop. */
const NOTICED_MS = 3000
const VIEWS = ['overview', 'repetition', 'versions', 'tables', 'guide', 'tr101290']

if (!(MINUTES >= 4)) throw new Error('Give the run 4 minutes or more.')
showMachine()
heading(`${MINUTES} minutes of 12 inputs at 8 Mbit/s`)
const [vigia, browser] = await Promise.all([serve(), launchChromium()])
const [steady, fitful] = [await vigia.add('steady', 6), await vigia.add('fitful', 3)]
const began = Date.now()
const running = () => Date.now() - began < MINUTES * 60_000
const station = onAir(steady, { bitrate: BITRATE, faults: ['service.rename:at=30,for=60,every=120'] })
const page = await openConsole(browser, vigia)
const go = (to, hash) => to.evaluate(`location.hash = '#/${hash}'`)
const pageErrors = []
page.on('pageerror', (error) => pageErrors.push(error))

/** The periods in which an input was meant to be silent. */
const silences = []
const done = { outages: 0, inputs: 0, consoles: 0, sockets: 0 }
const silent = (inputs, from) => silences.push(...inputs.map(({ id }) => ({ id, from, to: Date.now() + NOTICED_MS })))

async function stopAndStart() {
  for (; running(); done.outages += fitful.length) {
    const fitfulStation = onAir(fitful, { bitrate: BITRATE })
    await sleep(37_000)
    const from = Date.now() - NOTICED_MS
    await fitfulStation.stop()
    await sleep(OUTAGE_MS)
    silent(fitful, from)
  }
}

async function addAndRemove() {
  for (; running(); done.inputs += 3) {
    let from = Date.now()
    const passing = await vigia.add('passing', 3)
    silent(passing, from)
    const passingStation = onAir(passing, { bitrate: BITRATE })
    await sleep(53_000)
    from = Date.now() - NOTICED_MS
    await passingStation.stop()
    await vigia.remove(passing)
    silent(passing, from)
  }
}

async function comeAndGo() {
  for (; running(); done.consoles++) {
    const visitor = await openConsole(browser, vigia)
    await go(visitor, `input/steady-2/${VIEWS[done.consoles % VIEWS.length]}`)
    for (let i = 0; i < 10; i++, done.sockets++) {
      const socket = new WebSocket(`${vigia.origin.replace('http', 'ws')}/api/v1/live`, { headers: vigia.headers })
      await once(socket, 'message')
      await sleep(1000)
      // Half of them vanish, as a laptop that is shut does.
      if (i % 2 === 0) socket.close()
      else socket.terminate()
    }
    await visitor.close()
    await sleep(30_000)
  }
}

/** Each minute, the open console spends half on one view of an input, and is then measured on the wall. */
async function watch() {
  const devtools = await page.context().newCDPSession(page)
  const rows = []
  while (running()) {
    const timing = vigia.timeRequests(steady, 60, 250)
    await go(page, `input/steady-1/${VIEWS[rows.length % VIEWS.length]}`)
    await sleep(30_000)
    await go(page, '')
    const times = await timing
    await devtools.send('HeapProfiler.collectGarbage')
    const { usedSize } = await devtools.send('Runtime.getHeapUsage')
    const { nodes, jsEventListeners: listeners } = await devtools.send('Memory.getDOMCounters')
    const row = { ...vigia.usage, heapMb: usedSize / 1e6, nodes, listeners, times }
    show(
      `minute ${rows.push(row)}`,
      `${row.residentMb.toFixed(0)} MB, ${row.handles} handles, ${row.threads} threads, API ${median(times).toFixed(0)} ms; ` +
        `page ${row.heapMb.toFixed(1)} MB, ${nodes} nodes, ${listeners} listeners`,
    )
  }
  return rows
}

const [rows] = await Promise.all([watch(), stopAndStart(), addAndRemove(), comeAndGo()])
const alarms = await vigia.alarmsSince(began)
const { packets, latestMs } = await station.stop()
await vigia.reach(steady, 'lost')

// The first quarter is for warming up.
heading('The median of the second quarter, and of the last')
const quarter = Math.floor(rows.length / 4)
const [early, late] = [rows.slice(quarter, 2 * quarter), rows.slice(-quarter)]
for (const figure of ['residentMb', 'handles', 'threads', 'heapMb', 'nodes', 'listeners']) {
  const [before, after] = [early, late].map((part) => median(part.map((row) => row[figure])))
  judge(`${figure}: ${before.toFixed(1)}, ${after.toFixed(1)}`, after / before, 1.15, ' ×', 2)
}
for (const share of [0.5, 0.99]) {
  const figures = [early, late].map((part) =>
    percentile(
      part.flatMap(({ times }) => times),
      share,
    ).toFixed(0),
  )
  show(`API, ${100 * share}th percentile`, `${figures.join(', ')} ms`)
}

heading('In all')
show('what was done', JSON.stringify(done))
show('the sender was late by at most', `${latestMs} ms`)
const isMeant = ({ input, rule, raised_at }, at = Date.parse(raised_at)) =>
  rule === 'input.lost' && silences.some(({ id, from, to }) => id === input && at >= from && at <= to)
const unexpected = alarms.filter((alarm) => !isMeant(alarm))
show('expected alarms', tally(alarms.filter((alarm) => isMeant(alarm))))
for (const { raised_at, input, message } of unexpected.slice(0, 20)) show(`${raised_at} ${input}`, message)
judge(`unexpected alarms (${tally(unexpected)})`, unexpected.length, 0)
const counts = (await vigia.inputs(steady)).map((input) => Math.abs(packets - input.packets))
judge('packets lost by a steady input', Math.max(...counts), 0)
judge('errors on the page', pageErrors.length, 0)
await Promise.all([browser.close(), vigia.stop()])
