/** The data folder of a release: how it is written, and how a copy is opened and questioned. */
import { createHash } from 'node:crypto'
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, isAbsolute, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { metricLines, routeLines } from './definitions.ts'
import { freeUdpPort, openStation, openWebhook } from './peers.ts'
import { waitFor } from './program.ts'
import { baselineLines, requestLines } from './requests.ts'
import { shapeLines } from './shape.ts'

/** The program's clock when it writes the folder, and when it opens the copy. No programme changes in between. */
export const WRITTEN_AT = Date.parse('2025-03-10T16:05:00Z')
export const OPENED_AT = Date.parse('2025-03-10T16:15:00Z')

/** They are on air when the folder is closed, and for the first seconds after it is opened. */
const LASTING = ['table.missing:table=pmt/sd', 'isdb.remote-key:key=0', 'service.rename:service=sd']
export const LASTING_AFTER_OPENING_MS = 8000

/** The rest of a data folder is logs, keys, and what only a running program needs. */
const KEPT = ['vigia.yaml', 'history.db', 'evidence']

const iso = (ms) => new Date(ms).toISOString()

const settingsText = (station, webhook) => `site: Test site
inputs:
  main:
    url: tcp://127.0.0.1:${station.port}
    profile: isdb-tb
    # A busy computer must raise no alarm of its own.
    lost_after_ms: 600000
    time_tolerance_ms: 600000
notifications:
  hook:
    type: webhook
    url: http://127.0.0.1:${webhook.port}/
    secret: not-a-secret
    min_severity: warning
`

const alarmsOf = async (server, query = '') => (await server.json(`GET alarms?input=main${query}`)).items

/** Writes the program's folder `data`, and gives the questions to ask of it. */
export async function writeDataFolder(program) {
  const faults = '--fault table.missing:at=20,for=10 --fault service.rename:at=70 --fault tr101290.2.1:at=90,for=2'
  const start = '--start 2025-03-10T15:00:00Z'
  await program.output(`generate --profile dvb --bitrate 1000000 --duration 130 ${start} ${faults} --output old.ts`)
  // From standard input, so that no path is stored.
  await program.output(`import - --name archive ${start}`, readFileSync(join(program.folder, 'old.ts')))

  const [station, webhook] = [await openStation(program), await openWebhook(503)]
  mkdirSync(join(program.folder, 'data'), { recursive: true })
  writeFileSync(join(program.folder, 'data/vigia.yaml'), settingsText(station, webhook))
  const server = await program.serve('')
  const startAt = await station.play([...LASTING.map((fault) => `${fault},at=6`), 'table.missing:table=sdt,at=8,for=6'])
  await sleep(4500)
  await server.json('PUT inputs/main/baseline', { at: iso(startAt + 4000), ignore: ['running_status'] })
  const recording = await server.json('POST inputs/main/evidence', { seconds: 1 })
  await waitFor('the SDT to be back', async () =>
    (await alarmsOf(server)).some(
      ({ rule, table, cleared_at }) => rule === 'table.missing' && table === 'SDT' && cleared_at,
    ),
  )
  const open = await alarmsOf(server, '&active=true')
  const idOf = (rule) => open.find((alarm) => alarm.rule === rule).id
  await server.json(`POST alarms/${idOf('table.missing')}/acknowledge`, { note: 'Visto às 13h' })
  await server.json(`POST alarms/${idOf('isdb.remote-key')}/shelve`, { minutes: 120 })
  await sleep(2000)
  await server.stop()
  station.close()
  webhook.close()
  return questionsAbout(startAt, recording.id)
}

/** Each is about the past, so that its answer does not depend on when it is asked. */
function questionsAbout(startAt, recording) {
  const [early, late] = [iso(startAt + 4000), iso(startAt + 13_500)]
  const live = `from=${iso(startAt)}&to=${iso(startAt + 15_000)}`
  const old = 'from=2025-03-10T15:00:00Z&to=2025-03-10T15:02:10Z'
  const names = 'names=bitrate,pid:273,interval:'
  return [
    'vigia history inputs --json',
    `vigia history tables main --at ${late} --json`,
    'vigia history changes --json',
    'vigia history alarms --json',
    `vigia history compare main --from ${early} --to ${late} --no-guide --json`,
    `vigia history baseline main --at ${late} --json`,
    'vigia history evidence --json',
    'vigia history export archive --at 2025-03-10T15:01:30Z',
    `GET inputs/main/tables?at=${late}`,
    `GET inputs/main/moment?at=${early}&schedule=false`,
    `GET inputs/main/export?at=${early}&format=sections`,
    `GET inputs/main/changes?${live}`,
    `GET inputs/main/compare?from=${early}&to=${late}&guide=false`,
    `GET inputs/main/baseline?at=${late}`,
    `GET inputs/main/series?${live}&${names}&points=15`,
    'GET inputs/archive',
    'GET inputs/archive/moment?at=2025-03-10T15:00:28Z&schedule=false',
    'GET inputs/archive/changes?search=extra',
    `GET inputs/archive/series?${old}&${names}&points=13`,
    `GET inputs/archive/totals?${old}&${names}`,
    `GET timeline?${old}&input=archive`,
    `GET timeline?${live}&input=main`,
    `GET step?at=${early}&direction=next&input=main`,
    `GET wall?at=${late}`,
    'GET alarms?input=main',
    'GET alarms?input=archive',
    'GET evidence',
    `GET evidence/${recording}/stream`,
    `GET report?${old}&input=archive&format=csv&time_zone=UTC`,
    'GET audit',
  ]
}

