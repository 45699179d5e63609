/** Receives through Node's own sockets, on any system. */
import { createSocket, type RemoteInfo, type Socket } from 'node:dgram'
import { once } from 'node:events'
import { bindError, joinError, peerName, type Delivery, type Endpoint, type Receiver } from './endpoint.ts'

const RATE_MS = 500
/** A thread that was away for less than this was not held up. */
const STALL_MS = 20
/** The share of a buffer that holds data, and not the system's bookkeeping. */
const USABLE = 0.9

export async function openDgram(endpoint: Endpoint, delivery: Delivery): Promise<Receiver> {
  const { ipv6, host, port, multicast, source } = endpoint
  const socket = createSocket({ type: ipv6 ? 'udp6' : 'udp4', reuseAddr: multicast })
  const scope = endpoint.interface && ipv6 ? `%${endpoint.interface.scope}` : ''
  // Binding to the group keeps apart the groups that share a port. Windows refuses that, and does not mix them.
  const address = multicast && process.platform === 'win32' ? undefined : host + scope
  try {
    await once(socket.bind({ port, address, exclusive: true }), 'listening').catch((error: unknown) => {
      throw bindError(error, endpoint)
    })
    const receiver = new DgramReceiver(socket, askForBuffer(socket, endpoint.bufferBytes), delivery)
    const via = scope ? `::${scope}` : endpoint.interface?.address
    try {
      if (multicast && source) socket.addSourceSpecificMembership(source, host, via)
      else if (multicast) socket.addMembership(host, via)
    } catch (error) {
      throw joinError(error, endpoint)
    }
    return receiver
  } catch (error) {
    socket.close()
    throw error
  }
}

/** Linux grants what it can and reports twice that. macOS refuses what is above its limit. */
function askForBuffer(socket: Socket, wanted: number): number {
  for (let size = wanted; size >= 4096; size = Math.floor(size * 0.75)) {
    try {
      socket.setRecvBufferSize(size)
      break
    } catch {
      continue
    }
  }
  return socket.getRecvBufferSize() / (process.platform === 'linux' ? 2 : 1)
}

/**
 * These sockets do not tell what they dropped. So when the thread has been away for longer than the buffer lasts, what
 * waits is thrown away too, and the whole is reported: the hole is then in a known place, and not blamed on the station.
 */
class DgramReceiver implements Receiver {
  readonly bufferBytes: number

  readonly #socket: Socket
  readonly #delivery: Delivery
  #failure: Error | undefined
  #from: RemoteInfo | undefined
  #sender = ''
  #awakeMs = performance.now()
  #window = { startMs: this.#awakeMs, datagrams: 0, bytes: 0 }
  #perMs = { datagrams: 0, bytes: 0 }
  /** While throwing away: since when, and the most that can still be waiting. */
  #discard: { sinceMs: number; bytes: number } | undefined

  constructor(socket: Socket, bufferBytes: number, delivery: Delivery) {
    this.#socket = socket
    this.bufferBytes = bufferBytes
    this.#delivery = delivery
    socket.on('error', (error) => (this.#failure = error))
    socket.on('message', (bytes, from) => {
      try {
        this.#receive(bytes, from)
      } catch (error) {
        this.#failure = error as Error
      }
    })
  }

  drain(): void {
    if (this.#failure) throw this.#failure
    this.#wake()
  }

  close(): void {
    this.#discard = undefined
    this.#socket.close()
  }

  #receive(bytes: Buffer, from: RemoteInfo): void {
    const now = this.#wake()
    if (this.#discard) {
      this.#discard.bytes -= bytes.length
      return
    }
    this.#window.datagrams++
    this.#window.bytes += bytes.length
    if (from.port !== this.#from?.port || from.address !== this.#from.address)
      this.#sender = peerName(from.address, from.port)
    this.#from = from
    this.#delivery.datagram(bytes, now, this.#sender)
  }

  #wake(): number {
    const now = performance.now()
    const awayMs = now - this.#awakeMs
    const { startMs, datagrams, bytes } = this.#window
    if (this.#discard) {
      this.#window.startMs = now
    } else if (awayMs > STALL_MS && awayMs * this.#perMs.bytes > USABLE * this.bufferBytes) {
      this.#discard = { sinceMs: this.#awakeMs, bytes: 2 * this.bufferBytes }
      this.#window = { startMs: now, datagrams: 0, bytes: 0 }
      setImmediate(() => this.#catchUp(Infinity))
    } else if (awayMs <= STALL_MS && now - startMs > RATE_MS) {
      this.#perMs = { datagrams: datagrams / (now - startMs), bytes: bytes / (now - startMs) }
      this.#window = { startMs: now, datagrams: 0, bytes: 0 }
    }
    return (this.#awakeMs = now)
  }

  /** The buffer is empty once a turn of the event loop has brought nothing. */
  #catchUp(bytesBefore: number): void {
    if (!this.#discard) return
    const { sinceMs, bytes } = this.#discard
    if (bytes > 0 && bytes < bytesBefore) {
      setImmediate(() => this.#catchUp(bytes))
      return
    }
    this.#discard = undefined
    if (bytes < 2 * this.bufferBytes)
      this.#delivery.dropped(Math.ceil((performance.now() - sinceMs) * this.#perMs.datagrams))
  }
}
