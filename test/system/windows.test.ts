/** What only Windows has: drive letters, consoles, two profile folders, and files that other programs hold. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { hold } from '../support/hold.ts'
import { WINDOWS, windowsFunction } from '../support/platform.ts'
import { freeUdpPort, ROOT, run, sendStation, serve, tempFolder, until } from '../support/vigia.ts'

function awkwardFolder() {
  const folder = join(tempFolder(), 'Estação São João', 'Área técnica (2)')
  mkdirSync(folder, { recursive: true })
  return folder
}

async function json(...args) {
  const { stdout, stderr } = await run([...args, '--json'])
  return stdout ? JSON.parse(stdout) : expect.fail(stderr)
}

describe.runIf(WINDOWS)('with spaces and accents in every path', () => {
  test('a UDP input raises an alarm, which playback, history and a backup show after a restart', async () => {
    const [data, port] = [awkwardFolder(), await freeUdpPort()]
    const vigia = await serve({ data, args: ['--input', `Estúdio 1=udp://127.0.0.1:${port}`] })
    sendStation(port, { faults: ['service.rename:at=3,name=Programação', 'table.missing:table=pat,at=6,for=3'] })
    const isPatMissing = ({ rule, table }) => rule === 'table.missing' && table === 'PAT'
    const alarm = await until(async () => (await vigia.openAlarms()).find(isPatMissing))
    expect(alarm).toMatchObject({ input: 'Estúdio 1', pid: 0, cleared_at: null })
    await until(async () => (await vigia.get(`/alarms/${alarm.id}`)).cleared_at)
    expect(await vigia.input('Estúdio 1')).toMatchObject({ state: 'receiving', profile: 'isdb-tb' })
    expect(await vigia.stop()).toMatchObject({ status: 0 })

    const again = await serve({ data })
    const during = new Date(Date.parse(alarm.raised_at) + 1000).toISOString()
    const played = await again.get(`/inputs/${encodeURIComponent('Estúdio 1')}/tables?at=${during}`)
    expect(played.missing).toMatchObject([{ table: 'PAT' }])
    expect(JSON.stringify(played.sections)).toContain('Programação')
    expect((await run(['history', 'changes', 'Estúdio 1', '--data', data])).stdout).toContain('to Programação')

    const restored = awkwardFolder()
    const copy = join(restored, 'history.db')
    expect(await run(['backup', copy, '--data', data])).toMatchObject({ status: 0, stdout: `${copy}\n` })
    const { items } = await json('history', 'alarms', '--data', restored)
    expect(items.filter(isPatMissing)).toMatchObject([{ id: alarm.id, raised_at: alarm.raised_at }])
    expect((await run(['backup', `${restored}\\`, '--data', data])).status).toBe(0)
    expect(readdirSync(restored).filter((name) => /^vigia-history-.*\.db$/.test(name))).toHaveLength(1)
    expect((await json('doctor', '--data', data)).items).toEqual(
      expect.arrayContaining([
        { check: 'data folder', status: 'ok', message: `${data} can be written.` },
        { check: 'history', status: 'ok', message: `${join(data, 'history.db')} opens.` },
      ]),
    )
  })

  test('a recording is written and read, however its path is spelled', async () => {
    const folder = awkwardFolder()
    const path = join(folder, 'Gravação 1.ts')
    const fault = ['--fault', 'table.missing:table=pat,at=2,for=2']
    expect((await run(['generate', '--duration', '6', ...fault, '--output', path])).status).toBe(0)
    const slashed = path.replaceAll('\\', '/')
    for (const spelling of [path, slashed, `file:${path}`, `file:///${encodeURI(slashed)}`, '.\\GRAVAÇÃO 1.TS']) {
      const { status, stdout, stderr } = await run(['analyze', spelling, '--json'], { cwd: folder })
      expect({ spelling, status, stderr }).toEqual({ spelling, status: 1, stderr: '' })
      expect(JSON.parse(stdout).findings[0]).toMatchObject({ rule: 'table.missing', table: 'PAT' })
    }
    expect((await json('tables', path, '--table', 'sdt')).sections).toMatchObject([{ table: 'SDT', pid: 17 }])
    expect(await run(['analyze', join(folder, 'Não há.ts')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(join(folder, 'Não há.ts')),
    })
  })
})

describe.runIf(WINDOWS)('the default data folder', () => {
  test.each([
    ['is in the local profile', 'Local', 'Roaming'],
    ['stays in the roaming profile, if it is there already', 'Roaming', 'Local'],
  ])('%s', async (_, used, unused) => {
    const profile = awkwardFolder()
    const env = { APPDATA: join(profile, 'Roaming'), LOCALAPPDATA: join(profile, 'Local'), VIGIA_DATA: undefined }
    if (used === 'Roaming') mkdirSync(join(env.APPDATA, 'Vigia', 'data'), { recursive: true })
    await (await serve({ data: null, env })).stop()
    expect(readdirSync(join(profile, used, 'Vigia', 'data'))).toContain('history.db')
    expect(existsSync(join(profile, unused, 'Vigia'))).toBe(false)
  })
})

test.runIf(WINDOWS)('while a save waits for the settings file, alarms go on, and none is about the file', async () => {
  const [data, port] = [tempFolder(), await freeUdpPort()]
  const path = join(data, 'vigia.yaml')
  writeFileSync(path, `inputs:\n  main:\n    url: udp://127.0.0.1:${port}\n`)
  const vigia = await serve({ data })
  const sender = sendStation(port)
  await until(async () => (await vigia.input('main')).bitrate && (await vigia.openAlarms()).length === 0)

  const release = hold(path, 'nothing')
  const add = () => vigia.send('POST', '/inputs', { id: 'second', url: 'demo:' })
  const saves = Promise.all([add(), add()])
  sender.stop()
  await Promise.all([
    until(async () => (await vigia.openAlarms()).some(({ rule }) => rule === 'input.lost')),
    sleep(2000),
  ])
  release()
  expect((await saves).map(({ status }) => status).sort()).toEqual([201, 400])
  expect(readFileSync(path, 'utf8')).toContain('second:')
  expect((await vigia.get('/alarms?rule=settings.invalid')).items).toEqual([])
  expect((await vigia.get('/audit')).items).toMatchObject([{ by: 'operator', action: 'settings' }])
})

/** The preload makes the first process take its Node for an old one. Its child is not given the preload. */
const OLD_NODE = 'data:text/javascript,Object.defineProperty(process.versions, "node", { value: "20.0.0" })'

