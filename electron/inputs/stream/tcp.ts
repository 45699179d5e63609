/** Receives a stream from a TCP server. */
import { connect } from 'node:net'
import type { Connect } from '../persist.ts'
import { outage } from '../problem.ts'
import { peerName } from '../udp/endpoint.ts'
import { connectionError, pump } from './pump.ts'

export function receiveTcp(host: string, port: number): Connect {
  const peer = peerName(host, port)
  return async (sink, signal, ready) => {
    await pump(connect({ host, port }, ready), (bytes) => sink.data(bytes), { peer, signal }).catch(
      (error: unknown) => {
        throw connectionError(error, host, peer)
      },
    )
    throw outage('net.closed', { peer })
  }
}
