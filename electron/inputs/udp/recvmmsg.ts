/** Receives on Linux: many datagrams for each system call, with the kernel's timestamps and its count of drops. */
import { constants } from 'node:os'
import { addressOf, checked, errno, libc, systemError } from '../linux/libc.ts'
import { SOCKET as S, SOCKET_STRUCT } from '../linux/socket-abi.ts'
import { trackDescriptor } from '../thread-resources.ts'
import { addressText, bindError, joinError, peerName, type Delivery, type Endpoint, type Receiver } from './endpoint.ts'

const { sockaddr_in, sockaddr_in6, group_req, group_source_req, iovec, msghdr, mmsghdr, cmsghdr, timespec } =
  SOCKET_STRUCT

const BATCH = 64
/** Bounds one input's turn, so that a flood on it overruns only itself. It allows for 1 Gbit/s. */
const MOST_BATCHES = 32
/** A buffer of this size holds 0.4 s of 20 Mbit/s, and is read only this often. */
const AMPLE = { bytes: 1 << 20, pollMs: 20 }
/** The largest datagram, and a little, so that the slots do not all compete for the same lines of the cache. */
const SLOT_BYTES = 65_536 + 1344
const NAME_BYTES = 32
const CONTROL_BYTES = 64

const NAMES = BATCH * mmsghdr.size
const CONTROLS = NAMES + BATCH * NAME_BYTES
const VECTORS = CONTROLS + BATCH * CONTROL_BYTES
const SLOTS = VECTORS + BATCH * iovec.size

/** All the sockets of a thread share it. Only the pages that datagrams reach take up memory. */
const memory = new ArrayBuffer(SLOTS + BATCH * SLOT_BYTES)
const bytes = new Uint8Array(memory)
const view = new DataView(memory)
const word = (at: number): number => view.getUint32(at, true)

for (let i = 0, base = addressOf(bytes); i < BATCH; i++) {
  const point = (at: number, to: number): void => view.setBigUint64(at, base + BigInt(to), true)
  const [header, vector] = [i * mmsghdr.size, VECTORS + i * iovec.size]
  point(header + msghdr.msg_name, NAMES + i * NAME_BYTES)
  point(header + msghdr.msg_control, CONTROLS + i * CONTROL_BYTES)
  point(header + msghdr.msg_iov, vector)
  view.setUint32(header + msghdr.msg_iovlen, 1, true)
  point(vector + iovec.iov_base, SLOTS + i * SLOT_BYTES)
  view.setUint32(vector + iovec.iov_len, SLOT_BYTES, true)
  rearm(i)
}

/** The kernel writes back how much of each it used. */
function rearm(i: number): void {
  view.setUint32(i * mmsghdr.size + msghdr.msg_namelen, NAME_BYTES, true)
  view.setUint32(i * mmsghdr.size + msghdr.msg_controllen, CONTROL_BYTES, true)
}

export class BatchReceiver implements Receiver {
  readonly bufferBytes: number

  readonly #fd: number
  readonly #ipv6: boolean
  readonly #delivery: Delivery
  readonly #untrack: () => void
  /** The latest sender, as the kernel gives it and as text. */
  readonly #name: Uint32Array
  #sender = ''
  #drops = 0
  #arrivalMs = performance.now()

