/** Each case of a real station's habits or outages, as a file and live over UDP. The right results are the cases' own. */
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { concat } from '../../core/bytes.ts'
import { Pacer } from '../../electron/inputs/file/pacer.ts'
import { readRecording } from '../../electron/inputs/read.ts'
import { freeUdpPort, run, sendPaced, serve, tempFolder, until } from '../support/vigia.ts'

/** The alarms above info, as `severity rule`. */
const RIGHT = {
  'atsc.ts': [],
  'brazil-cycles.ts': [],
  'close-sdts.ts': ['warning tr101290.3.5a'],
  'data-stops.pcap': ['major tr101290.1.6'],
  'declared-schedule.ts.gz': [],
  'dts-stops.ts': ['major tr101290.1.6'],
  'encoder.ts': [],
  'hd-sd-switch.ts': [],
  'japan-cycles.ts': [],
  'late-audio.ts': ['major pts.late'],
  'lpcm-stops.m2ts': ['major tr101290.1.6'],
  'partial-stream.ts': [],
  'philippines.ts': [],
  'service-gone.ts': ['critical service.lost'],
  'slow-guide.ts.gz': [],
  'stuck-counter.ts': ['major tr101290.1.4'],
  'two-lits.ts': [],
  'unlisted-pid.ts': [],
}
const NAMES = Object.keys(RIGHT)
const idOf = (name) => name.split('.')[0]

function pathOf(name) {
  const path = join(process.env.VIGIA_CASES ?? 'VIGIA_CASES-is-not-set', 'alarms', name)
  if (!name.endsWith('.gz')) return path
  const unpacked = join(tempFolder(), 'case.ts')
  writeFileSync(unpacked, gunzipSync(readFileSync(path)))
  return unpacked
}

const verdicts = (alarms) =>
  alarms.filter(({ severity }) => severity !== 'info').map(({ severity, rule }) => `${severity} ${rule}`)

test.each(NAMES)('%s, as a file', async (name) => {
  const { status, stdout } = await run(['analyze', pathOf(name), '--json'])
  expect(verdicts(JSON.parse(stdout).alarms)).toEqual(RIGHT[name])
  expect(status).toBe(RIGHT[name].some((alarm) => /^(major|critical)/.test(alarm)) ? 1 : 0)
})

/** A packet capture goes at its own times, and any other stream at those of its PCRs. */
async function slicesOf(name) {
  const [pacer, slices] = [new Pacer(), []]
  let firstMs
  const data = (bytes, ms) =>
    slices.push(...(ms === undefined ? pacer.push(bytes) : [{ bytes: bytes.slice(), ms: ms - (firstMs ??= ms) }]))
  await readRecording({ kind: 'file', path: pathOf(name) }, { data: (bytes, ms) => data(new Uint8Array(bytes), ms) })
  return [...slices, ...pacer.end()]
}

test('all of them, live over UDP', { timeout: 240_000 }, async () => {
  const cases = []
  for (const name of NAMES) cases.push({ name, port: await freeUdpPort(), slices: await slicesOf(name) })
  const data = tempFolder()
  const inputs = cases.map(({ name, port }) => [idOf(name), { url: `udp://127.0.0.1:${port}` }])
  // A recording's time of day is not today's, and each stream ends.
  const rules = { 'time.offset': 'off', 'input.lost': 'off' }
  writeFileSync(join(data, 'vigia.yaml'), JSON.stringify({ rules, inputs: Object.fromEntries(inputs) }))
  const vigia = await serve({ data })
  await until(async () => (await vigia.get('/inputs')).items.every(({ state }) => state !== 'unknown'))
  await sleep(1000)

  for (const { port, slices } of cases)
    sendPaced(port, (ms) => {
      const next = slices.findIndex((slice) => slice.ms > ms)
      return concat(slices.splice(0, next < 0 ? slices.length : next).map(({ bytes }) => bytes))
    })
  await until(() => cases.every(({ slices }) => slices.length === 0), 160_000)
  await sleep(2000)

  const { items } = await vigia.get('/alarms?limit=1000')
  const of = (name) => items.filter(({ input }) => input === idOf(name))
  expect(Object.fromEntries(NAMES.map((name) => [name, verdicts(of(name))]))).toEqual(RIGHT)
  expect(of('encoder.ts')).toMatchObject([{ rule: 'input.contribution' }])
  expect(of('declared-schedule.ts.gz')).toEqual([])
  expect(of('stuck-counter.ts').find(({ severity }) => severity === 'major').title).toMatch(/counter stuck/)

  const changesOf = async (id) => (await vigia.get(`/inputs/${id}/changes`)).items
  expect(await changesOf('two-lits')).toEqual([])
  expect((await changesOf('slow-guide')).map(({ diff }) => JSON.stringify(diff))).toEqual([
    expect.stringContaining(' novo'),
  ])
  expect(await vigia.input('atsc')).toMatchObject({ profile: 'atsc' })
  expect(await vigia.input('encoder')).toMatchObject({ role: 'contribution' })
})
