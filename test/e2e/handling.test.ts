/** The console under an operator's hands, and when the monitor's answers are slow or many. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { go, panel, sees, useBrowser } from '../support/browser.ts'
import { alarmOf, openStore } from '../support/history.ts'
import { freeUdpPort, sendStation, serve, until } from '../support/vigia.ts'

const open = useBrowser()

const eventually = (probe) => expect.poll(probe, { timeout: 20_000 })
const greens = (page) => page.locator('[data-tone=ok]').count()

/** Leaves the requests that match unanswered, until what it returns is called. */
async function hold(page, pattern) {
  const { promise, resolve } = Promise.withResolvers()
  await page.route(pattern, (route) => promise.then(() => route.continue()))
  return resolve
}

test('no lamp is green on an answer that was for another instant', async () => {
  const vigia = await serve()
  const page = await open(vigia.link)
  await go(page, '/input/demo/tr101290')
  await eventually(() => greens(page)).toBeGreaterThan(10)
  const at = new Date().toISOString()

  // The instant's tables have come, but not its alarms.
  let release = await hold(page, /\/wall\?at=/)
  await go(page, `/input/demo/tr101290?at=${at}`)
  await sees(page.getByRole('contentinfo'), /Playback/i)
  expect(await greens(page)).toBe(0)
  release()
  await eventually(() => greens(page)).toBeGreaterThan(10)

  for (const [view, pattern] of [
    ['input/demo/repetition', /\/moment\?.*at=2020/],
    ['wall', /\/wall\?at=2020/],
  ]) {
    await go(page, `/${view}?at=${at}`)
    await eventually(() => greens(page)).toBeGreaterThan(3)
    release = await hold(page, pattern)
    await go(page, `/${view}?at=2020-01-01T00:00:00Z`)
    await expect.poll(() => greens(page), { timeout: 5000 }).toBe(0)
    release()
  }

  await go(page, '/input/demo/tr101290')
  await eventually(() => greens(page)).toBeGreaterThan(10)
  vigia.child.kill('SIGSTOP')
  await sees(page.getByRole('alert').first(), /No connection/)
  expect(await greens(page)).toBe(0)
})

