import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { FAULTS } from '../../core/generator/index.ts'
import { generate, START_AT } from '../support/streams.ts'
import { run, start, tempFolder, until } from '../support/vigia.ts'

const START = ['--start', new Date(START_AT).toISOString()]

async function listen() {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 1 << 20 }).bind(0, '127.0.0.1')
  onTestFinished(() => void socket.close())
  await once(socket, 'listening')
  const datagrams = []
  socket.on('message', (bytes) => datagrams.push({ bytes, at: performance.now() }))
  return { datagrams, address: `127.0.0.1:${socket.address().port}` }
}

test('a file with a fault fails analysis for that fault, and a clean one passes', async () => {
  const path = join(tempFolder(), 'out.ts')
  const judge = async (...args) => {
    expect((await run(['generate', '--profile', 'dvb', '--duration', '8', '--output', path, ...args])).status).toBe(0)
    const { status, stdout } = await run(['analyze', '--json', path])
    return { status, ...JSON.parse(stdout) }
  }
  expect(await judge('--bitrate', '3000000')).toMatchObject({
    status: 0,
    profile: 'dvb',
    bitrate: 3_000_000,
    duration_s: 8,
  })
  const { status, findings } = await judge('--fault', 'table.missing:table=pat,at=2,for=2')
  expect([status, findings[0].rule, findings[0].table]).toEqual([1, 'table.missing', 'PAT'])
  expect(readFileSync(path).length % 188).toBe(0)
  expect((await run(['analyze', path])).stdout).toMatch(/1\.3a +PAT_error_2 +error/)
})

test('standard output carries the stream and nothing else', async () => {
  const source = start(['generate', '--duration', '3', '--output', '-'])
  const chunks = []
  source.child.stdout.setEncoding('latin1').on('data', (text) => chunks.push(text))
  await source.ended
  const { stdout } = await run(['analyze', '--json', '-'], { stdin: Buffer.from(chunks.join(''), 'latin1') })
  expect(JSON.parse(stdout)).toMatchObject({ profile: 'isdb-tb', packets: 3990, skipped_bytes: 0 })
})

test.each([
  ['udp', 0],
  ['rtp', 12],
])('%s gets every packet, seven to a datagram, in real time', async (scheme, headerBytes) => {
  const { datagrams, address } = await listen()
  const began = performance.now()
  expect((await run(['generate', ...START, '--duration', '2', '--output', `${scheme}://${address}`])).status).toBe(0)
  const expected = generate({ seconds: 2 })
  await until(() => datagrams.length === Math.ceil(expected.length / 1316))
  expect(Buffer.concat(datagrams.map(({ bytes }) => bytes.subarray(headerBytes))).equals(expected)).toBe(true)
  expect(datagrams.at(-1).at - began).toBeGreaterThan(2000)
})

test('with no duration, it sends until it is stopped', async () => {
  const { datagrams, address } = await listen()
  const sender = start(['generate', '--output', `udp://${address}`])
  await until(() => datagrams.length > 20)
  expect((await sender.stop()).status).toBe(0)
})

test('every fault is listed', async () => {
  const { stdout } = await run(['generate', '--list-faults'])
  expect(FAULTS.filter(({ name }) => !stdout.includes(`  ${name} `))).toEqual([])
})

test.each([
  [['--fault', 'nonsense'], /no fault named "nonsense"/],
  [['--fault', 'table.missing:table=xyz'], /no table "xyz"/],
  [['--bitrate', '5000'], /bitrate from 1000000/],
  [['--start', 'yesterday'], /--start an instant/],
  [['--output', 'tcp://127.0.0.1:9'], /must be a file/],
  [['--output', 'udp://:9'], /Name the receiver/],
  [['--output', 'no/such/folder.ts'], /Cannot write no\/such/],
])('%j is refused in one line, and writes nothing', async (args, reason) => {
  const cwd = tempFolder()
  const { status, stderr } = await run(['generate', '--output', 'out.ts', ...args], { cwd })
  expect([status, stderr.trim().split('\n').length, existsSync(join(cwd, 'out.ts'))]).toEqual([2, 1, false])
  expect(stderr).toMatch(reason)
})
