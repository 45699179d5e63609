/** Finds out what kind of stream this is, so that it is never judged by the wrong rules. */
import { TableId } from '../model/multiplex.ts'
import { standardOf } from '../profiles/context.ts'
import { ProfileDetector } from '../profiles/detect.ts'
import { isOneSegPmtPid } from '../profiles/pids.ts'
import { carriesData, type SectionCopy } from '../sections/identity.ts'
import type { ProfileId } from '../syntax/types.ts'
import type { PidTraffic, TrafficEvent } from './events.ts'

/** Long enough for a one-seg PMT to show that no PAT is to be expected. */
const PAT_WAIT_MS = 1500
const LEAST_FULL_SEG_SHARE = 1 / 3

export class Survey {
  readonly #given: ProfileId | undefined
  readonly #detector = new ProfileDetector()
  readonly #weighed = new WeakSet<SectionCopy>()
  #fullSeg = false
  #oneSeg = false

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
    return this.#oneSeg && !this.#fullSeg && standardOf(this.profile) === 'isdb'
  }

  isSettled(ms: number): boolean {
    return this.decided && (this.#fullSeg || ms > PAT_WAIT_MS)
  }

  /**
   * A full multiplex may lack its PAT and its other PMTs from the start. Then much of its audio and video is on PIDs
   * that the one-seg PMT does not name. Returns whether that has just been found.
   */
  findsFullSeg({ pids }: TrafficEvent, named: ReadonlySet<number>): boolean {
    const streams = pids.filter(({ pts, scrambled }) => pts ?? scrambled > 0)
    const packetsOf = (some: readonly PidTraffic[]): number => some.reduce((sum, { packets }) => sum + packets, 0)
    const strays = streams.filter(({ pid }) => !named.has(pid))
    return (this.#fullSeg = packetsOf(strays) > packetsOf(streams) * LEAST_FULL_SEG_SHARE)
  }

  add(copy: SectionCopy): void {
    const { pid, tableId } = copy
    if (tableId === TableId.PMT && isOneSegPmtPid(pid)) this.#oneSeg = true
    else if (tableId === TableId.PAT || tableId === TableId.PMT) this.#fullSeg = true
    if (this.#given !== undefined || this.#weighed.has(copy) || carriesData(pid, tableId)) return
    this.#weighed.add(copy)
    this.#detector.add(copy)
  }
}
