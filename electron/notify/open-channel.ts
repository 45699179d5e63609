/** Chooses the channel for a receiver. */
import type { Receiver } from '../../core/api/notifications.ts'
import { errorText } from '../errors.ts'
import type { Channel, Sender } from './channel.ts'

/** A library that fails to load costs only the receivers that need it, and their alarm says why. */
export function openChannel(receiver: Receiver, sender: Sender): Promise<Channel> {
  return load(receiver, sender).catch((cause: unknown) => ({
    capacity: 1,
    confirms: false,
    send: () => Promise.reject(new Error(errorText(cause))),
  }))
}

/** A protocol's library is loaded only when a receiver needs it. */
async function load(receiver: Receiver, sender: Sender): Promise<Channel> {
  switch (receiver.type) {
    case 'webhook':
      return (await import('./channels/http.ts')).webhookChannel(receiver, sender)
    case 'chat':
      return (await import('./channels/http.ts')).chatChannel(receiver, sender)
    case 'email':
      return (await import('./channels/email.ts')).emailChannel(receiver, sender)
    case 'syslog':
      return (await import('./channels/syslog.ts')).syslogChannel(receiver, sender)
    case 'snmp-v2c':
    case 'snmp-v3':
      return (await import('./snmp/traps.ts')).trapChannel(receiver, sender)
  }
}
