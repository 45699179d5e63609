/** Plain alphabets, with no selector byte. Each applies the control codes of EN 300 468 A.1. */
import type { Charset } from '../../syntax/types.ts'
import { CORRECTIONS } from './corrections.ts'
import { lazy } from './lazy.ts'

export const REPLACEMENT = '\ufffd'
export const LINE_BREAK = 0x8a
const QUESTION_MARK = [0x3f]
/** In two-byte tables, a control code follows this byte. */
const CONTROL_LEAD = 0xe0

/** The line-break code becomes a line feed. Emphasis and the other codes have no plain form, and are dropped. */
export function applyControls(text: string): string {
  // Most text has none, which one plain search can tell.
  if (!/[^ -~\xa0-\ud7ff]/.test(text)) return text
  return text.replace(/[\x8a\ue08a]/g, '\n').replace(/(?![\t\n\r])[\p{Cc}\ue080-\ue09f]/gu, '')
}

/** A call can take only so many arguments. */
const MOST_UNITS = 8192

/** A string made in one go. Adding a character at a time allocates for each, and a guide has millions. */
export function textOf(units: readonly number[]): string {
  if (units.length <= MOST_UNITS) return String.fromCharCode(...units)
  const half = units.length >> 1
  return textOf(units.slice(0, half)) + textOf(units.slice(half))
}

export type Codes = ReadonlyMap<string, readonly number[]>

/** A character that the alphabet lacks becomes a question mark. */
export function encodeWith(codes: Codes, text: string): Uint8Array {
  return Uint8Array.from(Array.from(text).flatMap((character) => codes.get(character) ?? QUESTION_MARK))
}

/** The code of each character, for a table that is indexed by byte. */
export function codesOf(characters: readonly string[]): Map<string, readonly number[]> {
  const codes = new Map(characters.map((character, byte) => [character, [byte]]))
  codes.delete(REPLACEMENT)
  return codes
}

export const firstCodePoints = (count: number): string[] =>
  Array.from({ length: count }, (_, code) => String.fromCharCode(code))

/** The character of each byte. Bytes below `from` are their own code points. */
function tableOf(name: string, from: number): string[] {
  const corrected = new Map(
    Object.entries(CORRECTIONS[name] ?? {}).flatMap(([first, run]) =>
      Array.from(run, (character, i) => [Number(first) + i, character] as const),
    ),
  )
  const decoder = lazy(() => new TextDecoder(name))
  return firstCodePoints(256).map((own, byte) =>
    byte < from ? own : (corrected.get(byte) ?? decoder().decode(Uint8Array.of(byte))),
  )
}

function singleByte(name: string, from: number): Charset {
  const characters = lazy(() => tableOf(name, from))
  const codes = lazy(() => codesOf(characters()))
  return {
    name,
    decode(bytes) {
      const table = characters()
      const units: number[] = []
      for (let i = 0; i < bytes.length; i++) units.push(table[bytes[i]!]!.charCodeAt(0))
      return applyControls(textOf(units))
    },
    encode: (text) => encodeWith(codes(), text),
  }
}

/** `TextDecoder` takes parts 1, 9 and 11 for Windows code pages, which agree with them only from 0xA0 on. */
export const ISO_8859: ReadonlyMap<number, Charset> = new Map(
  [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => [part, singleByte(`iso-8859-${part}`, 0xa0)]),
)

/** No standard allows these, but they are what a playout system on a PC leaks. */
export const CODE_PAGES = [
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map((page) => `windows-${page}`),
  'koi8-r',
].map((name) => singleByte(name, 0x80))

export const WINDOWS_1252 = CODE_PAGES.find(({ name }) => name === 'windows-1252')!

/** ASCII in one byte, and all else in two. */
function doubleByte(name: string, label: string, firstTrail: number): Charset {
  const decoder = lazy(() => new TextDecoder(label))
  const codes = lazy(() => {
    const found = codesOf(firstCodePoints(0x80))
    for (let lead = 0xa1; lead < 0xff; lead++)
      for (let trail = firstTrail; trail < 0xff; trail++) {
        const character = decoder().decode(Uint8Array.of(lead, trail))
        if (!character.includes(REPLACEMENT) && !found.has(character)) found.set(character, [lead, trail])
      }
    return found
  })
  return {
    name,
    decode(bytes) {
      const kept: number[] = []
      for (let i = 0; i < bytes.length; i++) {
        const lead = bytes[i]!
        const trail = lead > 0x80 ? bytes[++i] : undefined
        if (trail === undefined) kept.push(lead)
        else if (lead !== CONTROL_LEAD || trail < 0x80 || trail > 0x9f) kept.push(lead, trail)
        else if (trail === LINE_BREAK) kept.push(0x0a)
      }
      return applyControls(decoder().decode(Uint8Array.from(kept)))
    },
    encode: (text) => encodeWith(codes(), text),
  }
}

export const KS_X_1001 = doubleByte('ks-x-1001', 'euc-kr', 0xa1)
export const GB2312 = doubleByte('gb2312', 'gbk', 0xa1)
export const BIG5 = doubleByte('big5', 'big5', 0x40)

function unicode(name: string, label: string, encode: Charset['encode']): Charset {
  const decoder = lazy(() => new TextDecoder(label))
  return { name, decode: (bytes) => applyControls(decoder().decode(bytes)), encode }
}

export const UTF_8 = unicode('utf-8', 'utf-8', (text) => new TextEncoder().encode(text))

/** Reads as UTF-8 the text that is valid as that, which text in a one-byte alphabet hardly ever is. */
export function utf8Or(fallback: Charset): Charset {
  return {
    name: `utf-8 or ${fallback.name}`,
    decode(bytes) {
      const text = UTF_8.decode(bytes)
      return text.includes(REPLACEMENT) ? fallback.decode(bytes) : text
    },
    encode: (text) => UTF_8.encode(text),
  }
}

export const UCS_2 = unicode('ucs-2', 'utf-16be', (text) =>
  Uint8Array.from({ length: text.length * 2 }, (_, i) => text.charCodeAt(i >> 1) >> (i & 1 ? 0 : 8)),
)
