/** Measures what depends on when single packets come, and sums it up about once a second. It judges nothing. */
import { BURST_WINDOW_MS, BurstWindow, TRANSPORT_BUFFER_BYTES, TransportBuffer } from '../packets/buffers.ts'
import { timeInSpan, type Span } from '../packets/clock.ts'
import { NULL_PID, pcrStepMs } from '../packets/packet.ts'
import { PcrFit, type PcrAccuracy } from '../packets/pcr-fit.ts'
import { Pid } from '../profiles/pids.ts'
import type { Demux } from './demux.ts'
import type { Activity, Excess, FaultEvent, PcrEvent, PidTraffic, Timing } from './events.ts'
import { LOGGED_DAMAGED, LOGGED_EMPTY, LOGGED_SCRAMBLED } from './packet-log.ts'
import { FIELDS, NO_PTS } from './packets-to-time.ts'
import { PresentationMeter } from './presentation.ts'
import { TimedAs } from './section-pids.ts'

/** The rates at which transport buffers leak. That of AAC depends on its channels, so it is the one for up to eight. */
const LEAK_BITRATES: Readonly<Partial<Record<TimedAs, number>>> = {
  [TimedAs.PMT]: 1_000_000,
  [TimedAs.MPEG_AUDIO]: 2_000_000,
  [TimedAs.AAC]: 5_529_600,
}
const EMPTY_WITHIN_MS = 1000
const LONGEST_PCR_STEP_MS = 2000
/** A PCR that is this far from where the stream clock expects it has jumped. */
const JUMP_MS = 100
/** Pictures and sound have a PES packet at least this often. */
const LONGEST_PES_GAP_MS = 1100
/** Far more than a multiplex has programs. */
const MOST_FITS = 256
const LOSSLESS_SECONDS = 10

type Mutable<T> = { -readonly [K in keyof T]: T[K] }

class PidMeter {
  readonly pid: number
  /** How many of the demultiplexer's packets, and of its scrambled and empty ones, have been counted here. */
  seen = 0
  seenScrambled = 0
  seenEmpty = 0
  /** The start of the last span that had one. */
  heardMs: number | undefined
  /** From here to `streamId`, all is since the last summary. */
  packets = 0
  scrambled = 0
  continuityErrors = 0
  scrambledMs: number | undefined
  presence: Mutable<Activity> | undefined
  payload: Mutable<Activity> | undefined
  pts: Mutable<Activity> | undefined
  streamId: number | undefined
  readonly lastPes = { ms: -Infinity, streamId: 0 }
  presentation: PresentationMeter | undefined
  lastPcr: PcrEvent | undefined
  jumpedMs = -Infinity
  buffer: TransportBuffer | undefined
  burst: BurstWindow | undefined

  constructor(pid: number) {
    this.pid = pid
  }

  count(packets: number, scrambled: number, empty: number, { fromMs, toMs }: Span): void {
    if (this.presence?.lastMs !== toMs) this.presence = extendActivity(this.presence, fromMs, toMs)
    if (packets > empty && this.payload?.lastMs !== toMs) this.payload = extendActivity(this.payload, fromMs, toMs)
    if (scrambled > 0) this.scrambledMs ??= fromMs
    this.heardMs = fromMs
    this.seen += packets
    this.packets += packets
    this.seenEmpty += empty
    this.seenScrambled += scrambled
    this.scrambled += scrambled
  }

  /** Undefined for a PID that was silent. */
  summarise(): PidTraffic | undefined {
    const { pid, packets, scrambled, continuityErrors, scrambledMs, presence, payload, pts, streamId } = this
    if (!presence) return undefined
    const { delayMs, late } = this.presentation ?? {}
    this.presentation?.restart()
    this.packets = this.scrambled = this.continuityErrors = 0
    this.scrambledMs = this.presence = this.payload = this.pts = this.streamId = undefined
    return { pid, packets, scrambled, continuityErrors, scrambledMs, presence, payload, pts, delayMs, late, streamId }
  }
}

