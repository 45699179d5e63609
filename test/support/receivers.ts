/** Receivers of notifications, on loopback. Each closes when the test ends. */
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createServer as createTcpServer } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { stringify } from 'yaml'
import { serve, tempFolder } from './vigia.ts'

/** `status` is what it answers; with 0 it never does. `taken` has the requests that it answered with 200. */
export async function webhook(status = 200) {
  const hook = { status, url: '', taken: [], attempts: 0, events: () => hook.taken.map(({ json }) => json) }
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined)
    hook.attempts++
    if (body === undefined || hook.status === 0) return
    if (hook.status === 200)
      hook.taken.push({ path: request.url, headers: request.headers, body, json: JSON.parse(body) })
    response.writeHead(hook.status, { location: '/elsewhere' }).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  hook.url = `http://127.0.0.1:${server.address().port}/hook`
  return hook
}

export async function datagrams() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1')
  const taken = []
  await once(
    socket.on('message', (bytes) => taken.push(bytes)),
    'listening',
  )
  onTestFinished(() => void socket.close())
  return { port: socket.address().port, taken }
}

export async function freeTcpPort() {
  const server = createTcpServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** `vigia serve` with a settings file that says this. */
export function serveWith(settings, { data = tempFolder(), ...options } = {}) {
  writeFileSync(join(data, 'vigia.yaml'), stringify(settings))
  return serve({ data, ...options })
}
