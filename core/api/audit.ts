/** The audit log: who changed what. */
import type { Message } from '../messages/message.ts'
import type { Difference } from '../multiplex/diff.ts'

export interface AuditRecord {
  /** UTC, in milliseconds. */
  readonly at: number
  /** `file` is whoever edited the settings file. */
  readonly by: 'operator' | 'file'
  /** Where the request came from. */
  readonly address: string | null
  /** `request` is any other change made through the API. */
  readonly action: 'settings' | 'acknowledge' | 'shelve' | 'request'
  readonly text: Message
  /** Of the settings, without their secrets. */
  readonly diff: readonly Difference[]
}

/** An item of `GET /api/v1/audit`, which takes `from`, `to`, `limit` and `cursor`, and gives `{items, next}`. */
export interface ApiAuditEntry extends Omit<AuditRecord, 'at'> {
  readonly id: number
  readonly at: string
  /** `text`, in English. */
  readonly message: string
}

/** `GET /api/v1/access`, for the operator alone. */
export interface ApiAccess {
  /** Signs a browser in to look, and not to change anything. */
  readonly viewer_link: string
}
