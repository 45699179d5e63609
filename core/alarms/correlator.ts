/** Applies a correlation table: it decides which alarm each finding goes to. */
import { findingKey, type FaultReport } from '../rules/findings.ts'
import type { Alarm } from './alarm.ts'
import { Gathering, type Gathered } from './gathering.ts'
import type { AlarmEvent } from './machine.ts'
import { atOnce, groupOf, likenessOf, matches, whileItLasts, type Explanation, type Fault, type Row } from './rows.ts'

export interface AlarmSink {
  isOpen(cause: string): boolean
  apply(event: AlarmEvent, at: number): void
}

interface Route {
  readonly cause: string
  /** The row that explains the fault. */
  readonly row?: Explanation
  /** Set while the alarm only lists the fault: the fault and the row that inhibit it. */
  readonly inhibited?: { readonly by: Routed; readonly row: Explanation }
  /** Set when the fault began at once with like faults, whose alarm it shares. */
  readonly alike?: true
  /** When the inhibition is over. */
  dueAt?: number
}

interface Routed extends Fault {
  readonly key: string
  route: Route
}

/** Each row remembers at least this many ended faults. */
const REMEMBERED = 64
/** Like faults are mostly found in one pass over the stream, so a short wait gathers them. */
const GATHER_MS = 40

export class Correlator {
  readonly #rows: readonly Row[]
  readonly #alarms: AlarmSink
  readonly #rankOf: (rule: string) => number
  /** For each `explains` row, the faults that can explain: those that last, and the latest that ended. */
  readonly #explainers: readonly { row: Explanation; lasting: Set<Routed>; ended: Routed[] }[]
  readonly #lasting = new Map<string, Routed>()
  /** Those that are inhibited, by their own cause. None of them is due before `#dueAt`. */
  readonly #deferred = new Map<string, Set<Routed>>()
  #dueAt = Infinity
  /** By the cause of their alarm. */
  readonly #gatherings = new Map<string, Gathering>()

  /** `rankOf` decides which of two rules of equal severity names an alarm: the higher. */
  constructor(rows: readonly Row[], alarms: AlarmSink, rankOf: (rule: string) => number = () => 0) {
    this.#rows = rows
    this.#alarms = alarms
    this.#rankOf = rankOf
    this.#explainers = rows.flatMap((row) => ('effects' in row ? { row, lasting: new Set<Routed>(), ended: [] } : []))
  }

  /** The subjects of an alarm that the previous run left open go back to it, when they are found again. */
  resume({ cause, subjects }: Alarm): void {
    if (subjects) this.#gatherings.set(cause, new Gathering(subjects))
  }

  apply({ phase, finding, ms, fromMs, count, holdMs }: FaultReport, at: number): void {
    const key = findingKey(finding.rule, finding.cause)
    const endMs = phase === 'begin' || phase === 'update' ? Infinity : ms
    const isNew = phase === 'begin' || phase === 'occur'
    const fault = isNew ? { key, finding, ms, fromMs, endMs, route: { cause: finding.cause } } : this.#lasting.get(key)
    if (!fault) return
    if (isNew) fault.route = this.#route(fault, at)
    if (phase === 'begin') this.#lasting.set(key, fault)
    else if (phase === 'end') this.#lasting.delete(key)
    Object.assign(fault, { finding, endMs })

    // A fault stays with its alarm, unless it has turned into something that the row does not explain.
    const { row } = fault.route
    if (phase === 'update' && row && !matches(row.effects, finding)) this.#move(fault, this.#route(fault, at), at)
    else this.#send(fault, phase, at, count, holdMs)
    if (!fault.route.row?.trailing) this.#remember(fault, at)
  }

  advance(at: number): void {
    if (at >= this.#dueAt) this.#releaseDue(at)
    for (const [cause, gathering] of this.#gatherings) {
      if (!this.#alarms.isOpen(cause)) this.#gatherings.delete(cause)
      else if (at >= gathering.dueAt && gathering.advance(at))
        for (const key of [...gathering.keys]) {
          const fault = this.#lasting.get(key)
          if (fault?.route.cause === cause) this.#send(fault, 'update', at)
        }
    }
  }

  #releaseDue(at: number): void {
    this.#dueAt = Infinity
    for (const fault of this.#allDeferred()) {
      const { dueAt = Infinity } = fault.route
      if (dueAt > at) this.#dueAt = Math.min(this.#dueAt, dueAt)
      else this.#move(fault, this.#grouped(fault), dueAt)
    }
  }

  *#allDeferred(): Generator<Routed> {
    for (const faults of this.#deferred.values()) yield* faults
  }

  #setDeferred(fault: Routed, isDeferred: boolean): void {
    const { cause } = fault.finding
    const faults = this.#deferred.get(cause)
    if (isDeferred) {
      this.#deferred.set(cause, (faults ?? new Set<Routed>()).add(fault))
      this.#dueAt = Math.min(this.#dueAt, fault.route.dueAt ?? Infinity)
    } else if (faults?.delete(fault) && faults.size === 0) this.#deferred.delete(cause)
  }

