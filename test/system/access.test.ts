import { once } from 'node:events'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import WebSocket from 'ws'
import { PRIVATE_MODE } from '../support/platform.ts'
import { serveWith, webhook } from '../support/receivers.ts'
import { freeUdpPort, run, sendStation, serve, TOKEN, until, VIEWER_TOKEN } from '../support/vigia.ts'

const PUBLIC = ['get /healthz', 'get /', 'get /assets/{file}', 'post /api/v1/session', 'delete /api/v1/session']

/** Unlike `fetch`, it sends whatever Host it is given. */
async function ask({ origin }, path, { method = 'GET', token = TOKEN, headers = {}, body = undefined } = {}) {
  const all = { ...(token && { authorization: `Bearer ${token}` }), ...headers }
  const [response] = await once(request(origin + path, { method, headers: all }).end(body), 'response')
  await once(response.resume(), 'end')
  return { status: response.statusCode, headers: response.headers }
}

const operations = ({ paths }) =>
  Object.entries(paths).flatMap(([path, methods]) => Object.keys(methods).map((method) => [method, path]))

test('every route needs a token, and a viewer changes nothing', async () => {
  const vigia = await serve()
  const routes = operations(await vigia.get('/openapi.json'))
  expect(routes.map((route) => route.join(' '))).toEqual(
    expect.arrayContaining([...PUBLIC, 'get /metrics', 'get /api/v1/live']),
  )
  for (const [method, template] of routes.filter((route) => !PUBLIC.includes(route.join(' ')))) {
    const path = template.replace(/\{\w+\}/g, '1')
    const status = async (token) => [method, path, (await ask(vigia, path, { method, token })).status]
    expect(await status(null)).toEqual([method, path, 401])
    expect(await status(`${TOKEN}x`)).toEqual([method, path, 401])
    if (method !== 'get' || path === '/api/v1/access') expect(await status(VIEWER_TOKEN)).toEqual([method, path, 403])
  }
  const [, refusal] = await once(new WebSocket(`ws://127.0.0.1:${vigia.port}/api/v1/live`), 'unexpected-response')
  expect(refusal.statusCode).toBe(401)
  expect(await ask(vigia, '/healthz', { token: null })).toMatchObject({ status: 200 })
})

test('answers are as the OpenAPI document says', async () => {
  const [port, hook] = [await freeUdpPort(), await webhook()]
  const notifications = { noc: { type: 'webhook', url: hook.url } }
  const vigia = await serveWith({ inputs: { main: { url: `udp://127.0.0.1:${port}` } }, notifications })
  const { id } = await until(async () => (await vigia.openAlarms())[0])
  await vigia.send('POST', `/alarms/${id}/acknowledge`)
  sendStation(port, { faults: ['service.rename:at=3,name=Renamed'] })
  await until(async () => (await vigia.get('/inputs/main/changes?table=SDT')).items.length > 0)

  const { paths } = await vigia.get('/openapi.json')
  const ajv = new Ajv2020({ validateFormats: false })
  for (const route of ['inputs', 'inputs/{id}/tables', 'inputs/{id}/changes', 'alarms', 'notifications', 'audit']) {
    const answer = await vigia.get(`/${route.replace('{id}', 'main')}`)
    const valid = ajv.compile(paths[`/api/v1/${route}`].get.responses[200].content['application/json'].schema)
    expect((answer.items ?? answer.sections).length).toBeGreaterThan(0)
    expect(valid(answer) || valid.errors).toBe(true)
    expect(valid({ ...answer, items: [{}], sections: [{}] })).toBe(false)
  }
  expect(paths['/api/v1/alarms'].get.parameters.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['from', 'active']),
  )
})

test('a request that calls itself JSON needs no body, and a malformed one is refused in words', async () => {
  const vigia = await serve({ args: ['--input', `main=udp://127.0.0.1:${await freeUdpPort()}`] })
  const { id } = await until(async () => (await vigia.openAlarms())[0])
  const bare = { method: 'POST', headers: { 'content-type': 'application/json' } }
  expect((await ask(vigia, `/api/v1/alarms/${id}/acknowledge`, bare)).status).toBe(200)
  expect((await ask(vigia, '/api/v1/inputs', bare)).status).toBe(400)
  expect((await vigia.send('POST', '/inputs', [])).body.error).toBe('The body must be a set of names and values.')
  expect(await vigia.send('GET', '/inputs/%zz')).toEqual({
    status: 400,
    body: { error: expect.stringContaining('percent-encode') },
  })
  expect(await vigia.send('GET', '/alarms?cursor=x')).toMatchObject({
    status: 400,
    body: { fields: [{ path: 'cursor' }] },
  })
})

test('refuses foreign names and origins, and takes the names that it is given', async () => {
  const vigia = await serveWith({ host_names: ['Vigia.Station.test'] }, { args: ['--host-name', 'proxy.test'] })
  const status = async (headers) => (await ask(vigia, '/api/v1/inputs', { headers })).status
  expect(await status({ host: 'other.test' })).toBe(403)
  expect(await status({ origin: 'http://other.test' })).toBe(403)
  expect(await status({ host: 'proxy.test', origin: 'https://proxy.test:8443' })).toBe(403)
  expect(await status({ host: 'proxy.test', origin: 'https://proxy.test' })).toBe(200)
  expect(await status({ host: 'vigia.station.test:8443' })).toBe(200)
  const proxied = { host: 'proxy.test', 'x-forwarded-proto': 'https' }
  const { headers } = await ask(vigia, `/?token=${TOKEN}`, { token: null, headers: proxied })
  expect(headers.location).toBe('/')
  expect(headers['set-cookie'][0].split('; ')).toEqual(
    expect.arrayContaining(['HttpOnly', 'Secure', 'SameSite=Strict']),
  )
})

