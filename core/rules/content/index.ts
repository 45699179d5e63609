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
function criteriaOf(id: string): HealthCriteria {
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

/** What must be seen before each rule counts as healthy, by id. `TimeOffset` decides that for its own rule. */
export const HEALTH_CRITERIA: ReadonlyMap<string, HealthCriteria> = new Map(
  CONTENT_RULES.filter(({ id }) => id !== timeOffset.id).map(({ id }) => [id, criteriaOf(id)]),
)

export class Content extends Check {
  readonly #checks: readonly Check[]

  constructor(common: CheckEnvironment) {
    super(common)
    if (!common.utcAt || common.settings.replayed) this.unmeasured = [timeOffset]
    const env = { ...common, signalling: new Signalling(common.context) }
    const [runner, versions] = [new RuleRunner(env, RULES_BY_KIND), new Versions(env)]
    const isPending = (cause: string, ms: number): boolean => runner.isPending(cause) || versions.isPending(cause, ms)
    const health = new ContentHealth({ ...env, criteria: HEALTH_CRITERIA, isPending })
    // The guide's rules ask whether the clock is wrong, and health is judged when every fault has been reported.
    this.#checks = [new TimeOffset(env), runner, new Carriage(env), versions, new Emergency(env), health]
  }

  handle(event: StreamEvent): void {
    for (const check of this.#checks) check.handle(event)
  }

  override end(ms: number): void {
    for (const check of this.#checks) check.end?.(ms)
  }
}
