import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { describe, expect, onTestFinished, test } from 'vitest'
import { DeliveryLoop, PACE } from '../../../electron/notify/delivery-loop.ts'
import { openChannel } from '../../../electron/notify/open-channel.ts'
import { until } from '../../support/vigia.ts'

const host = '127.0.0.1'
const sender = { site: 'Pico', engineId: '80001f880501', healthy: true, openAlarms: 0 }

/** An error that escapes a channel would stop the whole monitor. Here, it fails the run. */
function tryOnce(receiver) {
  const queue = { waiting: [], attempted() {}, explain: String }
  const delivery = new DeliveryLoop(openChannel(receiver, sender), queue, Promise.resolve(), {
    ...PACE,
    timeoutMs: 500,
  })
  onTestFinished(() => delivery.stop())
  return delivery.test()
}

const email = { type: 'email', host, from: 'a@b.test', to: ['c@b.test'] }
const RECEIVERS = {
  http: (port) => ({ type: 'webhook', url: `http://${host}:${port}/` }),
  https: (port) => ({ type: 'chat', url: `https://${host}:${port}/` }),
  'email with STARTTLS': (port) => ({ ...email, port }),
  'email over TLS': (port) => ({ ...email, port, security: 'tls' }),
  'syslog over TLS': (port) => ({ type: 'syslog', host, port, transport: 'tls' }),
}

describe.each([
  ['says nothing', () => {}],
  ['hangs up', (socket) => socket.end()],
  ['resets', (socket) => socket.resetAndDestroy()],
  ['talks nonsense', (socket) => socket.write('nonsense\r\n'.repeat(100))],
  [
    'stalls after STARTTLS',
    (socket) =>
      socket
        .on('data', (line) =>
          socket.write(/^EHLO/.test(line) ? '250 STARTTLS\r\n' : /^STARTTLS/.test(line) ? '220 go\r\n' : ''),
        )
        .write('220 hello\r\n'),
  ],
])('a server that %s', (_name, behave) => {
  test('is a failure on every channel, and leaves no connection open', async () => {
    const open = new Set()
    const server = createServer((socket) => {
      open.add(
        socket
          .on('error', () => {})
          .on('close', () => open.delete(socket))
          .resume(),
      )
      behave(socket)
    })
    await once(server.listen(0, host), 'listening')
    onTestFinished(() => void server.close())
    const tries = Object.entries(RECEIVERS).map(async ([name, at]) => [
      name,
      (await tryOnce(at(server.address().port))).state,
    ])
    expect(await Promise.all(tries)).toEqual(Object.keys(RECEIVERS).map((name) => [name, 'failing']))
    await until(() => open.size === 0, 10_000)
  })
})

test('an inform that is answered with nonsense is a failure', async () => {
  const socket = createSocket('udp4').bind(0, host)
  await once(
    socket.on('message', (_bytes, { port }) => socket.send('nonsense', port, host)),
    'listening',
  )
  onTestFinished(() => void socket.close())
  const receiver = { type: 'snmp-v2c', host, port: socket.address().port, community: 'a', inform: true, heartbeat_s: 0 }
  expect(await tryOnce(receiver)).toMatchObject({ state: 'failing' })
})
