/** DVB text, whose first bytes may select its alphabet. EN 300 468 A.2. */
import { concat } from '../../bytes.ts'
import type { Charset } from '../../syntax/types.ts'
import { GB2312, ISO_8859, KS_X_1001, REPLACEMENT, UCS_2, UTF_8 } from './alphabets.ts'

const FIRST_CHARACTER = 0x20
const ISO_8859_BY_NUMBER = 0x10
const UTF_8_SELECTOR = 0x15
/** An encoding_type_id follows, which names a privately licensed compression. */
const COMPRESSED = 0x1f

/** 0x14 is "the Big5 subset of ISO 10646": the repertoire of Big5, but the codes of Unicode. */
const SELECTED: Readonly<Record<number, Charset>> = {
  0x11: UCS_2,
  0x12: KS_X_1001,
  0x13: GB2312,
  0x14: UCS_2,
  [UTF_8_SELECTOR]: UTF_8,
}

function selectorLength([first = FIRST_CHARACTER]: Uint8Array): number {
  if (first >= FIRST_CHARACTER) return 0
  if (first === ISO_8859_BY_NUMBER) return 3
  return first === COMPRESSED ? 2 : 1
}

function selected([first = 0, high = 0, low = 0]: Uint8Array): Charset | undefined {
  if (first === ISO_8859_BY_NUMBER) return ISO_8859.get((high << 8) | low)
  return first >= 0x01 && first <= 0x0b ? ISO_8859.get(first + 4) : SELECTED[first]
}

const withSelector = (selector: number, bytes: Uint8Array): Uint8Array => concat([Uint8Array.of(selector), bytes])

/** Obeys selectors, and reads text that has none as `fallback`. What that cannot hold is written in UTF-8. */
export function selectable(name: string, fallback: Charset): Charset {
  return {
    name,
    decode(bytes) {
      const length = selectorLength(bytes)
      if (length === 0) return fallback.decode(bytes)
      if (bytes[0] === COMPRESSED) return REPLACEMENT
      const body = bytes.subarray(length)
      const alphabet = selected(bytes)
      if (alphabet) return alphabet.decode(body)
      // A field of nothing but padding is empty. After a reserved selector, the rest is usually still readable.
      return bytes.some(Boolean) ? REPLACEMENT + fallback.decode(body) : ''
    },
    encode(text) {
      const plain = fallback.encode(text)
      const holds = selectorLength(plain) === 0 && fallback.decode(plain) === text
      return holds ? plain : withSelector(UTF_8_SELECTOR, UTF_8.encode(text))
    },
  }
}

/** Reads all text as `alphabet`. A selector is skipped, and not believed. */
export function forced(alphabet: Charset): Charset {
  // Any byte can start a UCS-2 character, so there only an odd length gives a selector away.
  const skipped = (bytes: Uint8Array): number =>
    alphabet === UCS_2 && bytes.length % 2 === 0 ? 0 : selectorLength(bytes)
  return {
    name: alphabet.name,
    decode: (bytes) => alphabet.decode(bytes.subarray(skipped(bytes))),
    encode(text) {
      const plain = alphabet.encode(text)
      // A leading tab or line feed would be taken for a selector, unless one comes before it.
      return skipped(plain) === 0 ? plain : withSelector(UTF_8_SELECTOR, plain)
    },
  }
}
