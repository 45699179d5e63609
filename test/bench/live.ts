/** What live inputs of 20 Mbit/s cost: one, fifty with a console open, and more until packets are dropped. */
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { launchChromium } from '../support/browser.ts'
import { until } from '../support/vigia.ts'
import { heading, judge, median, percentile, show } from './figures.ts'
import { cpuMeter, onAir, openConsole, serve, tally } from './rig.ts'

const WARM_UP_S = 30
const MEASURE_S = 90
/** One input runs its code so seldom that V8 takes minutes to compile it all. */
const SETTLED_S = 300
const LOAD_S = 20
/** Inputs, and the Mbit/s of each. Vigia takes at most 200, so from there they grow faster. */
const LOADS = [[100, 20], ...[20, 30, 40, 60, 90, 140, 200].map((megabits) => [200, megabits])]
const KEPT = 50
const PROBES = 12
const PROBE_FAULTS = ['tr101290.1.3a:', 'tr101290.1.4:one_in=5,', 'tr101290.2.1:']

const sum = (items, field) => items.reduce((total, item) => total + item[field], 0)
const percent = (value) => `${value.toFixed(0)} % of a core`

export async function one() {
  heading('One input')
  const vigia = await serve()
  const inputs = await vigia.add('mux', 1)
  const station = onAir(inputs)
  await sleep(1000 * WARM_UP_S)
  const measure = async () => {
    const cpu = cpuMeter(vigia.pid)
    await sleep(1000 * MEASURE_S)
    return cpu()
  }
  show('the whole of vigia serve, at first', `${(await measure()).toFixed(1)} % of a core`)
  await sleep(1000 * (SETTLED_S - WARM_UP_S - MEASURE_S))
  judge('after five minutes', await measure(), 3, ' % of a core', 1)
  show('resident', `${vigia.usage.residentMb.toFixed(0)} MB`)
  judge('packets lost', await stopAndCount(vigia, station, inputs), 0)
  await vigia.stop()
}

/** Returns how many of the packets that were sent are not in Vigia's count. */
async function stopAndCount(vigia, station, inputs) {
  const { packets, latestMs } = await station.stop()
  await vigia.reach(inputs, 'lost')
  show('packets sent', `${packets * inputs.length}, never more than ${latestMs} ms late`)
  return Math.abs(packets * inputs.length - sum(await vigia.inputs(inputs), 'packets'))
}

export async function fifty() {
  heading('Fifty inputs, and the wall in Chromium')
  show('net.core.rmem_max', readFileSync('/proc/sys/net/core/rmem_max', 'utf8').trim())
  const [vigia, browser] = await Promise.all([serve(), launchChromium()])
  const inputs = await vigia.add('mux', 50)
  const page = await openConsole(browser, vigia)
  const began = Date.now()
  const station = onAir(inputs)
  await sleep(1000 * WARM_UP_S)
  const [cpu, senderCpu] = [cpuMeter(vigia.pid), cpuMeter(...station.pids)]
  const times = await vigia.timeRequests(inputs, MEASURE_S)
  show('vigia serve; the sender', `${percent(cpu())}; ${percent(senderCpu())}`)
  show(
    `API, of ${times.length} requests: median; worst`,
    `${median(times).toFixed(0)} ms; ${Math.max(...times).toFixed(0)} ms`,
  )
  judge('API, 99th percentile', percentile(times, 0.99), 100, ' ms')
  judge('resident, at its peak', vigia.usage.peakMb, 500, ' MB')

  await alarmsToScreen(vigia, page)
  const alarms = (await vigia.alarmsSince(began)).filter(({ input }) => input.startsWith('mux'))
  judge(`alarms (${tally(alarms)})`, alarms.length, 0)
  judge('packets lost', await stopAndCount(vigia, station, inputs), 0)
  await Promise.all([browser.close(), vigia.stop()])
}

