/** A running `vigia serve`, with stations that send to it over loopback and the means to watch what it costs. Linux only. */
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { freeUdpPort, until } from '../support/vigia.ts'
import { here, scratch, VIGIA } from './figures.ts'

const TICKS_PER_S = 100
const REQUEST_EVERY_MS = 50
/** No station outlives this, whatever becomes of the benchmark. */
const LONGEST_SEND_S = 86_400

const children = new Set()
process.prependListener('exit', () => children.forEach((child) => child.kill('SIGKILL')))

function launch(command, args, stdio) {
  const child = spawn(command, args, { stdio })
  children.add(child.on('exit', () => children.delete(child)))
  return child
}

function senderPath() {
  const path = join(scratch, 'sender')
  if (!existsSync(path)) execFileSync('cc', ['-O2', '-o', path, here('sender.c')], { stdio: 'inherit' })
  return path
}

/** Returns a function that gives the processes' use of the CPU since now, in percent of one core. */
export function cpuMeter(...pids) {
  const ticks = () =>
    pids
      .flatMap((pid) => readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13))
      .reduce((sum, field) => sum + Number(field), 0)
  const [before, began] = [ticks(), performance.now()]
  return () => (100 * (ticks() - before)) / TICKS_PER_S / ((performance.now() - began) / 1000)
}

/** One generated station, sent to each of these inputs. */
export function onAir(inputs, { bitrate = 20e6, faults = [] } = {}) {
  const sender = launch(senderPath(), [bitrate, ...inputs.map(({ port }) => port)], ['pipe', 'pipe', 'inherit'])
  const options = ['--bitrate', bitrate, '--duration', LONGEST_SEND_S, ...faults.flatMap((each) => ['--fault', each])]
  const generator = launch(
    process.execPath,
    [VIGIA, 'generate', '--output', '-', ...options],
    ['ignore', sender.stdin, 'inherit'],
  )
  sender.stdin.destroy()
  const summary = text(sender.stdout)
  return {
    pids: [sender.pid, generator.pid],
    async stop() {
      sender.kill()
      const sent = JSON.parse(await summary)
      generator.kill()
      return sent
    },
  }
}

export async function serve() {
  const args = [VIGIA, 'serve', '--port', '0', '--data', mkdtempSync(join(scratch, 'data-'))]
  const child = launch(process.execPath, args, ['ignore', 'pipe', 'ignore'])
  for await (const line of createInterface(child.stdout)) if (line.startsWith('http')) return new Served(child, line)
  throw new Error('vigia serve did not start: run npm run build')
}

class Served {
  #child
  #ports = new Set()

  constructor(child, link) {
    this.#child = child
    this.pid = child.pid
    this.link = link
    this.origin = new URL(link).origin
    this.headers = { authorization: `Bearer ${new URL(link).searchParams.get('token')}` }
  }

  async send(method, path, body) {
    const headers = { ...this.headers, ...(body && { 'content-type': 'application/json' }) }
    const response = await fetch(this.origin + path, { method, headers, body: body && JSON.stringify(body) })
    const answer = await response.text()
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${answer}`)
    return answer
  }

  async get(path) {
    return JSON.parse(await this.send('GET', `/api/v1${path}`))
  }

  async inputs(among) {
    return (await this.get('/inputs')).items.filter(({ id }) => among.some((input) => input.id === id))
  }

  /** Resolves once they are listening, and have raised the alarm for their silence. */
  async add(prefix, count) {
    const inputs = []
    while (inputs.length < count) {
      const input = { id: `${prefix}-${inputs.length + 1}`, port: await freeUdpPort() }
      if (this.#ports.has(input.port)) continue
      this.#ports.add(input.port)
      inputs.push(input)
      await this.send('POST', '/api/v1/inputs', { id: input.id, url: `udp://127.0.0.1:${input.port}` })
    }
    await this.reach(inputs, 'lost')
    return inputs
  }

  async remove(inputs) {
    for (const { id, port } of inputs) {
      await this.send('DELETE', `/api/v1/inputs/${id}`)
      this.#ports.delete(port)
    }
  }

  reach(inputs, wanted) {
    return until(
      async () => (await sleep(100), await this.inputs(inputs)).every(({ state }) => state === wanted),
      60_000,
    )
  }

  async alarmsSince(since) {
    const alarms = []
    for (let cursor = ''; cursor !== null;) {
      const page = await this.get(`/alarms?limit=1000&from=${new Date(since).toISOString()}${cursor}`)
      alarms.push(...page.items)
      cursor = page.next && `&cursor=${encodeURIComponent(page.next)}`
    }
    return alarms.filter(({ raised_at }) => Date.parse(raised_at) >= since)
  }

  /** Asks what a console and a Prometheus would, on a steady beat that waits for no answer. Returns the times in ms. */
  async timeRequests(inputs, seconds, everyMs = REQUEST_EVERY_MS) {
    const routes = (id, period) => [
      '/api/v1/inputs',
      '/api/v1/wall',
      '/api/v1/alarms',
      `/api/v1/inputs/${id}/tables`,
      `/api/v1/inputs/${id}/changes`,
      `/api/v1/inputs/${id}/series?names=bitrate&${period}`,
      `/api/v1/timeline?${period}`,
      '/metrics',
    ]
    const times = []
    for (let turn = 0, end = performance.now() + 1000 * seconds; performance.now() < end; turn++) {
      const period = `from=${new Date(Date.now() - 600_000).toISOString()}&to=${new Date().toISOString()}`
      const paths = routes(inputs[Math.floor(turn / 8) % inputs.length].id, period)
      const began = performance.now()
      times.push(this.send('GET', paths[turn % paths.length]).then(() => performance.now() - began))
      await sleep(everyMs)
    }
    return Promise.all(times)
  }

  get usage() {
    const status = readFileSync(`/proc/${this.pid}/status`, 'utf8')
    const field = (name) => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)[1])
    return {
      residentMb: (field('VmRSS') * 1024) / 1e6,
      peakMb: (field('VmHWM') * 1024) / 1e6,
      threads: field('Threads'),
      handles: readdirSync(`/proc/${this.pid}/fd`).length,
    }
  }

  async stop() {
    this.#child.kill()
    await once(this.#child, 'exit')
  }
}

export async function openConsole(browser, vigia) {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 }, locale: 'en-US' })
  await page.goto(vigia.link)
  await page.getByRole('main').waitFor()
  return page
}

/** `3 × input.overrun, 1 × table.late` */
export function tally(alarms) {
  const byRule = Map.groupBy(alarms, ({ rule }) => rule)
  return [...byRule].map(([rule, { length }]) => `${length} × ${rule}`).join(', ') || 'none'
}
