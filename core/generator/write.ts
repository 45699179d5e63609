/** Writes the parts of a packet in place. ISO/IEC 13818-1 §2.4.3. */
import { HAS_PAYLOAD, NULL_PID, PACKET_BYTES, PCR_OFFSET, PCR_WRAP, SYNC_BYTE } from '../packets/packet.ts'

export const HEADER_BYTES = 4
export const PAYLOAD_BYTES = PACKET_BYTES - HEADER_BYTES
/** Scrambled with the even key. */
export const EVEN_KEY = 0x80

/** Something that wants packets of the multiplex. */
export interface Source {
  /** When its next packet may go. */
  readonly dueMs: number
  /** Writes that packet over one of all ones, and leaves its continuity counter at 0. */
  write(bytes: Uint8Array, at: number, ms: number): void
}

export function writeHeader(bytes: Uint8Array, at: number, pid: number, unitStart: boolean, control: number): void {
  bytes[at] = SYNC_BYTE
  bytes[at + 1] = (unitStart ? 0x40 : 0) | (pid >> 8)
  bytes[at + 2] = pid & 0xff
  bytes[at + 3] = control
}

export function writeNull(bytes: Uint8Array, at = 0): void {
  bytes.fill(0xff, at, at + PACKET_BYTES)
  writeHeader(bytes, at, NULL_PID, false, HAS_PAYLOAD)
}

export function writePcr(bytes: Uint8Array, at: number, ticks: number): void {
  const pcr = ((Math.round(ticks) % PCR_WRAP) + PCR_WRAP) % PCR_WRAP
  const [base, extension] = [Math.floor(pcr / 300), pcr % 300]
  const high = Math.floor(base / 2)
  bytes.set(
    [high >>> 24, high >>> 16, high >>> 8, high, ((base % 2) << 7) | 0x7e | (extension >> 8), extension],
    at + PCR_OFFSET,
  )
}

/** The five bytes of a PTS that has no DTS after it. */
export function ptsBytes(ms: number): number[] {
  const pts = ((Math.round(ms * 90) % 2 ** 33) + 2 ** 33) % 2 ** 33
  const low = pts % 2 ** 30
  return [0x21 | (Math.floor(pts / 2 ** 30) << 1), low >> 22, (low >> 14) | 1, low >> 7, (low << 1) | 1]
}
