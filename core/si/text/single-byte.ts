/** Alphabets of one byte for each character. */
import type { Charset } from '../../syntax/types.ts'

/** `label` is one that `TextDecoder` knows. A character that the alphabet lacks is encoded as a question mark. */
export function singleByte(label: string): Charset {
  const decoder = new TextDecoder(label)
  const alphabet = decoder.decode(Uint8Array.from({ length: 256 }, (_, byte) => byte))
  return {
    name: label,
    decode: (bytes) => decoder.decode(bytes),
    encode: (text) =>
      Uint8Array.from(text, (character) => alphabet.indexOf(alphabet.includes(character) ? character : '?')),
  }
}
