/** Writes the 8-unit code of ARIB STD-B24 with the four sets that every SI string starts with. */
import { lazy } from '../lazy.ts'
import { CODE } from './decode.ts'
import { ALPHANUMERIC, CELL_TO_BYTE, CELLS, HIRAGANA, KANJI, KATAKANA } from './sets.ts'

interface Code {
  readonly bytes: readonly number[]
  /** Whether it is written at half width, with the alphanumeric set invoked. */
  readonly latin: boolean
}

const codes = lazy(() => {
  const found = new Map<string, Code>()
  const add = (character: string | undefined, bytes: number[], latin = false): void => {
    if (character && !found.has(character)) found.set(character, { bytes, latin })
  }
  add(' ', [CODE.SP], true)
  add('\n', [CODE.APR])
  for (let cell = 1; cell <= CELLS; cell++) {
    const byte = cell + CELL_TO_BYTE
    add(ALPHANUMERIC.at(cell), [byte], true)
    add(HIRAGANA.at(cell), [byte | 0x80])
    add(KATAKANA.at(cell), [CODE.SS3, byte])
  }
  for (let row = 1; row <= CELLS; row++)
    for (let cell = 1; cell <= CELLS; cell++) add(KANJI.at(100 * row + cell), [row + CELL_TO_BYTE, cell + CELL_TO_BYTE])
  return found
})

/** A character that the sets lack becomes a question mark. */
export function encodeArib(text: string): Uint8Array {
  const written: number[] = []
  let inLatin = false
  for (const character of text) {
    const { bytes, latin } = codes().get(character) ?? codes().get('?')!
    if (latin !== inLatin) written.push(...(latin ? [CODE.LS1, CODE.MSZ] : [CODE.LS0, CODE.NSZ]))
    inLatin = latin
    written.push(...bytes)
  }
  return Uint8Array.from(written)
}
