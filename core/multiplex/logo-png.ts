/** Makes a broadcast logo a PNG that any viewer opens, by adding the palette that receivers have built in. */
import { concat, fromHex, matches } from '../bytes.ts'

/** The signature, and the length and type of the IHDR chunk, which always comes first. */
const PNG_START = fromHex('89504e470d0a1a0a 0000000d 49484452')
const HEADER_END = 33
/** A chunk's length, type and CRC. */
const CHUNK_OVERHEAD = 12
const INDEXED_COLOUR = 3

const typeBytes = (type: string): Uint8Array => new TextEncoder().encode(type)

/** The common CLUT of ARIB STD-B24, as red, green, blue and alpha. */
function commonPalette(): number[][] {
  const primaries = (level: number): number[][] =>
    Array.from({ length: 8 }, (_, i) => [i & 1, (i >> 1) & 1, i >> 2].map((on) => on * level))
  const first = [...primaries(255), ...primaries(170).slice(1)]
  const cube = Array.from({ length: 64 }, (_, i) => [i >> 4, (i >> 2) & 3, i & 3].map((step) => step * 85))
  const colours = [...first, ...cube.filter((colour) => !first.some((taken) => taken.join() === colour.join()))]
  const withAlpha = (alpha: number): number[][] => colours.map((colour) => [...colour, alpha])
  return [...withAlpha(255).toSpliced(8, 0, [0, 0, 0, 0]), ...withAlpha(128)]
}

/** PNG's CRC-32 is the reflected one, unlike a section's. */
function chunkCrc(bytes: Uint8Array): number {
  let crc = -1
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc
}

function chunk(type: string, data: readonly number[]): Uint8Array {
  const word = (value: number): Uint8Array => Uint8Array.of(value >> 24, value >> 16, value >> 8, value)
  const body = concat([typeBytes(type), Uint8Array.from(data)])
  return concat([word(data.length), body, word(chunkCrc(body))])
}

/** Undefined for bytes that are no PNG, such as the empty logo that withdraws one. */
export function completePng(logo: Uint8Array): { png: Uint8Array; width: number; height: number } | undefined {
  if (logo.length < HEADER_END || !matches(PNG_START, logo)) return undefined
  const view = new DataView(logo.buffer, logo.byteOffset, logo.length)
  const has = (type: string): boolean => {
    for (let at = HEADER_END; at + CHUNK_OVERHEAD <= logo.length; at += CHUNK_OVERHEAD + view.getUint32(at))
      if (matches(typeBytes(type), logo, at + 4)) return true
    return false
  }
  const size = { width: view.getUint32(16), height: view.getUint32(20) }
  const [bitDepth, colourType] = [view.getUint8(24), view.getUint8(25)]
  if (colourType !== INDEXED_COLOUR || has('PLTE')) return { png: logo, ...size }
  const palette = commonPalette().slice(0, 2 ** bitDepth)
  const colours = chunk(
    'PLTE',
    palette.flatMap((colour) => colour.slice(0, 3)),
  )
  const alphas = has('tRNS')
    ? []
    : [
        chunk(
          'tRNS',
          palette.map((colour) => colour[3]!),
        ),
      ]
  return { png: concat([logo.subarray(0, HEADER_END), colours, ...alphas, logo.subarray(HEADER_END)]), ...size }
}