test('wrong tokens are slowed without locking out the right one, and limits name themselves', async () => {
  const vigia = await serve()
  const json = { 'content-type': 'application/json' }
  let refused
  for (let tries = 0; tries < 200 && !refused; tries++) {
    const answers = await Promise.all(Array.from({ length: 20 }, () => ask(vigia, '/metrics', { token: 'wrong' })))
    refused = answers.find(({ status }) => status === 429)
  }
  expect(refused.headers['retry-after']).toBe('1')
  const signIn = { method: 'POST', token: null, headers: json, body: JSON.stringify({ token: TOKEN }) }
  expect(await ask(vigia, '/api/v1/session', signIn)).toMatchObject({ status: 200 })
  expect(await ask(vigia, '/metrics')).toMatchObject({ status: 200 })
  expect(await ask(vigia, '/healthz', { token: null })).toMatchObject({ status: 200 })

  expect(await vigia.send('PATCH', '/settings', { site: 'x'.repeat(300_000) })).toMatchObject({ status: 413 })
  for (const [path, name] of [
    ['/alarms?limit=1001', 'limit'],
    ['/audit?from=yesterday', 'from'],
    ['/timeline?from=2000-01-01&to=2020-01-01', 'to'],
  ])
    expect(await vigia.send('GET', path)).toMatchObject({ status: 400, body: { fields: [{ path: name }] } })
})

test('vigia link gives the links of a Vigia that made its own tokens', async () => {
  const env = { VIGIA_TOKEN: '', VIGIA_VIEWER_TOKEN: '' }
  const vigia = await serve({ env })
  const link = async (...args) => (await run(['link', '--data', vigia.data, ...args], { env })).stdout.trim()
  expect(await link()).toBe(vigia.link)
  const token = new URL(await link('--viewer')).searchParams.get('token')
  expect((await vigia.send('GET', '/session', undefined, token)).body.role).toBe('viewer')
})

test('changes are audited, and no secret comes back, or lies in a file that others can read', async () => {
  const hook = await webhook()
  const vigia = await serveWith({ inputs: { main: { url: `udp://127.0.0.1:${await freeUdpPort()}` } } })
  const noc = { type: 'webhook', url: `${hook.url}?key=HUSH-key`, secret: 'HUSH-secret' }
  const { body: shown } = await vigia.send('PATCH', '/settings', { notifications: { noc } })
  const edited = { ...shown.settings.notifications.noc, language: 'es' }
  expect(await vigia.send('PATCH', '/settings', { notifications: { noc: edited } })).toMatchObject({ status: 200 })
  const moved = { noc: { ...edited, url: `${hook.url}/other` } }
  expect(await vigia.send('PATCH', '/settings', { notifications: moved })).toMatchObject({ status: 400 })
  expect((await vigia.send('POST', '/notifications/noc/test')).body).toEqual({ state: 'delivered', error: null })
  expect(await vigia.send('POST', '/notifications/nobody/test')).toMatchObject({ status: 404 })
  expect(hook.taken.at(-1).path).toBe('/hook?key=HUSH-key')
  const { id } = await until(async () => (await vigia.openAlarms())[0])
  await vigia.send('POST', `/alarms/${id}/acknowledge`, { note: 'on my way' })
  await vigia.send('POST', `/alarms/${id}/shelve`, { minutes: 30 })
  await ask(vigia, `/api/v1/inputs?token=${TOKEN}`, { token: 'HUSH-wrong' })
  const file = join(vigia.data, 'vigia.yaml')
  writeFileSync(file, `${readFileSync(file, 'utf8')}site: Pico\n`)
  await until(async () => (await vigia.get('/settings')).settings.site)
  await vigia.stop('SIGTERM')

  const again = await serve({ data: vigia.data })
  const { items } = await again.get('/audit')
  expect(items.map(({ by, address, message }) => [by, address, message])).toEqual([
    ['file', null, 'Changed the settings: site'],
    ['operator', '127.0.0.1', `Shelved alarm ${id} for 30 min`],
    ['operator', '127.0.0.1', `Acknowledged alarm ${id}: on my way`],
    ['operator', '127.0.0.1', 'Request: POST /api/v1/notifications/noc/test'],
    ['operator', '127.0.0.1', 'Changed the settings: notifications.noc.language'],
    ['operator', '127.0.0.1', 'Changed the settings: notifications.noc'],
  ])
  const log = readFileSync(join(vigia.data, 'logs/vigia.log'), 'utf8')
  expect(
    log
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ).toEqual(expect.arrayContaining(['started', 'alarm raised', 'audit', 'request refused', 'stopped']))
  expect(JSON.stringify([shown, items, log, vigia.output.stderr])).not.toMatch(new RegExp(`HUSH|${TOKEN}`))
  const holders = readdirSync(vigia.data, { recursive: true })
    .map((name) => join(vigia.data, name))
    .filter((path) => statSync(path).isFile() && readFileSync(path).includes('HUSH'))
  expect(holders.map((path) => statSync(path).mode & 0o777)).toEqual([PRIVATE_MODE, PRIVATE_MODE])
})
