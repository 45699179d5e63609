/** The graphic sets of ARIB STD-B24 volume 1, part 2, chapter 7. */
import { REPLACEMENT } from '../alphabets.ts'
import { lazy } from '../lazy.ts'
import { JIS_X_0213_PLANE_1, JIS_X_0213_PLANE_2 } from './jis-x-0213.ts'
import { ADDITIONAL_SYMBOLS, type Runs } from './symbols.ts'

/** Rows and cells count from 1, and are sent as 0x21 to 0x7E. */
export const CELLS = 94
export const CELL_TO_BYTE = 0x20
const LAST_JIS_ROW = 84

export interface GraphicSet {
  readonly bytes: 1 | 2
  /** `position` is the cell or, in a two-byte set, 100 × row + cell. */
  at(position: number): string | undefined
}

function expand(runs: Runs): Map<number, string> {
  return new Map(
    Object.entries(runs).flatMap(([start, run]) =>
      Array.from(run, (character, i) => [Number(start) + i, character] as const),
    ),
  )
}

function tabulated(bytes: 1 | 2, runs: () => Runs): GraphicSet {
  const table = lazy(() => expand(runs()))
  return { bytes, at: (position) => table().get(position) }
}

const span = (first: number, count: number): string[] =>
  Array.from({ length: count }, (_, i) => String.fromCharCode(first + i))

const eucJp = lazy(() => new TextDecoder('euc-jp'))

function jisX0208(position: number): string | undefined {
  const row = Math.floor(position / 100)
  if (row > LAST_JIS_ROW) return undefined
  const character = eucJp().decode(Uint8Array.of(0xa0 + row, 0xa0 + (position % 100)))
  return character.includes(REPLACEMENT) ? undefined : character
}

export const ALPHANUMERIC = tabulated(1, () => ({ 1: span(0x21, CELLS), 60: '¥', 94: '‾' }))
export const HIRAGANA = tabulated(1, () => ({ 1: span(0x3041, 83), 87: 'ゝゞー。「」、・' }))
export const KATAKANA = tabulated(1, () => ({ 1: span(0x30a1, 86), 87: 'ヽヾー。「」、・' }))
const HALF_WIDTH_KATAKANA = tabulated(1, () => ({ 1: span(0xff61, 63) }))
const SYMBOLS = tabulated(2, () => ADDITIONAL_SYMBOLS)
const PLANE_1_ADDITIONS = tabulated(2, () => JIS_X_0213_PLANE_1)
const PLANE_2 = tabulated(2, () => JIS_X_0213_PLANE_2)
const PLANE_1: GraphicSet = { bytes: 2, at: (position) => PLANE_1_ADDITIONS.at(position) ?? jisX0208(position) }
export const KANJI: GraphicSet = { bytes: 2, at: (position) => jisX0208(position) ?? SYMBOLS.at(position) }

/** Its characters are not shown but run: each designates four sets. */
export const MACROS: GraphicSet = { bytes: 1, at: () => '' }

/** By the final byte of the designation. 0x36 to 0x38 are the proportional forms. */
const BY_FINAL_BYTE: Readonly<Record<number, GraphicSet>> = {
  0x30: HIRAGANA,
  0x31: KATAKANA,
  0x36: ALPHANUMERIC,
  0x37: HIRAGANA,
  0x38: KATAKANA,
  0x39: PLANE_1,
  0x3a: PLANE_2,
  0x3b: SYMBOLS,
  0x42: KANJI,
  0x49: HALF_WIDTH_KATAKANA,
  0x4a: ALPHANUMERIC,
}
const MACRO_FINAL_BYTE = 0x70

/** Mosaics and downloaded glyphs (DRCS) are pictures: they take up their bytes, and have no character. */
export function designated(finalByte: number, bytes: 1 | 2, downloaded: boolean): GraphicSet {
  if (downloaded && finalByte === MACRO_FINAL_BYTE) return MACROS
  return (downloaded ? undefined : BY_FINAL_BYTE[finalByte]) ?? { bytes, at: () => undefined }
}
