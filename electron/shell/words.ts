/** The shell speaks the system's language. */
import { message, say, type MessageKey } from '../../core/messages/index.ts'
import { LANGUAGES, type Language, type MessageValues } from '../../core/messages/message.ts'

type Unprefixed<Key> = Key extends `desktop.${infer Name}` ? Name : never

export interface Words {
  (key: Unprefixed<MessageKey>, values?: MessageValues): string
  readonly language: Language
}

/** `preferred` are tags such as `pt-BR`, best first. Linux may write them as `pt_BR.UTF-8`. */
export function wordsFor(preferred: readonly string[]): Words {
  const spoken = preferred.map((tag) => LANGUAGES.find((language) => language === tag.toLowerCase().split(/[-_.@]/)[0]))
  const language = spoken.find(Boolean) ?? 'en'
  const words = (key: Unprefixed<MessageKey>, values?: MessageValues): string =>
    say(message(`desktop.${key}`, values), language)
  return Object.assign(words, { language })
}
