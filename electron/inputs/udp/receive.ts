/** Receives a stream over UDP or RTP. */
import { message } from '../../../core/messages/index.ts'
import type { Message } from '../../../core/messages/message.ts'
import type { Connect } from '../persist.ts'
import { poll } from '../poll.ts'
import type { SourceSink } from '../source.ts'
import type { UdpAddress } from '../url.ts'
import { endpointOf, peerName, type Delivery, type Endpoint, type Receiver } from './endpoint.ts'
import { DatagramFeed } from './feed.ts'

/** A silent group is joined afresh this often: a switch may have forgotten it, or the interface have been replaced. */
const REJOIN_MS = 10_000

export function receiveUdp(address: UdpAddress): Connect {
  return async (sink, signal, ready) => {
    while (!signal.aborted) await receive(await endpointOf(address), sink, signal, ready)
  }
}

async function receive(endpoint: Endpoint, sink: SourceSink, signal: AbortSignal, ready: () => void): Promise<void> {
  const feed = new DatagramFeed(sink)
  const onlyFrom = endpoint.source && peerName(endpoint.source, 0).slice(0, -1)
  let heardMs = performance.now()
  const receiver: Receiver = await openReceiver(endpoint, {
    datagram(bytes, arrivalMs, sender) {
      if (onlyFrom && !sender.startsWith(onlyFrom)) return
      heardMs = arrivalMs
      feed.push(bytes, arrivalMs, sender)
    },
    dropped: (datagrams) => sink.dropped(feed.skip(datagrams), remedy(receiver.bufferBytes, endpoint.bufferBytes)),
  })
  feed.figures['ip.buffer'] = receiver.bufferBytes
  ready()
  try {
    await poll(
      () => {
        receiver.drain()
        const now = performance.now()
        feed.flush(now)
        return endpoint.multicast && now - heardMs > REJOIN_MS
      },
      signal,
      receiver.pollMs,
    )
  } finally {
    receiver.close()
  }
}

/** What an input would be granted, and what to do if that is too little. */
export async function probeBuffer(): Promise<{ bytes: number; remedy: Message }> {
  const endpoint = await endpointOf({ kind: 'udp', host: '127.0.0.1', port: 0 })
  const receiver = await openReceiver(endpoint, { datagram: () => undefined, dropped: () => undefined })
  receiver.close()
  return { bytes: receiver.bufferBytes, remedy: remedy(receiver.bufferBytes, endpoint.bufferBytes) }
}

async function openReceiver(endpoint: Endpoint, delivery: Delivery): Promise<Receiver> {
  const batches = await batchReceiving()
  if (batches) return new batches.BatchReceiver(endpoint, delivery)
  return (await import('./dgram.ts')).openDgram(endpoint, delivery)
}

/** Undefined on another system, and where koffi has no binary. */
export async function batchReceiving(): Promise<typeof import('./recvmmsg.ts') | undefined> {
  const { platform, arch, env } = process
  if (platform !== 'linux' || !['x64', 'arm64'].includes(arch) || env.VIGIA_UDP === 'dgram') return undefined
  return import('./recvmmsg.ts').catch(() => undefined)
}

function remedy(grantedBytes: number, wanted: number): Message {
  const granted = Math.round(grantedBytes / 1000)
  if (grantedBytes >= wanted) return message('source.too-busy', { granted })
  return process.platform === 'linux'
    ? message('udp.raise-buffer', { granted, setting: 'net.core.rmem_max', wanted })
    : message('udp.raise-buffer', { granted, setting: 'kern.ipc.maxsockbuf', wanted: 2 * wanted })
}
