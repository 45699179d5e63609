/** Receives a stream over UDP. */
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { isIPv6 } from 'node:net'
import { errorCode } from '../../errors.ts'
import type { Connect } from '../persist.ts'
import { mistake } from '../problem.ts'
import type { UdpAddress } from '../url.ts'

export function receiveUdp({ host, port }: UdpAddress): Connect {
  return async (sink, signal, ready) => {
    const socket = createSocket({ type: isIPv6(host) ? 'udp6' : 'udp4', recvBufferSize: 4 << 20 })
    socket.on('message', (bytes) => sink.data(bytes[0] === 0x80 ? bytes.subarray(12) : bytes))
    try {
      await once(socket.bind(port, host), 'listening').catch((error: unknown) => {
        throw errorCode(error) === 'EADDRINUSE' ? mistake('udp.port-in-use', { port }) : error
      })
      ready()
      await once(signal, 'abort')
    } finally {
      socket.close()
    }
  }
}
