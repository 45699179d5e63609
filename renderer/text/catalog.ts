/** Every text of the console. Each is in English, Brazilian Portuguese and Spanish, in that order. */
import { ALARM_TEXTS } from './alarms.ts'
import { COMMON_TEXTS } from './common.ts'
import { FRAME_TEXTS } from './frame.ts'
import { HISTORY_TEXTS } from './history.ts'
import { RECEIVER_TEXTS } from './receivers.ts'
import { SETTINGS_TEXTS } from './settings.ts'
import { STREAM_TEXTS } from './stream.ts'

export const TEXTS = {
  ...COMMON_TEXTS,
  ...FRAME_TEXTS,
  ...ALARM_TEXTS,
  ...STREAM_TEXTS,
  ...HISTORY_TEXTS,
  ...SETTINGS_TEXTS,
  ...RECEIVER_TEXTS,
} satisfies Record<string, readonly [en: string, pt: string, es: string]>

export type TextKey = keyof typeof TEXTS