/** In the project, a recording ends in `.m2t`, so that no tool takes it for TypeScript. */
export function copyDataFolder(from, to, [before, after]) {
  for (const name of KEPT) cpSync(join(from, name), join(to, name), { recursive: true })
  const evidence = join(to, 'evidence')
  for (const name of readdirSync(evidence).filter((each) => each.endsWith(before)))
    renameSync(join(evidence, name), join(evidence, name.slice(0, -before.length) + after))
}

/**
 * Leaves out what differs with each opening: folders, ports, and the end of an alarm that the opening itself cleared.
 * It also leaves out the guide's decoded schedule, which is long. Its bytes stay.
 */
function condensed(answers) {
  const isSchedule = ({ table_id }) => table_id >= 0x50 && table_id <= 0x6f
  const text = JSON.stringify(answers, function (key, value) {
    if (key === 'fields' && isSchedule(this)) return undefined
    if (key.startsWith('cleared_') && Date.parse(this.cleared_at) >= OPENED_AT) return null
    if (key === 'url' && typeof value === 'string') return value.replace(/:\d+$/, '')
    return key === 'path' && isAbsolute(value) ? basename(value) : value
  })
  return JSON.parse(text)
}

/** Bytes are given as a digest, and a CSV as the set of its lines. */
async function answerOf(server, request) {
  const { status, mediaType, json, bytes } = await server.send(request)
  if (status !== 200) throw new Error(`${request} gave ${status}: ${bytes}`)
  if (mediaType === 'text/csv')
    return Object.fromEntries(
      String(bytes)
        .split(/\r?\n/)
        .map((line) => [line, true]),
    )
  return json ?? { mediaType, length: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex') }
}

/**
 * Opens a copy of a release's folder, asks its questions, and puts the station back on air, first with the faults that it
 * had and then without. It also gives the lines of all that only a running program shows.
 */
export async function openDataFolder(program, source, questions) {
  const [station, webhook] = [await openStation(program), await openWebhook(200)]
  try {
    const settings = join(program.folder, 'data/vigia.yaml')
    copyDataFolder(source, join(program.folder, 'data'), ['.m2t', '.ts'])
    const ports = { tcp: station.port, http: webhook.port }
    const text = readFileSync(settings, 'utf8')
    writeFileSync(
      settings,
      text.replace(/(tcp|http)(:\/\/127\.0\.0\.1:)\d+/g, (_, scheme, host) => scheme + host + ports[scheme]),
    )

    const answers = {}
    for (const question of questions.filter((each) => each.startsWith('vigia ')))
      answers[question] = JSON.parse(await program.output(question.replace('vigia ', '')))
    const server = await program.serve('')
    for (const question of questions) answers[question] ??= await answerOf(server, question)

    await waitFor(
      'the waiting notifications',
      async () => (await server.json('GET notifications')).items[0].queued === 0,
    )
    const waiting = webhook.requests.flatMap(({ body }) => body.events ?? body)
    const { lines, ...resuming } = await watchAgain(program, server, station)
    await server.stop()
    lines.webhook = webhook.requests.flatMap(({ body, headers }) => [
      ...shapeLines(body.event, body),
      ...headers.map((name) => `header ${name}`),
    ])
    return { answers: condensed(answers), waiting, lines, ...resuming }
  } finally {
    station.close()
    webhook.close()
  }
}

/** Some metrics are only there while an RTP input is receiving. */
async function scrapeWithRtp(program, server) {
  const url = `rtp://127.0.0.1:${await freeUdpPort()}`
  await server.json('POST inputs', { id: 'rtp', url })
  void program.run(`generate --bitrate 1000000 --duration 60 --output ${url}`)
  const text = await waitFor('the figures of RTP', async () => {
    const scraped = String((await server.send('GET /metrics')).bytes)
    return ['rtp_lost', 'ip_jitter', 'mdi_delay'].every((name) => scraped.includes(`vigia_${name}`)) && scraped
  })
  await server.json('DELETE inputs/rtp')
  return metricLines(text)
}

async function watchAgain(program, server, station) {
  const leftOpen = await alarmsOf(server, '&active=true')
  const onAirAt = await station.play([
    ...LASTING.map((fault) => `${fault},for=${LASTING_AFTER_OPENING_MS / 1000}`),
    'table.missing:table=pat,at=14',
  ])
  const { id } = await waitFor('the PAT to be missing', async () =>
    (await alarmsOf(server, '&active=true')).find(({ rule, table }) => rule === 'table.missing' && table === 'PAT'),
  )
  const afterwards = await alarmsOf(server)
  const metrics = await scrapeWithRtp(program, server)
  const routes = routeLines(await server.json('GET openapi.json'))
  const recorded = JSON.parse(await program.output('history record main --duration 1 --json'))
  const requests = [
    ...shapeLines('vigia history record --json', recorded),
    ...(await requestLines(program, server, id)),
    ...(await baselineLines(server)),
  ]
  return { leftOpen, onAirAt, afterwards, lines: { metrics, routes, requests } }
}
