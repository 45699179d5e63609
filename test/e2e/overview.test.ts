/** The overview of what the generator does not send, from a history that is written out by hand. */
import { expect, test } from 'vitest'
import { go, panel, sees, useBrowser } from '../support/browser.ts'
import { begin, fact, HD, openStore, patOf, pmtOf, samples, SD, sdtOf } from '../support/history.ts'
import { serve } from '../support/vigia.ts'

const open = useBrowser()

const BEGAN = Math.floor(Date.now() / 1000) * 1000 - 3_600_000

/** Returns the page, and the way to take it to a second of this history. */
async function playBack(observations) {
  const { folder, store, write, record } = openStore()
  write('input', 'main', 'dvb://0?system=isdbt&channel=30', 'import')
  record(observations)
  store.close()
  const page = await open((await serve({ data: folder })).link)
  return {
    page,
    seek: (second) => go(page, `/input/main/overview?at=${new Date(BEGAN + second * 1000 + 500).toISOString()}`),
  }
}

test("a tuner's figures are shown by layer, and its loss of lock is said", async () => {
  const locked = (second) => ({
    ...{ bitrate: 18e6, 'tuner.lock': 1, 'tuner.cnr:A': 27, 'tuner.cnr:B': 14.5 },
    ...(second % 5 === 0 && { 'tuner.ber-post:A': 0, 'tuner.ber-post:B': 3.1e-4 }),
  })
  const { page, seek } = await playBack([
    ...begin(BEGAN),
    ...samples(BEGAN, 30, locked),
    fact(BEGAN + 30_000, 'state', 'lost'),
    ...samples(BEGAN + 30_000, 30, () => ({ 'tuner.lock': 0 })),
  ])
  const table = panel(page, 'Tuner').getByRole('table')
  await seek(23)
  await sees(table, /Lock\s+Yes\s+Level\s+not given\s+C\/N\s+27\.0 dB\s+14\.5 dB[^]*after the inner code\s+0\s+3\.1e-4/)
  expect(await table.locator('span[data-tone=warning]').innerText()).toBe('3.1e-4')
  await seek(33)
  await sees(table, /Lock\s+No\s[^]*C\/N\s+—\s+—[^]*after the inner code\s+—\s+—/)
})

test("a service's bitrate does not count the picture whose PCR it borrows", async () => {
  const tables = [patOf(0, { [HD]: 0x100, [SD]: 0x101 }), pmtOf(0), pmtOf(0, [0x112], { service: SD, pid: 0x101 })]
  const { page, seek } = await playBack([
    ...begin(
      BEGAN,
      ...tables,
      sdtOf(0, [
        [HD, 'Owner'],
        [SD, 'Borrower'],
      ]),
    ),
    ...samples(BEGAN, 30, () => ({ bitrate: 12e6, 'pid:273': 9e6, 'pid:274': 3e6 })),
  ])
  await seek(10)
  await sees(panel(page, 'Services'), /Owner[^]*\s9\.00 Mbit\/s[^]*Borrower[^]*\s3\.00 Mbit\/s/)
})
