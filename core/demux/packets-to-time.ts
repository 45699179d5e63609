/** Packets whose exact time is needed, kept until the clock can give it. Adding one allocates nothing. */

/** In place of a PTS, for a packet of which only the time of arrival is needed. */
export const NO_PTS = -1

export const FIELDS = 4

export class PacketsToTime {
  count = 0
  /** For each: the packet's position, its PID, its time stamp in ticks of 90 kHz, and its PES stream_id. */
  values = new Float64Array(FIELDS * 256)

  add(packet: number, pid: number, pts: number, streamId = 0): void {
    const at = FIELDS * this.count++
    // The clock limits how many packets can be without a time, which also limits this array.
    if (at === this.values.length) {
      const larger = new Float64Array(2 * at)
      larger.set(this.values)
      this.values = larger
    }
    this.values[at] = packet
    this.values[at + 1] = pid
    this.values[at + 2] = pts
    this.values[at + 3] = streamId
  }
}
