/** Syslog as RFC 5424 has it: over UDP (RFC 5426), or counted in octets over TCP (RFC 6587) and TLS (RFC 5425). */
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { connect, isIP } from 'node:net'
import { addAbortSignal } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { connect as connectSecurely } from 'node:tls'
import { iso } from '../../../core/api/monitor.ts'
import type { SyslogReceiver } from '../../../core/api/notifications.ts'
import type { Severity } from '../../../core/rules/rule.ts'
import type { Channel, OutgoingNotification, Sender } from '../channel.ts'
import { resolveHost } from '../resolve.ts'
import { lineOf } from '../wording.ts'

const LOCAL0 = 16
const LEVELS: Record<Severity, number> = { critical: 2, major: 3, warning: 4, info: 6 }
const NOTICE = 5
/** How long to wait for an ICMP error or a reset from the receiver. */
const UDP_OBJECTION_MS = 20
const TCP_OBJECTION_MS = 200

export function syslogLine(
  notification: OutgoingNotification,
  { facility = LOCAL0, language }: SyslogReceiver,
  site: string,
): string {
  const notice = notification.kind === 'notice' ? notification.notice : undefined
  const level = notice && notice.event !== 'cleared' ? LEVELS[notice.alarm.severity] : NOTICE
  // The header is ASCII, with no space within a field.
  const host = site
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^!-~]/g, '-')
  const header = `<${facility * 8 + level}>1 ${iso(notice?.at ?? Date.now())} ${host} vigia - ${notice?.event ?? notification.kind} -`
  const tags = notice ? `alarm=${notice.alarm.id} rule=${notice.alarm.rule} ` : ''
  return `${header} ${tags}${lineOf(notification, language)}`
}

async function sendDatagram(host: string, port: number, line: string): Promise<void> {
  const { address, transport } = await resolveHost(host)
  const socket = createSocket(transport)
  try {
    await new Promise<void>((resolve, reject) => {
      socket.on('error', reject)
      // Only a connected socket learns that nothing listens at the other end.
      socket.on('connect', () =>
        socket.send(line, (error) => (error ? reject(error) : setTimeout(resolve, UDP_OBJECTION_MS))),
      )
      socket.connect(port, address)
    })
  } finally {
    socket.close()
  }
}

async function sendFrame(receiver: SyslogReceiver, port: number, line: string, signal: AbortSignal): Promise<void> {
  const { host, ca, transport } = receiver
  const secure = transport === 'tls'
  const socket = secure
    ? connectSecurely({ host, port, ca, servername: isIP(host) ? undefined : host })
    : connect(port, host)
  try {
    await once(addAbortSignal(signal, socket), secure ? 'secureConnect' : 'connect')
    socket.end(`${Buffer.byteLength(line)} ${line}`).resume()
    await Promise.race([once(socket, 'close'), once(socket, 'finish').then(() => sleep(TCP_OBJECTION_MS))])
  } finally {
    socket.destroy()
  }
}

export function syslogChannel(receiver: SyslogReceiver, sender: Sender): Channel {
  const { host, transport = 'udp', port = transport === 'tls' ? 6514 : 514 } = receiver
  return {
    capacity: 1,
    confirms: transport !== 'udp',
    send(notification, signal) {
      const line = syslogLine(notification, receiver, sender.site)
      return transport === 'udp' ? sendDatagram(host, port, line) : sendFrame(receiver, port, line, signal)
    },
  }
}
