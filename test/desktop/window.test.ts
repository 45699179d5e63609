/** The real Electron, through Playwright. It needs a display, and the binary that `npx install-electron` fetches. */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { _electron } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { createGenerator } from '../../core/generator/index.ts'
import { electronBinary } from '../../electron/cli/window/binary.ts'
import { ROOT, run, serve, tempFolder, TOKEN, until } from '../support/vigia.ts'

async function launch() {
  // Given no path, Playwright would load Electron's entry point, which downloads.
  const executablePath = electronBinary()
  if (!executablePath) throw new Error('Electron is not installed: run `npx install-electron`.')
  const [data, config] = [tempFolder(), tempFolder()]
  const { ELECTRON_RUN_AS_NODE, ...inherited } = process.env
  const env = { ...inherited, VIGIA_TOKEN: TOKEN, XDG_CONFIG_HOME: config, LOCALAPPDATA: config }
  const args = [ROOT, '--data', data, '--port', '0']
  const app = await _electron.launch({ executablePath, args, env, chromiumSandbox: true })
  const child = app.process()
  onTestFinished(() => void child.kill('SIGKILL'))
  const page = await app.firstWindow()
  await page.waitForURL(/\/#\/wall$/)
  const { origin } = new URL(page.url())
  const input = async (id) =>
    (await fetch(`${origin}/api/v1/inputs/${id}`, { headers: { authorization: `Bearer ${TOKEN}` } })).json()
  // By its key, since its label is in the system's language.
  const choose = (key) =>
    app.evaluate(({ Menu }, accelerator) => {
      const items = Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu.items)
      items.find((item) => item.accelerator === accelerator).click()
    }, `CmdOrCtrl+${key}`)
  const isVisible = () => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible())
  return { app, child, page, data, env, input, choose, isVisible }
}

test('the console is signed in, sandboxed, and free to sound, while workers capture', async () => {
  const { page, input } = await launch()
  await until(async () => (await input('demo')).bitrate)
  expect(await page.evaluate(async () => (await fetch('/api/v1/session')).status)).toBe(200)
  expect(await page.evaluate('[typeof require, typeof process, Object.keys(vigiaShell)]')).toEqual([
    'undefined',
    'undefined',
    ['openCapture'],
  ])
  expect(await page.evaluate('(async (audio) => (await audio.resume(), audio.state))(new AudioContext())')).toBe(
    'running',
  )
})

test("Electron's Node has the alphabets of DVB and ISDB", async () => {
  const { app } = await launch()
  const alphabets = ['iso-8859-2', 'iso-8859-15', 'gbk', 'big5', 'euc-kr', 'euc-jp']
  expect(
    await app.evaluate((_electron, names) => names.map((name) => new TextDecoder(name).encoding), alphabets),
  ).toEqual(alphabets)
})

test('a menu changes the view with no reload', async () => {
  const { page, choose } = await launch()
  await page.evaluate('window.mark = 1')
  await choose('2')
  await page.waitForURL(/#\/alarms$/)
  expect(await page.evaluate('window.mark')).toBe(1)
})

test('closing hides the window, capture goes on, and a second start shows it again', async () => {
  const { app, data, env, input, isVisible } = await launch()
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close())
  await until(async () => !(await isVisible()))
  const { packets } = await input('demo')
  await until(async () => (await input('demo')).packets > packets)
  expect((await run(['--data', data], { env })).status).toBe(0)
  await until(isVisible)
})

test('a page that crashes comes back, and capture is not restarted', async () => {
  const { app, input } = await launch()
  const before = await until(async () => (await input('demo')).packets)
  const url = await app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    webContents.forcefullyCrashRenderer()
    return new Promise((resolve) => webContents.once('did-finish-load', () => resolve(webContents.getURL())))
  })
  expect(url).toMatch(/#\/wall$/)
  expect((await input('demo')).packets).toBeGreaterThanOrEqual(before)
})

test('a hidden page that freezes is loaded again, with nobody there to click it', async () => {
  const { app } = await launch()
  const url = await app.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows()
    const { webContents } = window
    window.hide()
    void webContents.executeJavaScript('setTimeout(() => { for (;;); })')
    return new Promise((resolve) =>
      webContents.once('render-process-gone', () =>
        webContents.once('did-finish-load', () => resolve(webContents.getURL())),
      ),
    )
  })
  expect(url).toMatch(/#\/wall$/)
})

test('a file that the page is given is played from where it lies', async () => {
  const { page, input } = await launch()
  const capture = join(tempFolder(), 'sample.ts')
  writeFileSync(capture, createGenerator({ profile: 'isdb-tb', startAt: Date.now() }).until(3000))
  await page.evaluate(`document.body.insertAdjacentHTML('beforeend', '<input type="file" id="given">')`)
  await page.setInputFiles('#given', capture)
  expect(await page.evaluate(`vigiaShell.openCapture(document.getElementById('given').files[0])`)).toBe('sample')
  await until(async () => (await input('sample')).packets)
})

test('a remote monitor opens signed in, with no preload', async () => {
  const [{ app, choose }, remote] = [await launch(), await serve()]
  const [form] = await Promise.all([app.waitForEvent('window'), choose('Shift+O')])
  await form.getByRole('textbox').fill(remote.link)
  const opened = app.waitForEvent('window')
  await form.evaluate('setTimeout(() => document.forms[0].requestSubmit())')
  const page = await opened
  await page.waitForURL(`${remote.origin}/#/wall`)
  expect(await page.evaluate('typeof vigiaShell')).toBe('undefined')
  expect(await page.evaluate(async () => (await fetch('/api/v1/session')).status)).toBe(200)

  // The tray is green only once it can read the remote monitor too.
  await app.evaluate(({ Tray }) => {
    const { setImage } = Tray.prototype
    Tray.prototype.setImage = function (image) {
      setImage.call(this, (globalThis.trayImage = image))
    }
  })
  await remote.send('PUT', '/inputs/real', { url: 'demo:' })
  await until(() => app.evaluate(() => /ok(@2x)?\.png$/.test(globalThis.trayImage)))
})

test('quitting asks, and leaves a history that the next start reads', async () => {
  const { app, child, data, input, choose } = await launch()
  await until(async () => (await input('demo')).bitrate)
  await app.evaluate(({ dialog }) => {
    dialog.showMessageBox = () => new Promise((resolve) => setTimeout(resolve, 200, { response: 1 }))
  })
  await choose('Q')
  await until(() => child.exitCode !== null)
  expect(child.exitCode).toBe(0)
  const next = await serve({ data, args: ['--input', 'other=demo:'] })
  expect(await next.input('demo')).toMatchObject({ origin: 'past', last_at: expect.any(String) })
})
