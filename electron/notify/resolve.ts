import { lookup } from 'node:dns/promises'

/** A datagram socket must be made for the family of its destination. Managers more often listen on IPv4. */
export async function resolveHost(host: string): Promise<{ address: string; transport: 'udp4' | 'udp6' }> {
  const { address, family } = await lookup(host, { order: 'ipv4first' })
  return { address, transport: family === 6 ? 'udp6' : 'udp4' }
}
