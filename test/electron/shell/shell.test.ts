import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { UserError } from '../../../electron/errors.ts'
import { ReloadBackoff } from '../../../electron/shell/reload-backoff.ts'
import { SavedState } from '../../../electron/shell/saved-state.ts'
import { LONGEST_STOP_MS, Shell } from '../../../electron/shell/shell.ts'
import { wordsFor } from '../../../electron/shell/words.ts'
import { alarm, fakeDesktop, LOCAL, screen, pollResult, words } from '../../support/shell.ts'
import { tempFolder } from '../../support/vigia.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers().restoreAllMocks())
const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

async function run({ own = {}, file = join(tempFolder(), 'windows.json'), speaking = words, ...overrides } = {}) {
  const desktop = fakeDesktop(overrides)
  const monitor = { fetchSnapshot: async () => pollResult().snapshot, stop: async () => {}, ...own }
  const shell = new Shell(
    desktop,
    { site: LOCAL, dataFolder: '/data', remarks: [], own: monitor },
    new SavedState(file),
    speaking,
  )
  await pass()
  return { shell, desktop, file }
}

test('the tray is set only when it changes, and loses its green when a poll hangs', async () => {
  let hung = false
  const { desktop } = await run({
    own: { fetchSnapshot: () => (hung ? new Promise(() => {}) : Promise.resolve(pollResult().snapshot)) },
  })
  await pass(10_000)
  expect(desktop.trays).toEqual(['unknown', 'ok'])
  hung = true
  await pass(3000)
  expect(desktop.trays.at(-1)).toBe('unknown')
  expect(desktop.notices).toEqual([])
  await pass(60_000)
  expect(desktop.notices).toMatchObject([{ urgent: true }])
  hung = false
  await pass(3000)
  expect(desktop.trays.at(-1)).toBe('ok')
})

test('after an error that nothing caught, it says so once and is never green again', async () => {
  const { shell, desktop } = await run()
  shell.faulted('first')
  shell.faulted('second')
  await pass(60_000)
  expect(desktop.trays).toEqual(['unknown', 'ok', 'unknown'])
  expect(desktop.notices).toMatchObject([{ body: expect.stringContaining('first') }])
})

test('an alarm beeps only while its page cannot sound it, and only if the page would have', async () => {
  let alarms = [alarm(1, 'major')]
  const { desktop } = await run({ own: { fetchSnapshot: async () => pollResult(alarms).snapshot } })
  const beepsIn10s = async (sign) => {
    desktop.windows[0].plan.heard(sign)
    await pass(1000)
    desktop.beeps = 0
    await pass(10_000)
    return desktop.beeps
  }
  expect(await beepsIn10s({ sound: 'major', audible: true })).toBe(0)
  expect(await beepsIn10s({ sound: 'critical', audible: false })).toBe(0)
  expect(await beepsIn10s({ sound: 'off', audible: false })).toBe(0)
  expect(desktop.entry('Silence the beep')).toBeUndefined()
  const mute = { sound: 'major', audible: false }
  expect(await beepsIn10s(mute)).toBe(5)
  expect(desktop.notices.filter(({ body }) => body.includes('beeps instead'))).toHaveLength(1)

  desktop.entry('Silence the beep').click()
  expect([await beepsIn10s(mute), desktop.entry('Silence the beep')]).toEqual([0, undefined])
  alarms = [alarm(1, 'critical')]
  expect(await beepsIn10s(mute)).toBe(5)
  alarms = [alarm(1, 'critical', { acknowledged_at: '2026-01-01T00:00:00Z' })]
  expect(await beepsIn10s(mute)).toBe(0)
  alarms = [alarm(2, 'critical')]
  expect(await beepsIn10s(mute)).toBe(5)
  expect(await beepsIn10s({ sound: 'major', audible: true })).toBe(0)
})

test("a remote monitor's alarms beep by its own page, and so does its silence", async () => {
  let answer = async () => pollResult([alarm(1, 'critical')]).snapshot
  const fillIn = async () => new URLSearchParams({ address: 'far.test' })
  const { desktop } = await run({ fillIn, get: () => answer() })
  desktop.entry('Open a remote monitor…').click()
  await pass()
  const [local, far] = desktop.windows.map(({ plan }) => plan)
  local.heard({ sound: 'major', audible: false })
  far.heard({ sound: 'major', audible: true })
  await pass(5000)
  expect(desktop.beeps).toBe(0)
  answer = () => Promise.reject(new Error('refused'))
  far.heard({ sound: 'major', audible: false })
  await pass(10_000)
  desktop.beeps = 0
  await pass(4000)
  expect(desktop.beeps).toBe(2)
  far.closed()
  await pass(4000)
  expect(desktop.beeps).toBe(2)
})

test('quitting asks once, can be called off, and exits only when history is closed', async () => {
  const closing = Promise.withResolvers()
  const stop = vi.fn(() => closing.promise)
  const { shell, desktop } = await run({ own: { stop } })
  desktop.entry('Quit Vigia…').click()
  desktop.entry('Quit Vigia…').click()
  expect(desktop.dialogs).toMatchObject([{ buttons: ['Cancel', 'Quit'] }])
  desktop.dialogs[0].answer(0)
  await pass()
  expect(stop).not.toHaveBeenCalled()

  desktop.entry('Quit Vigia…').click()
  desktop.dialogs[1].answer(1)
  await pass(5000)
  void shell.quit()
  expect([stop.mock.calls.length, desktop.exits, desktop.trays.at(-1)]).toEqual([1, [], 'unknown'])
  closing.resolve()
  await pass()
  expect(desktop.exits).toEqual([0])
})

