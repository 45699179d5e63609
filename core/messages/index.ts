/** Every message that the monitor can give, in English, Brazilian Portuguese and Spanish. */
import { ALIKE_MESSAGES } from './alike.ts'
import { DESKTOP_MESSAGES } from './desktop.ts'
import { formatWith } from './format.ts'
import { GUIDE_FAULT_MESSAGES } from './guide-faults.ts'
import { HISTORY_MESSAGES } from './history.ts'
import { INPUT_MESSAGES } from './input.ts'
import type { Language, Message, MessageValues } from './message.ts'
import { MONITOR_MESSAGES } from './monitor.ts'
import { NETWORK_MESSAGES } from './network.ts'
import { NORMAL_MESSAGES } from './normal.ts'
import { NOTIFY_MESSAGES } from './notify.ts'
import { REPETITION_MESSAGES } from './repetition.ts'
import { REPORT_MESSAGES } from './report.ts'
import { SECTION_MESSAGES } from './sections.ts'
import { SOURCE_MESSAGES } from './sources.ts'
import { STATION_MESSAGES } from './station.ts'
import { TITLE_MESSAGES } from './titles.ts'
import { TRANSPORT_MESSAGES } from './transport.ts'
import { TUNER_MESSAGES } from './tuners.ts'

export const MESSAGES = {
  ...GUIDE_FAULT_MESSAGES,
  ...DESKTOP_MESSAGES,
  ...HISTORY_MESSAGES,
  ...INPUT_MESSAGES,
  ...MONITOR_MESSAGES,
  ...NORMAL_MESSAGES,
  ...NOTIFY_MESSAGES,
  ...REPETITION_MESSAGES,
  ...TRANSPORT_MESSAGES,
  ...REPORT_MESSAGES,
  ...SOURCE_MESSAGES,
  ...NETWORK_MESSAGES,
  ...TUNER_MESSAGES,
  ...SECTION_MESSAGES,
  ...STATION_MESSAGES,
  ...ALIKE_MESSAGES,
  ...TITLE_MESSAGES,
}

export type MessageKey = keyof typeof MESSAGES

export function message(key: MessageKey, values?: MessageValues): Message {
  return values ? { key, values } : { key }
}

export function say(what: Message, language: Language = 'en'): string {
  return formatWith(MESSAGES, what, language)
}
