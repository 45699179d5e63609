import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { reportOf } from '../support/streams.ts'
import { freeUdpPort, run, sendStation, serve, tempFolder, TOKEN, until } from '../support/vigia.ts'

async function watched(settings = '') {
  const [data, port] = [tempFolder(), await freeUdpPort()]
  writeFileSync(join(data, 'vigia.yaml'), `inputs:\n  main:\n    url: udp://127.0.0.1:${port}\n${settings}`)
  return { data, port }
}

test('a departure from the baseline raises one alarm, with evidence; accepting it clears the alarm', async () => {
  const { data, port } = await watched('    evidence: true\n')
  const vigia = await serve({ data })
  sendStation(port, { faults: ['service.rename:at=14,name=Outro'] })
  await until(async () => (await vigia.get('/inputs/main/tables')).sections.some(({ table }) => table === 'SDT'))
  expect((await vigia.send('PUT', '/inputs/main/baseline')).body.deviations).toEqual([])

  const deviations = async () => (await vigia.get('/alarms?rule=baseline.deviation')).items
  const [alarm, ...others] = await until(
    async () => (await deviations()).some((each) => each.evidence_url) && deviations(),
  )
  expect(others).toEqual([])
  expect(alarm).toMatchObject({
    table: 'SDT',
    cleared_at: null,
    message: expect.stringContaining('from Vigia Demo SD to Outro'),
  })
  await vigia.send('PUT', '/inputs/main/baseline')
  await until(async () => (await deviations())[0].cleared_at)
  expect((await vigia.get(`/inputs/main/baseline?at=${alarm.raised_at}`)).deviations).toMatchObject([
    { diff: [{ before: 'Vigia Demo SD', after: 'Outro' }] },
  ])

  const byHand = await run(['history', 'record', 'main', '--duration', '1', '--data', data])
  expect(reportOf(new Uint8Array(readFileSync(byHand.stdout.trim()))).duration_s).toBeGreaterThan(10)

  const saved = await until(async () =>
    (await vigia.get('/evidence')).items.find(
      ({ alarms, to }) => alarms.includes(alarm.id) && Date.now() > Date.parse(to) + 1000,
    ),
  )
  const response = await fetch(vigia.origin + alarm.evidence_url, { headers: { authorization: `Bearer ${TOKEN}` } })
  const report = reportOf(new Uint8Array(await response.arrayBuffer()))
  expect(report).toMatchObject({ skipped_bytes: 0, packet_size: 188 })
  expect(report.duration_s).toBeGreaterThan(19)
  expect(report.duration_s).toBeLessThan((Date.parse(saved.to) - Date.parse(saved.from)) / 1000 + 1)

  await vigia.stop()
  const again = await serve({ data })
  expect((await again.get(`/alarms/${alarm.id}`)).evidence_url).toBe(saved.url)
  expect((await again.get('/inputs/main/baseline')).baseline).not.toBeNull()
  expect((await again.send('DELETE', `/evidence/${saved.id}`)).status).toBe(204)
  expect((await again.send('GET', `/evidence/${saved.id}/stream`)).status).toBe(404)
})

test('whatever the API has shown survives SIGKILL at a random moment, and the time after it is unknown', async () => {
  const { data, port } = await watched()
  sendStation(port, { faults: ['service.rename:at=0.3,for=1,every=2', 'table.missing:table=pat,at=1,for=0.8,every=3'] })
  const shown = { changes: new Map(), alarms: new Map() }
  const kills = []
  for (let round = 0; round < 6; round++) {
    const vigia = await serve({ data })
    const look = async () => {
      for (const change of (await vigia.get('/inputs/main/changes')).items) shown.changes.set(change.id, change)
      for (const alarm of (await vigia.get('/alarms')).items) shown.alarms.set(alarm.id, alarm)
    }
    for (const change of shown.changes.values())
      expect((await vigia.get('/inputs/main/changes')).items).toContainEqual(change)
    for (const { id, raised_at, cleared_at } of shown.alarms.values())
      expect(await vigia.get(`/alarms/${id}`)).toMatchObject({ raised_at, ...(cleared_at && { cleared_at }) })
    for (const at of kills)
      expect(await vigia.get(`/inputs/main/tables?at=${at}`)).toMatchObject({ state: 'unknown', sections: [] })

    // Every other round dies the moment that something new has been shown.
    const before = shown.changes.size + shown.alarms.size
    if (round % 2 === 0) await until(async () => (await look(), shown.changes.size + shown.alarms.size > before))
    else for (const end = performance.now() + 500 + Math.random() * 3000; performance.now() < end;) await look()
    await vigia.stop('SIGKILL')
    await sleep(20)
    kills.push(new Date().toISOString())
  }
  expect(shown.changes.size).toBeGreaterThan(0)
  expect(shown.alarms.size).toBeGreaterThan(0)
})
