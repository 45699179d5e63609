/** Applies a correlation table: it decides which alarm each finding goes to. */
import { findingKey, type FaultReport } from '../rules/findings.ts'
import type { Finding, Headline } from '../rules/rule.ts'
import type { AlarmEvent } from './machine.ts'
import { groupOf, matches, whileItLasts, type Explanation, type Fault, type Row } from './rows.ts'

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
  /** Set while the fault waits for the others of its group. No alarm has it yet. */
  readonly needsSubjects?: number
  /** When that wait or the inhibition is over. */
  dueAt?: number
}

interface Routed extends Fault {
  readonly key: string
  route: Route
}

/** Each row remembers at least this many ended faults. */
const REMEMBERED = 64
/** Faults that end this close together all stay in the summary with which their alarm clears. */
const SUMMARY_DELAY_MS = 1000

export class Correlator {
  readonly #rows: readonly Row[]
  readonly #alarms: AlarmSink
  /** For each `explains` row, the faults that can explain: those that last, and the latest that ended. */
  readonly #explainers: readonly { row: Explanation; lasting: Set<Routed>; ended: Routed[] }[]
  readonly #lasting = new Map<string, Routed>()
  /** Those that are inhibited or waiting, by their own cause. None of them is due before `#dueAt`. */
  readonly #deferred = new Map<string, Set<Routed>>()
  #dueAt = Infinity
  /** By cause, the findings that an open alarm sums up, and when to reword it because one has ended. */
  readonly #summaries = new Map<string, { findings: Map<string, Finding>; rewordAt?: number }>()

  constructor(rows: readonly Row[], alarms: AlarmSink) {
    this.#rows = rows
    this.#alarms = alarms
    this.#explainers = rows.flatMap((row) => ('effects' in row ? { row, lasting: new Set<Routed>(), ended: [] } : []))
  }

  apply({ phase, finding, ms, fromMs, count, holdMs }: FaultReport, at: number): void {
    const key = findingKey(finding.rule, finding.cause)
    const endMs = phase === 'begin' || phase === 'update' ? Infinity : ms
    const isNew = phase === 'begin' || phase === 'occur'
    const fault = isNew ? { key, finding, ms, fromMs, endMs, route: { cause: finding.cause } } : this.#lasting.get(key)
    if (!fault) return
    if (isNew) fault.route = this.#route(fault, at)
    else if (phase === 'end' && fault.route.needsSubjects) this.#endWait(fault, at)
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
    for (const [cause, summary] of this.#summaries) {
      if (at < (summary.rewordAt ?? Infinity) || !this.#alarms.isOpen(cause)) continue
      summary.rewordAt = undefined
      const fault = this.#lasting.values().find(({ key }) => summary.findings.has(key))
      if (fault) this.#send(fault, 'update', at)
    }
  }

  #releaseDue(at: number): void {
    this.#dueAt = Infinity
    for (const fault of this.#allDeferred()) {
      const { dueAt = Infinity, inhibited } = fault.route
      if (dueAt > at) this.#dueAt = Math.min(this.#dueAt, dueAt)
      else if (inhibited) this.#move(fault, this.#grouped(fault, dueAt), dueAt)
      else this.#endWait(fault, dueAt)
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
      if (!inhibits) return { ...by.route, row }
      if (this.#alarms.isOpen(by.route.cause) && (inhibits.takesOver === true || !this.#alarms.isOpen(cause)))
        return inhibitedBy(by, row, at)
    }
    return this.#grouped(effect, at)
  }

  #grouped({ finding, endMs }: Routed, at: number): Route {
    const { row, cause } = groupOf(this.#rows, finding)
    if (row?.atLeast && this.#alarms.isOpen(finding.cause)) return { cause: finding.cause }
    if (!row?.atLeast || this.#alarms.isOpen(cause)) return { cause }
    if (endMs < Infinity) return { cause: finding.cause }
    return { cause, needsSubjects: row.atLeast.subjects, dueAt: at + row.atLeast.waitMs }
  }

  /** Raises the group's alarm if enough subjects wait for it, and the fault's own alarm if not. */
  #endWait(fault: Routed, at: number): void {
    const { cause, needsSubjects = 0 } = fault.route
    const waiting = [...this.#allDeferred()].filter(({ route }) => route.needsSubjects && route.cause === cause)
    if (new Set(waiting.map(({ finding }) => finding.cause)).size < needsSubjects)
      this.#move(fault, { cause: fault.finding.cause }, at)
    else for (const each of waiting) this.#move(each, { cause }, at)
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
    const { cause, row, inhibited, needsSubjects } = route
    if (phase === 'end') this.#setDeferred(fault, false)
    else if (phase === 'begin' && (inhibited ?? needsSubjects)) this.#setDeferred(fault, true)
    if (needsSubjects) return
    const { kind, lane, pids, service, services, among, ...shown } = finding
    const summary = this.#summary(fault, phase, at)
    const headline = { ...shown, cause, ...summary }
    const role = inhibited ? 'inhibited' : row?.trailing ? 'trailing' : cause === finding.cause ? 'own' : 'joined'
    const covered = matches(inhibited?.row.inhibits?.covers ?? [], finding) ? finding.cause : undefined
    // A fault that another explains will not recur by itself, so the alarm does not wait for it to.
    if (row) holdMs = undefined
    this.#alarms.apply({ phase, key, headline, role, count, holdMs, covered, gathers: summary !== undefined }, at)
  }

  /** What a group's summary changes in a fault's headline. Undefined for a fault that is in no such group. */
  #summary({ key, finding, route }: Routed, phase: AlarmEvent['phase'], at: number): Partial<Headline> | undefined {
    if (!this.#alarms.isOpen(route.cause)) this.#summaries.delete(route.cause)
    const { row, cause } = groupOf(this.#rows, finding)
    if (!row?.summary || cause !== route.cause) return undefined
    const summary = this.#summaries.get(cause) ?? { findings: new Map<string, Finding>() }
    this.#summaries.set(cause, summary)
    if (phase !== 'end') summary.findings.set(key, finding)
    else if (summary.findings.delete(key)) summary.rewordAt = at + SUMMARY_DELAY_MS
    return summary.findings.size > 1 ? { message: row.summary(summary.findings), table: null, pid: null } : {}
  }
}

function relates({ on, when = whileItLasts }: Explanation, fault: Fault, effect: Fault): boolean {
  return fault !== effect && when(fault, effect) && (on?.(fault, effect) ?? true)
}

function inhibitedBy(by: Routed, row: Explanation, at: number): Route {
  const dueAt = by.endMs === Infinity ? undefined : at + (row.inhibits?.forMs ?? 0)
  return { cause: by.route.cause, row, inhibited: { by, row }, dueAt }
}
