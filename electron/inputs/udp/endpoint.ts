/** What to bind and join for a UDP input, and what to tell the user when that fails. */
import { lookup } from 'node:dns/promises'
import { isIP, SocketAddress } from 'node:net'
import { networkInterfaces } from 'node:os'
import { errorCode, errorText } from '../../errors.ts'
import { mistake } from '../problem.ts'
import type { UdpAddress } from '../url.ts'

/** Holds more than three seconds of a 20 Mbit/s stream, and costs memory only while it is full. */
export const BUFFER_BYTES = 8 << 20

export interface Endpoint {
  readonly ipv6: boolean
  readonly host: string
  readonly port: number
  readonly multicast: boolean
  readonly source: string | undefined
  readonly interface: { readonly name: string; readonly address: string; readonly scope: string } | undefined
  readonly bufferBytes: number
}

/** An open socket, which puts what it gets into a `Delivery`. */
export interface Receiver {
  /** How often it must be drained, where that is less often than usual. */
  readonly pollMs?: number
  /** As granted, which may be less than was asked for. */
  readonly bufferBytes: number
  /** To be called every few milliseconds. Throws when the socket has failed. */
  drain(): void
  close(): void
}

export interface Delivery {
  /** The bytes are valid only during the call. */
  datagram(bytes: Uint8Array, arrivalMs: number, sender: string): void
  /** This computer dropped so many, ahead of the next one. */
  dropped(datagrams: number): void
}

export async function endpointOf(address: UdpAddress): Promise<Endpoint> {
  const host = canonical(isIP(address.host) ? address.host : await resolve(address.host))
  const ipv6 = isIP(host) === 6
  const chosen = address.interface === undefined ? undefined : findInterface(address.interface, ipv6)
  return {
    ipv6,
    host: chosen && (host === '0.0.0.0' || host === '::') ? chosen.address : host,
    port: address.port,
    multicast: /^(2(2[4-9]|3\d)\.|ff[\da-f]{2}:)/.test(host),
    source: address.source && canonical(address.source),
    interface: chosen,
    bufferBytes: address.bufferBytes ?? BUFFER_BYTES,
  }
}

/** `ADDRESS:PORT`, with brackets round an IPv6 address. */
export function peerName(address: string, port: number): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)|%.*/, '')
  return plain.includes(':') ? `[${plain}]:${port}` : `${plain}:${port}`
}

export function addressText(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join('.')
  const groups = Array.from({ length: 8 }, (_, i) => ((bytes[2 * i]! << 8) | bytes[2 * i + 1]!).toString(16))
  return canonical(groups.join(':'))
}

/** An IPv6 address can be written in many ways. */
export function canonical(address: string): string {
  return isIP(address) === 6 ? new SocketAddress({ address, family: 'ipv6' }).address : address
}

export function bindError(error: unknown, endpoint: Endpoint): unknown {
  const { host, port } = endpoint
  switch (errorCode(error)) {
    case 'EADDRINUSE':
      return mistake('udp.port-in-use', { port })
    case 'EACCES':
      return mistake('udp.port-denied', { port })
    case 'EADDRNOTAVAIL':
      return mistake('udp.not-local', { host, port })
    default:
      return endpoint.multicast ? joinError(error, endpoint) : error
  }
}

export function joinError(error: unknown, { host }: Endpoint): Error {
  return mistake('udp.cannot-join', { host, detail: errorCode(error) ?? errorText(error) })
}

/** Most senders are IPv4, and `localhost` is both. */
async function resolve(host: string): Promise<string> {
  const found = await lookup(host, { order: 'ipv4first' }).catch(() => undefined)
  if (!found) throw mistake('net.unknown-host', { host })
  return found.address
}

function findInterface(wanted: string, ipv6: boolean): Endpoint['interface'] {
  const all = Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses.map((entry) => ({ name, ...entry })),
  )
  const name = all.find(({ name, address }) => name === wanted || address === canonical(wanted))?.name
  const usable = all.filter(({ family }) => (family === 'IPv6') === ipv6)
  const own = usable.filter((entry) => entry.name === name)
  const found = own.find(({ address }) => address === canonical(wanted)) ?? own[0]
  if (!found) {
    const known = usable.map(({ name, address }) => `${address} (${name})`).join(', ')
    throw mistake('udp.no-interface', { interface: wanted, known })
  }
  // Windows takes an interface's number after the % of an address, and the others its name.
  const scope = process.platform === 'win32' ? String(own.find(({ scopeid }) => scopeid)?.scopeid ?? 0) : found.name
  return { name: found.name, address: found.address, scope }
}
