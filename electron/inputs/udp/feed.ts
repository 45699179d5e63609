/** Datagrams in; a transport stream, the link's faults and its figures out. It has no clock, so it reads captures too. */
import type { Health } from '../../../core/measurements/health.ts'
import { message } from '../../../core/messages/index.ts'
import { PACKET_BYTES } from '../../../core/packets/packet.ts'
import { rtpLoss, secondSender } from '../../../core/rules/link.ts'
import type { SourceSink } from '../source.ts'
import { ArrivalMeter, CounterLoss } from './delivery-index.ts'
import { Reorderer } from './reorder.ts'
import { isRtcp, RtpDetector, sequenceOf, wholePacketSize } from './rtp.ts'
import { SenderGate } from './senders.ts'

export type FeedSink = Pick<SourceSink, 'data' | 'occur' | 'hold' | 'release' | 'health'>

/** Payloads are passed on together, with the arrival of the last, but never so many that it blurs their timing. */
const BATCH_BYTES = 1 << 16
const BATCH_MS = 8
const REPORT_MS = 1000
/** After this the input counts as lost, and what it missed meanwhile is no second fault. */
const OUTAGE_MS = 750
const RTP_CAUSE = 'rtp-loss'
const SENDERS_CAUSE = 'senders'

export class DatagramFeed {
  /** Joins every report. */
  readonly figures: Health = {}

  readonly #sink: FeedSink
  readonly #gate = new SenderGate({
    datagram: (bytes, arrivalMs) => this.#unwrap(bytes, arrivalMs),
    changed: () => this.#changeSender(),
  })
  readonly #order = new Reorderer({
    payload: (bytes, arrivalMs) => this.#gather(bytes, arrivalMs),
    lost: (datagrams) => this.#lose(datagrams),
  })
  readonly #arrivals = new ArrivalMeter()
  readonly #counters = new CounterLoss()
  #rtp = new RtpDetector()

  readonly #batch = new Uint8Array(BATCH_BYTES)
  #batched = 0
  #firstMs = 0
  #lastMs = 0

  #heardMs = -Infinity
  #reportMs: number | undefined
  #packetsPerDatagram = 7
  #lostDatagrams = 0
  /** Undefined while no datagram of this interval could show it. */
  #lostPackets: number | undefined

  constructor(sink: FeedSink) {
    this.#sink = sink
  }

  /** The bytes need be valid only during the call. */
  push(bytes: Uint8Array, arrivalMs: number, sender: string): void {
    if (arrivalMs >= (this.#reportMs ??= arrivalMs + REPORT_MS)) this.#report(arrivalMs)
    if (bytes.length > 0) this.#gate.push(bytes, arrivalMs, sender)
  }

  /** Passes on what has come. What waits for a datagram is given up on by `now` only when the stream has stopped. */
  flush(now: number): void {
    if (now - this.#heardMs > OUTAGE_MS / 2) {
      this.#gate.advance(now)
      this.#order.advance(now)
    }
    this.#deliver()
  }

  /** This computer dropped datagrams here, which the network is not to be blamed for. Returns their packets. */
  skip(datagrams: number): number {
    this.#restart()
    this.#deliver()
    return datagrams * this.#packetsPerDatagram
  }

  #restart(): void {
    this.#order.restart()
    this.#arrivals.restart()
    this.#counters.restart()
  }

  #changeSender(): void {
    this.#order.restart()
    this.#rtp = new RtpDetector()
  }

  #unwrap(bytes: Uint8Array, arrivalMs: number): void {
    const { ssrc } = this.#rtp
    if (ssrc !== null && isRtcp(bytes)) return
    if (arrivalMs - this.#heardMs > OUTAGE_MS) this.#restart()
    this.#heardMs = arrivalMs

    const payload = this.#rtp.payloadOf(bytes)
    if (this.#rtp.ssrc !== ssrc) this.#order.restart()
    const packets = payload ?? bytes
    const size = wholePacketSize(packets)
    this.#packetsPerDatagram = Math.max(1, Math.round(packets.length / (size ?? PACKET_BYTES)))
    this.#arrivals.add(arrivalMs, packets.length)
    if (payload) {
      this.#order.push(sequenceOf(bytes), payload, arrivalMs)
      return
    }
    if (size) this.#lostPackets = (this.#lostPackets ?? 0) + this.#counters.count(bytes, size)
    else this.#counters.restart()
    this.#gather(bytes, arrivalMs)
  }

  #gather(bytes: Uint8Array, arrivalMs: number): void {
    if (this.#batched + bytes.length > BATCH_BYTES || arrivalMs - this.#firstMs > BATCH_MS) this.#deliver()
    if (this.#batched === 0) this.#firstMs = arrivalMs
    this.#lastMs = arrivalMs
    this.#batch.set(bytes, this.#batched)
    this.#batched += bytes.length
  }

  #deliver(): void {
    const length = this.#batched
    this.#batched = 0
    if (length > 0) this.#sink.data(this.#batch.subarray(0, length), this.#lastMs)
  }

  #lose(datagrams: number): void {
    this.#deliver()
    this.#lostDatagrams += datagrams
    const text = message('rtp.loss', { sender: this.#gate.sender ?? '' })
    this.#sink.occur(rtpLoss, { cause: RTP_CAUSE, message: text }, datagrams)
  }

  #report(now: number): void {
    this.#reportMs = now - this.#reportMs! > REPORT_MS ? now + REPORT_MS : this.#reportMs! + REPORT_MS
    const order = this.#order
    const health = { ...this.figures, ...this.#arrivals.take() }
    if (typeof this.#rtp.ssrc === 'number') {
      health['rtp.lost'] = this.#lostDatagrams
      health['rtp.duplicates'] = order.duplicates
      health['rtp.reordered'] = order.reordered
      health['mdi.mlr'] = (this.#lostDatagrams + order.reordered) * this.#packetsPerDatagram
    } else if (this.#lostPackets !== undefined) {
      health['mdi.mlr'] = this.#lostPackets
    }
    this.#lostDatagrams = order.duplicates = order.reordered = 0
    this.#lostPackets = undefined
    this.#sink.health(health)

    const second = this.#gate.takeSecondSender()
    if (second === undefined) {
      this.#sink.release(secondSender, SENDERS_CAUSE)
      return
    }
    const text = message('udp.second-sender', { first: this.#gate.sender ?? '', second })
    this.#sink.hold(secondSender, { cause: SENDERS_CAUSE, message: text })
  }
}
