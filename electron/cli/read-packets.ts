/** Shows each packet of an input to a command, and measures its ISDB-T layers on the way. */
import { LayerLog } from '../../core/demux/layers.ts'
import { Timeline } from '../../core/demux/timeline.ts'
import type { LayerReport } from '../../core/packets/bts.ts'
import { Framer } from '../../core/packets/framer.ts'
import { PACKET_BITS, PACKET_BYTES } from '../../core/packets/packet.ts'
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
  const layers = new LayerLog()
  const timeline = new Timeline(
    (event) => {
      if (event.kind === 'traffic') layers.add(event.layers, event.ms)
    },
    { bitrate: options.bitrate },
  )
  let index = 0
  const framer = new Framer({
    packets(bytes, start, count, size) {
      const length = size === 204 ? size : PACKET_BYTES
      for (let at = start; at < start + count * size; at += size, index++)
        reader?.packet(bytes.subarray(at, at + length), index)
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
  timeline.end()
  if (index === 0) throw notTransportStream(input)
  const { measuredMs, measuredPackets } = timeline
  return layers.total(measuredMs > 0 ? (measuredPackets * PACKET_BITS * 1000) / measuredMs : null)
}
