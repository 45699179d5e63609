/** `npm run screenshots`: takes the pictures of the README and of docs/console.md, from generated stations. */
import { setTimeout as sleep } from 'node:timers/promises'
import { test } from 'vitest'
import { go, panel, sees, useBrowser } from '../support/browser.ts'
import { freeUdpPort, sendStation, serve } from '../support/vigia.ts'

const open = useBrowser()

const STATIONS = {
  Studio: { bitrate: 18e6 },
  'Off-air': {
    bitrate: 18e6,
    faults: [
      'service.rename:at=22,name=Vigia Notícias',
      'table.late:table=pat,percent=180,at=30,for=9',
      'table.missing:table=sdt,at=48',
    ],
  },
  'Serra relay': { bitrate: 8e6, faults: ['table.late:table=pmt/hd,at=40'] },
  'Litoral relay': { bitrate: 8e6 },
  Cable: { profile: 'dvb', bitrate: 12e6 },
  Backup: { bitrate: 8e6, faults: ['input.lost:at=55'] },
}

test('the pictures of the guide', async () => {
  const ports = await Promise.all(Object.keys(STATIONS).map(freeUdpPort))
  const vigia = await serve({
    args: Object.keys(STATIONS).flatMap((name, index) => ['--input', `${name}=udp://127.0.0.1:${ports[index]}`]),
  })
  const [{ startedAt }] = Object.values(STATIONS).map((options, index) => sendStation(ports[index], options))
  const page = await open(vigia.link, { viewport: { width: 1440, height: 810 } })
  await page.getByRole('contentinfo').getByText('Live').click()
  await sleep(62_000)

  async function take(name, view, ready, prepare = undefined) {
    await go(page, `${view}${view.includes('?') ? '&' : '?'}span=60`)
    await sees(page.getByRole('main'), ready)
    await prepare?.()
    await sleep(1200)
    await page.screenshot({ path: `docs/images/${name}.png` })
  }
  const at = (seconds) => new Date(startedAt + seconds * 1000).toISOString()

  await take('overview', '/input/Off-air/overview', /Null packets/)
  await take('wall', '/wall', /No signal/)
  await take('alarms', '/alarms', /SDT on PID/, () =>
    panel(page, 'Open alarms').getByRole('row', { name: /SDT/ }).click(),
  )
  await take('playback', `/input/Off-air/repetition?lane=pat@0&at=${at(35)}`, /Histogram/)
  await take('versions', '/input/Off-air/versions', /renamed/)
  await take('tables', '/input/Off-air/tables?table=NIT', /network_id/, async () => {
    await page.getByRole('searchbox').fill('terrestrial_delivery')
    await page.getByRole('treeitem', { name: /^area_code/ }).click()
  })
})
