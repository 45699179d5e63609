/** Reads the 8-unit code of ARIB STD-B24, a dialect of ISO 2022, as plain text. */
import { REPLACEMENT } from '../alphabets.ts'
import { ALPHANUMERIC, CELL_TO_BYTE, designated, HIRAGANA, KANJI, KATAKANA, MACROS, type GraphicSet } from './sets.ts'

export const CODE = {
  APD: 0x0a,
  APR: 0x0d,
  LS1: 0x0e,
  LS0: 0x0f,
  SS2: 0x19,
  ESC: 0x1b,
  SS3: 0x1d,
  SP: 0x20,
  SSZ: 0x88,
  MSZ: 0x89,
  NSZ: 0x8a,
  COL: 0x90,
  CDC: 0x92,
  MACRO: 0x95,
  RPC: 0x98,
  CSI: 0x9b,
  TIME: 0x9d,
} as const

/** The other codes that have parameters, and how many: PAPF, APS, SZX, FLC, POL, WMM and HLC. */
const PARAMETERS: Readonly<Record<number, number>> = { 0x16: 1, 0x1c: 2, 0x8b: 1, 0x91: 1, 0x93: 1, 0x94: 1, 0x97: 1 }

/** Locking shifts that follow ESC: which of G0 to G3 each invokes. */
const INTO_LEFT: Readonly<Record<number, number>> = { 0x6e: 2, 0x6f: 3 }
const INTO_RIGHT: Readonly<Record<number, number>> = { 0x7e: 1, 0x7d: 2, 0x7c: 3 }

const PICTURE = designated(0x41, 1, true)
const PICTURES = [PICTURE, PICTURE, PICTURE]

/** G0 to G2 after each default macro, 0x60 to 0x6F. */
const DEFAULT_MACROS: readonly (readonly GraphicSet[])[] = [
  [KANJI, ALPHANUMERIC, HIRAGANA],
  [KANJI, KATAKANA, HIRAGANA],
  [KANJI, PICTURE, HIRAGANA],
  ...Array.from({ length: 8 }, () => PICTURES),
  ...Array.from({ length: 3 }, () => [KANJI, PICTURE, HIRAGANA]),
  [KATAKANA, HIRAGANA, ALPHANUMERIC],
  [ALPHANUMERIC, PICTURE, PICTURE],
]
const FIRST_DEFAULT_MACRO = 0x60
const END_OF_MACRO = 0x4f

const isGraphic = (byte: number): boolean => (byte & 0x7f) > CODE.SP && (byte & 0x7f) < 0x7f
const cellOf = (byte: number): number => (byte & 0x7f) - CELL_TO_BYTE

export function decodeArib(bytes: Uint8Array): string {
  return new Reader(bytes).read()
}

class Reader {
  readonly #bytes: Uint8Array
  #at = 0
  #text = ''
  /** Every SI string starts in this state. */
  #sets = [KANJI, ALPHANUMERIC, HIRAGANA, KATAKANA]
  #left = 0
  #right = 2
  #narrow = false
  #repeat = 1

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes
  }

  read(): string {
    while (this.#at < this.#bytes.length) {
      const byte = this.#peek()
      if (isGraphic(byte)) this.#character(byte < 0x80 ? this.#left : this.#right)
      else this.#control(this.#next())
    }
    return this.#text
  }

  /** Past the end, this gives NUL, which does nothing. */
  #peek(): number {
    return this.#bytes[this.#at] ?? 0
  }

  #next(): number {
    return this.#bytes[this.#at++] ?? 0
  }

  #accept(byte: number): boolean {
    const found = this.#peek() === byte
    if (found) this.#at++
    return found
  }

  #write(character = REPLACEMENT): void {
    this.#text += character.repeat(this.#repeat)
    this.#repeat = 1
  }

  #character(slot: number): void {
    const set = this.#sets[slot]!
    const first = this.#next()
    if (set === MACROS) this.#runMacro(first & 0x7f)
    else if (set.bytes === 1) this.#write(set.at(cellOf(first)))
    else this.#write(isGraphic(this.#peek()) ? set.at(100 * cellOf(first) + cellOf(this.#next())) : undefined)
  }

  #runMacro(code: number): void {
    const sets = DEFAULT_MACROS[code - FIRST_DEFAULT_MACRO]
    if (!sets) return
    this.#sets = [...sets, MACROS]
    this.#left = 0
    this.#right = 2
  }

  #control(code: number): void {
    switch (code) {
      case CODE.SP:
        this.#write(this.#narrow || this.#sets[this.#left] === ALPHANUMERIC ? ' ' : '\u3000')
        break
      case CODE.APR:
      case CODE.APD:
        if (code === CODE.APR) this.#accept(CODE.APD)
        this.#write('\n')
        break
      case CODE.LS0:
      case CODE.LS1:
        this.#left = code === CODE.LS0 ? 0 : 1
        break
      case CODE.SS2:
      case CODE.SS3:
        if (isGraphic(this.#peek())) this.#character(code === CODE.SS2 ? 2 : 3)
        break
      case CODE.ESC:
        this.#escape()
        break
      case CODE.SSZ:
      case CODE.MSZ:
      case CODE.NSZ:
        this.#narrow = code !== CODE.NSZ
        break
      case CODE.RPC:
        this.#repeat = Math.max(1, this.#next() & 0x3f)
        break
      default:
        this.#skipParameters(code)
    }
  }

  /** Colour, position and timing mean nothing in plain text, but their parameters would read as characters. */
  #skipParameters(code: number): void {
    if (code === CODE.COL || code === CODE.CDC) this.#at += this.#peek() === 0x20 ? 2 : 1
    else if (code === CODE.TIME && this.#peek() !== 0x29) this.#at += 2
    else if (code === CODE.TIME || code === CODE.CSI) this.#skipThrough(() => this.#next() >= 0x40)
    else if (code === CODE.MACRO) {
      if (this.#next() !== END_OF_MACRO)
        this.#skipThrough(() => this.#next() === CODE.MACRO && this.#accept(END_OF_MACRO))
    } else this.#at += PARAMETERS[code] ?? 0
  }

  #skipThrough(readsLast: () => boolean): void {
    while (this.#at < this.#bytes.length) if (readsLast()) return
  }

  /** A locking shift, or a designation: ESC, 0x24 for two bytes, 0x28 + slot, 0x20 for DRCS, and a final byte. */
  #escape(): void {
    const bytes = this.#accept(0x24) ? 2 : 1
    const slot = (this.#peek() & 0xfc) === 0x28 ? this.#next() & 3 : undefined
    if (bytes === 1 && slot === undefined) {
      const shift = this.#next()
      this.#left = INTO_LEFT[shift] ?? this.#left
      this.#right = INTO_RIGHT[shift] ?? this.#right
    } else {
      const downloaded = this.#accept(0x20)
      this.#sets[slot ?? 0] = designated(this.#next(), bytes, downloaded)
    }
  }
}
