/** The console's words, in the operator's language. */
import { formatWith } from '../../core/messages/format.ts'
import { say } from '../../core/messages/index.ts'
import type { Message, MessageValues } from '../../core/messages/message.ts'
import { display } from '../state/display.svelte.ts'
import { TEXTS, type TextKey } from './catalog.ts'

export type { TextKey }

const CATALOG = Object.fromEntries(Object.entries(TEXTS).map(([key, [en, pt, es]]) => [key, { en, pt, es }]))

export function t(key: TextKey, values?: MessageValues): string {
  return formatWith(CATALOG, { key, values }, display.language)
}

/** A message of the monitor. A number stays on one line with its unit. */
export function told(message: Message): string {
  return say(message, display.language).replace(/(?<=\d) (?=(m?s|[kM]bit\/s|%)(?![\p{L}]))/gu, '\u00a0')
}

/** The API words a mistake in English. One that the catalog knows is given in the operator's language. */
export function translated(mistake: string): string {
  for (const [key, [english]] of Object.entries(TEXTS)) {
    const [start = '', end] = english.split('{value}')
    const matches = end === undefined ? mistake === start : mistake.startsWith(start) && mistake.endsWith(end)
    if (key.startsWith('mistake.') && matches)
      return t(key as TextKey, { value: mistake.slice(start.length, mistake.length - (end?.length ?? 0)) })
  }
  return mistake
}