/** Notes when each tile of the wall is first drawn in alarm: after the frame that follows the change. */
const WATCH_TILES = `{
  globalThis.shownAt = {}
  new MutationObserver(() => {
    for (const { textContent: id } of document.querySelectorAll('main a.alarmed h2'))
      requestAnimationFrame(() => setTimeout(() => (shownAt[id] ??= Date.now())))
  }).observe(document.body, { subtree: true, attributeFilter: ['class'] })
}`

/** Further, small inputs get a fault, one after another. */
async function alarmsToScreen(vigia, page) {
  const probes = await vigia.add('probe', PROBES)
  const began = Date.now()
  const stations = []
  // Twelve generators that started at once would take both cores for a second.
  for (const [i, probe] of probes.entries()) {
    stations.push(onAir([probe], { bitrate: 2e6, faults: [`${PROBE_FAULTS[i % PROBE_FAULTS.length]}at=30`] }))
    await sleep(1130)
  }
  await vigia.reach(probes, 'receiving')
  await page.locator('main a.alarmed', { hasText: 'probe' }).first().waitFor({ state: 'detached' })
  await page.evaluate(WATCH_TILES)
  await until(async () => {
    await sleep(1000)
    return page.evaluate(`${JSON.stringify(probes)}.every(({ id }) => shownAt[id])`)
  }, 90_000)
  const [shownAt, alarms] = [await page.evaluate('shownAt'), await vigia.alarmsSince(began)]
  const delays = probes.map(
    ({ id }) => shownAt[id] - Date.parse(alarms.findLast(({ input }) => input === id).raised_at),
  )
  show(`from raised_at to the screen, of ${PROBES}: median`, `${median(delays)} ms`)
  judge('from raised_at to the screen, worst', Math.max(...delays), 250, ' ms')
  await Promise.all(stations.map((station) => station.stop()))
  await vigia.remove(probes)
}

export async function limit() {
  heading('On to the limit, with no console')
  for (const [count, megabits] of LOADS) if (await overruns(count, megabits)) return
  show('the limit', 'not reached')
}

async function overruns(count, megabits) {
  const vigia = await serve()
  const inputs = await vigia.add('mux', count)
  const began = Date.now()
  const stations = [inputs.slice(0, KEPT), inputs.slice(KEPT)].map((part) => onAir(part, { bitrate: megabits * 1e6 }))
  const [cpu, senderCpu] = [cpuMeter(vigia.pid), cpuMeter(...stations.flatMap(({ pids }) => pids))]
  await sleep(1000 * LOAD_S)
  const cost = `${percent(cpu())}, the senders ${percent(senderCpu())}, ${vigia.usage.peakMb.toFixed(0)} MB`
  const dropped = sum(await vigia.inputs(inputs), 'local_drops')
  const alarms = await vigia.alarmsSince(began)
  const { latestMs } = await stations[1].stop()
  show(`${count} inputs of ${megabits} Mbit/s`, `${cost}; sent up to ${latestMs} ms late; ${dropped} packets dropped`)
  judge(`alarms but the overrun (${tally(alarms)})`, alarms.filter(({ rule }) => rule !== 'input.overrun').length, 0)
  if (dropped > 0) await recovery(vigia, inputs.slice(0, KEPT))
  await stations[0].stop()
  await vigia.stop()
  return dropped > 0
}

/** Of the inputs that go on, once the others have stopped. */
async function recovery(vigia, kept) {
  const relieved = Date.now()
  const overrun = (await vigia.inputs(kept)).filter(({ local_drops }) => local_drops > 0)
  await until(async () => {
    await sleep(500)
    const { items } = await vigia.get('/alarms?active=true&limit=1000')
    return !items.some(({ input }) => kept.some(({ id }) => id === input))
  }, 120_000)
  const seconds = ((Date.now() - relieved) / 1000).toFixed(0)
  show(`${kept.length} go on, of which ${overrun.length} were overrun`, `all clear after ${seconds} s`)
  const drops = async () => sum(await vigia.inputs(kept), 'local_drops')
  const before = await drops()
  await sleep(1000 * LOAD_S)
  judge(`packets dropped in the next ${LOAD_S} s`, (await drops()) - before, 0)
}
