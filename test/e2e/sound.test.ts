/** The console's sound, and what it tells the desktop shell of it. */
import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.ts'
import { freeUdpPort, serve } from '../support/vigia.ts'

const open = useBrowser()

/** Keeps the page's audio contexts, and counts its notes. While `noDevice` is set, none can resume. */
const listen = `{
  const { start } = OscillatorNode.prototype
  Object.assign(globalThis, { notes: 0, contexts: [], noDevice: false })
  OscillatorNode.prototype.start = function (...args) { notes++; return start.apply(this, args) }
  globalThis.AudioContext = class extends AudioContext {
    constructor() { super(); contexts.push(this) }
    resume() { return noDevice ? Promise.reject(new Error('no device')) : super.resume() }
  }
}`

test('sound that the system takes away comes back untouched, and the shell is told meanwhile', async () => {
  const vigia = await serve({ args: ['--input', `main=udp://127.0.0.1:${await freeUdpPort()}`] })
  const page = await open(vigia.link, { init: listen, display: { sound: 'critical' } })
  const soon = (script) => expect.poll(() => page.evaluate(script), { timeout: 15_000 })
  const sounds = async () => {
    await soon('vigiaSignOfLife()').toEqual({ sound: 'critical', audible: true })
    await page.evaluate('notes = 0')
    await soon('notes').toBeGreaterThan(0)
  }
  await page.keyboard.press('a')
  await sounds()

  await page.evaluate('noDevice = true; contexts[0].suspend()')
  await page.waitForTimeout(4500)
  expect(await page.evaluate('vigiaSignOfLife()')).toEqual({ sound: 'critical', audible: false })
  await page.evaluate('noDevice = false')
  await sounds()

  await page.evaluate('contexts[0].close()')
  await sounds()
  expect(await page.evaluate('contexts.map(({ state }) => state)')).toEqual(['closed', 'running'])
})

test('a page that asks to be signed in says that it cannot sound', async () => {
  const page = await open((await serve()).origin)
  await page.getByRole('button').first().waitFor()
  await expect.poll(() => page.evaluate('vigiaSignOfLife()')).toEqual({ sound: 'major', audible: false })
})
