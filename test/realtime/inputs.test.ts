import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { createGenerator } from '../../core/generator/index.ts'
import { freeze } from '../support/freeze.ts'
import { rtp } from '../support/recorder.ts'
import { scratchFile } from '../support/sources.ts'
import { freeUdpPort, run, sendPaced, sendStation, serve, tempFolder, TOKEN, until } from '../support/vigia.ts'

const station = () => createGenerator({ profile: 'isdb-tb', startAt: Date.now() })
const CHANNELS = '[Farol]\nDELIVERY_SYSTEM = ISDBT\nFREQUENCY = 569142857\nSERVICE_ID = 1\n'

describe('vigia doctor', () => {
  async function doctor(data, env = {}) {
    const { status, stdout } = await run(['doctor', '--data', data, '--json'], { env })
    return { status, of: Object.groupBy(JSON.parse(stdout).items, ({ check }) => check) }
  }

  it('minds a missing program only when an input needs it', async () => {
    const [data, env] = [tempFolder(), { PATH: tempFolder() }]
    const before = await doctor(data, env)
    expect(Object.keys(before.of)).toEqual([
      'data folder',
      'disk space',
      'settings',
      'UDP buffer',
      'tuners',
      'programs',
    ])
    expect(before.of.programs).toMatchObject([{ status: 'note', message: expect.stringContaining('srt-tools') }])
    writeFileSync(join(data, 'vigia.yaml'), 'inputs:\n  a: {url: "srt://:9000"}\n  b: {url: "exec:absent-tool"}\n')
    const { status, of } = await doctor(data, env)
    expect([status, of.programs.map(({ status }) => status)]).toEqual([1, ['failed', 'failed']])
  })

  it('reads the settings as the monitor does, and fails on a history that does not open', async () => {
    const data = tempFolder()
    writeFileSync(join(data, 'vigia.yaml'), '\uFEFFsite: Jaraguá\r\n', 'utf16le')
    writeFileSync(join(data, 'history.db'), 'no database'.repeat(100))
    expect(await doctor(data)).toMatchObject({
      status: 1,
      of: { settings: [{ status: 'ok' }], history: [{ status: 'failed', message: expect.stringContaining('backup') }] },
    })
  })

  it('fails on a data folder that is a file', async () => {
    const { status, of } = await doctor(scratchFile('x'))
    expect([status, of['data folder'][0].message]).toEqual([1, expect.stringContaining('is a file')])
  })
})

it('vigia tuners lists a channel file, and vigia scan names a tuner that is not there', async () => {
  const listed = await run(['tuners', '--channels', scratchFile(CHANNELS), '--adapter', '2'])
  expect(listed.stdout).toMatch(/569\.143 MHz, ISDB-T\n {2}dvb:\/\/2\?system=isdbt&frequency=569142857\n.*Farol/s)
  const scanned = await run(['scan', '--adapter', '250'])
  expect([scanned.status, scanned.stderr]).toEqual([2, expect.stringMatching(/^vigia: .*(Tuner 250|Linux).*\n$/)])
})

it('the API offers tuners, plans, scans and channel files', async () => {
  const { get, send } = await serve()
  const { items, problem } = await get('/tuners')
  expect(items.length === 0).toBe(problem !== null)
  expect((await get('/tuners/plans')).items.map(({ id }) => id)).toEqual(['br', 'jp', 'eu'])
  const imported = await send('POST', '/tuners/channel-file', { text: CHANNELS, adapter: 250 })
  expect(imported.body.items).toMatchObject([{ url: 'dvb://250?system=isdbt&frequency=569142857' }])
  expect((await send('POST', '/tuners/channel-file', { text: 'words' })).status).toBe(400)
  expect((await send('GET', '/tuners/250/scan')).status).toBe(404)
  expect((await send('POST', '/tuners/250/scan', { plan: 'br' })).status).toBe(400)
  expect((await get('/tuners/250/scan')).state).toBe('failed')
})