test('a history that will not close does not keep it from exiting', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const { shell, desktop } = await run({ own: { stop: () => new Promise(() => {}) } })
  void shell.quit()
  await pass(LONGEST_STOP_MS)
  expect(desktop.exits).toEqual([1])
})

test('closing the console says, the first time only, that Vigia is still watching', async () => {
  const { desktop, file } = await run()
  desktop.windows[0].plan.closed()
  desktop.windows[0].plan.closed()
  await pass(2000)
  expect(desktop.notices).toMatchObject([{ body: expect.stringContaining('still watching') }])
  const next = await run({ file })
  next.desktop.windows[0].plan.closed()
  expect(next.desktop.notices).toEqual([])
})

test('the wall goes to a screen, leaves and returns with it, and is there after a restart', async () => {
  const displays = [screen(1, 0), screen(2, 1920)]
  const { shell, desktop, file } = await run({ displays })
  const walls = ({ windows }) => windows.filter(({ plan, open }) => plan.wall && open).map(({ plan }) => plan)
  const onSecond = [{ route: '#/wall?full=1', placement: { bounds: { x: 1920 }, fullScreen: true } }]
  desktop.entry('2: Screen 2').click()
  expect(walls(desktop)).toMatchObject(onSecond)
  expect([desktop.awake, desktop.entry('2: Screen 2').checked]).toEqual(['screens', true])

  desktop.displays = [displays[0]]
  shell.screensChanged()
  expect([walls(desktop), desktop.awake]).toEqual([[], 'computer'])
  desktop.displays = displays
  shell.screensChanged()
  expect(walls(desktop)).toMatchObject(onSecond)
  await shell.quit()

  const next = await run({ file, displays: [screen(1, 0), screen(99, 1920, 'Screen 2')] })
  expect(walls(next.desktop)).toMatchObject(onSecond)
  walls(next.desktop)[0].closed()
  await next.shell.quit()
  expect(walls((await run({ file, displays })).desktop)).toEqual([])
})

test('a remote monitor is asked for until it has an address, counts while open, and is remembered without its token', async () => {
  const answers = ['no such thing', 'http://far.test:7150/?token=hush']
  const fillIn = vi.fn(async () => new URLSearchParams({ address: answers.shift() }))
  const { shell, desktop, file } = await run({ fillIn, get: async () => ({ something: 'else' }) })
  desktop.entry('Open a remote monitor…').click()
  await pass(10_000)
  expect(decodeURIComponent(fillIn.mock.calls[1][0])).toContain('That is not an address')
  expect(desktop.windows[1].plan.site).toMatchObject({ origin: 'http://far.test:7150', token: 'hush', own: false })
  expect([desktop.trays.at(-1), desktop.notices]).toEqual(['unknown', []])
  await shell.quit()
  expect(readFileSync(file, 'utf8')).not.toContain('hush')

  const next = (await run({ file, get: () => Promise.reject(new Error('refused')) })).desktop
  expect(next.trays.at(-1)).toBe('unknown')
  next.entry('http://far.test:7150').click()
  expect(next.windows).toMatchObject([{}, { shown: [undefined] }])
  next.windows[1].plan.closed()
  expect(next.trays.at(-1)).toBe('ok')
})

test('the console opens where it was, even if the rest of the file is damaged', async () => {
  const placement = { bounds: { x: 40, y: 30, width: 1300, height: 800 }, maximized: true, fullScreen: false }
  const { shell, desktop, file } = await run()
  desktop.windows[0].plan.placed(placement)
  await shell.quit()
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), remotes: 7 }))
  expect((await run({ file })).desktop.windows[0].plan.placement).toEqual(placement)
  writeFileSync(file, '{"cons')
  expect((await run({ file })).desktop.windows[0].plan.placement.maximized).toBe(false)
})

test('what fails from a menu is told in a dialog', async () => {
  const refuse = () => {
    throw new UserError('It cannot be.')
  }
  const login = { enabled: false, set: refuse }
  const { desktop } = await run({ login, chooseFile: async () => '/a.ts', own: { openCapture: refuse } })
  desktop.entry('Open a capture…').click()
  desktop.entry('Start at login').click()
  await pass()
  expect(desktop.dialogs).toMatchObject(Array(2).fill({ kind: 'error', detail: 'It cannot be.' }))
  expect(desktop.entry('Start at login').checked).toBe(false)
})

test.each([
  ['linux', ['fr-FR', 'pt_BR.UTF-8'], 'Sair do Vigia…'],
  ['win32', ['es-419'], 'Salir de Vigia…'],
  ['darwin', ['ja'], 'Quit Vigia…'],
])('the menus on %s, for %s', async (platform, languages, quit) => {
  const { desktop } = await run({ platform, speaking: wordsFor(languages) })
  expect(desktop.entry(quit).accelerator).toBe('CmdOrCtrl+Q')
  expect(desktop.menu.filter(({ type, label }) => type !== 'separator' && /^$|desktop\./.test(label ?? ''))).toEqual([])
  const keys = desktop.menu.flatMap(({ accelerator }) => accelerator ?? [])
  expect(keys).toEqual([...new Set(keys)])
})

test('a page that keeps crashing is loaded ever more slowly, and quickly again once it has been well', async () => {
  const backoff = new ReloadBackoff(() => {})
  const wait = async () => {
    const before = performance.now()
    backoff.failed()
    await vi.advanceTimersToNextTimerAsync()
    return performance.now() - before
  }
  const waits = []
  for (let crash = 0; crash < 6; crash++) waits.push(await wait())
  await pass(61_000)
  expect([...waits, await wait()]).toEqual([100, 400, 1600, 6400, 10_000, 10_000, 100])
})
