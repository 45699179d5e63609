/** "This is normal here" through the API of the running program. */
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { freeUdpPort, sendStation, serve, tempFolder, until, VIEWER_TOKEN } from '../support/vigia.ts'

async function station(faults, more = '') {
  const [port, data] = [await freeUdpPort(), tempFolder()]
  const file = join(data, 'vigia.yaml')
  writeFileSync(file, `inputs:\n  main:\n    url: udp://127.0.0.1:${port} # The transmitter\n${more}`)
  sendStation(port, { bitrate: 1_000_000, faults })
  return { vigia: await serve({ data }), settings: () => readFileSync(file, 'utf8') }
}

const alarmWhere = (vigia, fits) => until(async () => (await vigia.openAlarms()).find(fits), 30_000)

test('a limit is offered, applied, audited and undone, and the input’s other alarms go on', async () => {
  const { vigia, settings } = await station(['table.late:table=sdt', 'tr101290.2.3a:service=sd,ms=150'])
  const before = settings()
  const slowTable = await alarmWhere(vigia, ({ rule, count }) => rule === 'table.late' && count > 1)
  const slowClock = await alarmWhere(vigia, ({ rule }) => rule === 'tr101290.2.3a')
  const route = `/alarms/${slowClock.id}/normal`
  const [offer] = (await vigia.get(route)).offers
  expect(offer).toMatchObject({ kind: 'limit', changes: [{ path: 'pcr_interval_ms', before: null, after: 200 }] })

  expect((await vigia.send('POST', route, {}, VIEWER_TOKEN)).status).toBe(403)
  expect((await vigia.send('POST', route, { offer: 'another' })).status).toBe(409)
  expect((await vigia.send('DELETE', route)).status).toBe(409)
  expect(settings()).toBe(before)

  const applied = await vigia.send('POST', route, { offer: offer.id })
  expect(applied.body).toMatchObject({ offers: [], applied: { changes: offer.changes } })
  expect((await vigia.send('POST', route)).status).toBe(409)
  await expect
    .poll(() => vigia.get(`/alarms/${slowClock.id}`), { timeout: 3000 })
    .toMatchObject({ cleared_by: 'stopped' })
  await sleep(8000)
  const since = await vigia.get(`/alarms?from=${applied.body.applied.at}&severity=warning`)
  expect(since.items.filter(({ id }) => id !== slowClock.id)).toMatchObject([{ id: slowTable.id, cleared_at: null }])

  await vigia.send('POST', `/alarms/${slowTable.id}/normal`)
  expect((await vigia.send('DELETE', route)).body).toMatchObject({ applied: null })
  expect(settings()).toBe(`${before}    limits:\n      sdt: 3500\n`)
  expect((await alarmWhere(vigia, ({ rule }) => rule === 'tr101290.2.3a')).id).toBeGreaterThan(slowClock.id)

  const path = 'inputs.main.pcr_interval_ms'
  expect((await vigia.get('/audit')).items).toMatchObject([
    { message: `Undid accepting alarm ${slowClock.id} as normal: ${path}`, diff: [{ path, before: 200, after: null }] },
    { action: 'settings', diff: [{ after: { sdt: 3500 } }] },
    { by: 'operator', message: `Accepted alarm ${slowClock.id} as normal: ${path}`, diff: [{ path, after: 200 }] },
  ])
})

test('a role also ends, as stopped, the other alarms that it covers', async () => {
  const faults = ['table.missing:table=pmt/sd', 'table.missing:table=nit']
  const { vigia } = await station(faults, '    role: broadcast\n')
  const [pmt, nit] = await Promise.all(['PMT', 'NIT'].map((name) => alarmWhere(vigia, ({ table }) => table === name)))
  const { id } = (await vigia.get(`/alarms/${pmt.id}/normal`)).offers.find(({ kind }) => kind === 'role')
  await vigia.send('POST', `/alarms/${pmt.id}/normal`, { offer: id })
  await expect.poll(() => vigia.openAlarms(), { timeout: 3000 }).toEqual([])
  for (const alarm of [pmt, nit])
    expect(await vigia.get(`/alarms/${alarm.id}`)).toMatchObject({ cleared_by: 'stopped' })
})

test('a lost input is never normal, and an input of the command line has no settings to change', async () => {
  const [silent, port] = [await freeUdpPort(), await freeUdpPort()]
  sendStation(port, { bitrate: 1_000_000, faults: ['tr101290.3.4a'] })
  const args = ['--input', `silent=udp://127.0.0.1:${silent}`, '--input', `given=udp://127.0.0.1:${port}`]
  const vigia = await serve({ args })
  for (const [name, reason] of [
    ['silent', /No setting makes this normal/],
    ['given', /"given" was given on the command line/],
  ]) {
    const route = `/alarms/${(await alarmWhere(vigia, ({ input }) => input === name)).id}/normal`
    expect(await vigia.get(route)).toMatchObject({ offers: [], note: expect.stringMatching(reason) })
    expect(await vigia.send('POST', route)).toMatchObject({
      status: 409,
      body: { error: expect.stringMatching(reason) },
    })
  }
  expect((await vigia.send('GET', '/alarms/999/normal')).status).toBe(404)
})
