import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import axe from 'axe-core'
import { expect, test } from 'vitest'
import { colouredPixels, go, panel, sees, useBrowser } from '../support/browser.ts'
import { generate } from '../support/streams.ts'
import { freeUdpPort, sendStation, serve, tempFolder, until } from '../support/vigia.ts'

const open = useBrowser()

const VIEWS = [
  ...['wall', 'alarms?alarm=1', 'reports'],
  ...['overview', 'repetition', 'versions', 'tables?table=SDT', 'guide', 'tr101290', 'compare'].map(
    (view) => `input/air/${view}`,
  ),
  ...['inputs', 'rules', 'maintenance', 'notifications', 'storage', 'display', 'access', 'add'].map(
    (part) => `settings/${part}`,
  ),
]

/** A station with a change, and with alarms of three severities. */
async function troubledStation() {
  const port = await freeUdpPort()
  const vigia = await serve({ args: ['--input', `air=udp://127.0.0.1:${port}`] })
  const faults = ['service.rename:at=2', 'table.missing:table=sdt,at=4', 'table.late:table=pat', 'tr101290.1.5a:at=4']
  sendStation(port, { faults })
  await until(async () => (await vigia.openAlarms()).some(({ severity }) => severity === 'major'))
  return vigia
}

async function settle(page) {
  await page.waitForTimeout(300)
  await until(
    async () =>
      (await page
        .getByRole('main')
        .getByText(/^(Loading|Carregando|Cargando)…$/)
        .count()) === 0,
  )
}

test('axe finds nothing serious in any view, in either theme, live or in playback', { timeout: 400_000 }, async () => {
  const vigia = await troubledStation()
  const found = []
  for (const theme of ['dark', 'light']) {
    const page = await open(vigia.link, { display: { theme } })
    await page.evaluate(axe.source)
    for (const view of [...VIEWS, `input/air/tr101290?at=${new Date().toISOString()}`]) {
      await go(page, `/${view}`)
      await settle(page)
      const { violations, passes } = await page.evaluate('axe.run()')
      expect(passes.length).toBeGreaterThan(10)
      for (const { id, impact, nodes } of violations)
        if (impact === 'serious' || impact === 'critical')
          found.push(`${theme} ${view}: ${id} ${nodes[0].html} ${nodes[0].failureSummary}`)
    }
    await page.close()
  }
  expect(found).toEqual([])
})

test.each([
  ['pt-BR', /Painel[^]*Reconhecer/, /não chega há/],
  ['es-AR', /Panel[^]*Reconocer/, /no llega desde hace/],
])('it follows a system in %s, and every view fits 1280×720', async (locale, frame, alarm) => {
  const page = await open((await troubledStation()).link, { locale })
  await sees(page.getByRole('banner'), frame)
  await sees(page.getByRole('main'), alarm)
  for (const view of VIEWS) {
    await go(page, `/${view}`)
    await settle(page)
    const overflowing = await page.evaluate(`[...document.querySelectorAll('html, header, footer, .bar, .page')]
      .filter((element) => element.scrollWidth > element.clientWidth + 1).map((element) => element.className)`)
    expect({ view, overflowing }).toEqual({ view, overflowing: [] })
  }
})

test('the keyboard alone reaches an alarm, acknowledges it, and moves in time', async () => {
  const vigia = await troubledStation()
  const page = await open(vigia.link)
  async function tabTo(locator) {
    await locator.waitFor()
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press('Tab')
      if (await locator.evaluate((element) => element.matches(':focus-visible'))) return
    }
    throw new Error(`Tab never reaches ${locator}`)
  }
  await tabTo(page.getByRole('link', { name: 'Alarms', exact: true }))
  await page.keyboard.press('Enter')
  await panel(page, 'Past alarms').waitFor()
  await tabTo(panel(page, 'Open alarms').getByRole('grid'))
  await page.keyboard.press('ArrowDown')
  await tabTo(page.getByLabel('Note'))
  await page.keyboard.type('by keyboard')
  await page.keyboard.press('Enter')
  await until(async () => (await vigia.openAlarms()).some(({ note }) => note === 'by keyboard'))

  await tabTo(page.getByRole('slider'))
  await page.keyboard.press('ArrowLeft')
  await sees(page.getByRole('contentinfo'), /Playback/i)
  await page.keyboard.press('l')
  expect(page.url()).not.toContain('at=')
})

test('pointing at a field lights its bits, and a click on a byte finds its field', async () => {
  const page = await open((await serve()).link)
  await go(page, '/input/demo/tables?table=PAT')
  await page.getByRole('treeitem', { name: /version_number/ }).hover()
  // ISO/IEC 13818-1 Table 2-30: five bits of the sixth byte, after two reserved ones.
  await sees(panel(page, 'PAT'), /byte 5, 5 bit/)
  const lit = await page
    .locator('.binary span span')
    .evaluateAll((bits) => bits.map((bit) => Number(bit.matches('.lit'))).join(''))
  expect(lit).toBe('00111110')
  await page.locator('.byte').nth(3).click()
  await sees(page.getByRole('treeitem', { selected: true }), /transport_stream_id/)
})

