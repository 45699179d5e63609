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

/** The whole window is fitted again each second, for each PID, so it is kept in columns and walked by plain loops. */
export class PcrFit {
  readonly #packets: number[] = []
  /** The PCRs, unwrapped. */
  readonly #pcrsMs: number[] = []
  readonly #timesMs: number[] = []
  /** How far each PCR was from the last line. */
  readonly #residuals: number[] = []
  #judged = 0
  #lastPcr = 0

  add(packet: number, pcr: number, ms: number): void {
    const count = this.#packets.length
    this.#packets.push(packet)
    this.#pcrsMs.push(count > 0 ? this.#pcrsMs[count - 1]! + pcrStepMs(this.#lastPcr, pcr) : 0)
    this.#timesMs.push(ms)
    this.#residuals.push(0)
    this.#lastPcr = pcr
  }

  restart(): void {
    this.#keepLast(0)
    this.#judged = 0
  }

  /** Judges the PCRs that have come since it last could. `complete` says that the stream seems to have all its null packets. */
  measure(complete: boolean): PcrAccuracy | 'too-few' | 'not-constant' {
    const residuals = this.#residuals
    const count = residuals.length
    if (count < FEWEST || count === this.#judged) return 'too-few'
    // The second fit leaves out the outliers, which would otherwise pull the line away from the good PCRs.
    this.#fit(Infinity)
    const msPerPacket = this.#fit(2.5 * Math.sqrt(sumOfSquares(residuals) / count))
    if (!isConstantRate(residuals, msPerPacket, complete)) {
      this.#keepLast(FEWEST - 1)
      this.#judged = 0
      return 'not-constant'
    }
    // The line is itself an estimate. At its end, its standard error is twice that of the mean.
    const doubtMs = (3 * 2 * Math.sqrt(sumOfSquares(residuals) / count)) / Math.sqrt(count)
    const limitNs = PCR_TOLERANCE_NS + Math.min(doubtMs * NS_PER_MS, PCR_TOLERANCE_NS / 2)
    const accuracy = { worstNs: 0, errors: 0, firstErrorMs: 0 }
    for (let i = this.#judged; i < count; i++) {
      const ns = Math.round(residuals[i]! * NS_PER_MS)
      if (Math.abs(ns) > Math.abs(accuracy.worstNs)) accuracy.worstNs = ns
      if (Math.abs(ns) > limitNs && accuracy.errors++ === 0) accuracy.firstErrorMs = this.#timesMs[i]!
    }
    this.#keepLast(WINDOW)
    this.#judged = residuals.length
    return accuracy
  }

  #keepLast(count: number): void {
    for (const column of [this.#packets, this.#pcrsMs, this.#timesMs, this.#residuals])
      column.splice(0, Math.max(0, column.length - count))
  }

  /** Least squares through the PCRs within `farMs` of the last line. Renews the residuals, and returns the slope. */
  #fit(farMs: number): number {
    const packets = this.#packets
    const pcrsMs = this.#pcrsMs
    const residuals = this.#residuals
    // Measured from one of the points, the numbers stay small however long the stream has run.
    const x0 = packets[0]!
    const y0 = pcrsMs[0]!
    let count = 0
    let sumX = 0
    let sumY = 0
    let sumXX = 0
    let sumXY = 0
    for (let i = 0; i < packets.length; i++) {
      if (Math.abs(residuals[i]!) > farMs) continue
      const x = packets[i]! - x0
      const y = pcrsMs[i]! - y0
      count++
      sumX += x
      sumY += y
      sumXX += x * x
      sumXY += x * y
    }
    const msPerPacket = (sumXY - (sumX * sumY) / count) / (sumXX - (sumX * sumX) / count)
    const offsetMs = (sumY - msPerPacket * sumX) / count
    for (let i = 0; i < packets.length; i++)
      residuals[i] = pcrsMs[i]! - y0 - offsetMs - msPerPacket * (packets[i]! - x0)
    return msPerPacket
  }
}

function sumOfSquares(values: readonly number[]): number {
  let sum = 0
  for (let i = 0; i < values.length; i++) sum += values[i]! * values[i]!
  return sum
}

/**
 * Errors of a packet's time or more may be the PCRs' or the stream's. Missing packets and changes of rate move all the
 * PCRs after them, whereas jitter moves each by itself, so that neighbours differ by more than they are off the line.
 * Only a stream that has kept its null packets gets that benefit.
 */
function isConstantRate(residuals: readonly number[], msPerPacket: number, complete: boolean): boolean {
  let largestMs = 0
  for (let i = 0; i < residuals.length; i++) largestMs = Math.max(largestMs, Math.abs(residuals[i]!))
  const nearMs = LARGEST_SHARE_OF_PACKET * msPerPacket
  if (largestMs < nearMs) return true
  if (!complete) return false
  // A PCR that is off the line between two that are on it is wrong by itself, however far.
  const isOn = (i: number): boolean => Math.abs(residuals[i] ?? Infinity) < nearMs
  if (residuals.every((_, i) => isOn(i) || (isOn(i - 1) && isOn(i + 1)))) return true
  if (largestMs > LARGEST_JITTER_MS) return false
  const steps = residuals.slice(1).map((value, i) => value - residuals[i]!)
  return sumOfSquares(steps) > 1.4 * sumOfSquares(residuals) && !steps.every((ms) => isWhole(ms / msPerPacket))
}

/** Steps of whole packets are null packets that were taken out or put in on the way. */
function isWhole(packets: number): boolean {
  return Math.abs(packets - Math.round(packets)) < 0.02
}
