/** Runs each rule when, and only when, something that it reads has changed. */
import type { StreamEvent, TrafficEvent } from '../../demux/events.ts'
import type { SectionState, SubTable } from '../../multiplex/on-air.ts'
import { isMisplaced, Pid } from '../../profiles/pids.ts'
import { carriesData, type SectionCopy } from '../../sections/identity.ts'
import { toSection, type Section } from '../../si/section.ts'
import { isEit, TableId } from '../../si/table-id.ts'
import { Check } from '../check.ts'
import type { Rule } from '../rule.ts'
import { malformed, oversize } from './form.ts'
import { FaultTracker } from './fault-tracker.ts'
import { isIntact, serviceOf } from './loops.ts'
import type { ContentRule, Fault, GuideRule, MultiplexRule, SectionRule } from './rule.ts'
import type { ContentEnvironment } from './signalling.ts'
import { TIME_CAUSE, timeOffset } from './time.ts'

export interface ContentRules {
  readonly section: readonly SectionRule[]
  readonly guide: readonly GuideRule[]
  readonly multiplex: readonly MultiplexRule[]
}

/** Changes that follow one another closely are judged together. */
const REVIEW_MS = 100
/** How far the stream's own time must move for the guide to be read again. */
const TIME_STEP_MS = { presentFollowing: 5000, schedule: 300_000 }
/** A table that first comes later than this many cycles into the stream was added to it. */
const OPENING_CYCLES = 2

const isTime = (tableId: number): boolean => tableId === TableId.TDT || tableId === TableId.TOT

export class RuleRunner extends Check<ContentEnvironment> {
  readonly #rules: ContentRules
  readonly #faults = new FaultTracker(this.env)
  /** The sub-table of each section on air. `onAir` has forgotten it by the time it tells of a withdrawal. */
  readonly #tableOf = new Map<string, SubTable>()
  /** When each sub-table first came. Null for one that has changed since, or that was added to the stream. */
  readonly #steadySince = new WeakMap<SubTable, number | null>()
  readonly #staleListings = new Set<string>()
  #nextMs = -Infinity

  constructor(env: ContentEnvironment, { section, guide, multiplex }: ContentRules) {
    super(env)
    const applies = ({ profiles }: ContentRule<never>): boolean => profiles?.includes(env.context.profile) ?? true
    this.#rules = {
      section: section.filter(applies),
      guide: guide.filter(applies),
      multiplex: multiplex.filter(applies),
    }
    env.onAir.listen((copy, state, ms) => this.#take(copy, state, ms))
  }

