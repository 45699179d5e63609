import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { colouredPixels, go, panel, sees, useBrowser } from '../support/browser.ts'
import { freeUdpPort, sendStation, serve, until, VIEWER_TOKEN } from '../support/vigia.ts'

const open = useBrowser()

/** Counts the notes that the page plays. */
const countNotes = `{
  const { start } = OscillatorNode.prototype
  globalThis.notes = 0
  OscillatorNode.prototype.start = function (...args) { globalThis.notes++; return start.apply(this, args) }
}`

test("an operator's night", async () => {
  const vigia = await serve()
  const page = await open(vigia.link, { init: countNotes })
  const notes = () => page.evaluate('notes')
  const button = (name) => page.getByRole('button', { name, exact: true })
  const link = (name) => page.getByRole('link', { name, exact: true }).first()
  await sees(page.getByRole('main'), /demo\s+Demonstration\s+OK/)
  expect(page.url()).not.toContain('token')

  // Add an input. A mistake shows beside its field, and a test shows what the feed carries.
  const port = await freeUdpPort()
  await link('Add an input').click()
  await page.getByLabel('Name', { exact: true }).fill('Studio')
  await page.getByLabel('Address').fill('udp://127.0.0.1')
  await button('Save').click()
  await sees(page.getByRole('dialog'), /write it as udp:\/\/ADDRESS:PORT/)
  expect(await page.getByLabel('Address').getAttribute('aria-invalid')).toBe('true')
  await page.getByLabel('Address').fill(`udp://127.0.0.1:${port}`)
  const rehearsal = sendStation(port)
  await button('Test').click()
  await sees(page.getByRole('dialog'), /Receiving[^]*ISDB-Tb · Vigia Demo HD/)
  rehearsal.stop()
  await page.getByLabel('Save the stream').check()
  await button('Save').click()
  sendStation(port, { faults: ['service.rename:at=6,name=Notícias 24h', 'table.missing:table=sdt,at=10,for=22'] })
  await sees(panel(page, 'Services'), /09\.01\s+Vigia Demo HD/)
  await expect.poll(() => colouredPixels(panel(page, 'Bitrate')), { timeout: 20_000 }).toBeGreaterThan(100)
  expect(await page.getByText('Demonstration').count()).toBe(0)

  // A table drops, and the alarm sounds until it is acknowledged.
  await page.getByRole('link', { name: 'Major 1' }).click()
  const heard = await notes()
  await until(async () => (await notes()) > heard)
  await panel(page, 'Open alarms')
    .getByRole('row', { name: /SDT on PID 0x0011/ })
    .click()
  await sees(panel(page, 'Details'), /NBR 15603-2 Table 6[^]*SDT_actual_error/)
  await page.getByLabel('Note').fill('Called the headend')
  await button('Acknowledge').click()
  await sees(panel(page, 'Open alarms'), /Acknowledged/)
  const silenced = await notes()
  await sleep(3500)
  expect(await notes()).toBe(silenced)
  expect(await vigia.openAlarms()).toMatchObject([{ rule: 'table.missing', note: 'Called the headend' }])

  // Play back to the moment. The address alone brings it back.
  await link('Go to that moment').click()
  await page.reload()
  await sees(page.getByRole('contentinfo'), /Playback/i)
  await sees(panel(page, 'Repetition').getByRole('row', { selected: true }), /Major\s+SDT/)

  // Step back to the change before it, and read the diff.
  await link('Versions').click()
  await button('Previous change or alarm').click()
  await page.getByRole('button', { name: /^SDT, / }).click()
  await sees(panel(page, 'Difference'), /service_name\s+−\s+Vigia Demo SD\s+\+\s+Notícias 24h/)
  await link('Before').click()
  await page.getByRole('searchbox').fill('demo sd')
  await sees(page.getByRole('tree'), /service_name\s+"Vigia Demo SD"/)
  await button('Back to live').click()
  await page.getByRole('searchbox').fill('noticias 24')
  await sees(page.getByRole('tree'), /service_name\s+"Notícias 24h"/)

  // Export the report, and the stream that was saved around the alarm.
  const saved = async (locator) =>
    readFileSync(await (await Promise.all([page.waitForEvent('download'), locator.click()]))[0].path())
  await link('Reports').click()
  const report = String(await saved(link('Page to print (HTML)')))
  expect(report).toContain('Notícias 24h')
  expect(report).toContain('Called the headend')
  const evidence = await saved(link('.ts'))
  expect([evidence[0], evidence[188], evidence.length % 188]).toEqual([0x47, 0x47, 0])

  await go(page, '/settings')
  await button('Remove').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click()
  await sees(page.getByRole('main'), /Nothing is being watched/)
})

test('a monitor that falls silent is said to be lost within 2 s, nothing stays green, and it is found again', async () => {
  const vigia = await serve()
  const page = await open(vigia.link)
  await sees(page.getByRole('main'), /OK/)
  await page.evaluate(`new MutationObserver(() => {
    if (document.querySelector('[role=alert]')) globalThis.lostAt ??= Date.now()
  }).observe(document.body, { childList: true, subtree: true })`)

  vigia.child.kill('SIGSTOP')
  const stoppedAt = Date.now()
  await sees(page.getByRole('alert'), /No connection to the monitor/)
  expect((await page.evaluate('lostAt')) - stoppedAt).toBeLessThan(2000)
  expect(await page.locator('[data-tone=ok]').count()).toBe(0)

  await vigia.stop('SIGKILL')
  await serve({ data: vigia.data, port: vigia.port })
  await sees(page.getByRole('main'), /OK/)
  expect(await page.getByRole('alert').count()).toBe(0)
})

test('an emergency warning is a banner on every view, and text from the stream is only text', async () => {
  const port = await freeUdpPort()
  const vigia = await serve({ args: ['--input', `air=udp://127.0.0.1:${port}`] })
  const hostile = '<img src=x onerror=alert(1)>'
  sendStation(port, { faults: ['isdb.emergency', `service.rename:at=3,name=${hostile}`] })
  const page = await open(vigia.link)
  for (const view of ['wall', 'input/air/overview', 'input/air/versions', 'input/air/guide']) {
    await go(page, `/${view}`)
    await sees(page.getByRole('main'), hostile)
    await sees(page.getByRole('alert'), /Emergency warning · air/)
    expect(await page.getByRole('main').locator('img').count()).toBe(0)
  }
})

test('with no token the console asks for one, and a viewer can only look', async () => {
  const vigia = await serve()
  const page = await open(vigia.origin)
  await page.getByLabel('Token').fill('wrong')
  await page.keyboard.press('Enter')
  await sees(page.getByRole('main'), /not valid/)
  await page.getByLabel('Token').fill(VIEWER_TOKEN)
  await page.keyboard.press('Enter')
  await sees(page.getByRole('main'), /Vigia Demo HD/)
  await go(page, '/settings/add')
  await sees(page.getByRole('main'), /A viewer can look/)
  expect(await page.getByRole('dialog').count()).toBe(0)
})
