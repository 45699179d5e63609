/** Tells RTP from bare transport packets, and finds its payload. RFC 3550 §5.1, RFC 2250 §2. */
import { SYNC_BYTE } from '../../../core/packets/packet.ts'

const HEADER_BYTES = 12
const PADDING = 0x20
const EXTENSION = 0x10
const CSRC_COUNT = 0x0f

export const sequenceOf = (rtp: Uint8Array): number => (rtp[2]! << 8) | rtp[3]!
export const ssrcOf = (rtp: Uint8Array): number => (rtp[8]! << 24) | (rtp[9]! << 16) | (rtp[10]! << 8) | rtp[11]!

/** Undefined when the bytes cannot be RTP. */
export function rtpPayload(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes.length < HEADER_BYTES || bytes[0]! >> 6 !== 2) return undefined
  let start = HEADER_BYTES + 4 * (bytes[0]! & CSRC_COUNT)
  if (bytes[0]! & EXTENSION) start += 4 + 4 * (((bytes[start + 2] ?? 0) << 8) | (bytes[start + 3] ?? 0))
  const end = bytes.length - (bytes[0]! & PADDING ? bytes.at(-1)! : 0)
  return start <= end ? bytes.subarray(start, end) : undefined
}

/** Control packets may share the stream's port. RFC 5761 §4. */
export function isRtcp(bytes: Uint8Array): boolean {
  return bytes.length >= 8 && bytes[0]! >> 6 === 2 && bytes[1]! >= 192 && bytes[1]! <= 223
}

/** The size of the packets, when the bytes are whole packets and nothing else. */
export function wholePacketSize(bytes: Uint8Array): number | undefined {
  if (bytes[0] === SYNC_BYTE && bytes.length % 188 === 0) return 188
  if (bytes[0] === SYNC_BYTE && bytes.length % 204 === 0) return 204
  return bytes[4] === SYNC_BYTE && bytes.length % 192 === 0 ? 192 : undefined
}

/**
 * A sender that cuts its datagrams anywhere, as ffmpeg does, makes some that look like RTP. So only a stream's first
 * datagram is judged alone. After that, RTP must show itself by two datagrams in sequence.
 */
export class RtpDetector {
  /** Of the RTP stream in hand. Null for bare packets, and undefined before the first datagram. */
  ssrc: number | null | undefined

  #candidate: { ssrc: number; sequence: number } | undefined

  /** The payload, when the datagram is RTP. */
  payloadOf(bytes: Uint8Array): Uint8Array | undefined {
    const payload = rtpPayload(bytes)
    if (payload && (ssrcOf(bytes) === this.ssrc || this.#begins(bytes, payload))) {
      this.ssrc = ssrcOf(bytes)
      return payload
    }
    if (this.ssrc === undefined || bytes[0] === SYNC_BYTE) this.ssrc = null
    return undefined
  }

  #begins(bytes: Uint8Array, payload: Uint8Array): boolean {
    const [before, ssrc, sequence] = [this.#candidate, ssrcOf(bytes), sequenceOf(bytes)]
    this.#candidate = { ssrc, sequence }
    if (this.ssrc !== null && wholePacketSize(payload)) return true
    return before?.ssrc === ssrc && sequence === ((before.sequence + 1) & 0xffff)
  }
}
