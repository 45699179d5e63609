/** Files of bare sections, back to back with no packets around them. */

export const STUFFING = 0xff

/** The size of the section that starts at `offset`, from its first three bytes. */
export function sectionSize(bytes: Uint8Array, offset = 0): number {
  return 3 + (((bytes[offset + 1]! & 0x0f) << 8) | bytes[offset + 2]!)
}

/** The whole sections in `bytes`, and what is left when it ends inside one. */
export function splitSections(bytes: Uint8Array): { sections: Uint8Array[]; rest: Uint8Array } {
  const sections: Uint8Array[] = []
  let at = 0
  for (;;) {
    while (bytes[at] === STUFFING) at++
    const end = at + 3 <= bytes.length ? at + sectionSize(bytes, at) : Infinity
    if (end > bytes.length) return { sections, rest: bytes.subarray(at) }
    sections.push(bytes.subarray(at, end))
    at = end
  }
}
