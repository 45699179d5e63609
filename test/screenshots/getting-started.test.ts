/** `npm run screenshots`: follows docs/getting-started.md with a generated station, and takes its pictures. */
import { setTimeout as sleep } from 'node:timers/promises'
import { test } from 'vitest'
import { panel, sees, useBrowser } from '../support/browser.ts'
import { sendStation, serve } from '../support/vigia.ts'

const open = useBrowser()

/** The port that the page names, so that the picture agrees with it. */
const PORT = 1234

test('the pictures of getting started', async () => {
  const vigia = await serve()
  const page = await open(vigia.link, { viewport: { width: 1440, height: 810 } })
  const button = (name) => page.getByRole('button', { name, exact: true })
  async function take(name, part) {
    await sleep(1200)
    await part.screenshot({ path: `docs/images/${name}.png` })
  }

  await sees(page.getByRole('main'), /demo\s+Demonstration/)
  await page.getByRole('link', { name: 'Add an input' }).first().click()
  await page.getByLabel('Name', { exact: true }).fill('Studio')
  await page.getByLabel('Address').fill(`udp://127.0.0.1:${PORT}`)
  sendStation(PORT, { faults: ['table.missing:table=pat,at=40'] })
  await button('Test').click()
  await sees(page.getByRole('dialog'), /Receiving[^]*Vigia Demo HD/)
  await take('add-input', page.getByRole('dialog'))

  await button('Save').click()
  await sees(panel(page, 'Services'), /Vigia Demo HD/)
  await page.getByRole('link', { name: 'Critical 1' }).click({ timeout: 60_000 })
  await panel(page, 'Open alarms').getByRole('row', { name: /PAT/ }).click()
  await sees(panel(page, 'Details'), /PAT_error/)
  await take('first-alarm', page)
})
