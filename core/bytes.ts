/** Small helpers for byte arrays and for the way engineers write identifiers. */

const HEX_BYTE = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'))

export function toHex(bytes: Uint8Array): string {
  let text = ''
  for (const byte of bytes) text += HEX_BYTE[byte]!
  return text
}

/** White space between the digits is ignored. */
export function fromHex(text: string): Uint8Array {
  const digits = text.replace(/\s+/g, '')
  if (!/^(?:[0-9a-f]{2})*$/i.test(digits)) throw new RangeError(`"${text}" is not whole bytes in hexadecimal`)
  return Uint8Array.from({ length: digits.length / 2 }, (_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16))
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}

/** Whether `source` has the bytes of `expected` from `offset` on. */
export function matches(expected: Uint8Array, source: Uint8Array, offset = 0): boolean {
  for (let i = expected.length - 1; i >= 0; i--) if (expected[i] !== source[offset + i]) return false
  return true
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && matches(a, b)
}

/** `hex(17, 13)` is `0x0011`: as many digits as a field of that width can need. */
export function hex(value: number, bits = 16): string {
  const digits = value.toString(16).toUpperCase()
  return `0x${digits.padStart(Math.ceil(bits / 4), '0')}`
}

/** An identifier in both bases: `0x0011 (17)`. */
export function hexAndDecimal(value: number, bits = 16): string {
  return `${hex(value, bits)} (${value})`
}
