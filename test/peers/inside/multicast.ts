/** Runs inside a network namespace of its own, with multicat and ffmpeg as the senders. See ../multicast.test.ts. */
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { networkInterfaces, tmpdir } from 'node:os'
import { join } from 'node:path'
import { numbered, until, writeForMulticat } from '../../support/recorder.ts'
import { listenTo, refusal, scene } from './scenes.ts'

if (Object.keys(networkInterfaces()).length > 0) throw new Error('This runs only in a new network namespace.')

const ip = (command) => execFileSync('ip', command.split(' '))

/** What is sent to a group on an interface also comes back on it. The other end of each pair leads nowhere. */
function addInterface(name, ...addresses) {
  ip(`link add ${name} type veth peer name ${name}-end`)
  for (const address of addresses) ip(`address add ${address} dev ${name}${address.includes(':') ? ' nodad' : ''}`)
  for (const end of [name, `${name}-end`]) ip(`link set ${end} up`)
}

const senders = new Set<() => Promise<unknown>>()

const folder = mkdtempSync(join(tmpdir(), 'vigia-'))
process.on('exit', () => rmSync(folder, { recursive: true }))

function start(command, args) {
  const child = spawn(command, args, { stdio: 'ignore', timeout: 60_000, killSignal: 'SIGKILL' })
  const exited = once(child, 'exit')
  const kill = () => (child.kill('SIGKILL'), exited)
  senders.add(kill)
  return kill
}

/** multicat sends a stream that is known by its PID. */
function send(pid, group, from) {
  const file = writeForMulticat(folder, numbered(0, 7 * 3000, { pid }))
  return start('multicat', ['-U', file, `${group}@${from}`])
}

const play = (name, body) => scene(name, () => body().finally(() => Promise.all([...senders].map((kill) => kill()))))

async function pidsOf(...all) {
  await until(() => all.every((got) => got.figures.length >= 2))
  return all.map(({ bytes, held }) => ({
    pids: [...new Set(Array.from({ length: bytes.length / 188 }, (_, i) => bytes.readUInt16BE(i * 188 + 1) & 0x1fff))],
    held: Object.fromEntries(held),
  }))
}

ip('link set lo up')
addInterface('main', '10.1.0.1/24', '10.1.0.2/24', 'fd00:1::1/64')
addInterface('spare', '10.2.0.1/24')

await play('no route', () => refusal('udp://239.1.1.1:5000'))
ip('route add 224.0.0.0/4 dev main')

await play('one port', async () => {
  const all = [await listenTo('udp://@239.1.1.1:5000'), await listenTo('udp://239.1.1.2:5000')]
  all.push(await listenTo('udp://239.1.1.1:5000'))
  send(1, '239.1.1.1:5000', '10.1.0.1')
  send(2, '239.1.1.2:5000', '10.1.0.1')
  return pidsOf(...all)
})

await play('two senders', async () => {
  const any = await listenTo('udp://232.1.1.1:5000')
  const named = await listenTo('udp://10.1.0.2@232.1.1.1:5000')
  send(1, '232.1.1.1:5000', '10.1.0.1')
  await until(() => any.length > 0)
  send(2, '232.1.1.1:5000', '10.1.0.2')
  await until(() => any.held.size > 0)
  return pidsOf(any, named)
})

await play('interface', async () => {
  const spare = await listenTo('udp://239.1.1.1:5000?interface=10.2.0.1')
  send(1, '239.1.1.1:5000', '10.1.0.1')
  send(2, '239.1.1.1:5000', '10.2.0.1')
  return pidsOf(spare)
})

await play('both interfaces', async () => {
  const all = [
    await listenTo('udp://239.1.1.1:5000?interface=main'),
    await listenTo('udp://239.1.1.1:5000?interface=spare'),
  ]
  send(1, '239.1.1.1:5000', '10.1.0.1')
  send(2, '239.1.1.1:5000', '10.2.0.1')
  return pidsOf(...all)
})

await play('ipv6', async () => {
  const all = [
    await listenTo('udp://[ff35::8000:1]:5000?interface=main'),
    await listenTo('udp://[fd00:1:0::1]@[ff35::8000:1]:5000?interface=main'),
    await listenTo('udp://[fd00:1::1]:5002'),
  ]
  const stranger = await listenTo('udp://[fd00:1::9]@[ff35::8000:1]:5000?interface=main')
  ip('-6 route add multicast ff35::/16 dev main table local')
  const outputs = ['[ff35::8000:1]:5000', '[fd00:1::1]:5002'].map((to) => `-f mpegts udp://${to}?pkt_size=1316`)
  start('ffmpeg', `-re -f lavfi -i sine ${outputs.join(' ')}`.split(' '))
  return { all: await pidsOf(...all), stranger: stranger.length }
})

await play('replaced', async () => {
  const got = await listenTo('udp://239.1.1.1:5000?interface=10.2.0.1')
  const kill = send(1, '239.1.1.1:5000', '10.2.0.1')
  await until(() => got.length > 0)
  await kill()
  ip('link delete spare')
  addInterface('spare', '10.2.0.1/24')
  send(2, '239.1.1.1:5000', '10.2.0.1')
  await until(() => got.chunks.at(-1)![2] === 2)
  return pidsOf(got)
})
