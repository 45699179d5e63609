/** Each kind of input against a sender that is not ours, on loopback. The sender is killed, and started again. */
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer as createSecureServer } from 'node:https'
import { createServer } from 'node:net'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { Timeline } from '../../core/demux/timeline.ts'
import { createGenerator } from '../../core/generator/index.ts'
import { certificate } from '../support/peers.ts'
import { freeUdpPort, numbered, numbersOf, until, writeForMulticat } from '../support/recorder.ts'
import { startPeer } from '../support/senders.ts'
import { listenTo, scratchFile, scratchFolder } from '../support/sources.ts'
import { run, serve, until as eventually } from '../support/vigia.ts'

const PICTURE = '-v error -re -f lavfi -i testsrc=size=160x120:rate=25 -c:v mpeg2video -muxrate 1000000'
const ffmpeg = (output) => startPeer('ffmpeg', `${PICTURE} ${output}`.split(' '))
const ENOUGH = 500 * 188

/** Expects whole packets with no gap among them, as ffmpeg numbers its PIDs. */
function expectSound(bytes) {
  const faults: string[] = []
  const timeline = new Timeline(({ kind }) => /continuity|sync-lost|sync-byte|crc/.test(kind) && faults.push(kind))
  timeline.push(bytes)
  timeline.end()
  expect(faults).toEqual([])
  expect([...timeline.demux.pids]).toEqual(expect.arrayContaining([0, 0x100, 0x1000]))
}

async function freeTcpPort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Returns once the stream has been sound both before the sender's death and after it. */
async function survivesRestart(got, startSender, gone) {
  const first = await startSender()
  await until(() => got.length > ENOUGH)
  expectSound(got.bytes)
  await first.kill()
  await until(gone)
  const before = got.length
  await startSender()
  await until(() => got.length > before + ENOUGH)
  expectSound(got.bytes.subarray(before))
  return before
}

afterEach(() => void vi.unstubAllEnvs())

describe.each(['recvmmsg', 'dgram'])('through %s', (way) => {
  it.each([
    ['UDP, cut anywhere', (port) => `-f mpegts udp://127.0.0.1:${port}`],
    ['RTP', (port) => `-f rtp_mpegts rtp://127.0.0.1:${port}?rtcpport=${port}`],
  ])("ffmpeg's %s", async (_, output) => {
    vi.stubEnv('VIGIA_UDP', way)
    const port = await freeUdpPort()
    const got = await listenTo(`udp://127.0.0.1:${port}`)
    await survivesRestart(
      got,
      () => ffmpeg(output(port)),
      () => performance.now() - got.arrivals.at(-1)! > 1000,
    )
    expect([got.occurred, got.held.size, got.drops]).toEqual([[], 0, []])
  })

  const multicat = (options) => (bytes, to) =>
    startPeer('multicat', [...options, writeForMulticat(scratchFolder(), bytes), to])
  const COPY = '-f data -raw_packet_size 1428 -i FILE -map 0 -c copy -f data'
  const copy = (bytes, to) =>
    startPeer('ffmpeg', [...COPY.replace('FILE', scratchFile(bytes)).split(' '), `udp://${to}?pkt_size=1428`])

  it.each([
    ["multicat's RTP", multicat([]), 188],
    ["multicat's UDP", multicat(['-U']), 188],
    ["ffmpeg's 204-byte packets", copy, 204],
  ])('%s, byte for byte', async (_, send, size) => {
    vi.stubEnv('VIGIA_UDP', way)
    const port = await freeUdpPort()
    const got = await listenTo(`rtp://127.0.0.1:${port}`)
    for (const first of [0, 70]) {
      const sender = await send(numbered(first, 70, { size }), `127.0.0.1:${port}`)
      await until(() => got.length >= (first + 70) * size)
      await sender.kill()
    }
    expect([got.bytes.equals(numbered(0, 140, { size })), got.occurred, got.held.size]).toEqual([true, [], 0])
  })
})

it.each([
  ['tcp', (port) => `-f mpegts tcp://127.0.0.1:${port}?listen`],
  ['http', (port) => `-f mpegts -listen 1 http://127.0.0.1:${port}`],
])("ffmpeg's %s server", async (scheme, output) => {
  const port = await freeTcpPort()
  const got = await listenTo(`${scheme}://127.0.0.1:${port}`)
  const before = await survivesRestart(
    got,
    () => ffmpeg(output(port)),
    () => got.troubled,
  )
  expect([got.splices, got.troubled]).toEqual([[before], false])
})

