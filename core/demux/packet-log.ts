/** The PID of each packet that has no time yet, so that a long span can be measured piece by piece. */
import { MOST_UNTIMED_PACKETS } from '../packets/clock.ts'

/** Bits of an entry, above its PID. */
export const LOGGED_SCRAMBLED = 0x2000
export const LOGGED_DAMAGED = 0x4000
/** It has no payload. */
export const LOGGED_EMPTY = 0x8000

export class PacketLog {
  /** The position of the first entry. */
  from = 0
  /** The clock's limit is checked only after each slice of bytes, so there is room for one slice more. */
  readonly entries = new Uint16Array(MOST_UNTIMED_PACKETS + 4096)

  put(packet: number, entry: number): void {
    this.entries[packet - this.from] = entry
  }
}
