import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer, get } from 'node:https'
import { join } from 'node:path'
import { pino } from 'pino'
import { expect, onTestFinished, test, vi } from 'vitest'
import { parse, stringify } from 'yaml'
import { LiveMoment } from '../../core/history/moment.ts'
import { HEALTH_SERIES } from '../../core/measurements/health.ts'
import { RunningTotals } from '../../electron/metrics/running-totals.ts'
import { Scrape } from '../../electron/metrics/scrape.ts'
import { StreamMetrics } from '../../electron/metrics/stream.ts'
import { Certificate } from '../../electron/server/tls.ts'
import { certificate, daemon, tool } from '../support/peers.ts'
import { freeTcpPort, serveWith, webhook } from '../support/receivers.ts'
import { freeUdpPort, ROOT, run, sendStation, serve, tempFolder, TOKEN, until, VIEWER_TOKEN } from '../support/vigia.ts'

const RULES = join(ROOT, 'build/prometheus/vigia.rules.yml')
const DASHBOARD = JSON.parse(readFileSync(join(ROOT, 'build/grafana/vigia-fleet.json'), 'utf8'))
const CLEAN = { status: 0, output: '' }

async function probe(faults) {
  const [port, hook] = [await freeUdpPort(), await webhook()]
  const notifications = { noc: { type: 'webhook', url: hook.url } }
  const vigia = await serveWith({ inputs: { main: { url: `udp://127.0.0.1:${port}` } }, notifications })
  sendStation(port, { faults })
  await until(async () => (await vigia.input('main')).state === 'receiving')
  return { ...vigia, instance: `127.0.0.1:${vigia.port}` }
}

async function prometheus(targets) {
  const [folder, address] = [tempFolder(), `127.0.0.1:${await freeTcpPort()}`]
  const job = { job_name: 'vigia', authorization: { credentials: VIEWER_TOKEN }, static_configs: [{ targets }] }
  const global = { scrape_interval: '1s', evaluation_interval: '1s' }
  writeFileSync(join(folder, 'prometheus.yml'), stringify({ global, rule_files: [RULES], scrape_configs: [job] }))
  await daemon('prometheus', [
    `--config.file=${folder}/prometheus.yml`,
    `--storage.tsdb.path=${folder}/data`,
    `--web.listen-address=${address}`,
  ])
  await until(() =>
    fetch(`http://${address}/-/ready`).then(
      ({ ok }) => ok,
      () => false,
    ),
  )
  return async (query) => {
    const answer = await (await fetch(`http://${address}/api/v1/query?${new URLSearchParams({ query })}`)).json()
    if (answer.status !== 'success') throw new Error(`${query}: ${answer.error}`)
    return answer.data.result
  }
}

/** The metrics of a source that gives every figure, as no input on loopback does. */
function everyLinkMetric() {
  const scrape = new Scrape()
  const input = { name: 'tuner', state: 'lost', moment: new LiveMoment(), packets: 0, localDrops: 0 }
  new StreamMetrics(scrape, input, new RunningTotals(), 0).write(
    Object.fromEntries(Object.keys(HEALTH_SERIES).map((name) => [name, 1])),
  )
  return scrape.text()
}

