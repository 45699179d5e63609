/** Puts into another language what the monitor words in English only, by finding it among known phrases. */
import { LANGUAGES, type Language } from '../../core/messages/message.ts'

export type Phrase = readonly [en: string, pt: string, es: string]

const PLACEHOLDER = /\{(\w+)\}/g
/** Nothing that the monitor says is longer, and matching what is could take long. */
const LONGEST = 600

/**
 * The first phrase that fits is used. `{phrase}` stands for a further phrase, and any other `{name}` for text that is
 * kept as it is. What fits none stays in English.
 */
export function translator(phrases: readonly Phrase[]): (english: string, language: Language) => string {
  const patterns = phrases.map((phrase) => {
    const literal = phrase[0].replace(/[.*+?^$()|[\]\\]/g, '\\$&')
    return { phrase, pattern: new RegExp(`^${literal.replace(PLACEHOLDER, '(?<$1>.+?)')}$`, 's') }
  })
  return function translate(english, language) {
    if (language === 'en' || english.length > LONGEST) return english
    const found = patterns.find(({ pattern }) => pattern.test(english))
    const values = found?.pattern.exec(english)?.groups ?? {}
    const fill = (_: string, name: string): string =>
      name === 'phrase' ? translate(values[name] ?? '', language) : (values[name] ?? '')
    return found?.phrase[LANGUAGES.indexOf(language)]?.replace(PLACEHOLDER, fill) ?? english
  }
}
