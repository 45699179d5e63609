/** The alphabets that a profile or a user can name. */
import type { Charset } from '../../syntax/types.ts'
import { BIG5, CODE_PAGES, GB2312, ISO_8859, KS_X_1001, UCS_2, UTF_8, utf8Or } from './alphabets.ts'
import { decodeArib } from './arib/decode.ts'
import { encodeArib } from './arib/encode.ts'
import { forced, selectable } from './dvb.ts'
import { ISO_6937 } from './iso-6937.ts'

/** ISDB-Tb has no selector byte, so a leading line feed is a line feed. */
export const BRAZILIAN_TEXT = ISO_8859.get(15)!
/** Where ISDB-Tb has UTF-8, equipment made for Brazil may still write some of the text. */
export const UTF_8_OR_LATIN_TEXT = utf8Or(BRAZILIAN_TEXT)
export const DVB_TEXT = selectable('dvb', ISO_6937)
export const ARIB_TEXT: Charset = { name: 'arib', decode: decodeArib, encode: encodeArib }

const ALPHABETS = [ISO_6937, ...ISO_8859.values(), UTF_8, UCS_2, KS_X_1001, GB2312, BIG5, ...CODE_PAGES]
const CHARSETS = [DVB_TEXT, ARIB_TEXT, ...ALPHABETS.map(forced)]

/** One spelling of each. `charsetNamed` takes the other usual ones too, and `dvb+NAME`. */
export const CHARSET_NAMES: readonly string[] = CHARSETS.map(({ name }) => name)

/** The part of ISO 8859 that is Latin-1, Latin-2 and so on. */
const LATIN_PARTS = [1, 2, 3, 4, 9, 10, 13, 14, 15, 16]

const ALIASES = new Map([
  ...LATIN_PARTS.map((part, i) => [`latin${i + 1}`, `iso8859${part}`] as const),
  ['aribb24', 'arib'],
  ['aribstdb24', 'arib'],
  ['euccn', 'gb2312'],
  ['gbk', 'gb2312'],
  ['euckr', 'ksx1001'],
  ['tis620', 'iso885911'],
  ['ucs2be', 'ucs2'],
  ['utf16', 'ucs2'],
  ['utf16be', 'ucs2'],
])

function keyOf(name: string): string {
  const key = name
    .toLowerCase()
    .replace(/[-_\s]/g, '')
    .replace(/^(?=8859|6937)/, 'iso')
    .replace(/^(?:cp|win)(?=\d)/, 'windows')
  return ALIASES.get(key) ?? key
}

function among(charsets: readonly Charset[], name: string): Charset | undefined {
  const key = keyOf(name)
  return charsets.find((charset) => keyOf(charset.name) === key)
}

/** A named alphabet wins over any DVB selector. `dvb+NAME` obeys selectors, and uses NAME only where there is none. */
export function charsetNamed(name: string): Charset | undefined {
  if (!/^dvb\+/i.test(name)) return among(CHARSETS, name)
  const fallback = among(ALPHABETS, name.slice('dvb+'.length))
  return fallback && selectable(`dvb+${fallback.name}`, fallback)
}