describe.runIf(WINDOWS).each([
  ['started directly', 1, []],
  ['started through the launcher', 2, ['--import', OLD_NODE]],
])('%s, Vigia stops cleanly', (_, processes, nodeOptions) => {
  function serveInOwnConsole() {
    // Whatever started the tests may ignore Ctrl-C, and children inherit that.
    windowsFunction('int SetConsoleCtrlHandler(void *handler, int add)')(null, 0)
    return serve({ command: [process.execPath, ...nodeOptions, join(ROOT, 'out/main/vigia.js')], ownConsole: true })
  }

  async function expectCleanStop({ ended, data }) {
    expect(await ended).toMatchObject({ status: 0 })
    expect(readFileSync(join(data, 'logs', 'vigia.log'), 'utf8')).toMatch(/"msg":"stopped"}\n$/)
    expect(existsSync(join(data, 'address'))).toBe(false)
  }

  test.each(['ctrl-c', 'ctrl-break', 'close'])('on %s in its console', async (event) => {
    const vigia = await serveInOwnConsole()
    const command = [process.execPath, join(ROOT, 'test/support/console-event.mjs')]
    const sent = await run([String(vigia.child.pid), event], { command })
    expect(sent).toMatchObject({ stderr: '', stdout: `${processes}\n` })
    const sentAt = performance.now()
    await expectCleanStop(vigia)
    // Windows ends a process 5 s after its console was closed.
    expect(performance.now() - sentAt).toBeLessThan(5000)
  })

  test('when its parent asks', async () => {
    const vigia = await serveInOwnConsole()
    vigia.child.send('stop')
    await expectCleanStop(vigia)
  })
})
