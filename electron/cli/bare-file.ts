/** Tells a file of bare sections from a stream, and reads it. */
import { readFile, stat } from 'node:fs/promises'
import { SYNC_BYTE } from '../../core/packets/packet.ts'
import { splitSections } from '../../core/sections/bare.ts'
import { crc32 } from '../../core/syntax/crc.ts'
import { fileChunks } from '../inputs/file/chunks.ts'
import { parseInputUrl } from '../inputs/url.ts'
import { note } from './terminal.ts'

/** Enough for several sections of the largest size. */
export const HEAD_BYTES = 1 << 15
const MOST_BARE_BYTES = 1 << 28
const TDT = [0x70, 0x70, 0x05]

/**
 * Decided by CRCs, and before looking for packets, since some sections (the DLT) have whole packets inside.
 * `whole` says that `head` is all of the input.
 */
export function isBare(head: Uint8Array, whole: boolean): boolean {
  if (head[0] === SYNC_BYTE) return false
  const { sections, rest } = splitSections(head)
  const sound = (bytes: Uint8Array): boolean =>
    (bytes.length > 7 && crc32(bytes) === 0) || TDT.every((byte, index) => bytes[index] === byte)
  // Short sections have no CRC, and a damaged one has a wrong one. Their lengths must then add up exactly.
  const fitsExactly = whole && rest.length === 0 && sections.length > 0 && sections.every(isPlausible)
  return sections.some(sound) || fitsExactly
}

/** A section has its reserved bits set. Text does not, and few other files do. */
const isPlausible = (section: Uint8Array): boolean => ((section[1] ?? 0) & 0x30) === 0x30 && section.length > 3

async function headOf(path: string): Promise<Uint8Array | undefined> {
  for await (const chunk of await fileChunks(path, HEAD_BYTES)) return chunk
  return undefined
}

/** The sections of a file of bare sections, in order. Undefined for any other input, and for one that cannot be read. */
export async function readBareSections(input: string): Promise<Uint8Array[] | undefined> {
  const address = parseInputUrl(input)
  if (address.kind !== 'file') return undefined
  const stats = await stat(address.path).catch(() => undefined)
  if (!stats?.isFile() || stats.size > MOST_BARE_BYTES) return undefined
  const head = await headOf(address.path).catch(() => undefined)
  if (!head || !isBare(head, head.length === stats.size)) return undefined
  const { sections, rest } = splitSections(await readFile(address.path))
  if (rest.length > 0) note(`The input ends ${rest.length} bytes into a section, which is left out.`)
  return sections
}
