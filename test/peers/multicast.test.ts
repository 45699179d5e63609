/** Multicast, inside a network namespace from which nothing can leave. The scenes are in inside/multicast.ts. */
import { beforeAll, describe, expect, it } from 'vitest'
import { playScenes } from '../support/senders.ts'

const only = (...pids) => ({ pids, held: {} })

describe.each(['recvmmsg', 'dgram'])('multicast through %s', (way) => {
  let saw
  beforeAll(async () => {
    saw = await playScenes(['unshare', '--map-root-user', '--net'], 'multicast.ts', { VIGIA_UDP: way })
  })

  it('asks for an interface when there is no route', () => expect(saw['no route']).toContain('?interface='))

  it('keeps two groups on one port apart, and shares one', () => {
    expect(saw['one port']).toEqual([only(1), only(2), only(1)])
  })

  it('warns of a second sender, unless the sender is named', () => {
    const warning = expect.stringMatching(/^10\.1\.0\.2:\d+ sends here as well as 10\.1\.0\.1:/)
    expect(saw['two senders']).toEqual([{ pids: [1], held: { 'udp.second-sender': warning } }, only(2)])
  })

  it('joins on the interface that is asked for', () => expect(saw.interface).toEqual([only(2)]))

  // Node's sockets have no way to turn off Linux's IP_MULTICAST_ALL.
  if (way === 'recvmmsg')
    it('keeps one group apart on two interfaces', () => expect(saw['both interfaces']).toEqual([only(1), only(2)]))

  it('receives IPv6 from any sender, from a named one, and as unicast', () => {
    const ffmpeg = { pids: expect.arrayContaining([0, 0x100, 0x1000]), held: {} }
    expect(saw.ipv6).toEqual({ all: [ffmpeg, ffmpeg, ffmpeg], stranger: 0 })
  })

  it('joins again when the interface has been replaced', () => expect(saw.replaced).toEqual([only(1, 2)]))
})
