/** Turns the faults that rules yield into findings. It waits for updates to spread, and makes one finding for each cause. */
import { message } from '../../messages/index.ts'
import type { MessageValues } from '../../messages/message.ts'
import type { SubTable } from '../../multiplex/on-air.ts'
import { findingKey } from '../findings.ts'
import { SEVERITIES, type Rule } from '../rule.ts'
import { SERVICE_LOOP, serviceOf } from './loops.ts'
import type { Fault } from './rule.ts'
import type { ContentEnvironment } from './signalling.ts'

interface Entry {
  readonly rule: Rule
  readonly cause: string
  readonly rank: number
  readonly fault: Fault
}

interface Wait {
  readonly sinceMs: number
  readonly untilMs: number
  readonly renewed: boolean
  /** The sub-tables that have not come again since `untilMs`, and those that have not since `sinceMs`. */
  readonly unconfirmed: Set<string>
  readonly unrepeated: Set<string>
}

interface Group {
  readonly rule: Rule
  readonly cause: string
  /** By the rank of their severity. */
  readonly entries: readonly Set<Entry>[]
}

/** An update has this long to reach every table, or a whole cycle where the NIT or the BIT has a part in it. */
const SPREAD_MS = 5000
const SLOW_TABLES = new Set(['NIT', 'BIT'])
const AWAY_CYCLES = 1.5

const tablesOf = (fault: Fault): SubTable[] => [fault.in, ...(fault.against ?? [])]

function wasAway(fault: Fault, tableKey: string, forMs: number): boolean {
  const { presence, limitMs } = tablesOf(fault).find(({ key }) => key === tableKey)!.lane
  return presence === 'advisory' || forMs > AWAY_CYCLES * (limitMs ?? 0)
}

export class FaultTracker {
  /** Whether the stream has a clock. With none, nothing can tell how long an update has taken. */
  measured = false

  readonly #env: ContentEnvironment
  /** A scope is whatever a rule is run on. It is here only while that is on air and at fault. */
  readonly #scopes = new Map<string, Map<string, Entry>>()
  readonly #waiting = new Map<Entry, Wait>()
  readonly #waitingOn = new Map<string, Set<Entry>>()
  readonly #groups = new Map<string, Group>()
  readonly #touched = new Set<Group>()

  constructor(env: ContentEnvironment) {
    this.#env = env
  }

  /** These are now all the faults of `scope`. Nothing is reported until `publish`. */
  replace(scope: string, found: Iterable<readonly [Rule, Fault]>, ms: number): void {
    const before = this.#scopes.get(scope)
    const after = new Map<string, Entry>()
    for (const [id, fresh] of distinct(found)) {
      const known = before?.get(id)
      const confirmed = known !== undefined && !this.#waiting.has(known)
      if (confirmed && known.rank !== fresh.rank) this.#drop(known)
      const entry = known ? Object.assign(known, fresh) : fresh
      after.set(id, entry)
      if (confirmed || !entry.fault.against) this.#confirm(entry)
      else if (!known) this.#wait(entry, ms)
    }
    for (const [id, entry] of before ?? []) if (!after.has(id)) this.#drop(entry)
    if (after.size > 0) this.#scopes.set(scope, after)
    else this.#scopes.delete(scope)
  }

