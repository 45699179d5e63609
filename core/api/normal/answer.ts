/** What the routes under `/api/v1/alarms/:id/normal` answer. */
import type { SettingChange } from '../../alarms/alarm.ts'
import { say } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import type { Offer } from './offers.ts'

export interface ApiSettingChange extends SettingChange {
  /** `text`, in English. */
  readonly message: string
}

export interface ApiOffer {
  /** Stands for exactly these changes, so that what is applied is what was shown. */
  readonly id: string
  readonly kind: Offer['kind']
  readonly changes: readonly ApiSettingChange[]
}

export interface ApiNormal {
  /** The narrowest first. */
  readonly offers: readonly ApiOffer[]
  /** Why there are none, or what to know before taking one: in English, and as a key with values. */
  readonly note: string | null
  readonly note_text: Message | null
  /** What was changed for this alarm and is still in force, and so can be undone. */
  readonly applied: { readonly at: string; readonly changes: readonly ApiSettingChange[] } | null
}

export function apiSettingChange(change: SettingChange): ApiSettingChange {
  return { ...change, message: say(change.text) }
}
