/** Finds out what kind of stream this is, so that it is never judged by the wrong rules. */
import type { PidTraffic, TrafficEvent } from '../demux/events.ts'
import type { Lineup } from '../multiplex/lineup.ts'
import { standardOf } from '../profiles/context.ts'
import { DecodingDetector } from '../profiles/decoding-detector.ts'
import { isOneSegPmtPid } from '../profiles/pids.ts'
import type { AnalysisSettings } from '../rules/settings.ts'
import { carriesData, type SectionCopy } from '../sections/identity.ts'
import { isPsip } from '../si/psip.ts'
import { TableId } from '../si/table-id.ts'
import type { Remembered } from './remembered.ts'

/** The user's settings, and what else is known of a stream before its first packet. */
export interface StreamSettings extends AnalysisSettings {
  /** It comes from a tuner. */
  readonly tuner?: boolean
  readonly remembered?: Remembered
}

/** Long enough for a one-seg PMT to show that no PAT is to be expected. */
const PAT_WAIT_MS = 1500
/** Unnamed streams must have this share for this long, since one may move to another PID ahead of its PMT. */
const FULL_SEG = { share: 1 / 3, seconds: 4 }

export class StreamKind {
  readonly detector: DecodingDetector

  #detected = new WeakSet<SectionCopy>()
  #fullSeg = false
  #oneSeg = false
  #straySeconds = 0

  constructor(settings: StreamSettings = {}) {
    this.detector = new DecodingDetector(settings, settings.remembered)
  }

  get oneSegFeed(): boolean {
    const fullSeg = this.#fullSeg || this.#straySeconds >= FULL_SEG.seconds
    return this.#oneSeg && !fullSeg && standardOf(this.detector.profile) === 'isdb'
  }

  /** A live input does not wait for its slow tables, as a file can. */
  isSettled(ms: number, live: boolean): boolean {
    return (live ? this.detector.decided : this.detector.settled) && (this.#fullSeg || ms > PAT_WAIT_MS)
  }

  /**
   * A full multiplex may lack its PAT and its other PMTs from the start. Then much of its audio and video is on PIDs
   * that the one-seg PMT does not name. Returns whether this second has changed what kind of feed it seems to be.
   */
  measure({ pids }: TrafficEvent, lineup: Lineup): boolean {
    if (!this.#oneSeg || this.#fullSeg) return false
    const before = this.oneSegFeed
    const streams = pids.filter(({ pts, scrambled }) => pts ?? scrambled > 0)
    const packetsOf = (some: readonly PidTraffic[]): number => some.reduce((sum, { packets }) => sum + packets, 0)
    const strays = streams.filter(({ pid }) => !lineup.current.named.has(pid))
    this.#straySeconds = packetsOf(strays) > packetsOf(streams) * FULL_SEG.share ? this.#straySeconds + 1 : 0
    return this.oneSegFeed !== before
  }

  /** What comes back after a loss may be another station, or the same sections again. */
  lose(): void {
    this.detector.reconsiderLocale()
    this.#detected = new WeakSet()
  }

  add(copy: SectionCopy): void {
    const { pid, tableId } = copy
    if (tableId === TableId.PMT && isOneSegPmtPid(pid)) this.#oneSeg = true
    else if (tableId === TableId.PAT || tableId === TableId.PMT) this.#fullSeg = true
    if (this.#detected.has(copy) || (carriesData(pid, tableId) && !isPsip(pid, tableId))) return
    this.#detected.add(copy)
    this.detector.add(copy)
  }
}
