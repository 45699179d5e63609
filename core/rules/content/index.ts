/** The standards' own rules: what the tables must say, and how they must be carried. See docs/compliance.md. */
import type { StreamEvent } from '../../demux/events.ts'
import type { Check, Surroundings } from '../check.ts'
import type { Rule } from '../rule.ts'
import { Carriage, tableMisplaced, tableNotCurrent, tableScrambled } from './carriage.ts'
import { componentMismatch, componentsOfEvent, componentsOfProgram } from './components.ts'
import * as missing from './descriptors/missing.ts'
import { describedTwice, descriptorDuplicate, descriptorMisplaced, namedTwice } from './descriptors/placement.ts'
import { descriptorInvalid } from './descriptors/values.ts'
import { Emergency, emergency } from './emergency.ts'
import { malformed, oversize, splitService } from './form.ts'
import { followingRunning, numbering, overlap, presentFollowing, presentTime, segment } from './guide.ts'
import { idMismatch } from './identity.ts'
import { areaCode, networkId, nitLoop, partialReceptionList, remoteKey, serviceId } from './isdb.ts'
import { Review, type ContentRules } from './review.ts'
import { serviceMismatch } from './services.ts'
import { Signalling } from './signalling.ts'
import { Survey, type Scope } from './survey.ts'
import { TimeOffset, timeOffset } from './time.ts'
import { tableFlapping, Versions, versionUnchanged } from './versions.ts'

const REVIEWED: ContentRules = {
  section: [
    malformed,
    oversize,
    missing.missingFromServices,
    missing.missingFromBouquet,
    missing.missingFromComponents,
    descriptorMisplaced,
    descriptorDuplicate,
    describedTwice,
    descriptorInvalid,
    componentsOfProgram,
    remoteKey,
    numbering,
  ],
  guide: [
    missing.missingFromEvents,
    componentsOfEvent,
    presentFollowing,
    followingRunning,
    presentTime,
    overlap,
    segment,
  ],
  multiplex: [
    splitService,
    namedTwice,
    missing.missingBouquetName,
    missing.missingFromNetwork,
    missing.missingForOneSeg,
    missing.missingForScrambling,
    missing.missingRating,
    serviceMismatch,
    idMismatch,
    serviceId,
    partialReceptionList,
    areaCode,
    networkId,
    nitLoop,
  ],
}

/** As plain data, in the order of the rule reference. */
export const CONTENT_RULES: readonly Rule[] = [
  ...[malformed, oversize, tableMisplaced, tableScrambled, tableNotCurrent, versionUnchanged, tableFlapping],
  ...[missing.descriptorMissing, descriptorMisplaced, descriptorDuplicate, descriptorInvalid],
  ...[serviceMismatch, idMismatch, componentMismatch],
  ...[serviceId, networkId, remoteKey, partialReceptionList, areaCode, nitLoop, emergency],
  ...[presentFollowing, followingRunning, presentTime, overlap, segment, numbering],
  timeOffset,
].map(({ id, severity, clause, summary }) => ({ id, severity, clause, summary }))

/** A rule may have parts of several kinds. It needs all that they read. */
function scopeOf(id: string): Scope {
  const isAmong = (rules: readonly Rule[]): boolean => rules.some((rule) => rule.id === id)
  return {
    reads: [
      ...REVIEWED.multiplex.flatMap((rule) => (rule.id === id ? rule.reads : [])),
      ...(isAmong(REVIEWED.guide) ? (['PMT', 'SDT'] as const) : []),
      ...(isAmong([presentTime]) ? (['time'] as const) : []),
      ...(isAmong([emergency]) ? (['PMT', 'NIT'] as const) : []),
    ],
    skipsSchedule: isAmong([presentFollowing, followingRunning, presentTime]),
    intermittent: isAmong([tableMisplaced, tableScrambled, tableNotCurrent, versionUnchanged, tableFlapping]),
  }
}

/** The rules whose resumed alarms the survey settles, by id. One good TOT or TDT settles that of the clock. */
export const SURVEYED: ReadonlyMap<string, Scope> = new Map(
  CONTENT_RULES.filter(({ id }) => id !== timeOffset.id).map(({ id }) => [id, scopeOf(id)]),
)

export class Content implements Check {
  readonly #isLive: boolean
  readonly #review: Review
  readonly #checks: readonly Check[]

  constructor(surroundings: Surroundings) {
    const signalling = new Signalling(surroundings.context)
    this.#isLive = surroundings.utcAt !== undefined && !surroundings.settings.replayed
    this.#review = new Review(surroundings, signalling, REVIEWED)
    const versions = new Versions(surroundings, signalling)
    const suspects = (cause: string, ms: number): boolean =>
      this.#review.suspects(cause) || versions.suspects(cause, ms)
    this.#checks = [
      // The review asks whether the clock is wrong.
      new TimeOffset(surroundings),
      this.#review,
      new Carriage(surroundings, signalling),
      versions,
      new Emergency(surroundings, signalling),
      // It goes last, when all that can be found has been.
      new Survey(surroundings, signalling, SURVEYED, suspects),
    ]
  }

  handle(event: StreamEvent): void {
    for (const check of this.#checks) check.handle(event)
  }

  unmeasured(): readonly Rule[] {
    return this.#isLive ? [] : [timeOffset]
  }

  end(ms: number): void {
    this.#review.end(ms)
  }
}