it('ffmpeg through exec:, which is started again when it has died', async () => {
  const got = await listenTo(`exec:timeout --foreground --signal=KILL 5 ffmpeg ${PICTURE} -f mpegts -`)
  await until(() => got.splices.length > 0 && got.length > got.splices[0] + ENOUGH)
  expectSound(got.bytes.subarray(0, got.splices[0]))
  expectSound(got.bytes.subarray(got.splices[0], got.splices[1]))
})

describe('SRT', () => {
  const SECRET = 'passphrase=correct-horse'
  const urlOf = (port, mode, secret = SECRET) => `srt://127.0.0.1:${port}?mode=${mode}&${secret}`

  /** srt-live-transmit, fed with numbered packets through a port of its own. */
  async function transmit(url) {
    const port = await freeUdpPort()
    const relay = await startPeer('srt-live-transmit', [`udp://127.0.0.1:${port}`, url])
    await startPeer('multicat', ['-U', writeForMulticat(scratchFolder(), numbered(0, 7 * 4000)), `127.0.0.1:${port}`])
    return relay
  }

  it.each([
    ['caller', 'listener'],
    ['listener', 'caller'],
  ])('as %s, against srt-live-transmit', async (ours, theirs) => {
    const port = await freeUdpPort()
    const got = await listenTo(urlOf(port, ours))
    const first = await transmit(urlOf(port, theirs))
    await until(() => got.length > ENOUGH)
    await first.kill()
    await until(() => got.troubled)
    await transmit(urlOf(port, theirs))
    await until(() => got.length > got.splices[0] + ENOUGH, 60_000)
    for (const part of [got.bytes.subarray(0, got.splices[0]), got.bytes.subarray(got.splices[0])]) {
      const numbers = numbersOf(part)
      expect(numbers.at(-1)! - numbers[0]).toBe(numbers.length - 1)
    }
  })

  it('says that a passphrase is wrong, and never shows it', async () => {
    const port = await freeUdpPort()
    await transmit(urlOf(port, 'listener'))
    const { status, stderr } = await run(['analyze', urlOf(port, 'caller', 'passphrase=battery-staple')])
    expect([status, stderr]).toEqual([2, expect.stringContaining('refused the SRT passphrase')])
    expect(stderr).not.toContain('battery')
  })

  it('says that its port is in use', async () => {
    const port = await freeUdpPort()
    await listenTo(`udp://127.0.0.1:${port}`)
    const { stderr } = await run(['analyze', urlOf(port, 'listener'), '--duration', '1'])
    expect(stderr).toContain(`UDP port ${port} is in use`)
  })
})

it('HTTPS is read only from a server that is trusted', async () => {
  const { key, cert, certPath } = certificate()
  const stream = createGenerator({ profile: 'dvb', startAt: Date.now() }).until(1000)
  const server = createSecureServer({ key, cert }, (_, response) => response.end(stream))
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const args = ['analyze', `https://127.0.0.1:${server.address().port}/`, '--json']
  expect((await run(args)).stderr).toMatch(/certificate .* is not trusted .*NODE_EXTRA_CA_CERTS/)
  expect(JSON.parse((await run(args, { env: { NODE_EXTRA_CA_CERTS: certPath } })).stdout).packets).toBe(
    stream.length / 188,
  )
})

it("the monitor raises one alarm when ffmpeg's server is killed, and clears it when it is back", async () => {
  const port = await freeTcpPort()
  const vigia = await serve({ args: ['--input', `feed=tcp://127.0.0.1:${port}`] })
  const losses = async () => (await vigia.openAlarms()).filter(({ rule }) => rule === 'input.lost')
  const receives = () =>
    eventually(async () => (await vigia.input('feed')).state === 'receiving' && !(await losses())[0])
  const sender = await ffmpeg(`-f mpegts tcp://127.0.0.1:${port}?listen`)
  await receives()
  await sender.kill()
  await eventually(async () => (await losses())[0])
  expect(await vigia.openAlarms()).toMatchObject([{ rule: 'input.lost', message: expect.stringContaining(`:${port}`) }])
  await ffmpeg(`-f mpegts tcp://127.0.0.1:${port}?listen`)
  await receives()
})

it('a channel file that dvb-format-convert wrote', async () => {
  const old = scratchFile('S 11362000 H 22000000 2/3\n', 'old.conf')
  execFileSync('dvb-format-convert', ['-I', 'CHANNEL', '-O', 'DVBV5', old, `${old}.v5`], { stdio: 'ignore' })
  const { stdout } = await run(['tuners', '--channels', `${old}.v5`])
  expect(stdout).toMatch(/dvb:\/\/0\?system=dvbs&frequency=11362000000&symbol_rate=22000000.*fec=2\/3&polarization=h/)
})
