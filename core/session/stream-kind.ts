/** Finds out what kind of stream this is, so that it is never judged by the wrong rules. */
import type { PidTraffic, TrafficEvent } from '../demux/events.ts'
import type { Lineup } from '../multiplex/lineup.ts'
import { standardOf } from '../profiles/context.ts'
import { ProfileDetector } from '../profiles/detect.ts'
import { isOneSegPmtPid } from '../profiles/pids.ts'
import { carriesData, type SectionCopy } from '../sections/identity.ts'
import { TableId } from '../si/table-id.ts'
import type { ProfileId } from '../syntax/types.ts'

/** Long enough for a one-seg PMT to show that no PAT is to be expected. */
const PAT_WAIT_MS = 1500
/** Unnamed streams must have this share for this long, since one may move to another PID ahead of its PMT. */
const FULL_SEG = { share: 1 / 3, seconds: 4 }

export class StreamKind {
  readonly #given: ProfileId | undefined
  readonly #detector = new ProfileDetector()
  readonly #detected = new WeakSet<SectionCopy>()
  #fullSeg = false
  #oneSeg = false
  #straySeconds = 0

  constructor(given: ProfileId | 'auto' = 'auto') {
    this.#given = given === 'auto' ? undefined : given
  }

  get profile(): ProfileId {
    return this.#given ?? this.#detector.profile
  }

  get decided(): boolean {
    return this.#given !== undefined || this.#detector.decided
  }

  get oneSegFeed(): boolean {
    const fullSeg = this.#fullSeg || this.#straySeconds >= FULL_SEG.seconds
    return this.#oneSeg && !fullSeg && standardOf(this.profile) === 'isdb'
  }

  isSettled(ms: number): boolean {
    return this.decided && (this.#fullSeg || ms > PAT_WAIT_MS)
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

  add(copy: SectionCopy): void {
    const { pid, tableId } = copy
    if (tableId === TableId.PMT && isOneSegPmtPid(pid)) this.#oneSeg = true
    else if (tableId === TableId.PAT || tableId === TableId.PMT) this.#fullSeg = true
    if (this.#given !== undefined || this.#detected.has(copy) || carriesData(pid, tableId)) return
    this.#detected.add(copy)
    this.#detector.add(copy)
  }
}