  handle(event: StreamEvent): void {
    const { ms } = event
    if (event.kind === 'clock') this.#faults.measured = event.measured
    // What comes back after a loss may be another station.
    else if (event.kind === 'gap' && event.cause === 'lost') this.env.signalling.country = undefined
    else if (event.kind === 'traffic') this.#noteScrambling(event)
    else if (event.kind === 'section' && isTime(event.copy.tableId)) this.#distrustWrongTime()
    const awaited = event.kind === 'section' && event.copy.current && this.#faults.awaits(event.copy.tableKey)
    // `ContentHealth` runs with each second of traffic, so every change must have been checked by then.
    if (awaited || event.kind === 'gap' || event.kind === 'traffic' || ms >= this.#nextMs) this.#review(ms)
    if (awaited) this.#faults.see(event.copy.tableKey, ms)
  }

  isPending(cause: string): boolean {
    return this.#faults.isPending(cause)
  }

  override end(ms: number): void {
    this.#review(ms)
    this.#faults.end((table) => this.#steadySince.get(table) ?? undefined)
  }

  #take(copy: SectionCopy, state: SectionState, ms: number): void {
    const { context, onAir } = this.env
    const { key, pid, tableId, number } = copy
    if (carriesData(pid, tableId) || isMisplaced(context.standard, pid, tableId)) return
    if (tableId === TableId.PMT && pid <= Pid.TIME) return
    const slot = state === 'on-air' ? onAir.slotOf(copy) : undefined
    const table = slot?.table ?? this.#tableOf.get(key)
    if (!table) return

    if (!this.#steadySince.has(table)) {
      const added = this.#faults.measured && ms > OPENING_CYCLES * (table.lane.limitMs ?? 0)
      this.#steadySince.set(table, added ? null : ms)
    } else if (this.#tableOf.has(key) && !isTime(tableId)) this.#steadySince.set(table, null)
    if (slot) this.#tableOf.set(key, table)
    else this.#tableOf.delete(key)

    // A decoded guide is too large to keep.
    const section = slot && (isEit(tableId) ? toSection(copy, context) : onAir.decoded(slot))
    const service = serviceOf(table)
    this.env.signalling.update(table, number, section)
    if (isTime(tableId)) this.#noteTime(table, section)
    else if (tableId === TableId.PMT) this.#staleListingsOf((listing) => listing.service === service)
    else if (service !== undefined) this.#staleListings.add(table.key)
    // Whatever follows broken syntax may be any bytes at all, so only the damage itself is reported.
    const rules = section && isIntact(section) ? this.#rules.section : [malformed, oversize]
    this.#faults.replace(key, section ? run(rules, { section, table, context }) : [], ms)
    this.#faults.publish(ms)
  }

  #noteTime(table: SubTable, section: Section | undefined): void {
    const { signalling } = this.env
    const before = signalling.time
    const said = section?.fields.utc_time
    // Of the TDT and the TOT, the first to come is followed for as long as it does.
    if (before && before.table !== table) return
    signalling.time = typeof said === 'string' ? { table, nowMs: Date.parse(said) } : undefined
    const moved = (stepMs: number): boolean =>
      Math.floor((before?.nowMs ?? 0) / stepMs) !== Math.floor((signalling.time?.nowMs ?? 0) / stepMs)
    this.#staleListingsOf(({ isSchedule }) => moved(isSchedule ? TIME_STEP_MS.schedule : TIME_STEP_MS.presentFollowing))
  }

  /** A clock that is known to be wrong would make the whole guide look wrong too. */
  #distrustWrongTime(): void {
    const { time } = this.env.signalling
    if (time && this.env.findings.isHeld(timeOffset, TIME_CAUSE)) this.#noteTime(time.table, undefined)
  }

  #noteScrambling({ pids }: TrafficEvent): void {
    const { signalling } = this.env
    const before = signalling.scrambledPids
    // A bit error in an odd packet does not count as scrambling.
    const now = pids.filter(({ packets, scrambled }) => scrambled * 2 > packets).map(({ pid }) => pid)
    if (now.length === before.size && now.every((pid) => before.has(pid))) return
    signalling.scrambledPids = new Set(now)
    signalling.changed.add('scrambling')
  }

  #staleListingsOf(wanted: (listing: { service: number; isSchedule: boolean }) => boolean): void {
    for (const [key, listing] of this.env.signalling.listings) if (wanted(listing)) this.#staleListings.add(key)
  }

  #review(ms: number): void {
    const { signalling } = this.env
    const { changed, listings } = signalling
    if (changed.size === 0 && this.#staleListings.size === 0) return
    this.#nextMs = ms + REVIEW_MS

    if (changed.has('SDT') || (changed.has('PMT') && this.env.settings.role === 'partial')) this.#faults.reword()
    if (changed.has('PAT') || changed.has('SDT')) this.#staleListingsOf(() => true)
    for (const [index, rule] of this.#rules.multiplex.entries())
      if ((!rule.broadcastOnly || this.env.role() === 'broadcast') && rule.reads.some((topic) => changed.has(topic)))
        this.#faults.replace(`rule ${index}`, run([rule], signalling), ms)
    for (const key of this.#staleListings) {
      const listing = listings.get(key)
      this.#faults.replace(`guide ${key}`, listing ? run(this.#rules.guide, { listing, signalling }) : [], ms)
    }
    this.#faults.publish(ms)
    changed.clear()
    this.#staleListings.clear()
  }
}

function* run<Subject>(rules: readonly ContentRule<Subject>[], subject: Subject): Generator<readonly [Rule, Fault]> {
  for (const rule of rules) for (const fault of rule.check(subject)) yield [rule, fault]
}