function extendActivity(activity: Mutable<Activity> | undefined, fromMs: number, toMs: number): Mutable<Activity> {
  if (!activity) return { firstMs: fromMs, lastMs: toMs, pauseFromMs: toMs, pauseToMs: toMs }
  if (fromMs - activity.lastMs > activity.pauseToMs - activity.pauseFromMs) {
    activity.pauseFromMs = activity.lastMs
    activity.pauseToMs = fromMs
  }
  activity.lastMs = toMs
  return activity
}

export class Meters {
  readonly #demux: Demux
  readonly #meters = new Map<number, PidMeter>()
  /** The meters in the order of the demultiplexer's `pids`, for the loop that runs at every span. */
  readonly #inOrder: PidMeter[] = []
  readonly #fits = new Map<number, PcrFit>()
  #excesses = new Map<string, Mutable<Excess>>()
  /** Whether packets have gone missing since the last summary. */
  #disturbed = false
  #losslessSeconds = Infinity
  #packetsTimed = 0

  constructor(demux: Demux) {
    this.#demux = demux
  }

  pcr(event: PcrEvent): void {
    const { pid, packet, pcr, ms, discontinuity } = event
    const meter = this.#meter(pid)
    if (!this.#fits.has(pid) && this.#fits.size < MOST_FITS) this.#fits.set(pid, new PcrFit())
    const fit = this.#fits.get(pid)
    const stepMs = meter.lastPcr ? pcrStepMs(meter.lastPcr.pcr, pcr) : 0
    if (discontinuity || stepMs <= 0 || stepMs > LONGEST_PCR_STEP_MS) fit?.restart()
    fit?.add(packet, pcr, ms)
    if (discontinuity || Math.abs(stepMs - (ms - (meter.lastPcr?.ms ?? ms))) > JUMP_MS) meter.jumpedMs = ms
    meter.lastPcr = event
  }

  /** After a gap, the stamps that come need not belong to the last PCRs. */
  forgetClocks(ms: number): void {
    for (const meter of this.#meters.values()) if (meter.lastPcr) meter.jumpedMs = ms
  }

  /** Packets are missing, so positions on either side of here cannot be compared. */
  disturb(): void {
    this.#disturbed = true
    this.#fits.clear()
  }

  continuityError(event: FaultEvent): void {
    const meter = this.#meter(event.pid!)
    event.heardMs = meter.heardMs
    meter.heardMs = event.ms
    meter.continuityErrors++
    this.disturb()
  }

  /** Call it after the span's events. The span may cover only the first of the packets that have no time yet. */
  span(span: Span): void {
    const { packetsToTime, log, packet } = this.#demux
    const packetMs = (span.toMs - span.fromMs) / (span.toPacket - span.fromPacket)
    const whole = span.toPacket === packet
    let at = FIELDS * this.#packetsTimed
    for (
      const { values } = packetsToTime;
      at < FIELDS * packetsToTime.count && (whole || values[at]! < span.toPacket);
      at += FIELDS
    ) {
      const ms = timeInSpan(span, values[at]!)
      const meter = this.#meter(values[at + 1]!)
      if (values[at + 2] === NO_PTS) this.#packet(meter, ms, packetMs)
      else this.#pts(meter, ms, values[at + 2]!, values[at + 3]!)
    }
    this.#packetsTimed = whole ? 0 : at / FIELDS
    if (!whole) return this.#countLogged(span)
    this.#countRest(span)
    packetsToTime.count = 0
    log.from = packet
  }

  #countLogged(span: Span): void {
    const { entries, from } = this.#demux.log
    for (const entry of entries.subarray(span.fromPacket - from, span.toPacket - from))
      if (entry !== LOGGED_DAMAGED)
        this.#meter(entry & NULL_PID).count(1, entry & LOGGED_SCRAMBLED ? 1 : 0, entry & LOGGED_EMPTY ? 1 : 0, span)
  }

  #countRest(span: Span): void {
    const { pids, packetCount, scrambledCount, emptyCount } = this.#demux
    for (let i = 0; i < pids.length; i++) {
      const meter = (this.#inOrder[i] ??= this.#meter(pids[i]!))
      const packets = packetCount[meter.pid]! - meter.seen
      if (packets === 0) continue
      const scrambled = scrambledCount[meter.pid]! - meter.seenScrambled
      meter.count(packets, scrambled, emptyCount[meter.pid]! - meter.seenEmpty, span)
    }
  }

  /**
   * What has happened since the last call. `rateGiven` means that the user gave a bitrate, and so says that it is
   * constant.
   */
  summarise(rateGiven: boolean): { pids: PidTraffic[]; timing: Timing } {
    const pids: PidTraffic[] = []
    for (const meter of this.#meters.values()) {
      const traffic = meter.summarise()
      if (traffic) pids.push(traffic)
    }

    // A lost null packet shows in no continuity counter. While other packets are being lost, null packets may be too,
    // which would explain any scatter of the PCRs.
    this.#losslessSeconds = this.#disturbed ? 0 : this.#losslessSeconds + 1
    const complete = this.#losslessSeconds > LOSSLESS_SECONDS && pids.some(({ pid }) => pid === NULL_PID)
    const accuracy = new Map<number, PcrAccuracy>()
    let varies = this.#disturbed
    for (const [pid, fit] of this.#fits) {
      const result = fit.measure(complete)
      if (typeof result === 'object') accuracy.set(pid, result)
      varies ||= result === 'not-constant'
    }
    const constantRate = !varies && (accuracy.size > 0 || rateGiven)
    const timing = { constantRate, varies, accuracy, excesses: constantRate ? [...this.#excesses.values()] : [] }
    this.#excesses = new Map()
    this.#disturbed = false
    return { pids, timing }
  }

  #meter(pid: number): PidMeter {
    let meter = this.#meters.get(pid)
    if (!meter) this.#meters.set(pid, (meter = new PidMeter(pid)))
    return meter
  }

  #packet(meter: PidMeter, ms: number, packetMs: number): void {
    const { timedAs, pmtPids } = this.#demux.sectionPids
    const kind = timedAs[meter.pid] as TimedAs
    if (kind === TimedAs.SI) {
      const elapsedMs = (meter.burst ??= new BurstWindow()).add(ms)
      if (elapsedMs < BURST_WINDOW_MS) this.#exceed('burst', meter.pid, ms, elapsedMs)
    }
    // A decoder has one buffer for the PAT, the CAT and the PMT of its program.
    if (meter.pid <= Pid.CAT)
      for (const pid of pmtPids) this.#fill(this.#meter(pid), TimedAs.PMT, meter.pid, ms, packetMs)
    else this.#fill(meter, kind, meter.pid, ms, packetMs)
  }

  #fill(meter: PidMeter, kind: TimedAs, blamedPid: number, ms: number, packetMs: number): void {
    const bitrate = LEAK_BITRATES[kind]
    if (bitrate === undefined) return
    if (meter.buffer?.bitrate !== bitrate) meter.buffer = new TransportBuffer(bitrate)
    const { buffer } = meter
    if (buffer.fill(ms, packetMs) > TRANSPORT_BUFFER_BYTES) this.#exceed('overflow', blamedPid, ms, bitrate)
    if (buffer.busyMs > EMPTY_WITHIN_MS) this.#exceed('never-empty', meter.pid, ms, bitrate)
  }

  #pts(meter: PidMeter, ms: number, stamp: number, streamId: number): void {
    const { lastPes } = meter
    meter.pts = extendActivity(meter.pts, ms, ms)
    if (streamId === lastPes.streamId && ms - lastPes.ms <= LONGEST_PES_GAP_MS) meter.streamId = streamId
    lastPes.ms = ms
    lastPes.streamId = streamId
    const clock = this.#meters.get(this.#demux.sectionPids.pcrPids.get(meter.pid) ?? NULL_PID)
    if (clock) (meter.presentation ??= new PresentationMeter()).add(stamp, ms, clock)
  }

  #exceed(kind: Excess['kind'], pid: number, ms: number, value: number): void {
    const key = `${kind} ${pid}`
    const excess = this.#excesses.get(key)
    if (!excess) this.#excesses.set(key, { kind, pid, ms, value, count: 1 })
    else {
      excess.value = Math.min(excess.value, value)
      excess.count++
    }
  }
}
