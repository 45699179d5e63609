/** A channel carries parcels to one receiver, in that receiver's protocol. */
import type { Notice } from '../../core/alarms/notice.ts'
import type { Receiver } from '../../core/model/notifications.ts'
import { errorText } from '../errors.ts'

/** Several notices in one parcel are a digest. */
export type Parcel =
  | { readonly kind: 'notice'; readonly notice: Notice }
  | { readonly kind: 'digest'; readonly notices: readonly Notice[] }
  | { readonly kind: 'test' }

/** This Vigia, as its receivers know it. */
export interface Sender {
  readonly site: string
  readonly engineId: string
  readonly healthy: boolean
  readonly openAlarms: number
}

export interface Channel {
  /** The most notices in one parcel. It is 1 for a manager, which must pair each clear with its raise. */
  readonly capacity: number
  /** Whether a `send` that resolves proves that the parcel arrived. */
  readonly confirms: boolean
  send(parcel: Parcel, signal: AbortSignal): Promise<void>
  readonly heartbeat?: { readonly everyMs: number; send(signal: AbortSignal): Promise<void> }
}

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
