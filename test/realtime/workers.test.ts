import { writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { freeUdpPort, sendStation, serve, tempFolder, until } from '../support/vigia.ts'

const iso = (at) => new Date(at).toISOString()

async function serveSabotaged(inputs) {
  const path = join(tempFolder(), 'order')
  const preload = new URL('../support/sabotage.mjs', import.meta.url)
  const vigia = await serve({
    args: inputs.flatMap((input) => ['--input', input]),
    env: { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --import=${preload}`, VIGIA_SABOTAGE: path },
  })
  const statesOf = async (input, from, to = Date.now() - 1500) =>
    (await vigia.get(`/timeline?input=${input}&from=${iso(from)}&to=${iso(to)}`)).states
  const workerAlarms = async () => (await vigia.get('/alarms')).items.filter(({ rule }) => rule === 'monitor.worker')
  return { vigia, statesOf, workerAlarms, order: (what) => writeFileSync(path, what) }
}

test.each([
  ['exit', /exit status 7/],
  ['hang', /stopped answering/],
])('after a worker’s %s the input is back within 5 s, with an alarm and a gap', async (what, words) => {
  const port = await freeUdpPort()
  const { vigia, statesOf, workerAlarms, order } = await serveSabotaged([`main=udp://127.0.0.1:${port}`])
  sendStation(port, { faults: ['table.missing:table=pat,at=2'] })
  const missing = async () => (await vigia.get('/alarms')).items.filter(({ table }) => table === 'PAT')
  const [{ id }] = await until(async () => (await missing()).length > 0 && missing())

  const brokenAt = Date.now()
  order(what)
  await until(async () => (await vigia.input('main')).state !== 'receiving')
  expect(Date.now() - brokenAt).toBeLessThan(2500)
  const { packets } = await vigia.input('main')
  const back = await until(async () => {
    const input = await vigia.input('main')
    return input.state === 'receiving' && input.packets > packets && input
  })
  expect(Date.now() - brokenAt).toBeLessThan(5000)

  await until(async () => (await vigia.input('main')).packets > back.packets + 5000)
  expect(await workerAlarms()).toMatchObject([{ message: expect.stringMatching(words) }])
  expect(await missing()).toMatchObject([{ id, cleared_at: null }])
  const states = (await statesOf('main', brokenAt - 1000)).slice(-4)
  expect(states.map(({ state }) => state)).toEqual(['receiving', 'unknown', 'starting', 'receiving'])
  expect(Math.abs(Date.parse(states[1].from) - brokenAt)).toBeLessThan(1000)
})

test('a stalled main thread costs a gap, but no alarm, and the tables are right afterwards', async () => {
  const port = await freeUdpPort()
  const { vigia, statesOf, order } = await serveSabotaged([`main=udp://127.0.0.1:${port}`])
  const faults = ['table.missing:table=pat,at=28,for=2', 'service.rename:at=28,name=Afterwards']
  const { startedAt } = sendStation(port, { faults })
  await until(async () => (await vigia.input('main')).bitrate)
  const stalledAt = Date.now()
  order('stall')
  await sleep(startedAt + 35_000 - Date.now())
  order('')

  // The connection that was kept alive has timed out meanwhile.
  const alarms = () => vigia.get('/alarms').then(({ items }) => items, Array)
  await until(async () => (await alarms()).some(({ rule }) => rule === 'monitor.worker'))
  const [stall, ...others] = (await alarms()).filter(({ severity }) => severity !== 'info')
  expect(stall.message).toMatch(/held up/)
  const missing = others.filter(({ table }) => table === 'PAT')
  expect(missing).toMatchObject([{ cleared_by: 'recovery' }])
  expect(Math.abs(Date.parse(missing[0].raised_at) - startedAt - 28_000)).toBeLessThan(1500)

  await until(async () => (await vigia.input('main')).bitrate)
  expect(JSON.stringify(await vigia.get('/inputs/main/tables'))).toContain('Afterwards')
  expect((await vigia.get('/inputs/main/changes?table=SDT')).items).toHaveLength(1)
  const states = await statesOf('main', stalledAt, Date.now())
  expect(states.map(({ state }) => state)).toEqual(['receiving', 'unknown', 'receiving'])
  expect(Date.parse(states[1].from) - stalledAt).toBeGreaterThan(14_000)
})

/** With an input for each core beside it, the poisoned one has to share its thread. */
async function servePoisoned(what) {
  const port = await freeUdpPort()
  const others = Array.from({ length: availableParallelism() }, (_, i) => `other${i}`)
  const served = await serveSabotaged([`bad=udp://127.0.0.1:${port}`, ...others.map((name) => `${name}=demo:`)])
  const othersWatched = async () =>
    (await served.vigia.get('/inputs')).items.every(
      ({ id, state, bitrate }) => id === 'bad' || (state === 'receiving' && bitrate),
    )
  const failures = (count) => until(async () => (await served.workerAlarms())[0]?.count >= count, 60_000)
  const expectOthersUnbroken = async (from) => {
    for (const name of others) expect(await served.statesOf(name, from)).toMatchObject([{ state: 'receiving' }])
  }
  await until(othersWatched)
  served.order(what)
  sendStation(port, { faults: ['service.rename:at=0,name=POISON'] })
  return { ...served, othersWatched, failures, expectOthersUnbroken }
}

test('a stream that makes its analysis throw is one alarm, is tried ever less often, and stops no other', async () => {
  const { vigia, workerAlarms, failures, expectOthersUnbroken, order } = await servePoisoned('throw')
  const from = Date.now()
  await failures(5)
  expect(Date.now() - from).toBeGreaterThan(250 + 500 + 1000 + 2000)
  expect(await workerAlarms()).toMatchObject([{ message: expect.stringMatching(/bad.*poisoned/), cleared_at: null }])
  await expectOthersUnbroken(from)
  order('')
  await until(async () => (await vigia.input('bad')).bitrate)
})

test('a stream that hangs its analysis stops its neighbours only once', async () => {
  const { failures, othersWatched, expectOthersUnbroken } = await servePoisoned('spin')
  await failures(1)
  await until(othersWatched)
  const from = Date.now()
  await failures(3)
  await expectOthersUnbroken(from)
})
