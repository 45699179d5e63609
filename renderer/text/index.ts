/** The console's words, in the operator's language. */
import { formatWith } from '../../core/messages/format.ts'
import { say } from '../../core/messages/index.ts'
import type { Message, MessageValues } from '../../core/messages/message.ts'
import { RULES } from '../../core/rules/index.ts'
import { display } from '../lib/display.svelte.ts'
import { TEXTS, type TextKey } from './catalog.ts'
import { COMPONENTS } from './components.ts'
import { MISTAKES } from './mistakes.ts'
import { translator } from './phrases.ts'
import { RULE_SUMMARIES } from './rules.ts'

export type { TextKey }

const CATALOG = Object.fromEntries(Object.entries(TEXTS).map(([key, [en, pt, es]]) => [key, { en, pt, es }]))

export function t(key: TextKey, values?: MessageValues): string {
  return formatWith(CATALOG, { key, values }, display.language)
}

/** A message of the monitor. A number stays on one line with its unit. */
export function told(message: Message): string {
  return say(message, display.language).replace(/(?<=\d) (?=(m?s|[kM]bit\/s|%)(?![\p{L}]))/gu, '\u00a0')
}

const [mistakes, components] = [translator(MISTAKES), translator(COMPONENTS)]

/** The API words a mistake in English. */
export function translated(mistake: string): string {
  return mistakes(mistake, display.language)
}

/** What a component or a service is, such as `H.264 video`. */
export function kindName(description: string): string {
  return components(description, display.language)
}

/** What a rule checks. History may name a rule that this version does not have. */
export function ruleSummary(id: string): string | undefined {
  const [pt, es] = RULE_SUMMARIES[id] ?? []
  const en = RULES.find((rule) => rule.id === id)?.summary
  return { en, pt, es }[display.language] ?? en
}
