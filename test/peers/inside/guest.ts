/** Runs inside the guest, against the kernel's virtual tuner. See ../tuner.test.ts. */
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readlinkSync } from 'node:fs'
import { promisify } from 'node:util'
import { Worker } from 'node:worker_threads'
import { createThreadResources } from '../../../electron/inputs/thread-resources.ts'
import { until as untilWithin } from '../../support/recorder.ts'
import { listenTo, refusal, scene } from './scenes.ts'

const ON_AIR = 'dvb://0?system=dvbt&channel=21'
const EMPTY = 'dvb://0?system=dvbt&channel=30'
const VIGIA = 'out/main/vigia.js'

const until = (condition) => untilWithin(condition, 60_000)
const tuner = (...args) => promisify(execFile)('virtual-tuner', args)
const vigia = (...args) =>
  promisify(execFile)(process.execPath, [VIGIA, ...args]).then(
    ({ stdout }) => JSON.parse(stdout),
    ({ code, stderr }) => ({ code, stderr }),
  )
const openDevices = () =>
  readdirSync('/proc/self/fd').filter((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`).includes('/dvb/')
    } catch {
      return false
    }
  }).length

for (const [system, query] of Object.entries({
  dvbt: 'channel=21',
  dvbt2: 'channel=21&plp=0',
  dvbc: 'frequency=474000000&symbol_rate=6900000',
  dvbs: 'frequency=11362000000&polarization=v&symbol_rate=27500000',
  dvbs2: 'frequency=12212000000&polarization=h&symbol_rate=27500000&diseqc=2',
}))
  await scene(system, async () => {
    const got = await listenTo(`dvb://0?system=${system}&${query}`)
    await until(() => got.length > 100 * 188 && got.figures.length >= 2)
    const { bytes } = got
    const inStep = Array.from({ length: 100 }, (_, i) => bytes[i * 188]).every((sync) => sync === 0x47)
    return { inStep, figures: got.figures.at(-1), alarms: [...got.held.keys()] }
  })

await scene('refusals', async () => {
  const [isdbt, absent] = [await refusal('dvb://0?system=isdbt&channel=30'), await refusal(ON_AIR.replace('0', '3'))]
  process.seteuid!(65_534)
  const denied = await refusal(ON_AIR).finally(() => process.seteuid!(0))
  await listenTo(ON_AIR)
  return { isdbt, absent, denied, busy: await refusal(ON_AIR), list: await vigia('tuners', '--json') }
})

await scene('overflow', async () => {
  const got = await listenTo(`${ON_AIR}&buffer=564000`)
  await until(() => got.length > 0)
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6000)
  await until(() => got.drops.length > 0 && got.length > got.drops[0].at)
  return { drop: got.drops[0], problems: got.problems, next: got.bytes[got.drops[0].at] }
})

await scene('killed thread', async () => {
  const workerData = { resources: createThreadResources(), url: ON_AIR, waitForData: true, keepRunning: true }
  const worker = new Worker(new URL('../../support/source-worker.ts', import.meta.url), { workerData })
  await once(worker, 'message')
  const before = openDevices()
  await worker.terminate()
  return { before, after: openDevices(), again: await refusal(ON_AIR) }
})

await scene('scan', () => vigia('scan', '--from', '21', '--to', '22', '--wait', '1', '--json'))
await scene('no lock', () => vigia('analyze', EMPTY, '--duration', '1'))

await scene('unplug', async () => {
  const args = [VIGIA, 'serve', '--data', '/tmp/data', '--port', '0', '--input', `air=${ON_AIR}`]
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] })
  let output = ''
  server.stdout.on('data', (text) => (output += text))
  await untilWithin(() => /^http.*\n/m.test(output), 150_000)
  const { origin, searchParams } = new URL(/^http.*/m.exec(output)![0])
  const headers = { authorization: `Bearer ${searchParams.get('token')}` }
  const get = async (path) => (await (await fetch(`${origin}/api/v1/${path}`, { headers })).json()).items
  const stateBecomes = async (wanted) => {
    for (let tries = 0; (await get('inputs'))[0].state !== wanted; tries++) {
      if (tries > 200) throw new Error(`Never ${wanted}: ${JSON.stringify(await get('alarms'))}`)
      await new Promise((resolve) => setTimeout(resolve, 500))
    }
  }
  try {
    await stateBecomes('receiving')
    await tuner('unplug')
    await stateBecomes('lost')
    await new Promise((resolve) => setTimeout(resolve, 3000))
    const alarms = await get('alarms?active=true')
    await tuner('plug')
    await stateBecomes('receiving')
    server.kill()
    return { alarms, exit: await once(server, 'exit') }
  } finally {
    server.kill('SIGKILL')
  }
})

await scene('weak', async () => {
  await tuner('reload', 'max_frequency_shift_hz=200')
  const got = await listenTo('dvb://0?system=dvbt&frequency=474000100&min_cnr=28')
  await until(() => got.held.size > 0)
  return { held: Object.fromEntries(got.held), figures: got.figures.at(-1) }
})

await scene('lock lost', async () => {
  const flaky = ['drop_tslock_prob_on_low_snr=1', 'recover_tslock_prob_on_good_snr=100']
  await tuner('reload', 'max_frequency_shift_hz=200', ...flaky)
  const got = await listenTo('dvb://0?system=dvbt&frequency=474000100&modulation=64qam&fec=2/3')
  await until(() => got.splices.length > 0 && got.length > got.splices[0])
  return got.problems[0]
})

await scene('closed', async () => openDevices())
