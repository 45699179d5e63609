/** The transport packet's constants, and its fields read in place. ISO/IEC 13818-1 §2.4.3. */

export const PACKET_BYTES = 188
export const PACKET_BITS = PACKET_BYTES * 8
export const SYNC_BYTE = 0x47
/** A PTS or DTS counts at 90 kHz, and a PCR at 27 MHz. */
export const TICKS_PER_STAMP = 300
export const PID_COUNT = 0x2000
export const NULL_PID = 0x1fff

export const PCR_TICKS_PER_MS = 27_000
/** The PCR is a 33-bit count of 300 ticks, and wraps about every 26.5 hours. */
export const PCR_WRAP = 2 ** 33 * 300

/** Bits of the header's second byte. */
export const TRANSPORT_ERROR = 0x80
export const UNIT_START = 0x40

/** Bits of the header's fourth byte. */
export const SCRAMBLED = 0xc0
export const HAS_ADAPTATION = 0x20
export const HAS_PAYLOAD = 0x10
export const COUNTER = 0x0f

/** Bits of the adaptation field's flags. */
export const DISCONTINUITY = 0x80
export const HAS_PCR = 0x10

/** Where the PCR is in a packet that has one. */
export const PCR_OFFSET = 6
export const PCR_BYTES = 6

export function pidOf(bytes: Uint8Array, at: number): number {
  return ((bytes[at + 1]! & 0x1f) << 8) | bytes[at + 2]!
}

/** The adaptation field's flags, less a PCR flag that the field is too short to honour. 0 when there is none. */
export function adaptationFlags(bytes: Uint8Array, at: number): number {
  const length = bytes[at + 3]! & HAS_ADAPTATION ? bytes[at + 4]! : 0
  if (length === 0 || length > PACKET_BYTES - 5) return 0
  return length > PCR_BYTES ? bytes[at + 5]! : bytes[at + 5]! & ~HAS_PCR
}

/** At or past the packet's end when there is no room for a payload. */
export function payloadStart(bytes: Uint8Array, at: number): number {
  return at + (bytes[at + 3]! & HAS_ADAPTATION ? 5 + bytes[at + 4]! : 4)
}

/** In ticks of 27 MHz. */
export function pcrOf(bytes: Uint8Array, at: number): number {
  const p = at + PCR_OFFSET
  const base =
    bytes[p]! * 2 ** 25 + ((bytes[p + 1]! << 17) | (bytes[p + 2]! << 9) | (bytes[p + 3]! << 1) | (bytes[p + 4]! >> 7))
  return base * 300 + (((bytes[p + 4]! & 1) << 8) | bytes[p + 5]!)
}

/** From one PCR to another the short way round, in milliseconds: negative for a step back. */
export function pcrStepMs(from: number, to: number): number {
  const step = to - from
  // The remainder of numbers this large is slow, and only a wrap or a step back needs it.
  const forward = step >= 0 && step < PCR_WRAP ? step : ((step % PCR_WRAP) + PCR_WRAP) % PCR_WRAP
  return (forward > PCR_WRAP / 2 ? forward - PCR_WRAP : forward) / PCR_TICKS_PER_MS
}

export function startsPes(bytes: Uint8Array, payload: number): boolean {
  return bytes[payload] === 0 && bytes[payload + 1] === 0 && bytes[payload + 2] === 1
}

/**
 * When the PES packet at `start` is due at the decoder, in ticks of 90 kHz: its DTS, or its PTS where it has no DTS. NaN
 * when its header runs on into the next packet.
 */
export function stampOf(bytes: Uint8Array, start: number, end: number): number | undefined {
  const flags = start + 6
  if (flags + 2 > end) return NaN
  if (bytes[flags]! >> 6 !== 2 || !(bytes[flags + 1]! & 0x80)) return undefined
  const p = start + (bytes[flags + 1]! & 0x40 ? 14 : 9)
  if (p + 5 > end) return NaN
  const low = (bytes[p + 1]! << 22) | ((bytes[p + 2]! >> 1) << 15) | (bytes[p + 3]! << 7) | (bytes[p + 4]! >> 1)
  return ((bytes[p]! >> 1) & 7) * 2 ** 30 + low
}