  /** A section of this sub-table has come, and all that it changes has been judged. */
  see(tableKey: string, ms: number): void {
    for (const entry of [...(this.#waitingOn.get(tableKey) ?? [])]) {
      const { sinceMs, untilMs, renewed, unconfirmed, unrepeated } = this.#waiting.get(entry)!
      const firstRepeat = ms > sinceMs && unrepeated.delete(tableKey)
      if (ms < untilMs || !this.measured) continue
      // A table that was away all this time may be coming back with its service, which is an update of its own.
      if (firstRepeat && !renewed && wasAway(entry.fault, tableKey, ms - sinceMs)) this.#wait(entry, ms, true)
      else if (unconfirmed.delete(tableKey) && unconfirmed.size === 0) this.#confirm(entry)
    }
    this.publish(ms)
  }

  /**
   * At the end of the stream, reports an unconfirmed fault if its tables have never changed, and each has come again
   * since the last of them first came. With no clock, either condition is enough. `steadySince` gives the time of a
   * table's first copy, unless it has changed or was added later.
   */
  end(steadySince: (table: SubTable) => number | undefined): void {
    for (const [entry, { sinceMs, unrepeated }] of this.#waiting) {
      const tables = tablesOf(entry.fault)
      const firsts = tables.map((table) => steadySince(table) ?? Infinity)
      const lastMs = Math.max(...firsts)
      const steady = lastMs < Infinity
      const together = tables.every(({ key }, index) => !unrepeated.has(key) || (steady && firsts[index] === lastMs))
      if (this.measured ? !steady || !together : !steady && !together) continue
      this.#confirm(entry)
      this.publish(sinceMs)
    }
  }

  /** Whether a fault waits for this sub-table to come again. */
  awaits(tableKey: string): boolean {
    return this.#waitingOn.has(tableKey)
  }

  /** Whether a fault with this cause waits to be confirmed. */
  isPending(cause: string): boolean {
    return this.#waiting.keys().some((entry) => entry.cause === cause)
  }

  /** The services have new names, or another has come, so every message must be made again. */
  reword(): void {
    for (const group of this.#groups.values()) this.#touched.add(group)
  }

  publish(ms: number): void {
    const { findings, signalling } = this.#env
    for (const group of this.#touched) {
      const { rule, cause } = group
      if (group.entries.every(({ size }) => size === 0)) this.#groups.delete(findingKey(rule.id, cause))
      const entries = this.#reportable(group)
      const [lead] = entries.find(({ size }) => size > 0) ?? []
      if (!lead) {
        findings.release(rule, cause, ms)
        continue
      }
      const { in: table, key, values, service, severity, clause = rule.clause } = lead.fault
      const { lane } = table
      const subject = signalling.subject(lane, lane.table === 'PMT' || lane.table === 'EIT' ? service : undefined)
      const named: MessageValues = service === undefined ? {} : { service: signalling.name(service) }
      const where: MessageValues = values?.where === SERVICE_LOOP ? { where: message('loop.service', named) } : {}
      const first = message(key, { subject, ...named, ...(values as MessageValues), ...where })
      const count = entries.reduce((sum, { size }) => sum + size, 0) - 1
      const text = count > 0 ? message('fault.and-more', { first, count }) : first
      findings.hold({ ...rule, clause }, { cause, message: text, lane, severity }, ms)
    }
    this.#touched.clear()
  }

  /** A partial input is not judged on the services that never came. */
  #reportable({ entries }: Group): Group['entries'] {
    if (this.#env.settings.role !== 'partial') return entries
    const counts = ({ fault }: Entry): boolean => {
      const service = fault.service ?? serviceOf(fault.in)
      return service === undefined || this.#env.seen.hasService(service)
    }
    return entries.map((ofRank) => new Set(ofRank.values().filter(counts)))
  }

  #wait(entry: Entry, ms: number, renewed = false): void {
    const tables = tablesOf(entry.fault)
    const keys = tables.map(({ key }) => key)
    const cycles = tables.map(({ lane }) => (SLOW_TABLES.has(lane.table) ? (lane.limitMs ?? 0) : 0))
    const times = { sinceMs: ms, untilMs: ms + Math.max(SPREAD_MS, ...cycles) }
    this.#waiting.set(entry, { ...times, renewed, unconfirmed: new Set(keys), unrepeated: new Set(keys) })
    for (const key of keys) this.#waitingOn.set(key, (this.#waitingOn.get(key) ?? new Set()).add(entry))
  }

  #stopWaiting(entry: Entry): void {
    if (!this.#waiting.delete(entry)) return
    for (const { key } of tablesOf(entry.fault)) {
      const entries = this.#waitingOn.get(key)
      if (entries?.delete(entry) && entries.size === 0) this.#waitingOn.delete(key)
    }
  }

  #confirm(entry: Entry): void {
    const { rule, cause, rank } = entry
    this.#stopWaiting(entry)
    const key = findingKey(rule.id, cause)
    const group = this.#groups.get(key) ?? { rule, cause, entries: SEVERITIES.map(() => new Set<Entry>()) }
    group.entries[rank]!.add(entry)
    this.#groups.set(key, group)
    this.#touched.add(group)
  }

  #drop(entry: Entry): void {
    this.#stopWaiting(entry)
    const group = this.#groups.get(findingKey(entry.rule.id, entry.cause))
    if (group?.entries[entry.rank]!.delete(entry)) this.#touched.add(group)
  }
}

/** Faults of one kind, in one table and about one service, are one entry: the first with the highest severity. */
function distinct(found: Iterable<readonly [Rule, Fault]>): Map<string, Entry> {
  const entries = new Map<string, Entry>()
  for (const [rule, fault] of found) {
    const cause = fault.cause ?? `${fault.key}:${fault.in.lane.key}`
    const rank = SEVERITIES.indexOf(fault.severity ?? rule.severity)
    const id = [rule.id, cause, fault.key, fault.service, ...tablesOf(fault).map(({ key }) => key)].join(' ')
    if (rank < (entries.get(id)?.rank ?? Infinity)) entries.set(id, { rule, cause, rank, fault })
  }
  return entries
}
