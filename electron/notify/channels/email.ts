/** Email over SMTP. */
import { once } from 'node:events'
import { connect } from 'node:net'
import { createTransport } from 'nodemailer'
import type { EmailReceiver } from '../../../core/api/notifications.ts'
import type { Channel, Sender } from '../channel.ts'
import { plainLine, wordingOf } from '../wording.ts'

const PORTS = { starttls: 587, tls: 465, none: 25 }
const MOST_SUBJECT_BYTES = 200

export function emailChannel(receiver: EmailReceiver, sender: Sender): Channel {
  const { host, user, password, from, to, ca } = receiver
  const security = receiver.security ?? (receiver.port === PORTS.tls ? 'tls' : 'starttls')
  const port = receiver.port ?? PORTS[security]
  return {
    capacity: 1000,
    confirms: true,
    async send(notification, signal) {
      // Nodemailer cannot be aborted, so it is given a socket that can.
      const connection = connect({ host, port, signal })
      try {
        await once(connection, 'connect')
        const { title, lines } = wordingOf(notification, receiver.language)
        await createTransport({
          ...{ host, port, connection, tls: { ca } },
          secure: security === 'tls',
          // A server that offers no STARTTLS gets neither the password nor the message.
          requireTLS: security === 'starttls',
          ignoreTLS: security === 'none',
          auth: user === undefined ? undefined : { user, pass: password },
        }).sendMail({
          from: { name: `Vigia ${sender.site}`, address: from },
          to,
          subject: plainLine(`[${sender.site}] ${title}`, MOST_SUBJECT_BYTES),
          text: [title, '', ...lines, ''].join('\n'),
          // RFC 3834: keeps out-of-office replies from coming back.
          headers: { 'Auto-Submitted': 'auto-generated' },
        })
      } finally {
        connection.on('error', () => undefined).destroySoon()
      }
    },
  }
}
