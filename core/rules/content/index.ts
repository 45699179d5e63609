/** The standards' own rules: what the tables must say, and how they must be carried. See docs/compliance.md. */
import type { StreamEvent } from '../../demux/events.ts'
import { Check, type CheckEnvironment } from '../check.ts'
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
import { RuleRunner, type ContentRules } from './rule-runner.ts'
import { serviceMismatch } from './services.ts'
import { Signalling } from './signalling.ts'
import { ContentHealth, type HealthCriteria } from './health.ts'
import { TimeOffset, timeOffset } from './time.ts'
import { tableFlapping, Versions, versionUnchanged } from './versions.ts'

const RULES_BY_KIND: ContentRules = {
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
function scopeOf(id: string): HealthCriteria {
  const isAmong = (rules: readonly Rule[]): boolean => rules.some((rule) => rule.id === id)
  return {
    reads: [
      ...RULES_BY_KIND.multiplex.flatMap((rule) => (rule.id === id ? rule.reads : [])),
      ...(isAmong(RULES_BY_KIND.guide) ? (['PMT', 'SDT'] as const) : []),
      ...(isAmong([presentTime]) ? (['time'] as const) : []),
      ...(isAmong([emergency]) ? (['PMT', 'NIT'] as const) : []),
    ],
    skipsSchedule: isAmong([presentFollowing, followingRunning, presentTime]),
    intermittent: isAmong([tableMisplaced, tableScrambled, tableNotCurrent, versionUnchanged, tableFlapping]),
  }
}

/** The rules whose resumed alarms the survey settles, by id. One good TOT or TDT settles that of the clock. */
export const HEALTH_CRITERIA: ReadonlyMap<string, HealthCriteria> = new Map(
  CONTENT_RULES.filter(({ id }) => id !== timeOffset.id).map(({ id }) => [id, scopeOf(id)]),
)

export class Content extends Check {
  readonly #isLive: boolean
  readonly #runner: RuleRunner
  readonly #checks: readonly Check[]

  constructor(env: CheckEnvironment) {
    super(env)
    const signalling = new Signalling(env.context)
    this.#isLive = env.utcAt !== undefined && !env.settings.replayed
    this.#runner = new RuleRunner(env, signalling, RULES_BY_KIND)
    const versions = new Versions(env, signalling)
    const isPending = (cause: string, ms: number): boolean =>
      this.#runner.isPending(cause) || versions.isPending(cause, ms)
    this.#checks = [
      // The review asks whether the clock is wrong.
      new TimeOffset(env),
      this.#runner,
      new Carriage(env, signalling),
      versions,
      new Emergency(env, signalling),
      // It goes last, when all that can be found has been.
      new ContentHealth(env, signalling, HEALTH_CRITERIA, isPending),
    ]
  }

  handle(event: StreamEvent): void {
    for (const check of this.#checks) check.handle(event)
  }

  override unmeasured(): readonly Rule[] {
    return this.#isLive ? [] : [timeOffset]
  }

  override end(ms: number): void {
    this.#runner.end(ms)
  }
}
