/** Uses every route of a running program that has the input `main`, and gives the status and the keys of each answer. */
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import WebSocket from 'ws'
import { CHANNEL_FILE } from './command-line.ts'
import { TOKEN } from './program.ts'
import { shapeLines } from './shape.ts'

async function firstLiveMessage({ origin }) {
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/api/v1/live`, {
    headers: { authorization: `Bearer ${TOKEN}` },
  })
  const [message] = await once(socket, 'message')
  socket.terminate()
  return JSON.parse(message)
}

/** `alarm` is the id of an open alarm. */
export async function requestLines(program, server, alarm) {
  const lines = []
  const ids = { alarm }
  const ask = async (request, body = undefined, token = undefined) => {
    const { status, mediaType, json } = await server.send(
      request.replace(/:(\w+)/, (_, name) => ids[name]),
      body,
      token,
    )
    const label = `${request} ${status}`
    lines.push(`${label} ${mediaType ?? 'is empty'}`, ...(json ? shapeLines(label, json) : []))
    return json
  }

  const reads = [
    '/healthz',
    '/metrics',
    'session',
    'access',
    'inputs',
    'inputs/main',
    'wall',
    'alarms',
    'alarms/:alarm',
  ]
  const ofInput = ['tables', 'moment', 'export', 'changes', 'baseline', 'compare?with=archive&to=2025-03-10T15%3A01Z']
  for (const path of [...reads, ...ofInput.map((each) => `inputs/main/${each}`)]) await ask(`GET ${path}`)
  lines.push(...shapeLines('WebSocket live', await firstLiveMessage(server)))

  await ask('POST alarms/:alarm/acknowledge', { note: 'Seen' })
  await ask('POST alarms/acknowledge', { ids: [alarm] })
  await ask('POST alarms/:alarm/shelve', { minutes: 5 })
  await ask('POST alarms/:alarm/shelve', { minutes: 0 })
  await ask('POST notifications/hook/test')
  ids.recording = (await ask('POST inputs/main/evidence', { seconds: 30 })).id
  for (const request of ['POST evidence/:recording/stop', 'GET evidence/:recording', 'GET evidence']) await ask(request)
  await ask('DELETE evidence/:recording')

  const recording = readFileSync(join(program.folder, 'air.ts')).subarray(0, 188 * 1400)
  const { url } = await ask('PUT media/short.ts', recording)
  await ask('POST trials', { url })
  await ask('POST inputs', { id: 'spare', url, enabled: false })
  await ask('PUT inputs/spare', { url, enabled: false, profile: 'dvb' })
  await ask('DELETE inputs/spare')
  await ask('PATCH settings', { site: 'Another site' })
  await ask('POST tuners/channel-file', { text: CHANNEL_FILE })
  await ask('POST session', { token: TOKEN })
  await ask('DELETE session')
  for (const path of ['media', 'tuners', 'tuners/plans', 'notifications', 'audit']) await ask(`GET ${path}`)

  await ask('GET inputs/absent')
  await ask('GET alarms?limit=none')
  await ask('GET tuners/0/scan')
  await ask('GET inputs', undefined, 'not-the-token')
  await ask('PATCH settings', {}, 'viewer-token-of-the-tests')
  return lines
}

/** These come last, since they end the baseline's alarm. */
export async function baselineLines(server) {
  const lines = []
  for (const [method, body] of [['PATCH', { ignore: ['NIT'] }], ['PUT'], ['DELETE']]) {
    const { status, json } = await server.send(`${method} inputs/main/baseline`, body)
    const label = `${method} inputs/main/baseline ${status}`
    lines.push(label, ...(json ? shapeLines(label, json) : []))
  }
  return lines
}