test('a long drag ends with its instant in the address, fetches no icon, and Back undoes it', async () => {
  const page = await open((await serve()).link)
  await go(page, '/alarms')
  const { x, y, width } = await page.getByRole('slider').boundingBox()
  const icons = []
  page.on('request', (request) => request.url().endsWith('.svg') && icons.push(request.url()))
  await page.mouse.move(x + width * 0.9, y + 5)
  await page.mouse.down()
  // Chromium ignores all but 200 changes of the address in 10 s.
  await page.getByRole('slider').evaluate(
    (track, [from, to]) => {
      for (let step = 1; step <= 300; step++)
        track.dispatchEvent(
          new PointerEvent('pointermove', { bubbles: true, clientX: from + ((to - from) * step) / 300 }),
        )
    },
    [x + width * 0.9, x + width * 0.1],
  )
  await page.mouse.up()
  const shown = Number(await page.getByRole('slider').getAttribute('aria-valuenow'))
  expect(Date.now() - shown).toBeGreaterThan(100_000)
  await eventually(() => page.url()).toContain(new Date(shown).toISOString())
  expect(icons).toEqual([])

  await page.goBack()
  await sees(page.getByRole('contentinfo'), /^Live/i)
  expect(page.url()).toMatch(/#\/alarms$/)
})

test('a list that shows older entries still takes new ones, and cuts no time short', async () => {
  const vigia = await serve()
  const rename = (site) => vigia.send('PATCH', '/settings', { site })
  for (const site of ['a', 'b', 'c', 'd', 'e']) await rename(site)
  await until(async () => (await vigia.get('/audit')).items.length === 5)
  const page = await open(vigia.link)
  await page.route(/\/audit\?/, (route) =>
    route.continue({ url: route.request().url().replace('limit=200', 'limit=3') }),
  )
  await go(page, '/settings/access')
  const list = panel(page, 'Audit log').getByRole('grid')
  const entries = async () => (await list.getAttribute('aria-rowcount')) - 1
  await page.getByRole('button', { name: 'Show older' }).click()
  await eventually(entries).toBe(5)
  await rename('f')
  await eventually(entries).toBe(6)
  expect(
    await list
      .locator('td')
      .first()
      .evaluate((cell) => cell.scrollWidth - cell.clientWidth),
  ).toBe(0)
})

test('the SNMP agent and the recordings are set in the console, and an alarm links to its recording', async () => {
  const [port, agentPort] = [await freeUdpPort(), await freeUdpPort()]
  const vigia = await serve({ args: ['--input', `air=udp://127.0.0.1:${port}`] })
  const page = await open(vigia.link)
  const held = async () => (await vigia.get('/settings')).settings

  await go(page, '/settings/storage')
  await page.getByLabel('Save the stream').check()
  await page.getByRole('button', { name: 'Save' }).click()
  await eventually(async () => (await held()).evidence).toBe(true)
  sendStation(port, { faults: ['table.missing:table=pat,at=3'] })

  await go(page, '/settings/notifications')
  const agent = panel(page, 'SNMP agent')
  const save = () => agent.getByRole('button', { name: 'Save' }).click()
  await agent.getByRole('checkbox').check()
  await agent.getByLabel('Port').fill(String(agentPort))
  await agent.getByLabel('Community').fill('night-shift')
  await save()
  await eventually(async () => (await held()).snmp_agent?.port).toBe(agentPort)
  // The page is not told the community, and must not lose it for that.
  await page.reload()
  expect(await agent.getByLabel('Community').inputValue()).not.toBe('night-shift')
  await agent.getByLabel('Listen on').fill('127.0.0.1')
  await save()
  await eventually(async () => (await held()).snmp_agent.host).toBe('127.0.0.1')
  expect(readFileSync(join(vigia.data, 'vigia.yaml'), 'utf8')).toContain('community: night-shift')
  await agent.getByRole('checkbox').uncheck()
  await save()
  await eventually(async () => (await held()).snmp_agent).toBeUndefined()

  await go(page, '/alarms')
  await panel(page, 'Open alarms').getByRole('row', { name: /PAT/ }).click()
  await sees(panel(page, 'Details'), /Recording \([\d.]+ MB\)/)
})

test('tiles of a full wall keep their services, and every lamp', async () => {
  const vigia = await serve()
  const page = await open(vigia.link, { viewport: { width: 1920, height: 1080 } })
  await page.routeWebSocket(/\/live$/, (socket) => {
    socket.connectToServer().onMessage((text) => {
      const update = JSON.parse(text)
      const [demo] = update.inputs ?? []
      const lamps = demo?.lamps.map(({ table }) => ({ table, state: 'major' }))
      const inputs =
        demo && Array.from({ length: 50 }, (_, index) => ({ ...demo, origin: 'settings', id: `Relay ${index}`, lamps }))
      socket.send(JSON.stringify({ ...update, inputs }))
    })
  })
  await page.reload()
  const tile = page.getByRole('link', { name: /^Relay 49/ })
  await sees(tile, /Vigia Demo HD[^]*SDT/)
  expect(
    await tile.evaluate((link) => [link.scrollWidth - link.clientWidth, link.scrollHeight - link.clientHeight]),
  ).toEqual([0, 0])
})

test('a search finds an alarm that is many pages back, and an old answer does not stand for a slow one', async () => {
  const { folder, store } = openStore()
  const began = Date.now() - 3_600_000
  store.write(
    Array.from({ length: 3000 }, (_, index) => ({
      name: 'alarm',
      args: [alarmOf(index + 1, began + index, began + 5000, { note: index === 0 ? 'Queda na estação' : null })],
    })),
  )
  store.close()
  const page = await open((await serve({ data: folder })).link)
  await go(page, '/alarms')
  const past = panel(page, 'Past alarms')
  await sees(past, /Show older/)
  await page.getByRole('searchbox').fill('no such thing')
  await sees(past, /Nothing passes/)

  const release = await hold(page, /search=estacao/)
  await page.getByRole('searchbox').fill('estação')
  await sees(past, /Loading/)
  release()
  await past.getByRole('row', { name: /Check the sender/ }).click()
  await sees(panel(page, 'Details'), /#1\b[^]*Queda na estação/)
  expect(await past.getByRole('grid').getAttribute('aria-rowcount')).toBe('2')
})

test('the ruler, the wheel and the keys pan the time bar, and the instant stays while it is in sight', async () => {
  const page = await open((await serve()).link)
  const at = Date.parse('2020-01-01T12:00:00Z')
  await go(page, `/alarms?at=${new Date(at).toISOString()}&span=100`)
  const track = page.getByRole('slider')
  /** The window's start and end, and the instant, in seconds from `at`. */
  const shown = () =>
    Promise.all(
      ['min', 'max', 'now'].map(async (name) =>
        Math.round(((await track.getAttribute(`aria-value${name}`)) - at) / 1000),
      ),
    )
  await eventually(shown).toEqual([-50, 50, 0])
  const { x, y, width, height } = await track.boundingBox()
  const pointAt = (share) => page.mouse.move(x + width * share, y + height + 8, { steps: 3 })

  await pointAt(0.1)
  await page.mouse.down()
  await pointAt(0.4)
  expect(await shown()).toEqual([-80, 20, 0])
  await pointAt(0.9)
  expect(await shown()).toEqual([-130, -30, -30])
  await pointAt(0.2)
  await page.mouse.up()
  expect(await shown()).toEqual([-60, 40, 0])

  await page.mouse.wheel(width * 0.2, 0)
  await eventually(shown).toEqual([-40, 60, 0])
  await track.press('Shift+ArrowRight')
  expect(await shown()).toEqual([-15, 85, 0])
  await page.getByRole('button', { name: /Show later/ }).click()
  expect(await shown()).toEqual([10, 110, 10])

  // From live, only the past is there to pan to.
  await page.keyboard.press('l')
  await page.keyboard.press('Shift+ArrowRight')
  await sees(page.getByRole('contentinfo'), /^Live/i)
  await page.keyboard.press('Shift+ArrowLeft')
  await sees(page.getByRole('contentinfo'), /^Playback[^]*\b2[5-9] s ago/i)
  await page.goBack()
  await sees(page.getByRole('contentinfo'), /^Live/i)
})

test("the time bar shows neither another input's alarms, nor a clear track, while it waits for an answer", async () => {
  const vigia = await serve({
    args: ['--input', 'good=demo:', '--input', `dead=udp://127.0.0.1:${await freeUdpPort()}`],
  })
  const page = await open(vigia.link)
  const track = page.getByRole('slider')
  await go(page, '/input/dead/overview')
  await track.locator('[data-tone=critical]').waitFor()
  await hold(page, /\/timeline\?input=good/)
  await go(page, '/input/good/overview')
  await sees(panel(page, 'Services'), /Vigia Demo HD/)
  expect(await track.locator('[data-tone]').count()).toBe(0)
  expect(await track.locator('.hatched').evaluate(({ style }) => style.width)).toBe('100%')
})

test('a click on a plot goes to that instant, and a drag across it zooms in', async () => {
  const page = await open((await serve()).link)
  const at = Date.parse('2020-01-01T12:00:00Z')
  await go(page, `/input/demo/overview?at=${new Date(at).toISOString()}&span=100`)
  const { x, y, width } = await panel(page, 'Bitrate').locator('.u-over').boundingBox()
  const seconds = async (name) => Math.round(((await page.getByRole('slider').getAttribute(name)) - at) / 1000)
  await page.mouse.click(x + width * 0.3, y + 10)
  expect(await seconds('aria-valuenow')).toBe(-20)
  await page.mouse.move(x + width * 0.6, y + 10)
  await page.mouse.down()
  await page.mouse.move(x + width * 0.8, y + 10, { steps: 4 })
  await page.mouse.up()
  await eventually(() => Promise.all(['aria-valuemin', 'aria-valuemax'].map(seconds))).toEqual([10, 30])
})
