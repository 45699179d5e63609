/** Shows each packet of an input to a command, and measures its ISDB-T layers on the way. */
import { Timeline } from '../../core/demux/timeline.ts'
import { LayerMeter, type LayerReport } from '../../core/packets/bts.ts'
import { Framer } from '../../core/packets/framer.ts'
import { IIP_PID } from '../../core/packets/iip.ts'
import { PACKET_BITS, PACKET_BYTES, pidOf } from '../../core/packets/packet.ts'
import { feed, notTransportStream, type StreamOptions } from './feed.ts'

export interface PacketReader {
  /** From its sync byte, with its trailer if it has one. The bytes are valid only during the call. */
  packet(bytes: Uint8Array, index: number): void
  done(): boolean
}

/** A trailer is told from parity by the packets around it, so this many are read however few are wanted. */
const LEAST_PACKETS = 64

export async function readPackets(
  input: string,
  options: StreamOptions,
  reader?: PacketReader,
): Promise<LayerReport | null> {
  const timeline = new Timeline(() => undefined, { bitrate: options.bitrate })
  // The demux's own meter restarts every second, and skips packets with the error flag. This one counts the whole input.
  const meter = new LayerMeter()
  let index = 0
  const framer = new Framer({
    packets(bytes, start, count, size) {
      const length = size === 204 ? size : PACKET_BYTES
      for (let at = start; at < start + count * size; at += size) {
        const pid = pidOf(bytes, at)
        if (size === 204) meter.packet(bytes, at, pid)
        if (pid === IIP_PID) meter.iip(bytes, at)
        reader?.packet(bytes.subarray(at, at + length), index)
        index++
      }
    },
    badSyncByte: () => index++,
  })
  const analyzer = {
    timeline,
    push(chunk: Uint8Array, arrivalMs?: number): void {
      timeline.push(chunk, arrivalMs)
      framer.push(chunk)
    },
    gap: timeline.gap.bind(timeline),
    flush: () => timeline.flush(),
  }
  await feed(input, { analyzer, done: () => index >= LEAST_PACKETS && reader?.done() === true }, options)
  framer.flush()
  if (index === 0) throw notTransportStream(input)
  const { measuredMs, measuredPackets } = timeline
  return meter.report(measuredMs > 0 ? (measuredPackets * PACKET_BITS * 1000) / measuredMs : null)
}