test('Prometheus watches two probes: a dropped table and a silent probe each fire their rule', async () => {
  const [sound, faulty] = [await probe([]), await probe(['table.missing:table=sdt,at=4'])]
  const query = await prometheus([sound.instance, faulty.instance])
  const firing = async (name) =>
    (await query(`ALERTS{alertname="${name}", alertstate="firing"}`)).map(({ metric }) => metric)
  await until(
    async () => (await firing('VigiaTableMissing')).length > 0 && (await query('vigia_input_up == 1')).length === 2,
    60_000,
  )
  expect(await firing('VigiaTableMissing')).toMatchObject([{ instance: faulty.instance, input: 'main', table: 'SDT' }])
  expect(await firing('VigiaProbeSilent')).toEqual([])

  const scraped = await fetch(`${faulty.origin}/metrics`, { headers: { authorization: `Bearer ${VIEWER_TOKEN}` } })
  const texts = [await scraped.text(), await everyLinkMetric()]
  for (const input of texts) expect(tool('promtool', ['check', 'metrics'], { input })).toEqual(CLEAN)
  const panels = DASHBOARD.panels.flatMap(({ targets }) => targets.map(({ expr }) => expr))
  const rules = parse(readFileSync(RULES, 'utf8')).groups.flatMap(({ rules }) => rules.map(({ expr }) => expr))
  for (const name of [...panels, ...rules].join(' ').match(/vigia_\w+/g))
    expect(texts.join('')).toContain(`# TYPE ${name} `)
  for (const panel of panels) {
    const result = await query(panel.replace(/\$(probe|input)/g, '.*').replace('$__rate_interval', '1m'))
    if (!/tuner|tr101290|rate\(/.test(panel)) expect(result.length, panel).toBeGreaterThan(0)
  }

  const { id } = (await faulty.openAlarms()).find(({ table }) => table === 'SDT')
  await faulty.send('POST', `/alarms/${id}/shelve`, { minutes: 5 })
  await sound.stop('SIGKILL')
  await until(async () => (await firing('VigiaProbeSilent')).length > 0, 90_000)
  expect(await firing('VigiaProbeSilent')).toMatchObject([{ instance: sound.instance }])
  expect(await firing('VigiaTableMissing')).toEqual([])
})

test('the unit passes systemd-analyze, and is well confined', () => {
  const unit = join(ROOT, 'build/systemd/vigia.service')
  expect(tool('systemd-analyze', ['verify', unit])).toEqual(CLEAN)
  expect(tool('systemd-analyze', ['security', '--offline=true', '--threshold=25', unit])).toMatchObject({ status: 0 })
})

test("serves HTTPS under its certificate's names, and refuses a key that does not fit", async () => {
  const { cert, certPath, keyPath } = certificate('DNS:vigia.station.test')
  const vigia = await serve({ args: ['--tls-cert', certPath, '--tls-key', keyPath] })
  const ask = async (host) => {
    const options = { ca: cert, servername: 'vigia.station.test', headers: { host }, agent: false }
    return (await once(get(`${vigia.origin}/?token=${TOKEN}`, options), 'response'))[0].resume()
  }
  expect(vigia.origin).toMatch(/^https:/)
  expect((await ask('vigia.station.test')).headers['set-cookie'][0]).toContain('Secure')
  expect((await ask('other.test')).statusCode).toBe(403)
  expect((await run(['link', '--data', vigia.data])).stdout.trim()).toBe(vigia.link)

  const refusal = (...flags) => run(['serve', '--data', tempFolder(), '--port', '0', ...flags])
  expect(await refusal('--tls-cert', certPath)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--tls-key'),
  })
  expect(await refusal('--tls-cert', certPath, '--tls-key', certificate().keyPath)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('its own key'),
  })
})

test('a renewed certificate is served without a restart, and one that is half renewed is not', async () => {
  vi.useFakeTimers({ toFake: ['setInterval'] })
  onTestFinished(() => void vi.useRealTimers())
  const [old, renewed] = [certificate(), certificate()]
  const kept = Certificate.load(old.certPath, old.keyPath)
  const server = createServer(kept.pair, (_request, response) => response.end())
  kept.keepFresh(server, pino({ enabled: false }))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const trusting = async ({ cert }) =>
    (await once(get(`https://127.0.0.1:${server.address().port}`, { ca: cert, agent: false }), 'response'))[0].resume()
      .statusCode

  writeFileSync(old.certPath, renewed.cert)
  vi.advanceTimersByTime(60_000)
  expect(await trusting(old)).toBe(200)
  writeFileSync(old.keyPath, renewed.key)
  vi.advanceTimersByTime(60_000)
  expect(await trusting(renewed)).toBe(200)
})
