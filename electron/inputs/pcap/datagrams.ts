/** Finds the UDP datagrams in captured frames: through VLAN tags, IPv4 and IPv6, and their fragments. */
import { addressText, peerName } from '../udp/endpoint.ts'
import type { Frame } from './frames.ts'

export interface Datagram {
  readonly payload: Uint8Array
  readonly sender: string
  readonly destination: string
}

/** For each link type: where it names the protocol that it carries, if it does, and where its header ends. */
const LINKS: Readonly<Record<number, { typeAt?: number; length: number }>> = {
  0: { length: 4 }, // BSD loopback
  1: { typeAt: 12, length: 14 }, // Ethernet
  12: { length: 0 }, // Raw IP, by its older number
  101: { length: 0 }, // Raw IP
  108: { length: 4 }, // OpenBSD loopback
  113: { typeAt: 14, length: 16 }, // Linux "any"
  228: { length: 0 }, // IPv4
  229: { length: 0 }, // IPv6
  276: { typeAt: 0, length: 20 }, // Linux "any", version 2
}
const VLAN_TYPES = [0x8100, 0x88a8, 0x9100]
const IP_TYPES = [0x0800, 0x86dd]
const UDP = 17
const IPV6_FRAGMENT = 44
/** Hop-by-hop, routing and destination options. */
const IPV6_OPTIONS = [0, 43, 60]
const MOST_PARTIAL = 64
const MOST_NAMES = 1024
const MOST_DATAGRAM_BYTES = 0xffff

const half = (bytes: Uint8Array, at: number): number => ((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0)

/** An IP packet that carries UDP, or a part of it. `addresses` is the source, then the destination. */
interface Part {
  readonly addresses: Uint8Array
  readonly start: number
  readonly end: number
  readonly id: number
  readonly offset: number
  readonly more: boolean
}

export class DatagramFinder {
  /** How many were captured only in part. */
  cut = 0

  readonly #partial = new Map<string, { bytes: Uint8Array; offsets: Set<number>; received: number; length: number }>()
  readonly #names = new Map<string, Omit<Datagram, 'payload'>>()

  find(frame: Frame): Datagram | undefined {
    const ip = ipPacketOf(frame)
    const part = ip[0]! >> 4 === 4 ? ipv4Part(ip) : ip[0]! >> 4 === 6 ? ipv6Part(ip) : undefined
    if (!part) return undefined
    if (part.end > ip.length) {
      this.cut++
      return undefined
    }
    const body = ip.subarray(part.start, part.end)
    const udp = part.offset > 0 || part.more ? this.#reassemble(part, body) : body
    if (!udp || udp.length < 8) return undefined
    return { payload: udp.subarray(8, half(udp, 4)), ...this.#namesOf(part.addresses, half(udp, 0), half(udp, 2)) }
  }

  #namesOf(addresses: Uint8Array, from: number, to: number): Omit<Datagram, 'payload'> {
    const key = String.fromCharCode(from, to, ...addresses)
    const known = this.#names.get(key)
    if (known) return known
    if (this.#names.size >= MOST_NAMES) this.#names.clear()
    const sender = peerName(addressText(addresses.subarray(0, addresses.length / 2)), from)
    const destination = peerName(addressText(addresses.subarray(addresses.length / 2)), to)
    this.#names.set(key, { sender, destination })
    return { sender, destination }
  }

  #reassemble({ addresses, id, offset, more }: Part, body: Uint8Array): Uint8Array | undefined {
    if (offset + body.length > MOST_DATAGRAM_BYTES) return undefined
    const key = `${id} ${addresses.join()}`
    const whole = this.#partial.get(key) ?? {
      bytes: new Uint8Array(MOST_DATAGRAM_BYTES),
      offsets: new Set(),
      received: 0,
      length: Infinity,
    }
    this.#partial.set(key, whole)
    if (this.#partial.size > MOST_PARTIAL) this.#partial.delete(this.#partial.keys().next().value!)
    if (whole.offsets.has(offset)) return undefined
    whole.offsets.add(offset)
    whole.bytes.set(body, offset)
    whole.received += body.length
    if (!more) whole.length = offset + body.length
    if (whole.received < whole.length) return undefined
    this.#partial.delete(key)
    return whole.bytes.subarray(0, whole.length)
  }
}

/** Empty when the frame carries something else. */
function ipPacketOf({ bytes, linkType }: Frame): Uint8Array {
  const { typeAt, length } = LINKS[linkType] ?? { length: bytes.length }
  if (typeAt === undefined) return bytes.subarray(length)
  let [type, at] = [half(bytes, typeAt), length]
  for (; VLAN_TYPES.includes(type); at += 4) type = half(bytes, at + 2)
  return bytes.subarray(IP_TYPES.includes(type) ? at : bytes.length)
}

function ipv4Part(ip: Uint8Array): Part | undefined {
  if (ip.length < 20 || ip[9] !== UDP) return undefined
  return {
    addresses: ip.subarray(12, 20),
    start: (ip[0]! & 0x0f) * 4,
    end: half(ip, 2),
    id: half(ip, 4),
    offset: (half(ip, 6) & 0x1fff) * 8,
    more: (ip[6]! & 0x20) !== 0,
  }
}

function ipv6Part(ip: Uint8Array): Part | undefined {
  if (ip.length < 40) return undefined
  let [next, start] = [ip[6]!, 40]
  for (; IPV6_OPTIONS.includes(next) && start + 8 <= ip.length; start += 8 * (ip[start + 1]! + 1)) next = ip[start]!
  const whole = { addresses: ip.subarray(8, 40), start, end: 40 + half(ip, 4), id: 0, offset: 0, more: false }
  if (next === UDP) return whole
  if (next !== IPV6_FRAGMENT || ip[start] !== UDP) return undefined
  const place = half(ip, start + 2)
  const id = half(ip, start + 4) * 0x10000 + half(ip, start + 6)
  return { ...whole, start: start + 8, id, offset: place & ~7, more: (place & 1) !== 0 }
}
