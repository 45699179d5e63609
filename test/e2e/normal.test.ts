/** "This is normal here" in the browser, and the guide's labels. */
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { go, panel, sees, useBrowser } from '../support/browser.ts'
import { freeUdpPort, sendStation, serve, tempFolder, until } from '../support/vigia.ts'

const open = useBrowser()

async function station(faults) {
  const [port, data] = [await freeUdpPort(), tempFolder()]
  const file = join(data, 'vigia.yaml')
  writeFileSync(file, `inputs:\n  main:\n    url: udp://127.0.0.1:${port}\n`)
  sendStation(port, { bitrate: 1_000_000, faults })
  const vigia = await serve({ data })
  const alarmOf = (rule) => until(async () => (await vigia.openAlarms()).find((each) => each.rule === rule), 30_000)
  return { vigia, alarmOf, settings: () => readFileSync(file, 'utf8') }
}

test('an operator sees the setting, applies it, finds it in the input’s form, and undoes it', async () => {
  const { vigia, alarmOf, settings } = await station(['tr101290.3.4a:pid=0x777', 'tr101290.3.4a:pid=0x778'])
  const before = settings()
  const { id } = await alarmOf('tr101290.3.4a')
  const page = await open(vigia.link)
  await go(page, `/alarms?alarm=${id}`)
  const details = panel(page, 'Details')
  await sees(details.getByRole('heading', { level: 3 }), /unreferenced/i)
  await sees(details.getByRole('region', { name: /At fault/ }), /0x0777[^]*0x0778/)

  await details.getByRole('button', { name: 'This is normal here' }).click()
  await sees(page.getByRole('dialog'), /pid: 1911, up_to: warning[^]*pid: 1912, up_to: warning/)
  expect(settings()).toBe(before)
  await page.getByRole('button', { name: 'Apply' }).click()
  await sees(details, /Accepted as normal/)
  await sees(panel(page, 'Open alarms'), /No alarm is open/)

  await go(page, '/input/main/tr101290')
  await sees(page.getByRole('row', { name: /Unreferenced_PID/ }), /excepted/)

  await go(page, '/settings/inputs?edit=main')
  await page.getByText('Exceptions (2)').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).first().click()
  await page.getByLabel('Role').selectOption('contribution')
  await page.getByRole('button', { name: 'Save' }).click()
  expect(await alarmOf('tr101290.3.4a')).toMatchObject({ pid: 0x777 })

  await go(page, `/alarms?alarm=${id}`)
  await details.getByRole('button', { name: 'Undo' }).click()
  await sees(details, /This is normal here/)
  expect(settings()).toBe(`${before}    role: contribution\n`)
})

test('the label of an overlap covers no event, at any width or zoom', async () => {
  const { vigia } = await station(['guide.overlap'])
  const page = await open(vigia.link)
  await go(page, '/input/main/guide')
  const zoom = panel(page, 'Guide').getByRole('combobox')
  const label = page.getByText(/^Overlap/).first()
  await label.waitFor()
  let compared = 0
  for (const width of [900, 1280, 2560])
    for (let index = 0; index < (await zoom.locator('option').count()); index++) {
      await page.setViewportSize({ width, height: 720 })
      await zoom.selectOption({ index })
      if ((await label.count()) === 0) continue
      const { y, height } = await label.boundingBox()
      const events = await page
        .locator('.events button')
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()))
      expect(events.filter(({ top, bottom }) => bottom > y && top < y + height)).toEqual([])
      compared++
    }
  expect(compared).toBeGreaterThan(5)
})
