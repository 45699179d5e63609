import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import WebSocket from 'ws'
import { freeze } from '../support/freeze.ts'
import { PRIVATE_MODE } from '../support/platform.ts'
import { generate } from '../support/streams.ts'
import { freeUdpPort, sendStation, serve, tempFolder, TOKEN, until } from '../support/vigia.ts'

const iso = (at) => new Date(at).toISOString()
const serviceNames = ({ sections }) =>
  sections
    .filter(({ table }) => table === 'SDT')
    .flatMap(({ fields }) => fields.services.flatMap(({ descriptors }) => descriptors[0].service_name))

async function serveUdp() {
  const port = await freeUdpPort()
  const args = ['--input', `main=udp://127.0.0.1:${port}`]
  return { port, args, vigia: await serve({ args }) }
}

test('a change, a missing table and an outage are seen live, and again after a restart', async () => {
  const { port, vigia } = await serveUdp()
  const faults = ['service.rename:at=4,name=Renamed', 'table.missing:table=pat,at=7,for=2']
  const sender = sendStation(port, { faults })
  const at = (seconds) => iso(sender.startedAt + seconds * 1000)

  const missing = await until(async () => (await vigia.openAlarms()).find(({ rule }) => rule === 'table.missing'))
  expect(missing).toMatchObject({ input: 'main', table: 'PAT', pid: 0, severity: 'critical', cleared_at: null })
  await until(async () => (await vigia.openAlarms()).length === 0)
  expect(await vigia.input('main')).toMatchObject({ state: 'receiving', profile: 'isdb-tb', local_drops: 0 })

  sender.stop()
  const stoppedAt = Date.now()
  const [lost] = await until(async () => ((await vigia.openAlarms()).length > 0 ? vigia.openAlarms() : null))
  expect(lost).toMatchObject({ rule: 'input.lost', severity: 'critical' })
  expect(Date.parse(lost.raised_at) - stoppedAt).toBeLessThan(1500)
  await sleep(5000)
  expect(await vigia.openAlarms()).toHaveLength(1)
  expect(await vigia.stop()).toMatchObject({ status: 0 })
  const downAt = Date.now()

  const again = await serve({ data: vigia.data })
  expect((await again.get('/inputs')).items).toMatchObject([{ id: 'main', origin: 'past', state: 'unknown' }])
  expect(serviceNames(await again.get(`/inputs/main/tables?at=${at(3)}`))).not.toContain('Renamed')
  expect(serviceNames(await again.get(`/inputs/main/tables?at=${at(6.5)}`))).toContain('Renamed')
  expect((await again.get(`/inputs/main/tables?at=${at(8.5)}`)).missing).toMatchObject([{ table: 'PAT' }])
  expect(await again.get(`/inputs/main/tables?at=${iso(downAt)}`)).toMatchObject({ state: 'unknown', sections: [] })
  expect((await again.get('/inputs/main/changes?table=SDT')).items).toMatchObject([
    { table: 'SDT', pid: 17, diff: expect.arrayContaining([expect.objectContaining({ after: 'Renamed' })]) },
  ])
  const severityAt = async (instant) =>
    (await again.get(`/wall?at=${instant}`)).alarms.find(({ id }) => id === missing.id).severity
  expect([await severityAt(missing.raised_at), await severityAt(missing.escalated_at)]).toEqual(['warning', 'critical'])
  const { alarms: marks } = await again.get(`/timeline?input=main&from=${at(5)}&to=${at(9.5)}`)
  expect(marks.find(({ severity }) => severity === 'critical').from).toBe(missing.escalated_at)
  const past = (await again.get('/alarms')).items.filter(({ severity }) => severity === 'critical')
  expect(past.map(({ id }) => id)).toEqual([lost.id, missing.id])
})

test('an open alarm and its acknowledgement outlast SIGKILL, and it clears when the input is back', async () => {
  const { port, args, vigia } = await serveUdp()
  const { id } = await until(async () => (await vigia.openAlarms())[0])
  const { body: acknowledged } = await vigia.send('POST', `/alarms/${id}/acknowledge`, { note: 'called the site' })
  await vigia.stop('SIGKILL')

  const again = await serve({ data: vigia.data, args })
  await until(async () => (await again.input('main')).state === 'lost')
  expect(await again.openAlarms()).toMatchObject([
    { id, acknowledged_at: acknowledged.acknowledged_at, note: 'called the site' },
  ])
  sendStation(port)
  await until(async () => (await again.openAlarms()).length === 0)
  expect(await again.get(`/alarms/${id}`)).toMatchObject({ cleared_by: 'recovery' })
})