  constructor(endpoint: Endpoint, delivery: Delivery) {
    const { ipv6 } = endpoint
    this.#ipv6 = ipv6
    this.#name = new Uint32Array(ipv6 ? 6 : 2)
    this.#delivery = delivery
    const type = S.SOCK_DGRAM | S.SOCK_NONBLOCK | S.SOCK_CLOEXEC
    this.#fd = checked('socket', libc.socket(ipv6 ? S.AF_INET6 : S.AF_INET, type, 0))
    this.#untrack = trackDescriptor(this.#fd)
    try {
      this.bufferBytes = listen(this.#fd, endpoint)
    } catch (error) {
      this.close()
      throw error
    }
  }

  get pollMs(): number | undefined {
    return this.bufferBytes >= AMPLE.bytes ? AMPLE.pollMs : undefined
  }

  drain(): void {
    for (let batches = 0, count = BATCH; count === BATCH && batches < MOST_BATCHES; batches++) {
      count = libc.recvmmsg(this.#fd, bytes, BATCH, 0, null)
      if (count < 0 && errno() !== constants.errno.EAGAIN) throw systemError('recvmmsg')
      const now = performance.now()
      try {
        for (let i = 0, offsetMs = wallOffsetMs(now); i < count; i++) this.#deliver(i, now, offsetMs)
      } finally {
        for (let i = 0; i < count; i++) rearm(i)
      }
    }
  }

  close(): void {
    this.#untrack()
    libc.close(this.#fd)
  }

  #deliver(i: number, now: number, offsetMs: number): void {
    const header = i * mmsghdr.size
    let arrivalMs = now
    let at = CONTROLS + i * CONTROL_BYTES
    for (
      const end = at + word(header + msghdr.msg_controllen);
      at < end;
      at += (word(at + cmsghdr.cmsg_len) + 7) & ~7
    ) {
      const type = word(at + cmsghdr.cmsg_type)
      const data = at + cmsghdr.size
      if (type === S.SO_TIMESTAMPNS) {
        arrivalMs = word(data + timespec.tv_sec) * 1000 + word(data + timespec.tv_nsec) / 1e6 - offsetMs
      } else if (type === S.SO_RXQ_OVFL && word(data) !== this.#drops) {
        this.#delivery.dropped((word(data) - this.#drops) >>> 0)
        this.#drops = word(data)
      }
    }
    // The stamp is of the wall clock, which can be stepped while a datagram waits.
    this.#arrivalMs = Math.max(this.#arrivalMs, Math.min(arrivalMs, now))
    const datagram = new Uint8Array(memory, SLOTS + i * SLOT_BYTES, word(header + mmsghdr.msg_len))
    this.#delivery.datagram(datagram, this.#arrivalMs, this.#senderAt(NAMES + i * NAME_BYTES))
  }

  #senderAt(at: number): string {
    const name = this.#name
    let same = true
    for (let i = 0; i < name.length; i++) {
      same &&= name[i] === word(at + 4 * i)
      name[i] = word(at + 4 * i)
    }
    if (same) return this.#sender
    const [start, length] = this.#ipv6 ? [at + sockaddr_in6.sin6_addr, 16] : [at + sockaddr_in.sin_addr, 4]
    const address = addressText(bytes.subarray(start, start + length))
    return (this.#sender = peerName(address, view.getUint16(at + sockaddr_in.sin_port)))
  }
}

let offsetMs = performance.timeOrigin

/** The wall clock less the monotonic one. It is kept until the former is stepped, so that it adds no jitter. */
function wallOffsetMs(now: number): number {
  const measured = Date.now() + 0.5 - now
  // A thread can be held up between reading the two clocks. Then the second reading of the monotonic one shows it.
  if (Math.abs(measured - offsetMs) > 2 && performance.now() - now < 0.5) offsetMs = measured
  return offsetMs
}

/** Returns the size of the buffer that was granted. */
function listen(fd: number, endpoint: Endpoint): number {
  const { ipv6, host, port, multicast, source } = endpoint
  const set = (level: number, name: number, value: number): number =>
    libc.setsockopt(fd, level, name, Int32Array.of(value), 4)
  checked('SO_RCVBUF', set(S.SOL_SOCKET, S.SO_RCVBUF, endpoint.bufferBytes))
  checked('SO_TIMESTAMPNS', set(S.SOL_SOCKET, S.SO_TIMESTAMPNS, 1))
  checked('SO_RXQ_OVFL', set(S.SOL_SOCKET, S.SO_RXQ_OVFL, 1))
  const level = ipv6 ? S.IPPROTO_IPV6 : S.IPPROTO_IP
  if (multicast) {
    set(S.SOL_SOCKET, S.SO_REUSEADDR, 1)
    // Or the socket would also get this group from the interfaces and senders that other sockets have joined.
    set(level, ipv6 ? S.IPV6_MULTICAST_ALL : S.IP_MULTICAST_ALL, 0)
  }

  const index = endpoint.interface ? libc.if_nametoindex(endpoint.interface.name) : 0
  const address = socketAddress(host, port, ipv6, index)
  if (libc.bind(fd, address, address.length) < 0) throw bindError(systemError('bind'), endpoint)
  if (multicast) {
    const request = Buffer.alloc(source ? group_source_req.size : group_req.size)
    request.writeUInt32LE(index, group_req.gr_interface)
    request.set(address, group_req.gr_group)
    if (source) request.set(socketAddress(source, 0, ipv6, index), group_source_req.gsr_source)
    if (
      libc.setsockopt(fd, level, source ? S.MCAST_JOIN_SOURCE_GROUP : S.MCAST_JOIN_GROUP, request, request.length) < 0
    )
      throw joinError(systemError('join'), endpoint)
  }

  // Linux reports twice what it granted, the other half being for its own bookkeeping.
  const granted = new Int32Array(1)
  checked('SO_RCVBUF', libc.getsockopt(fd, S.SOL_SOCKET, S.SO_RCVBUF, granted, Uint32Array.of(4)))
  return granted[0]! / 2
}

function socketAddress(host: string, port: number, ipv6: boolean, scope: number): Buffer {
  const family = ipv6 ? S.AF_INET6 : S.AF_INET
  const address = Buffer.alloc(ipv6 ? sockaddr_in6.size : sockaddr_in.size)
  address.writeUInt16LE(family)
  address.writeUInt16BE(port, sockaddr_in.sin_port)
  libc.inet_pton(family, host, address.subarray(ipv6 ? sockaddr_in6.sin6_addr : sockaddr_in.sin_addr))
  if (ipv6) address.writeUInt32LE(scope, sockaddr_in6.sin6_scope_id)
  return address
}
