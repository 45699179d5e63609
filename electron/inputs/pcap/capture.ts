/** Reads one stream out of a packet capture, as if its datagrams were arriving. Nothing is ever sent anywhere. */
import { message } from '../../../core/messages/index.ts'
import type { Message } from '../../../core/messages/message.ts'
import { SYNC_BYTE } from '../../../core/packets/packet.ts'
import { mistake } from '../problem.ts'
import { canonical } from '../udp/endpoint.ts'
import { DatagramFeed, type FeedSink } from '../udp/feed.ts'
import { rtpPayload, wholePacketSize } from '../udp/rtp.ts'
import { DatagramFinder } from './datagrams.ts'
import { FrameReader, type Frame } from './frames.ts'

const MOST_FLOWS = 32
/** Timestamps that step further than this were of a clock that was being set, and time goes on as if it had not been. */
const CLOCK_STEP_MS = { back: 1000, on: 3_600_000 }

export class CaptureReader {
  readonly #path: string
  readonly #wanted: string | undefined
  readonly #feed: DatagramFeed
  readonly #frames = new FrameReader((frame) => this.#read(frame))
  readonly #finder = new DatagramFinder()
  /** The destinations that are sent a transport stream, and the one that is read. */
  readonly #flows = new Set<string>()
  #flow: string | undefined
  #ms: number | undefined
  #shiftMs = 0

  /** `flow` is `PORT`, `ADDRESS` or `ADDRESS:PORT`. Without it, the first stream is read. */
  constructor(path: string, flow: string | undefined, sink: FeedSink) {
    this.#path = path
    this.#wanted = flow
    this.#feed = new DatagramFeed(sink)
  }

  push(chunk: Uint8Array): void {
    this.#frames.push(chunk)
  }

  /** Returns what the user should know about the file. Throws when it had no stream to read. */
  end(): Message[] {
    this.#feed.flush(Infinity)
    const [path, flow, at] = [this.#path, this.#flow, this.#frames.damagedAt]
    const flows = [...this.#flows].filter((other) => other !== flow).join(', ')
    if (flow === undefined) {
      if (flows) throw mistake('pcap.no-flow', { path, flow: this.#wanted ?? '', flows })
      if (at !== undefined) throw mistake('pcap.damaged', { path, at })
      throw mistake(this.#finder.cut > 0 ? 'pcap.cut' : 'pcap.no-stream', { path })
    }
    return [
      ...(flows && this.#wanted === undefined ? [message('pcap.other-flows', { flow, flows })] : []),
      ...(at === undefined ? [] : [message('pcap.damaged', { path, at })]),
    ]
  }

  #read(frame: Frame): void {
    const datagram = this.#finder.find(frame)
    if (!datagram) return
    const { payload, sender, destination } = datagram
    if (destination !== this.#flow && !this.#flows.has(destination) && carriesPackets(payload)) {
      if (this.#flows.size < MOST_FLOWS) this.#flows.add(destination)
      if (this.#wanted === undefined || matches(destination, this.#wanted)) this.#flow ??= destination
    }
    if (destination !== this.#flow) return
    const stepMs = frame.ms + this.#shiftMs - (this.#ms ?? frame.ms)
    if (stepMs < -CLOCK_STEP_MS.back || stepMs > CLOCK_STEP_MS.on) this.#shiftMs -= stepMs
    this.#ms = Math.max(this.#ms ?? -Infinity, frame.ms + this.#shiftMs)
    this.#feed.push(payload, this.#ms, sender)
  }
}

function carriesPackets(datagram: Uint8Array): boolean {
  const payload = rtpPayload(datagram)
  if (wholePacketSize(datagram) ?? (payload && wholePacketSize(payload))) return true
  // Datagrams that are cut anywhere still have their sync bytes in step.
  const inStep = (at: number, size: number): boolean => [0, 1, 2, 3].every((i) => datagram[at + i * size] === SYNC_BYTE)
  return datagram.subarray(0, 204).some((byte, at) => byte === SYNC_BYTE && (inStep(at, 188) || inStep(at, 204)))
}

function matches(destination: string, wanted: string): boolean {
  const [, address = '', port] = /^\[?(.*?)\]?:(\d+)$/.exec(destination)!
  const name = wanted.replace(/^\[(.*)\]/, (_, inside: string) => `[${canonical(inside)}]`)
  return [destination, port, `:${port!}`, `[${address}]`].includes(name) || canonical(name) === address
}
