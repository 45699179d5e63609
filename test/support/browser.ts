/** The console in Chromium. Any error on a page fails the test that opened it. */
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'

export function launchChromium() {
  const found = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
  const executablePath = process.env.CHROMIUM ?? found.find((path) => existsSync(path))
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to a browser of its family')
  return chromium.launch({ executablePath, args: ['--disable-background-networking'] })
}

/** Starts a browser for this file's tests, and returns the way to open a page in it. */
export function useBrowser() {
  let browser
  beforeAll(async () => void (browser = await launchChromium()))
  afterAll(() => browser.close())

  return async function open(url, { display = undefined, init = undefined, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      locale: 'en-US',
      timezoneId: 'America/Sao_Paulo',
      ...options,
    })
    if (display)
      await context.addInitScript((json) => localStorage.setItem('vigia.display', json), JSON.stringify(display))
    if (init) await context.addInitScript(init)
    const page = await context.newPage()
    const errors = []
    page.on('pageerror', (error) => errors.push(error.stack))
    page.on('console', (message) => /Content Security Policy/i.test(message.text()) && errors.push(message.text()))
    onTestFinished(async () => {
      await context.close()
      expect(errors).toEqual([])
    })
    await page.goto(url)
    return page
  }
}

export const go = (page, hash) => page.evaluate(`location.hash = ${JSON.stringify(hash)}`)

export const panel = (page, name) => page.getByRole('region', { name, exact: true })

/** Waits for a text to show within `locator`. */
export const sees = (locator, text) => expect.poll(() => locator.innerText(), { timeout: 30_000 }).toMatch(text)

/** How many of a plot's pixels have a colour, as its axes and grid have not. */
export function colouredPixels(within) {
  return within
    .locator('canvas')
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
      let count = 0
      for (let at = 0; at < data.length; at += 4) if (data[at + 3] > 0 && data[at + 2] - data[at] > 60) count++
      return count
    })
}
