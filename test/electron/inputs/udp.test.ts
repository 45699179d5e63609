import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { createThreadResources, releaseThreadResources } from '../../../electron/inputs/thread-resources.ts'
import { batchReceiving } from '../../../electron/inputs/udp/receive.ts'
import { isWine } from '../../support/platform.ts'
import { freeUdpPort, numbered, numbersOf, rtp, until } from '../../support/recorder.ts'
import { listenTo } from '../../support/sources.ts'

async function senderTo(port, from = '127.0.0.1') {
  const socket = createSocket('udp4').bind(0, from)
  onTestFinished(() => void socket.close())
  await once(socket, 'listening')
  return (bytes) => new Promise((sent) => socket.send(bytes, port, '127.0.0.1', sent))
}

/** Another thread sends a datagram each millisecond, so that this one can be held up. */
function streamTo(port) {
  const code = `
    const socket = require('node:dgram').createSocket('udp4')
    import(${JSON.stringify(new URL('../../support/recorder.ts', import.meta.url))}).then(({ numbered }) => {
      let n = 0
      const start = performance.now()
      const timer = setInterval(() => {
        for (const due = Math.min(n + 3, performance.now() - start); n < due; n++)
          socket.send(numbered(7 * n, 7), ${port}, '127.0.0.1')
        if (n > 30_000) clearInterval(timer)
      }, 1)
    })`
  const worker = new Worker(code, { eval: true })
  onTestFinished(async () => void (await worker.terminate()))
}

const holdUp = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms)
const linux = process.platform === 'linux'

describe.each(linux ? ['recvmmsg', 'dgram'] : ['dgram'])('UDP through %s', (way) => {
  let port
  beforeEach(async () => {
    vi.stubEnv('VIGIA_UDP', way)
    port = await freeUdpPort()
  })
  afterEach(() => void vi.unstubAllEnvs())

  it('is what is used', async () => expect((await batchReceiving()) ? 'recvmmsg' : 'dgram').toBe(way))

  it('receives datagrams of any size, whole and in order', async () => {
    const got = await listenTo(`udp://127.0.0.1:${port}`)
    const send = await senderTo(port)
    for (const [first, count] of [
      [0, 1],
      [1, 0],
      [1, 7],
      [8, 48],
      [56, 7],
    ])
      await send(numbered(first, count))
    await until(() => got.length >= 63 * 188)
    expect(got.bytes).toEqual(numbered(0, 63))
  })

  it('tells RTP by itself, whichever scheme is given', async () => {
    const got = await listenTo(`udp://localhost:${port}`)
    const send = await senderTo(port)
    for (const n of [0, 1, 3, 4]) await send(rtp(n, numbered(n, 1)))
    await until(() => got.length >= 4 * 188)
    expect(numbersOf(got.bytes)).toEqual([0, 1, 3, 4])
    expect(got.occurred).toMatchObject([
      { rule: 'rtp.loss', count: 1, text: expect.stringMatching(/127\.0\.0\.1:\d+/) },
    ])
  })

  it('listens only to the sender that is named', async () => {
    const [other, wanted] = [await listenTo(`udp://127.0.0.10@127.0.0.1:${port}`), await freeUdpPort()]
    const got = await listenTo(`udp://127.0.0.1@127.0.0.1:${wanted}`)
    for (const to of [port, wanted]) await (await senderTo(to))(numbered(0, 7))
    await until(() => got.length > 0)
    expect(other.length).toBe(0)
  })

  it('refuses a port that is in use, and has it once that is closed', async () => {
    const first = await listenTo(`udp://127.0.0.1:${port}`)
    await expect(listenTo(`udp://127.0.0.1:${port}`)).rejects.toThrow(`UDP port ${port} is in use`)
    await first.close()
    await listenTo(`udp://127.0.0.1:${port}`)
  })

  // Wine, unlike Windows, lets a socket bind to any address at all.
  it.skipIf(isWine())('refuses an address that this computer does not have', async () => {
    await expect(listenTo(`udp://192.0.2.201:${port}`)).rejects.toThrow(`write udp://@:${port}`)
  })

  it('refuses an interface that this computer does not have', async () => {
    await expect(listenTo(`udp://@:${port}?interface=absent0`)).rejects.toThrow(/absent0.*one of.*127\.0\.0\.1/)
  })

  it('owns up to every hole that a full buffer leaves, at its place', async () => {
    const got = await listenTo(`udp://127.0.0.1:${port}?buffer=200000`)
    streamTo(port)
    await until(() => got.figures.length > 0)
    holdUp(1000)
    await until(() => got.drops.length > 0 && got.length > got.drops.at(-1)!.at)

    const numbers = numbersOf(got.bytes)
    const holes = numbers.flatMap((n, i) => (i > 0 && n !== numbers[i - 1] + 1 ? [i] : []))
    expect(holes.length).toBeGreaterThan(0)
    expect(got.drops.map(({ at }) => at / 188)).toEqual(expect.arrayContaining(holes))
    const missing = numbers.at(-1)! + 1 - numbers.length
    const told = got.drops.reduce((sum, { packets }) => sum + packets, 0)
    if (way === 'recvmmsg') expect(told).toBe(missing)
    else expect(Math.abs(Math.log2(told / missing))).toBeLessThan(2)
    expect(got.drops[0].remedy).toMatch(/200 kB/)
    expect(got.figures[0]['ip.buffer']).toBe(200_000)
  })

  it('is released for the next thread when its own is killed', async () => {
    const resources = createThreadResources()
    const workerData = { resources, url: `udp://127.0.0.1:${port}` }
    const worker = new Worker(new URL('../../support/source-worker.ts', import.meta.url), { workerData })
    await once(worker, 'message')
    await expect(listenTo(workerData.url)).rejects.toThrow('in use')
    await worker.terminate()
    await releaseThreadResources(resources)
    await listenTo(workerData.url)
  })

  if (way === 'recvmmsg')
    it('times datagrams by when they came, and not by when they were read', async () => {
      const got = await listenTo(`udp://127.0.0.1:${port}`)
      streamTo(port)
      await until(() => got.length > 0)
      const from = performance.now()
      holdUp(600)
      const to = performance.now()
      await until(() => got.arrivals.at(-1)! > to)
      expect(got.arrivals.filter((ms) => ms > from + 10 && ms < to - 10).length).toBeGreaterThan(3)
    })
})