it('vigia analyze reads a program to its end, once', async () => {
  const stream = station().until(3000)
  const cat = `"require('fs').createReadStream(process.argv[1]).pipe(process.stdout)"`
  const url = `exec:"${process.execPath}" -e ${cat} "${scratchFile(stream)}"`
  const { status, stdout } = await run(['analyze', url, '--duration', '20', '--json'])
  expect([status, JSON.parse(stdout).packets]).toEqual([0, stream.length / 188])
})

it('lost RTP datagrams make one alarm, which names the network', async () => {
  const port = await freeUdpPort()
  const vigia = await serve({ args: ['--input', `feed=rtp://127.0.0.1:${port}`] })
  const generator = station()
  let sequence = 0
  let lossy = false
  // Six packets and a header fit in one of the sender's datagrams.
  sendPaced(port, () => {
    const next = () => rtp(sequence, Buffer.from(generator.until(++sequence * 6 * 0.752 - 0.1)))
    if (lossy && sequence % 20 === 0) next()
    return next()
  })
  await until(async () => (await vigia.input('feed')).profile)
  lossy = true
  await until(async () => (await vigia.openAlarms()).some(({ rules }) => rules.includes('tr101290.1.4')))
  const alarms = (await vigia.openAlarms()).filter(({ rules }) => rules.some((rule) => /rtp|1\.4/.test(rule)))
  expect(alarms).toMatchObject([{ rule: 'rtp.loss' }])
})

it.each(process.platform === 'linux' ? ['recvmmsg', 'dgram'] : ['dgram'])(
  'a monitor that is held up blames itself, and not the station, through %s',
  async (way) => {
    const port = await freeUdpPort()
    const input = `feed=udp://127.0.0.1:${port}?buffer=150000`
    const vigia = await serve({ args: ['--input', input], env: { VIGIA_UDP: way } })
    sendStation(port, { bitrate: 4_000_000 })
    const flowsFor = async (packets) => {
      const before = (await vigia.input('feed')).packets
      await until(async () => (await vigia.input('feed')).packets > before + packets)
    }
    await flowsFor(8000)
    const heldAt = new Date().toISOString()
    await freeze(vigia.child, 2000)
    await until(async () => (await vigia.input('feed')).local_drops > 0)
    await flowsFor(8000)
    const alarms = (await vigia.get('/alarms')).items.filter(({ raised_at }) => raised_at >= heldAt)
    expect(alarms).toMatchObject([{ rule: 'input.overrun', message: expect.stringContaining('150 kB') }])
  },
)

it('no password shows in the API, the metrics or the log', async () => {
  const server = createServer((_, response) => response.writeHead(401).end()).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  const url = `http://ana:s3cret@127.0.0.1:${server.address().port}/?ticket=s3cret`
  const data = tempFolder()
  writeFileSync(join(data, 'vigia.yaml'), JSON.stringify({ inputs: { feed: { url } } }))
  const vigia = await serve({ data })
  await until(async () => (await vigia.openAlarms()).some(({ message }) => message.includes('HTTP 401')))
  const metrics = await fetch(`${vigia.origin}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })
  const shown = [await metrics.text(), ...(await Promise.all(['/inputs', '/alarms', '/settings'].map(vigia.get)))]
  const text = JSON.stringify([shown, await vigia.stop()])
  expect(text).toContain('ana:***@')
  expect(text).not.toContain('s3cret')
})

it('the seam of a looped file raises no alarm', async () => {
  const stream = station().until(4000)
  const vigia = await serve({ args: ['--input', `feed=file:${scratchFile(stream)}?loop`] })
  await until(async () => (await vigia.input('feed')).packets > (2.6 * stream.length) / 188)
  expect((await vigia.get('/alarms')).items.filter(({ severity }) => severity !== 'info')).toEqual([])
})
