import { expect, test } from 'vitest'
import { pat } from '../../core/si/tables/index.ts'
import { custom } from '../support/streams.ts'
import { freeUdpPort, sendStation, serve, until } from '../support/vigia.ts'

const withoutSi = custom({
  tables(plan) {
    plan.sections(pat)[0].programs.shift()
    for (const table of plan.tables) if (!/^(pat|pmt)/.test(table.name)) table.everyMs = Infinity
  },
})

test('a station that loses its SI alarms after a restart, and a new feed does not', async () => {
  const ports = { station: await freeUdpPort(), encoder: await freeUdpPort() }
  const args = Object.entries(ports).flatMap(([name, port]) => ['--input', `${name}=udp://127.0.0.1:${port}`])
  const first = await serve({ args })
  const whole = sendStation(ports.station, { profile: 'dvb' })
  await until(
    async () => (await first.get('/inputs/station/tables')).sections.some(({ table }) => table === 'NIT'),
    20_000,
  )
  await first.stop()
  whole.stop()

  for (const port of Object.values(ports)) sendStation(port, { profile: 'dvb', faults: [withoutSi] })
  const second = await serve({ args, data: first.data })
  const openOf = async (name) => (await second.get('/alarms?active=true')).items.filter(({ input }) => input === name)
  await until(async () => (await openOf('station')).some(({ rule }) => rule === 'table.missing'), 30_000)
  await until(async () => (await openOf('encoder')).some(({ rule }) => rule === 'input.contribution'), 30_000)
  expect((await openOf('encoder')).filter(({ rule }) => rule === 'table.missing')).toEqual([])
  expect(await second.input('station')).toMatchObject({ role: 'broadcast' })
  expect(await second.input('encoder')).toMatchObject({ role: 'contribution' })
})
