/** The default alphabet of DVB: ISO 6937 with the euro sign. EN 300 468 Figure A.1. */
import type { Charset } from '../../syntax/types.ts'
import { applyControls, codesOf, encodeWith, firstCodePoints, LINE_BREAK, REPLACEMENT, textOf } from './alphabets.ts'
import { lazy } from './lazy.ts'

/** From 0xA0, with an underscore where there is no character. 0xA6 and 0xC9 are from the 1983 edition. */
const UPPER_HALF = [
  '\u00a0¡¢£€¥#§¤‘“«←↑→↓',
  '°±²³×µ¶·÷’”»¼½¾¿',
  '_`´^~¯˘˙¨¨˚¸_˝˛ˇ',
  '―¹®©™♪¬¦____⅛⅜⅝⅞',
  '\u2126ÆĐªĦ_ĲĿŁØŒºÞŦŊŉ',
  'ĸæđðħıĳŀłøœßþŧŋ\u00ad',
].join('')

/** An accent comes before its letter. Before a space, it stands for itself. */
const ACCENTS: Readonly<Record<number, string>> = {
  0xc1: '\u0300',
  0xc2: '\u0301',
  0xc3: '\u0302',
  0xc4: '\u0303',
  0xc5: '\u0304',
  0xc6: '\u0306',
  0xc7: '\u0307',
  0xc8: '\u0308',
  0xc9: '\u0308',
  0xca: '\u030a',
  0xcb: '\u0327',
  0xcd: '\u030b',
  0xce: '\u0328',
  0xcf: '\u030c',
}

const characters = lazy(() => [...firstCodePoints(0xa0), ...Array.from(UPPER_HALF.replaceAll('_', REPLACEMENT))])

/** What an accent and the byte after it make, if they make anything. */
function accented(accent: number, next: number | undefined): string | undefined {
  if (next === 0x20) return characters()[accent]
  const letter = next === undefined || next in ACCENTS ? '' : characters()[next]!
  return /\p{L}/u.test(letter) ? (letter + ACCENTS[accent]!).normalize() : undefined
}

const codes = lazy(() => {
  const found = codesOf(characters().map((character, byte) => (byte in ACCENTS ? REPLACEMENT : character)))
  found.set('#', [0x23]).set('\n', [LINE_BREAK])
  for (const accent of Object.keys(ACCENTS).map(Number))
    for (let next = 0x20; next < 0x7f; next++) {
      const character = accented(accent, next)
      if (character && !found.has(character)) found.set(character, [accent, next])
    }
  return found
})

/** Normalising is slow, and a guide has the same few accented letters over and over. There are 14 × 256 pairs at most. */
const pairs = new Map<number, string | null>()

function pairOf(accent: number, next: number | undefined): string | null {
  if (next === undefined) return null
  let character = pairs.get((accent << 8) | next)
  if (character === undefined) pairs.set((accent << 8) | next, (character = accented(accent, next) ?? null))
  return character
}

export const ISO_6937: Charset = {
  name: 'iso-6937',
  decode(bytes) {
    const table = characters()
    const units: number[] = []
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i]!
      if (byte >> 4 === 0xc && byte in ACCENTS) {
        const character = pairOf(byte, bytes[i + 1]) ?? REPLACEMENT
        if (character !== REPLACEMENT) i++
        for (let at = 0; at < character.length; at++) units.push(character.charCodeAt(at))
      } else units.push(table[byte]!.charCodeAt(0))
    }
    return applyControls(textOf(units))
  },
  encode: (text) => encodeWith(codes(), text),
}
