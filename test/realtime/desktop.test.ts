/** The built shell, with its real monitor and workers, under a stand-in for Electron. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createGenerator } from '../../core/generator/index.ts'
import { FAKE_ELECTRON, launch, ownProfile, withElectron } from '../support/desktop.ts'
import { freeUdpPort, ROOT, run, sendStation, serve, tempFolder, until } from '../support/vigia.ts'

test('a night: the window closes, the input stops, the notification opens the alarm, and quitting saves it', async () => {
  const port = await freeUdpPort()
  const data = tempFolder()
  // So that a loaded machine raises nothing by itself.
  writeFileSync(join(data, 'vigia.yaml'), `inputs: { main: { url: 'udp://127.0.0.1:${port}', lost_after_ms: 4000 } }`)
  const station = sendStation(port)
  const shell = launch({ data })
  expect(await shell.seen('loaded')).toMatchObject({ status: 200, url: expect.stringMatching(/#\/wall$/) })
  expect(shell.all('window')).toMatchObject([
    { sandbox: true, contextIsolation: true, nodeIntegration: false, backgroundThrottling: false },
  ])
  expect(shell.all('awake')).toMatchObject([{ type: 'prevent-app-suspension' }])
  expect(shell.all('tray')[0].state).toBe('unknown')
  await shell.seen('tray', ({ state }) => state === 'ok')

  await shell.act('close', 0)
  expect(shell.all('hidden')).toHaveLength(1)
  station.stop()
  await shell.seen('notification', ({ title }) => title === 'Critical · main')
  expect(shell.all('tray').at(-1).state).toBe('critical')
  const alarm = (await shell.get('/alarms?active=true')).items.find(({ rule }) => rule === 'input.lost')
  await shell.act('clickNotification')
  expect(shell.all('route').at(-1).hash).toBe(`#/alarms?alarm=${alarm.id}`)

  await shell.act('crash', 0)
  expect(await shell.seen('loaded', (_event, index) => index === 1)).toMatchObject({
    status: 200,
    url: expect.stringContaining(`#/alarms?alarm=${alarm.id}`),
  })

  await shell.act('menu', 'Quit Vigia…')
  expect(await shell.seen('dialog')).toMatchObject({ message: 'Quit Vigia?', defaultId: 0, cancelId: 0 })
  shell.child.stdin.write('["answer", 1]\n')
  expect(await shell.ended).toMatchObject({ status: 0, stderr: '' })
  expect(readdirSync(data)).not.toContain('address')
  const again = await serve({ data })
  expect((await again.get('/alarms')).items).toContainEqual(
    expect.objectContaining({ id: alarm.id, rule: 'input.lost' }),
  )
})

test('a hidden page that freezes is loaded again, and the alarm beeps until it is', async () => {
  const shell = launch({ args: ['--input', `main=udp://127.0.0.1:${await freeUdpPort()}`] })
  await shell.seen('notification', ({ title }) => title === 'Critical · main')
  await shell.act('close', 0)
  expect(shell.all('beep')).toEqual([])
  await shell.act('setPage', 0, { state: 'frozen' })
  await shell.seen('beep')
  expect(shell.all('killed')).toEqual([])
  await shell.seen('loaded', (_event, index) => index === 1)
  expect([shell.all('killed').length, shell.all('beep').length > 1]).toEqual([1, true])
  await until(async () => (await shell.act('menu', 'Silence the beep', false)).error)

  await shell.act('setPage', 0, { sign: { sound: 'major', audible: false } })
  const before = shell.all('beep').length
  await shell.seen('beep', (_event, index) => index === before)
  expect(await shell.act('menu', 'Silence the beep')).not.toHaveProperty('error')
})

test.each(['throw', 'reject'])('a %s that nothing handles is in the log, the tray and a notification', async (how) => {
  const shell = launch()
  await shell.seen('tray', ({ state }) => state === 'idle')
  await shell.act(how, 'planted')
  await shell.seen('notification', ({ body }) => /fault of its own \(.*planted\)/.test(body))
  await shell.seen('tray', ({ state, tooltip }) => state === 'unknown' && tooltip.includes('A fault of its own'))
  const log = () => readFileSync(join(shell.data, 'logs', 'vigia.log'), 'utf8')
  await until(() => /"level":"fatal".*planted/.test(log()))
  await expect
    .poll(async () => (await shell.get('/inputs')).items, { timeout: 30_000 })
    .toMatchObject([{ id: 'demo', state: 'receiving' }])
})

test('a rejection that nothing handles in a capture thread raises an alarm', async () => {
  const order = join(tempFolder(), 'order')
  const preload = `--import=${new URL('../support/sabotage.mjs', import.meta.url)}`
  const shell = launch({ env: { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${preload}`, VIGIA_SABOTAGE: order } })
  await until(async () => (await shell.get('/inputs')).items[0]?.bitrate)
  writeFileSync(order, 'reject')
  expect((await shell.seen('notification', ({ title }) => title.endsWith(' · Vigia'))).body).toContain('planted')
})

test('a right click offers to paste, and a start with no sandbox says so', async () => {
  const shell = launch({ args: ['--no-sandbox'] })
  await shell.seen('notification', ({ body }) => body.includes('without a sandbox'))
  await shell.act('rightClick', 0, { isEditable: true, editFlags: { canPaste: true } })
  expect((await shell.seen('context-menu')).items).toContainEqual({ role: 'paste', label: 'Paste', enabled: true })
})

// macOS starts an application with no arguments, so it has no entry for a folder that was given.
test.skipIf(process.platform === 'darwin')('starting at login keeps a data folder whose name has a space', async () => {
  const shell = launch({ data: join(tempFolder(), 'my data') })
  await shell.seen('tray')
  await shell.act('menu', 'Start at login')
  const autostart = join(shell.appData, 'autostart')
  const entries = existsSync(autostart)
    ? readdirSync(autostart).map((name) => readFileSync(join(autostart, name), 'utf8'))
    : (await shell.act('loginEntries')).result
  expect(entries).toEqual([expect.stringContaining(` "--data=${shell.data}" `)])
})

test('a capture is played when it is dropped, through the built preload, or named to a second instance', async () => {
  const folder = tempFolder()
  const [capture, junk] = [join(folder, 'canal 7 #1.ts'), join(folder, 'notes.ts')]
  writeFileSync(capture, createGenerator({ profile: 'isdb-tb', startAt: Date.now() }).until(1500))
  writeFileSync(junk, 'no stream\n'.repeat(500))
  const shell = launch({ env: { FAKE_LANGUAGE: 'pt-BR' } })
  const inputs = async () => (await shell.get('/inputs')).items
  await shell.seen('tray', ({ tooltip }) => tooltip.includes('Nenhuma entrada real'))

  expect((await shell.act('drop', junk)).error).toMatch(/notes\.ts.* não /)
  expect(await shell.act('drop', capture, 'http://127.0.0.1:1/')).toMatchObject({ error: 'Not allowed' })
  expect(await inputs()).toMatchObject([{ id: 'demo' }])

  expect(await shell.act('drop', capture)).toMatchObject({ result: 'canal 7 -1' })
  await until(async () =>
    (await inputs()).some(({ id, state, packets }) => id === 'canal 7 -1' && state === 'ended' && packets),
  )

  await shell.act('secondInstance', { captures: [capture] })
  expect((await shell.seen('route')).hash).toBe('#/input/canal%207%20-1/overview')
  expect((await inputs()).filter(({ origin }) => origin === 'settings')).toHaveLength(1)
  shell.child.stdin.write('["shutDown"]\n')
  expect(await shell.ended).toMatchObject({ status: 0 })
  expect(readdirSync(shell.data)).not.toContain('address')
  expect(shell.all('dialog')).toEqual([])
})

test('a remote monitor gets a window with no preload, and is held to its own address', async () => {
  const remote = await serve({ args: ['--input', `far=udp://127.0.0.1:${await freeUdpPort()}`] })
  const shell = launch()
  const home = await shell.origin()
  await shell.act('menu', 'Open a remote monitor…')
  await shell.act('navigate', -1, `https://form.invalid/?${new URLSearchParams({ address: remote.link })}`)
  expect((await shell.seen('loaded', ({ url }) => url.startsWith(remote.origin))).status).toBe(200)
  expect(shell.all('window').map(({ preload }) => preload !== undefined)).toEqual([true, false, false])
  await shell.seen('notification', ({ title }) => title === `Critical · far · 127.0.0.1:${remote.port}`)

  expect((await shell.act('navigate', 2, home)).result).toBe(true)
  expect((await shell.act('popUp', 2, home)).result).toBe('deny')
  expect((await shell.act('popUp', 2, `${remote.origin}/api/v1/wall`)).result).toBe('allow')
  expect((await shell.act('permit', 2, 'fullscreen', remote.origin)).result).toBe(true)
  expect((await shell.act('permit', 2, 'media', remote.origin)).result).toBe(false)
  expect((await shell.act('navigate', 2, `${remote.origin}/api/v1/wall`)).result).toBe(true)
  expect(shell.all('download')).toMatchObject([{ url: `${remote.origin}/api/v1/wall` }])
})

test('it joins a `vigia serve` that has the data folder, greys when that stops, and comes back with it', async () => {
  const served = await serve()
  const shell = launch({ data: served.data })
  expect(await shell.origin()).toBe(served.origin)
  expect(shell.all('window')[0].preload).toBeUndefined()
  await shell.seen('tray', ({ state }) => state === 'idle')

  const withInput = await launch({ data: served.data, args: ['--input', 'a=demo:'] }).ended
  expect(withInput).toMatchObject({ status: 2, stderr: expect.stringContaining('in use by another Vigia') })

  await served.stop()
  await shell.seen('notification', ({ title }) => title.startsWith('No word from the monitor'))
  expect(shell.all('tray').at(-1).state).toBe('unknown')
  await shell.act('crash', 0)
  expect((await shell.seen('page')).html).toContain('ERR_CONNECTION_REFUSED')
  await serve({ data: served.data, port: served.port })
  expect((await shell.seen('loaded', (_event, index) => index === 1)).status).toBe(200)
  await until(() => shell.all('tray').at(-1).state === 'idle')
})

test('a second instance starts nothing, and does not drop its options in silence', async () => {
  const env = { FAKE_SECOND_INSTANCE: '1' }
  const second = launch({ env })
  expect(await second.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('already running') })
  expect(readdirSync(second.data)).toEqual([])
  const withInput = launch({ env, args: ['--input', 'a=demo:'] })
  expect((await withInput.ended).status).toBe(2)
  expect(withInput.all('error-box')).toMatchObject([{ content: expect.stringContaining('quit it to use') }])
})

test('`vigia` passes its options to Electron, and a signal stops both with no question', async () => {
  const command = [process.execPath, join(ROOT, 'out/main/vigia.js')]
  const shell = launch({ command, env: withElectron(), args: ['--input', 'given=demo:'] })
  expect((await shell.get('/inputs')).items).toMatchObject([{ id: 'given', origin: 'command-line' }])
  await shell.seen('tray')
  expect(await shell.stop('SIGINT')).toMatchObject({ status: 0, stderr: '' })
  expect(shell.all('dialog')).toEqual([])
})

test('a port that was asked for and is taken is one sentence, with no dialog and no second try', async () => {
  const server = createServer().listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  const port = await until(() => server.address()?.port)
  const env = { ...withElectron(), ...ownProfile() }
  expect(await run(['--data', tempFolder(), '--port', String(port)], { env })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^vigia: Port \d+ is in use[^\n]+\n$/),
  })
})

test.each([
  ['process.exit(127)', 'status 127'],
  ['process.kill(process.pid, "SIGKILL")', process.platform === 'win32' ? 'status 1' : 'SIGKILL'],
])('when Electron dies at once (%s), `vigia` serves, and says why', async (script, how) => {
  const vigia = await serve({ verb: [], env: withElectron(script) })
  expect(vigia.output.stderr).toContain(`No desktop window, as Electron ended at once (${how};`)
  expect(await vigia.input('demo')).toBeDefined()
  expect((await vigia.stop()).status).toBe(0)
})

test("given a command, Electron's entry point runs it and opens no window", async () => {
  const capture = join(tempFolder(), 'no PAT.ts')
  const faults = ['table.missing:table=pat,at=1']
  writeFileSync(capture, createGenerator({ profile: 'dvb', startAt: Date.now(), faults }).until(4000))
  const { status, stdout } = await run(['analyze', capture, '--json'], { command: [...FAKE_ELECTRON, ROOT] })
  expect(status).toBe(1)
  expect(JSON.parse(stdout).findings).toContainEqual(expect.objectContaining({ rule: 'table.missing', table: 'PAT' }))
})
