/** A message is a key and values, so that it can be stored once and read in any language. */

export const LANGUAGES = ['en', 'pt', 'es'] as const
export type Language = (typeof LANGUAGES)[number]

/**
 * A template in each language. `{name}` stands for a value, and `{name:unit}` for a number shown as `hex`, `byte`
 * (identifiers), `ms` (a duration) or `bps` (a bitrate). A value may itself be a message.
 */
export type Catalog = Readonly<Record<string, Readonly<Record<Language, string>>>>

export type MessageValues = Readonly<Record<string, string | number | Message>>

export interface Message {
  readonly key: string
  readonly values?: MessageValues
}
