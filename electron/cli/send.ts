/** Sends a generated stream over UDP, in real time. */
import { randomInt } from 'node:crypto'
import { createSocket, type Socket } from 'node:dgram'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { concat } from '../../core/bytes.ts'
import type { StreamGenerator } from '../../core/generator/index.ts'
import { PACKET_BYTES } from '../../core/packets/packet.ts'
import { errorCode, errorText, UserError } from '../errors.ts'
import { endpointOf, peerName } from '../inputs/udp/endpoint.ts'
import type { UdpAddress } from '../inputs/url.ts'
import { onStopSignal } from './signals.ts'
import { note } from './terminal.ts'

export interface Sending {
  readonly durationMs: number
  readonly rtp: boolean
  /** Of multicast datagrams. */
  readonly ttl: number
}

const DATAGRAM_BYTES = 7 * PACKET_BYTES
const TICK_MS = 5
/** After a stall, the stream catches up by this much at each tick, so that no receiver's buffer is flooded. */
const LONGEST_STEP_MS = 20
const MPEG_TS_PAYLOAD_TYPE = 33

/** Until its time is over, or until Ctrl-C. */
export async function sendPaced(generator: StreamGenerator, address: UdpAddress, sending: Sending): Promise<void> {
  if (address.host === '0.0.0.0' || address.host === '::')
    throw new UserError(`Name the receiver or the group, as in udp://127.0.0.1:${address.port}.`)
  const { host, port, ipv6, multicast, interface: chosen } = await endpointOf(address)
  const socket = createSocket(ipv6 ? 'udp6' : 'udp4')
  const stopped = new AbortController()
  const stopListening = onStopSignal(() => stopped.abort())
  try {
    await once(socket.bind(0, multicast ? undefined : chosen?.address), 'listening')
    if (multicast) socket.setMulticastTTL(sending.ttl)
    if (multicast && chosen) socket.setMulticastInterface(ipv6 ? `::%${chosen.scope}` : chosen.address)
    note(`Sending to ${peerName(host, port)}. Ctrl-C stops it.`)
    const wrap = sending.rtp ? rtpWrapper() : (payload: Uint8Array) => payload
    for await (const { payloads, ms } of due(generator, sending.durationMs, stopped.signal))
      await Promise.all(payloads.map((payload) => send(socket, wrap(payload, ms), port, host)))
  } catch (error) {
    if (errorCode(error) === undefined) throw error
    throw new UserError(
      `Cannot send to ${peerName(host, port)} (${errorText(error)}): check the address and the route to it.`,
    )
  } finally {
    stopListening()
    socket.close()
  }
}

/** Whole datagrams of seven packets, as they fall due. Only the very last may be shorter. */
async function* due(
  generator: StreamGenerator,
  durationMs: number,
  stopped: AbortSignal,
): AsyncGenerator<{ payloads: Uint8Array[]; ms: number }> {
  const began = performance.now()
  let rest: Uint8Array = new Uint8Array()
  for (let ms = 0; ms < durationMs && !stopped.aborted;) {
    ms = Math.min(performance.now() - began, ms + LONGEST_STEP_MS, durationMs)
    rest = concat([rest, generator.until(ms)])
    const payloads = []
    for (; rest.length >= (ms < durationMs ? DATAGRAM_BYTES : 1); rest = rest.subarray(DATAGRAM_BYTES))
      payloads.push(rest.subarray(0, DATAGRAM_BYTES))
    yield { payloads, ms }
    await sleep(TICK_MS)
  }
}

function send(socket: Socket, datagram: Uint8Array, port: number, host: string): Promise<void> {
  return new Promise((resolve, reject) =>
    socket.send(datagram, port, host, (error) => (error ? reject(error) : resolve())),
  )
}

/** RFC 2250 §2. */
function rtpWrapper(): (payload: Uint8Array, ms: number) => Uint8Array {
  const source = randomInt(2 ** 32)
  let sequence = randomInt(2 ** 16)
  return (payload, ms) => {
    const header = Buffer.from([0x80, MPEG_TS_PAYLOAD_TYPE, ...new Uint8Array(10)])
    header.writeUInt16BE((sequence = (sequence + 1) & 0xffff), 2)
    header.writeUInt32BE(Math.round(ms * 90) % 2 ** 32, 4)
    header.writeUInt32BE(source, 8)
    return concat([header, payload])
  }
}
