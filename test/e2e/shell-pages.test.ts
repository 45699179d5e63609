/** What the desktop shell takes for granted of Chromium, tried on Chromium. */
import { afterAll, beforeAll, expect, test } from 'vitest'
import { addressPage, FORM_TARGET } from '../../electron/shell/pages.ts'
import { linkTo } from '../../electron/shell/sites.ts'
import { wordsFor } from '../../electron/shell/words.ts'
import { launchChromium } from '../support/browser.ts'
import { serve, TOKEN } from '../support/vigia.ts'

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

test('a link signs in, loses its token and keeps its route', async () => {
  const { origin } = await serve()
  const page = await browser.newPage()
  const response = await page.goto(linkTo({ origin, token: TOKEN }, '#/wall?full=1'))
  expect([response.status(), page.url()]).toEqual([200, `${origin}/#/wall?full=1`])
})

test.each(['en', 'pt', 'es'])('the form for an address fits its window in %s, and Enter sends it', async (language) => {
  const page = await browser.newPage({ viewport: { width: 560, height: 300 } })
  await page.route(`${FORM_TARGET}**`, (route) => route.abort())
  const typed = '"><b>far & away'
  await page.goto(addressPage(wordsFor([language]), typed))
  expect(await page.evaluate('document.documentElement.scrollHeight')).toBeLessThanOrEqual(300)
  const [request] = await Promise.all([
    page.waitForRequest(`${FORM_TARGET}**`),
    page.getByRole('textbox').press('Enter'),
  ])
  expect([...new URL(request.url()).searchParams]).toEqual([['address', typed]])
})
