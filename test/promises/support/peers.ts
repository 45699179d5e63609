/** What the program talks to, on loopback: a station that it reads over TCP, and the receiver of its webhook. */
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer as createHttpServer } from 'node:http'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'

const BITRATE = 1_000_000
const LONGEST_SECONDS = 120

async function listen(server) {
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return server.address().port
}

export async function freeUdpPort() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1')
  await once(socket, 'listening')
  const { port } = socket.address()
  await once(socket.close(), 'close')
  return port
}

/** It takes connections at once, and sends nothing until `play`. */
export async function openStation(program) {
  const sockets = new Set()
  const server = createServer((socket) => {
    sockets.add(socket)
    socket.unref().on('error', () => {})
    socket.on('close', () => sockets.delete(socket))
  })
  let timer
  return {
    port: await listen(server),
    /** Sends a station with these faults in real time, and gives the program's time at its first packet. */
    async play(faults) {
      const options = faults.map((fault) => `--fault ${fault}`).join(' ')
      await program.output(`generate --bitrate ${BITRATE} --duration ${LONGEST_SECONDS} --output air.ts ${options}`)
      const stream = readFileSync(join(program.folder, 'air.ts'))
      const startAt = program.now()
      let sent = 0
      timer = setInterval(() => {
        const due = Math.min(stream.length, 188 * Math.floor(((program.now() - startAt) * BITRATE) / 8000 / 188))
        for (const socket of sockets) socket.write(stream.subarray(sent, due))
        sent = due
      }, 20).unref()
      return startAt
    },
    close() {
      clearInterval(timer)
      for (const socket of sockets) socket.destroy()
      server.close()
    },
  }
}

/** It keeps the body of every request, and answers each with `status`. */
export async function openWebhook(status) {
  const requests = []
  const server = createHttpServer(async (request, response) => {
    const body = await json(request).catch(() => undefined)
    if (body) requests.push({ body, headers: Object.keys(request.headers).filter((name) => name.startsWith('x-')) })
    response.writeHead(status, { connection: 'close' }).end()
  })
  return { port: await listen(server), requests, close: () => server.close() }
}