test('fifty tiles fit a 1080p wall, and a long list keeps only its visible rows', async () => {
  const data = tempFolder()
  const absent = Array.from(
    { length: 50 },
    (_, index) => `  site-${index}: { url: ${JSON.stringify(join(data, 'absent.ts'))} }`,
  )
  writeFileSync(join(data, 'vigia.yaml'), `inputs:\n${absent.join('\n')}\n`)
  const page = await open((await serve({ data })).link, { viewport: { width: 1920, height: 1080 } })
  await sees(page.getByRole('banner'), /Critical 50/)
  const tiles = page.getByRole('main').getByRole('link')
  expect(await tiles.count()).toBe(50)
  const last = await tiles.last().boundingBox()
  expect(last.y + last.height).toBeLessThan((await page.getByRole('contentinfo').boundingBox()).y)

  await go(page, '/alarms')
  const list = panel(page, 'Open alarms').getByRole('grid')
  expect(await list.getAttribute('aria-rowcount')).toBe('51')
  expect(await list.getByRole('row').count()).toBeLessThan(35)
})

test('the settings pages write what the monitor then holds', async () => {
  const vigia = await serve()
  const page = await open(vigia.link)
  const button = (name) => page.getByRole('button', { name, exact: true }).last()
  const label = (name) => page.getByLabel(name, { exact: true })
  const held = (pick) => expect.poll(async () => pick((await vigia.get('/settings')).settings), { timeout: 20_000 })

  await go(page, '/settings/add')
  await label('Name').fill('Loop')
  await button('File').click()
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'loop.ts', mimeType: 'video/mp2t', buffer: Buffer.from(generate()) })
  await expect.poll(() => label('Address').inputValue()).toMatch(/loop\.ts$/)
  await label('Loop').check()
  await page.getByText('Limits', { exact: true }).click()
  await label('PIDs to ignore').fill('0x0777, 300')
  await label('Repetition tolerance (%)').fill('lots')
  await button('Save').click()
  await sees(page.getByRole('dialog'), /must be a number/)
  await label('Repetition tolerance (%)').fill('12,5')
  await button('Save').click()
  await held(({ inputs }) => inputs?.Loop).toEqual({
    url: expect.stringMatching(/loop\.ts\?loop=1$/),
    ignore_pids: [0x777, 300],
    tolerance_percent: 12.5,
  })
  await sees(panel(page, 'Services'), /Vigia Demo HD/)

  await go(page, '/input/Loop/compare')
  await button('Mark as known good').click()
  await sees(panel(page, 'Baseline'), /as in the baseline/)

  await go(page, '/settings/maintenance')
  await button('Add').click()
  await button('Every week').click()
  await label('Mon').check()
  await button('Save').click()
  await held(({ maintenance }) => maintenance).toEqual([
    { days: ['mon'], from: '02:00', to: '04:00', time_zone: 'America/Sao_Paulo' },
  ])

  await go(page, '/settings/rules')
  await label('table.late').selectOption('off')
  await button('Save').click()
  await held(({ rules }) => rules).toEqual({ 'table.late': 'off' })

  await go(page, '/settings/storage')
  await label('Each second (days)').fill('14')
  await button('Save').click()
  await held(({ storage }) => storage).toEqual({ seconds_days: 14 })

  const syslog = await freeUdpPort()
  await go(page, '/settings/notifications')
  await button('Add').click()
  await label('Name').fill('noc')
  await label('Kind').selectOption('syslog')
  await label('Server').fill('127.0.0.1')
  await label('Port').fill(String(syslog))
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click()
  await held(({ notifications }) => notifications).toEqual({ noc: { type: 'syslog', host: '127.0.0.1', port: syslog } })
  await button('Send a test').click()
  await sees(panel(page, 'Notifications'), /Test: /)

  await go(page, '/settings/access')
  await sees(panel(page, 'Audit log'), /127\.0\.0\.1/)
})

test('a view with a plot leaves nothing of itself behind, however often it is opened', async () => {
  const page = await open((await serve()).link)
  const devtools = await page.context().newCDPSession(page)
  const NODES_IN_PAGE = `document.evaluate('count(//node())', document).numberValue`
  async function nodesOutsideThePageAfter(visits) {
    for (let visit = 0; visit < visits; visit++) {
      await go(page, '/input/demo/repetition')
      await page.locator('canvas').waitFor()
      await go(page, '/settings/display')
      await page.locator('canvas').waitFor({ state: 'detached' })
    }
    await page.waitForTimeout(500)
    await devtools.send('HeapProfiler.collectGarbage')
    return (await devtools.send('Memory.getDOMCounters')).nodes - (await page.evaluate(NODES_IN_PAGE))
  }
  await go(page, '/input/demo/repetition')
  await expect.poll(() => colouredPixels(panel(page, 'Intervals over time')), { timeout: 20_000 }).toBeGreaterThan(50)
  // Svelte keeps a template of all that it has shown. The view itself has some 700 nodes.
  const templates = await nodesOutsideThePageAfter(2)
  expect((await nodesOutsideThePageAfter(20)) - templates).toBeLessThan(60)
})
