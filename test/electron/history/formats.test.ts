import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { say } from '../../../core/messages/index.ts'
import { FORMAT_VERSION } from '../../../electron/history/migrations/index.ts'
import { begin, dataFolder, HD, nitOf, openHistory, openStore, patOf, sdtOf, T0, totOf } from '../../support/history.ts'

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1)
const schemaOf = ({ sql }) => sql.all('SELECT type, name, sql FROM sqlite_schema ORDER BY name')

function folderOf(version) {
  const folder = dataFolder()
  copyFileSync(new URL(`../../fixtures/history-v${version}.db`, import.meta.url), join(folder, 'history.db'))
  return folder
}

test.each(VERSIONS)(
  'format %i migrates to the present schema (fixtures/make-history.ts writes a fixture)',
  (version) => {
    expect(schemaOf(openStore(folderOf(version)))).toEqual(schemaOf(openStore()))
  },
)

test.each(VERSIONS)('format %i opens whole, and can be added to', async (version) => {
  const history = await openHistory(folderOf(version))
  expect(history).toMatchObject({ setAside: null, lastAlarmId: 2, openAlarms: [{ id: 2 }] })
  expect(await history.inputs()).toMatchObject([{ id: 'main', url: 'udp://239.1.1.1:1234', firstAt: T0 }])
  expect(await history.alarm(1)).toMatchObject({ note: 'Visto', clearedAt: T0 + 132_000 })
  expect(await history.query('baseline', 'main')).toMatchObject({
    at: T0 + 5000,
    ignore: ['NIT'],
    sections: { length: 3 },
  })

  const { sections, sample } = await history.moment('main', T0 + 11_000)
  expect(sections.map(({ bytes }) => bytes)).toEqual(
    [patOf(0), nitOf(), sdtOf(3, [[HD, 'Canal']]), totOf(T0)].map(({ bytes }) => bytes),
  )
  expect(sample.series).toEqual({ bitrate: 2e6 + 10, 'interval:pat@0': 80.5, ratio: 1 / 3 })
  expect((await history.moment('main', T0 + 131_000)).sections[2].state).toBe('missing')
  const period = { input: 'main', from: T0, to: T0 + 86_400_000 }
  expect((await history.totals({ ...period, names: ['bitrate'] })).bitrate).toMatchObject({
    count: 130,
    min: 2e6,
    max: 2e6 + 129,
  })
  expect((await history.states(period)).map(({ state }) => state)).toEqual(['receiving', 'lost', 'unknown'])

  history.record('main', begin(T0 + 200_000, sdtOf(5, [[HD, 'Novo']])))
  expect(
    (await history.changes({ search: 'programacao', limit: 9 })).items.map(({ summary, diff }) => [
      say(summary),
      diff.length,
    ]),
  ).toEqual([
    ['SDT v4 → v5: service 07.01 renamed from Programação to Novo', 1],
    ['SDT v3 → v4: service 07.01 renamed from Canal to Programação', 1],
  ])
})

test('docs/schema.md describes every table', () => {
  const page = readFileSync(new URL('../../../docs/schema.md', import.meta.url), 'utf8')
  const tables = schemaOf(openStore()).filter(({ type, name }) => type === 'table' && !name.startsWith('sqlite_'))
  expect(tables.map(({ name }) => name).filter((name) => !page.includes(`\n| \`${name}\` `))).toEqual([])
})
