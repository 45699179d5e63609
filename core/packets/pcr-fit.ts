/**
 * PCR accuracy. In a complete stream of constant rate, the PCRs of a PID lie on a straight line against their packets'
 * positions, and a PCR's inaccuracy is its distance from that line. ISO/IEC 13818-1 §2.4.2.2.
 */
import { pcrStepMs } from './packet.ts'

export const PCR_TOLERANCE_NS = 500

/** About eight seconds of PCRs: enough to steady the line, and too short for a legal drift to bend it. */
const WINDOW = 256
const FEWEST = 8
const NS_PER_MS = 1e6
/** One missing packet moves some PCR at least half a packet's time from the line. */
const LARGEST_SHARE_OF_PACKET = 0.25
/** Past this, a PCR has jumped, which is another fault. */
const LARGEST_JITTER_MS = 5

export interface PcrAccuracy {
  /** The largest inaccuracy, with its sign. */
  readonly worstNs: number
  /** How many PCRs were out of tolerance, and when the first of them came. */
  readonly errors: number
  readonly firstErrorMs: number
}

interface Point {
  readonly packet: number
  /** The PCR, unwrapped. */
  readonly pcrMs: number
  readonly ms: number
}

export class PcrFit {
  #points: Point[] = []
  #judged = 0
  #lastPcr = 0

  add(packet: number, pcr: number, ms: number): void {
    const last = this.#points.at(-1)
    this.#points.push({ packet, pcrMs: last ? last.pcrMs + pcrStepMs(this.#lastPcr, pcr) : 0, ms })
    this.#lastPcr = pcr
  }

  restart(): void {
    this.#points = []
    this.#judged = 0
  }

  /** Judges the PCRs that have come since it last could. `padded` says whether the stream has null packets. */
  measure(padded: boolean): PcrAccuracy | 'too-few' | 'not-constant' {
    const points = this.#points
    if (points.length < FEWEST || points.length === this.#judged) return 'too-few'
    const { residuals, msPerPacket } = fitLine(points)
    if (!isConstantRate(residuals, msPerPacket, padded)) {
      this.#points = points.slice(1 - FEWEST)
      this.#judged = 0
      return 'not-constant'
    }
    // The line is itself an estimate. At its end, its standard error is twice that of the mean.
    const doubtMs = (3 * 2 * Math.sqrt(sumOfSquares(residuals) / points.length)) / Math.sqrt(points.length)
    const limitNs = PCR_TOLERANCE_NS + Math.min(doubtMs * NS_PER_MS, PCR_TOLERANCE_NS / 2)
    const accuracy = { worstNs: 0, errors: 0, firstErrorMs: 0 }
    for (let i = this.#judged; i < points.length; i++) {
      const ns = Math.round(residuals[i]! * NS_PER_MS)
      if (Math.abs(ns) > Math.abs(accuracy.worstNs)) accuracy.worstNs = ns
      if (Math.abs(ns) > limitNs && accuracy.errors++ === 0) accuracy.firstErrorMs = points[i]!.ms
    }
    this.#points = points.slice(-WINDOW)
    this.#judged = this.#points.length
    return accuracy
  }
}

/** Least squares, and then again without the PCRs that lie far out, so that they do not put the good ones in the wrong. */
function fitLine(points: readonly Point[]): { residuals: number[]; msPerPacket: number } {
  const first = fitThrough(points, points)
  const farMs = 2.5 * Math.sqrt(sumOfSquares(first.residuals) / points.length)
  const near = points.filter((_, i) => Math.abs(first.residuals[i]!) <= farMs)
  return near.length === points.length ? first : fitThrough(near, points)
}

function fitThrough(chosen: readonly Point[], all: readonly Point[]): { residuals: number[]; msPerPacket: number } {
  // Measured from one of the points, the numbers stay small however long the stream has run.
  const { packet: x0, pcrMs: y0 } = chosen[0]!
  let [sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0]
  for (const { packet, pcrMs } of chosen) {
    sumX += packet - x0
    sumY += pcrMs - y0
    sumXX += (packet - x0) ** 2
    sumXY += (packet - x0) * (pcrMs - y0)
  }
  const msPerPacket = (sumXY - (sumX * sumY) / chosen.length) / (sumXX - sumX ** 2 / chosen.length)
  const offsetMs = (sumY - msPerPacket * sumX) / chosen.length
  return { residuals: all.map(({ packet, pcrMs }) => pcrMs - y0 - offsetMs - msPerPacket * (packet - x0)), msPerPacket }
}

function sumOfSquares(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value * value, 0)
}

/**
 * Errors of a packet's time or more may be the PCRs' or the stream's. Missing packets and changes of rate move all the
 * PCRs after them, whereas jitter moves each by itself, so that neighbours differ by more than they are off the line.
 * Only a stream that has kept its null packets gets that benefit.
 */
function isConstantRate(residuals: readonly number[], msPerPacket: number, padded: boolean): boolean {
  const largestMs = residuals.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  if (largestMs < LARGEST_SHARE_OF_PACKET * msPerPacket) return true
  if (!padded || largestMs > LARGEST_JITTER_MS) return false
  const steps = residuals.slice(1).map((value, i) => value - residuals[i]!)
  return sumOfSquares(steps) > 1.4 * sumOfSquares(residuals) && !steps.every((ms) => isWhole(ms / msPerPacket))
}

/** Steps of whole packets are null packets that were taken out or put in on the way. */
function isWhole(packets: number): boolean {
  return Math.abs(packets - Math.round(packets)) < 0.02
}