  #route(effect: Routed, at: number): Route {
    const { cause } = effect.finding
    for (const { row, lasting, ended } of this.#explainers) {
      if (!matches(row.effects, effect.finding)) continue
      const { inhibits } = row
      // The findings about one subject stay together, as when a late table goes on to be missing.
      const sibling = inhibits && [...(this.#deferred.get(cause) ?? [])].find(({ route }) => route.row === row)
      if (sibling) return sibling.route
      // An inhibited fault has no alarm of its own to share, so it explains only what marks its end.
      const fits = (fault: Routed): boolean =>
        (!fault.route.inhibited || row.trailing === true) && relates(row, fault, effect)
      const by = ended.findLast(fits) ?? lasting.values().find(fits)
      if (!by) continue
      if (!inhibits) return { ...by.route, alike: undefined, row }
      if (this.#alarms.isOpen(by.route.cause) && (inhibits.takesOver === true || !this.#alarms.isOpen(cause)))
        return inhibitedBy(by, row, at)
    }
    return this.#grouped(effect)
  }

  #grouped(fault: Routed): Route {
    const { finding } = fault
    const { row: group, cause } = groupOf(this.#rows, finding)
    const row = group?.summary ? undefined : likenessOf(this.#rows, finding)
    if (!row) return { cause }
    const kind = row.by?.(finding) ?? ''
    const open = [...this.#gatherings].filter(([each]) => this.#alarms.isOpen(each))
    const isLike = ([, { first, isFull }]: [string, Gathering]): boolean =>
      first?.row === row && first.kind === kind && atOnce(first.fault, fault) && !isFull
    // A subject that has an alarm keeps it.
    const [shared = cause] =
      open.find(([, gathering]) => gathering.holds(finding, cause)) ??
      (this.#alarms.isOpen(cause) ? undefined : open.find(isLike)) ??
      []
    return shared === cause ? { cause } : { cause: shared, alike: true }
  }

  /** Keeps a fault for the rows in which it explains others, and brings what it inhibits up to date. */
  #remember(fault: Routed, at: number): void {
    for (const { row, lasting, ended } of this.#explainers) {
      if (lasting.size > 0) lasting.delete(fault)
      if (!matches(row.fault, fault.finding)) continue
      if (fault.endMs === Infinity) lasting.add(fault)
      else if (ended.push(fault) > 2 * REMEMBERED) ended.splice(0, REMEMBERED)
      if (row.inhibits && fault.endMs < Infinity) {
        const dueAt = at + row.inhibits.forMs
        for (const { route } of this.#allDeferred()) if (route.inhibited?.by === fault) route.dueAt ??= dueAt
        this.#dueAt = Math.min(this.#dueAt, dueAt)
      }
      if (row.inhibits?.takesOver)
        for (const other of this.#lasting.values())
          if (!other.route.inhibited && matches(row.effects, other.finding) && relates(row, fault, other))
            this.#move(other, inhibitedBy(fault, row, at), at)
    }
  }

  #move(fault: Routed, route: Route, at: number): void {
    this.#send(fault, 'end', at)
    fault.route = route
    this.#send(fault, 'begin', at)
  }

  #send(fault: Routed, phase: AlarmEvent['phase'], at: number, count?: number, holdMs?: number): void {
    const { key, finding, route } = fault
    const { cause, row, inhibited } = route
    if (phase === 'end') this.#setDeferred(fault, false)
    else if (phase === 'begin' && inhibited) this.#setDeferred(fault, true)
    // A fault that another explains will not recur by itself, so the alarm does not wait for it to.
    if (row) holdMs = undefined
    const { kind, degree, lane, pids, service, services, among, ...shown } = finding
    const gathered = inhibited ? undefined : this.#gather(fault, phase, at, holdMs)
    const isWorded = gathered?.words.rule === finding.rule && gathered.words.severity === finding.severity
    const headline = { ...shown, cause, ...(isWorded && gathered.words) }
    const isOwn = cause === finding.cause || (route.alike && groupOf(this.#rows, finding).cause === finding.cause)
    const role = inhibited ? 'inhibited' : row?.trailing ? 'trailing' : isOwn ? 'own' : 'joined'
    const likeness = gathered && likenessOf(this.#rows, finding)
    const covers = inhibited ? inhibited.row.inhibits?.covers : likeness?.covers
    const waitMs = gathered && (likeness?.waitMs?.(finding) ?? GATHER_MS)
    const covered = matches(covers ?? [], finding) ? finding.cause : undefined
    this.#alarms.apply({ phase, key, headline, finding, role, count, holdMs, covered, gathered, waitMs }, at)
  }

  /** Adds a fault to what its alarm sums up. Undefined for one that is there only because another explains it. */
  #gather(fault: Routed, phase: AlarmEvent['phase'], at: number, holdMs?: number): Gathered | undefined {
    const { key, finding, route } = fault
    const { row: group, cause: alone } = groupOf(this.#rows, finding)
    const likeness = group?.summary ? undefined : likenessOf(this.#rows, finding)
    const { summary, lists } = likeness ?? group ?? {}
    if (!summary || (alone !== route.cause && !route.alike)) return undefined
    const isOpen = this.#alarms.isOpen(route.cause)
    if (!isOpen && phase === 'end') return undefined
    const gathering = (isOpen ? this.#gatherings.get(route.cause) : undefined) ?? new Gathering()
    this.#gatherings.set(route.cause, gathering)
    if (likeness) gathering.first ??= { row: likeness, kind: likeness.by?.(finding) ?? '', fault }
    gathering.note(key, finding, alone, phase, at, holdMs)
    return gathering.gathered({ summary, lists }, this.#rankOf)
  }
}

function relates({ on, when = whileItLasts }: Explanation, fault: Fault, effect: Fault): boolean {
  return fault !== effect && when(fault, effect) && (on?.(fault, effect) ?? true)
}

function inhibitedBy(by: Routed, row: Explanation, at: number): Route {
  const dueAt = by.endMs === Infinity ? undefined : at + (row.inhibits?.forMs ?? 0)
  return { cause: by.route.cause, row, inhibited: { by, row }, dueAt }
}
