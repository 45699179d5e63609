/** A channel sends notifications to one receiver, in that receiver's protocol. */
import type { Notice } from '../../core/api/notice.ts'

/** What is sent in one go: one notice, a digest of several, or a test. */
export type OutgoingNotification =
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
  /** The most notices in one notification. It is 1 for a manager, which must pair each clear with its raise. */
  readonly capacity: number
  /** Whether a `send` that resolves proves that the notification arrived. */
  readonly confirms: boolean
  send(notification: OutgoingNotification, signal: AbortSignal): Promise<void>
  readonly heartbeat?: { readonly everyMs: number; send(signal: AbortSignal): Promise<void> }
}
