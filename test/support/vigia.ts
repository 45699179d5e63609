/** Runs the built `vigia` as a user would, and cleans up when the test ends. */
import { spawn } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { createGenerator } from '../../core/generator/index.ts'
import { askToStop } from '../../electron/cli/signals.ts'
import { WINDOWS } from './platform.ts'
import { until } from './recorder.ts'
import { tempFolder } from './temp-folder.ts'

export { freeUdpPort, until } from './recorder.ts'
export { tempFolder }

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const TOKEN = 'operator-token-of-the-tests'
export const VIEWER_TOKEN = 'viewer-token-of-the-tests'

const BUILT = [process.execPath, join(ROOT, 'out/main/vigia.js')]

export function start(args, { env = {}, command = BUILT, cwd = undefined, ownConsole = false } = {}) {
  const child = spawn(command[0], [...command.slice(1), ...args], {
    cwd,
    windowsHide: ownConsole,
    // Windows has no signal that asks for a stop, so there it is asked over a channel.
    stdio: ['pipe', 'pipe', 'pipe', ...(WINDOWS ? ['ipc'] : [])],
    env: { ...process.env, VIGIA_TOKEN: TOKEN, VIGIA_VIEWER_TOKEN: VIEWER_TOKEN, ...env },
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text))
  child.stdin.on('error', () => {})
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }))
  const stop = (signal = 'SIGTERM') => (signal === 'SIGKILL' ? child.kill(signal) : askToStop(child, signal), ended)
  onTestFinished(async () => void (await stop('SIGKILL')))
  return { child, output, ended, stop }
}

/** Runs a command to its end. `stdin` is what it is given to read. */
export function run(args, { stdin = undefined, ...options } = {}) {
  const { child, ended } = start(args, options)
  child.stdin.end(stdin)
  return ended
}

/**
 * `vigia serve` on a free port. `get` gives the JSON of a route under /api/v1, and `send` the status too.
 * With `data: null` it is left to choose its folder.
 */
export async function serve({ data = tempFolder(), args = [], port = 0, verb = ['serve'], ...options } = {}) {
  const running = start([...verb, ...(data ? ['--data', data] : []), '--port', String(port), ...args], options)
  const link = await until(() => {
    if (running.child.exitCode !== null) throw new Error(`vigia serve ended: ${running.output.stderr}`)
    return /^https?:.*\n/m.exec(running.output.stdout)?.[0].trim()
  }, 60_000)
  const { origin, searchParams } = new URL(link)
  const send = async (method, path, body, token = searchParams.get('token')) => {
    const response = await fetch(`${origin}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
    })
    const text = await response.text()
    return {
      status: response.status,
      body: response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text,
    }
  }
  const get = async (path) => {
    const { status, body } = await send('GET', path)
    if (status !== 200) throw new Error(`GET ${path} gave ${status}: ${JSON.stringify(body)}`)
    return body
  }
  const input = async (id) => (await get('/inputs')).items.find((item) => item.id === id)
  const openAlarms = async () => (await get('/alarms?active=true')).items.filter(({ severity }) => severity !== 'info')
  return { ...running, data, link, origin, port: Number(new URL(link).port), send, get, input, openAlarms }
}

const DATAGRAM_BYTES = 7 * 188
const LONGEST_SEND_MS = 170_000

/** Sends to a loopback port in real time. `bytesUntil(ms)` gives what has become due since its last call. */
export function sendPaced(port, bytesUntil) {
  const socket = createSocket('udp4')
  const began = performance.now()
  let stopped = false
  const timer = setInterval(() => {
    const ms = performance.now() - began
    if (ms > LONGEST_SEND_MS) return stop()
    const bytes = bytesUntil(ms)
    for (let at = 0; at < bytes.length; at += DATAGRAM_BYTES)
      socket.send(bytes.subarray(at, at + DATAGRAM_BYTES), port, '127.0.0.1')
  }, 10)
  function stop() {
    clearInterval(timer)
    if (!stopped) socket.close()
    stopped = true
  }
  onTestFinished(stop)
  return { stop, startedAt: Date.now() }
}

/** A generated station, on the air now. */
export function sendStation(port, options = {}) {
  const generator = createGenerator({ profile: 'isdb-tb', startAt: Date.now(), ...options })
  return sendPaced(port, (ms) => generator.until(ms))
}
