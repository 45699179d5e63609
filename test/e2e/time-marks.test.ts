/** What the time bar and the lanes of Versions show of an alarm that stayed open while Vigia was stopped. */
import { expect, test } from 'vitest'
import { between } from '../support/between.ts'
import { go, useBrowser } from '../support/browser.ts'
import { alarmOf, begin, fact, HD, nitOf, openStore, patOf, samples, sdtOf, section } from '../support/history.ts'
import { laneOf } from '../../core/profiles/cycles.ts'
import { serve } from '../support/vigia.ts'

const open = useBrowser()

const BEGAN = Math.floor(Date.now() / 1000) * 1000 - 3_600_000
const at = (second) => BEGAN + second * 1000

/** Watched from 0 to 100 s and from 200 to 300 s. The SDT is missing from 50 to 250 s, and the NIT from 20 to 22 s. */
async function show(view) {
  const { folder, store, write, record } = openStore()
  const tables = [patOf(0), nitOf(), sdtOf(0, [[HD, 'A']])]
  const lanes = tables.map(({ pid, bytes }) => laneOf('isdb', pid, bytes[0]))
  const run = (from) => [...begin(at(from), ...tables), fact(at(from), 'lanes', lanes), ...samples(at(from), 100)]
  write('input', 'main', 'udp://239.1.1.1:1234', 'import')
  record([
    ...run(0),
    fact(at(100), 'state', 'unknown'),
    ...run(200),
    section(at(299), nitOf(1)),
    fact(at(300), 'state', 'ended'),
  ])
  write('alarm', alarmOf(1, at(20), at(22), { cause: 'table:nit@16', table: 'NIT', pid: 16 }))
  write('alarm', alarmOf(2, at(50), at(250), { severity: 'critical' }))
  store.close()
  const page = await open((await serve({ data: folder })).link)
  await go(page, `${view}?at=${new Date(at(260)).toISOString()}&span=600`)
  return page
}

/** The widths of these marks, as seconds of the window. */
const secondsOf = (marks) => () => marks.evaluateAll((all) => all.map(({ style }) => 6 * parseFloat(style.width)))
const about = (...seconds) => seconds.map((each) => between(each - 1, each + 1))

test('the wall’s time bar hatches the time that was not watched, and paints no alarm over it', async () => {
  const track = (await show('/wall')).getByRole('slider', { name: 'Instant shown' })
  await expect.poll(secondsOf(track.locator('[data-tone=critical]')), { timeout: 30_000 }).toEqual(about(50, 50))
  expect(await secondsOf(track.getByTitle('Not watched'))()).toContainEqual(between(99, 101))
})

test('Versions shows each absence on its table’s lane', async () => {
  const page = await show('/input/main/versions')
  const absences = (table) => secondsOf(page.getByRole('img', { name: `${table}: Missing` }))
  await expect.poll(absences('SDT'), { timeout: 30_000 }).toEqual(about(50, 50))
  expect(await absences('NIT')()).toEqual(about(2))
  expect(await absences('PAT')()).toEqual([])
})
