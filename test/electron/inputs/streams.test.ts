import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer as createHttpServer } from 'node:http'
import { createServer } from 'node:net'
import { Worker } from 'node:worker_threads'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { createThreadResources, releaseThreadResources } from '../../../electron/inputs/thread-resources.ts'
import { numbered, until } from '../../support/recorder.ts'
import { listenTo, scratchFile, scratchFolder } from '../../support/sources.ts'

async function serve(server, port = 0) {
  await once(server.listen(port, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return `127.0.0.1:${server.address().port}`
}

const http = (answer) => serve(createHttpServer(answer))
const script = (code, rest = '') => `exec:"${process.execPath}" "${scratchFile(code, 'sender.cjs')}" ${rest}`

function isRunning(pid) {
  try {
    process.kill(pid, 0)
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

describe('TCP', () => {
  it('waits for a server that is not there yet', async () => {
    const server = createServer((socket) => socket.write(numbered(0, 7)))
    const peer = await serve(server)
    await once(server.close(), 'close')
    const got = await listenTo(`tcp://${peer}`)
    expect(got.problems[0].text).toContain(`${peer} refused the connection`)
    await serve(server, Number(peer.split(':')[1]))
    await until(() => got.length === 1316)
    expect([got.troubled, got.splices, got.occurred]).toEqual([false, [], []])
  })

  it('marks a reconnection, and tells of a break too brief to be a loss', async () => {
    let connections = 0
    const peer = await serve(createServer((socket) => socket[connections++ ? 'write' : 'end'](numbered(0, 7))))
    // The break is timed by a clock that stands still, however loaded the machine is.
    vi.useFakeTimers({ toFake: ['performance'] })
    const got = await listenTo(`tcp://${peer}`)
    await until(() => got.length === 2 * 1316)
    expect(got.splices).toEqual([1316])
    expect(got.occurred).toMatchObject([{ rule: 'input.interrupted', text: expect.stringContaining('closed') }])
  })

  it('gives up on a connection that has stalled, and makes another', async () => {
    const peer = await serve(createServer((socket) => socket.write(numbered(0, 7))))
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
    const got = await listenTo(`tcp://${peer}`)
    await until(() => got.length === 1316)
    vi.advanceTimersByTime(10_000)
    await until(() => got.length === 2 * 1316)
    expect(got.problems[0].text).toContain('gave nothing for 10 s')
  })
})

describe('HTTP', () => {
  it('follows redirects, and gives the password only to its own server', async () => {
    const seen: unknown[] = []
    const other = await http((request, response) => {
      seen.push(request.headers.authorization)
      response.write(numbered(0, 7))
    })
    const own = await http((request, response) => {
      seen.push(request.headers.authorization)
      response.writeHead(302, { location: request.url === '/a' ? '/b' : `http://${other}/c` }).end()
    })
    const got = await listenTo(`http://ana:p%40ss%@${own}/a`)
    await until(() => got.length === 1316)
    const basic = `Basic ${btoa('ana:p@ss%')}`
    expect(seen).toEqual([basic, basic, undefined])
  })

  it.each([
    [401, {}, /refused access \(HTTP 401\): give USER:PASSWORD@/],
    [404, {}, /check the path/],
    [200, { 'content-type': 'application/vnd.apple.mpegurl' }, /playlist/],
    [302, { location: '/again' }, /redirects/],
    [302, { location: 'file:///recording.ts' }, /redirects/],
  ])('refuses at once an answer of %i %o', async (status, headers, remedy) => {
    const peer = await http((_, response) => response.writeHead(status, headers).end())
    const error = await listenTo(`http://ana:s3cret@${peer}/?ticket=s3cret`).catch((error) => error)
    expect(error.message).toMatch(remedy)
    expect(error.message).not.toContain('s3cret')
  })

  it('keeps trying a server that has no free tuner', async () => {
    let requests = 0
    const peer = await http((_, response) =>
      requests++ < 2 ? response.writeHead(503).end() : response.write(numbered(0, 7)),
    )
    const got = await listenTo(`http://${peer}/`)
    await until(() => got.length === 1316)
    expect(got.problems.map(({ key }) => key)).toEqual(['http.unavailable', 'http.unavailable'])
  })

  it('ends with a complete download, when asked to', async () => {
    const got = await listenTo(`http://${await http((_, response) => response.end(numbered(0, 7)))}/`, {
      untilEnd: true,
    })
    await until(() => got.ended)
    expect([got.bytes, got.problems]).toEqual([numbered(0, 7), []])
  })

  it('can be closed while the server has not answered', async () => {
    const stop = new AbortController()
    const got = await listenTo(`http://${await http(() => stop.abort())}/`, { signal: stop.signal })
    expect([got.problems, got.ended]).toEqual([[], false])
  })
})

describe('exec:', () => {
  it('passes arguments with no shell, and keeps the token to itself', async () => {
    vi.stubEnv('VIGIA_TOKEN', 'operator')
    const code = 'process.stdout.write(JSON.stringify([process.argv.slice(2), process.env.VIGIA_TOKEN]))'
    const got = await listenTo(script(code, '$HOME "a b" | *'), { untilEnd: true })
    await until(() => got.ended)
    expect(JSON.parse(got.bytes.toString())).toEqual([['$HOME', 'a b', '|', '*'], null])
  })

  it('starts a failed program again, and shows its last words without their secrets', async () => {
    const code = 'console.error("starting\\ncannot open", process.argv[2]); process.exitCode = 3'
    const got = await listenTo(script(code, 'rtsp://ana:s3cret@camera/'))
    await until(() => got.problems.length >= 2)
    expect(got.problems[1].text).toMatch(/ended \(3\), saying: cannot open rtsp:\/\/ana:\*\*\*@camera\/$/)
  })

  it('names a program that is missing', async () => {
    await expect(listenTo('exec:vigia-no-such-program')).rejects.toThrow('There is no program vigia-no-such-program')
  })

  it('says how to get the SRT program', async () => {
    vi.stubEnv('PATH', scratchFolder())
    await expect(listenTo('srt://127.0.0.1:9000')).rejects.toThrow('install the package srt-tools')
  })

  const STUBBORN = `
    process.on('SIGTERM', () => {})
    const { pid } = require('node:child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)'])
    console.log(JSON.stringify([process.pid, pid]))
    setTimeout(() => {}, 60000)`

  it('ends a program that does not want to, and what it started', async () => {
    const got = await listenTo(script(STUBBORN))
    await until(() => got.length > 0)
    const pids = JSON.parse(got.bytes.toString())
    expect(pids.map(isRunning)).toEqual([true, true])
    await got.close()
    await until(() => !pids.some(isRunning))
  })

  it('ends the program of a thread that was killed', async () => {
    const workerData = { resources: createThreadResources(), url: script(STUBBORN), waitForData: true }
    const worker = new Worker(new URL('../../support/source-worker.ts', import.meta.url), { workerData })
    const pids = JSON.parse((await once(worker, 'message'))[0])
    await worker.terminate()
    expect(pids.map(isRunning)).toEqual([true, true])
    await releaseThreadResources(workerData.resources)
    await until(() => !pids.some(isRunning))
  })
})