test('time in which the process stood still is unknown, and raises nothing against the station', async () => {
  const vigia = await serve()
  await until(async () => (await vigia.input('demo')).bitrate)
  const frozenAt = Date.now()
  await freeze(vigia.child, 6500)
  await until(async () => (await vigia.get(`/inputs/demo/tables?at=${iso(frozenAt + 3000)}`)).state === 'unknown')
  await until(async () => (await vigia.input('demo')).bitrate)
  expect((await vigia.get('/alarms?severity=critical')).items).toEqual([])
})

test('the demonstration gives way to an input, which survives a restart and can be removed', async () => {
  const media = tempFolder()
  writeFileSync(join(media, 'loop.ts'), generate({ seconds: 3 }))
  const vigia = await serve({ args: ['--media', media] })
  expect((await vigia.get('/inputs')).items).toMatchObject([{ id: 'demo', url: 'demo:', origin: 'demo' }])

  const url = `${(await vigia.get('/media')).items[0].url}?loop=1`
  expect((await vigia.send('POST', '/trials', { url })).body).toMatchObject({ receiving: true, profile: 'isdb-tb' })
  expect((await vigia.send('POST', '/inputs', { id: 'Estúdio 1', url })).status).toBe(201)
  expect(statSync(join(vigia.data, 'vigia.yaml')).mode & 0o777).toBe(PRIVATE_MODE)
  await vigia.stop()

  const again = await serve({ data: vigia.data })
  await until(async () => (await again.input('Estúdio 1')).packets > (2 * generate({ seconds: 3 }).length) / 188)
  expect((await again.get('/inputs')).items).toMatchObject([{ id: 'Estúdio 1', state: 'receiving' }])
  expect((await again.send('DELETE', `/inputs/${encodeURIComponent('Estúdio 1')}`)).status).toBe(204)
  expect((await again.get('/inputs')).items).toEqual([])
  expect(await again.openAlarms()).toEqual([])
})

test('a file that has been played to its end says where its history is', async () => {
  const path = join(tempFolder(), 'short.ts')
  writeFileSync(path, generate({ seconds: 2 }))
  const vigia = await serve({ args: ['--input', `once=${path}`] })
  const { state, last_at } = await until(async () => (await vigia.get('/inputs')).items.find(({ last_at }) => last_at))
  expect(state).toBe('ended')
  expect(serviceNames(await vigia.get(`/inputs/once/tables?at=${iso(Date.parse(last_at) - 200)}`))).toContain(
    'Vigia Demo HD',
  )
})

test('the API opens no program, and no file outside its folders', async () => {
  const outside = join(tempFolder(), 'outside.ts')
  writeFileSync(outside, generate({ seconds: 1 }))
  const vigia = await serve()
  for (const url of ['exec:true', outside, vigia.data + sep + relative(vigia.data, outside)])
    for (const route of ['/inputs', '/trials'])
      expect(await vigia.send('POST', route, { id: 'x', url })).toMatchObject({
        status: 400,
        body: { fields: [{ path: 'url' }] },
      })
})

test('an edit of the settings file takes effect, interrupts no other input, and a mistake changes nothing', async () => {
  const data = tempFolder()
  const path = join(data, 'vigia.yaml')
  writeFileSync(path, 'inputs:\n  # the first\n  one: { url: "demo:" }\n')
  const vigia = await serve({ data })
  await until(async () => (await vigia.input('one')).bitrate)
  const from = iso(Date.now())

  await vigia.send('PUT', '/inputs/two', { url: 'demo:' })
  expect(readFileSync(path, 'utf8')).toContain('# the first')
  writeFileSync(path, `${readFileSync(path, 'utf8')}  three: { url: "demo:" }\n`)
  await until(() => vigia.input('three'))
  writeFileSync(path, 'inputs:\n  one:\n    ulr: x\n')
  const alarm = await until(async () => (await vigia.openAlarms()).find(({ rule }) => rule === 'settings.invalid'))
  expect(alarm.message).toMatch(/line \d/)
  const { states } = await vigia.get(`/timeline?input=one&from=${from}&to=${iso(Date.now() - 1500)}`)
  expect(states.map(({ state }) => state)).toEqual(['receiving'])
  await vigia.stop()

  const again = await serve({ data })
  expect((await again.get('/inputs')).items.map(({ id }) => id)).toEqual(['one', 'three', 'two'])
})

test('the live feed beats twice a second, and brings an alarm at once', async () => {
  const { vigia } = await serveUdp()
  const socket = new WebSocket(`${vigia.origin.replace('http', 'ws')}/api/v1/live`, {
    headers: { authorization: `Bearer ${TOKEN}` },
  })
  const updates = []
  socket.on('message', (text) => updates.push(JSON.parse(text)))
  const update = await until(() => updates.find(({ alarms }) => alarms?.length > 0))
  await until(() => updates.length > 5)
  socket.close()
  expect(update.alarms).toMatchObject([{ rule: 'input.lost' }])
  expect(updates[0].inputs).toMatchObject([{ id: 'main' }])
})
