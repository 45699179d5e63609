import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { datagrams, serveWith, webhook } from '../support/receivers.ts'
import { freeUdpPort, ROOT, sendStation, serve, until } from '../support/vigia.ts'

const events = (hook, rule) =>
  hook
    .events()
    .filter(({ alarm }) => alarm?.rule === rule)
    .map(({ event }) => event)

test('a notification outlasts SIGKILL, and a receiver that hangs delays neither capture nor a stop', async () => {
  const [port, hook] = [await freeUdpPort(), await webhook(0)]
  const notifications = { noc: { type: 'webhook', url: hook.url } }
  const first = await serveWith({ inputs: { main: { url: `udp://127.0.0.1:${port}` } }, notifications })
  await until(async () => (await first.openAlarms())[0])
  await first.stop('SIGKILL')

  const second = await serve({ data: first.data })
  sendStation(port)
  await until(async () => (await second.get('/notifications')).items[0].queued >= 2)
  expect(await second.input('main')).toMatchObject({ state: 'receiving', local_drops: 0 })
  const asked = performance.now()
  expect(await second.stop()).toMatchObject({ status: 0 })
  expect(performance.now() - asked).toBeLessThan(8000)

  hook.status = 200
  const third = await serve({ data: first.data })
  await until(async () => (await third.get('/notifications')).items[0].queued === 0)
  expect(events(hook, 'input.lost')).toEqual(['raised', 'cleared'])
})

test.each(['throw new Error("planted")', 'void Promise.reject(new Error("planted"))'])(
  'after %s it stops, and the next start tells of it',
  async (fault) => {
    const hook = await webhook(503)
    const plant = `data:text/javascript,process.stdin.once("data", () => { ${fault} })`
    const command = [process.execPath, '--import', plant, join(ROOT, 'out/main/vigia.js')]
    const vigia = await serveWith({ notifications: { noc: { type: 'webhook', url: hook.url } } }, { command })
    vigia.child.stdin.end('now')
    expect(await vigia.ended).toMatchObject({ status: 70, stderr: expect.stringContaining('planted') })
    expect(readFileSync(join(vigia.data, 'logs/vigia.log'), 'utf8')).toMatch(/"fatal".*planted[^]*"stopped"/)

    hook.status = 200
    const again = await serve({ data: vigia.data })
    expect(await again.openAlarms()).toContainEqual(expect.objectContaining({ rule: 'monitor.fault', input: null }))
    await until(() => events(hook, 'monitor.fault').length > 0)
  },
)

test('an SNMP agent whose port is taken gets an alarm, and monitoring goes on', async () => {
  const { port } = await datagrams()
  const vigia = await serveWith({ snmp_agent: { port, community: 'reader' } })
  const alarm = await until(async () => (await vigia.openAlarms()).find(({ rule }) => rule === 'notify.failed'))
  expect(alarm.message).toContain(`127.0.0.1:${port} (EADDRINUSE)`)
  await until(async () => (await vigia.input('demo')).state === 'receiving')
  expect(await vigia.stop()).toMatchObject({ status: 0 })
})
