/** Findings in; raised, escalated and cleared alarms out. One cause is one alarm. */
import { HEALTH_CRITERIA } from '../rules/content/index.ts'
import { findingKey, type FindingEvent } from '../rules/findings.ts'
import { TR } from '../rules/indicators.ts'
import { INPUT_CAUSE, OVERLOAD_CAUSE } from '../rules/input.ts'
import { isAtLeast, type Finding } from '../rules/rule.ts'
import { MOST_OPEN_ALARMS } from '../rules/transport/overload.ts'
import type { Alarm, ClearedBy, Stage } from './alarm.ts'
import { Cover, isAbsence } from './cover.ts'

/** A fault that held must stay away this long for its alarm to clear, and one that occurred this long. */
const HOLD_MS = 1500
const QUIET_MS = 5000
/** From its third raise with pauses shorter than this, an alarm is held through such pauses. */
const FLAP_WINDOW_MS = 30_000
const FLAPS_TO_HOLD = 2
/** An alarm of an earlier run clears when nothing has confirmed it in the time that the slowest table takes. */
export const RESUME_MS = 70_000
/** Where faults share an alarm, the lesser may outlast the worst by this long as its mere aftermath. */
const AFTERMATH_MS = 30_000
/** A growing count is published no more often than this. */
const UPDATE_MS = 1000
const ALWAYS_ROOM = new Set([INPUT_CAUSE, OVERLOAD_CAUSE])

interface Entry {
  alarm: Alarm
  /** The findings that hold now. */
  readonly holding: Map<string, Finding>
  readonly cover: Cover
  /** How often each rule has fired. */
  readonly counts: Map<string, number>
  /** With nothing holding, the alarm is cleared at `clearAt`, as of `endedAt`. */
  endedAt: number
  clearAt: number
  /** The same, for the findings that are as severe as the alarm. */
  worst: { endedAt: number; clearAt: number }
  readonly flaps: number
  readonly flapHoldMs: number
  resumed: boolean
  publishedAt: number
  dirty: boolean
}

export class AlarmBoard {
  /** How many causes got no alarm because too many were open. */
  refused = 0

  readonly #publish: (alarm: Alarm) => void
  readonly #open = new Map<string, Entry>()
  readonly #recent = new Map<string, Entry>()

  constructor(publish: (alarm: Alarm) => void) {
    this.#publish = publish
  }

  /** Takes over an alarm that an earlier run left open. With no wait, its fault is no longer looked for. */
  resume(alarm: Alarm, at: number, waitMs: number | null = RESUME_MS): void {
    const entry = this.#enter(alarm, at)
    entry.counts.set(alarm.rule, alarm.count)
    entry.resumed = true
    if (waitMs === null) this.#clear(entry, at, 'stopped')
    else entry.clearAt = at + waitMs
  }

  apply(event: FindingEvent, at: number): void {
    this.advance(at)
    if (event.phase === 'sound') return this.#settle(event, at)
    const key = findingKey(event.finding.rule, event.finding.cause)
    if (this.#hides(key, event, at)) return
    const finding = asAlarmed(event.finding)
    const entry = this.#open.get(finding.cause)
    if (event.phase === 'end') {
      if (!entry?.holding.delete(key)) return
      this.#holdFor(entry, finding, at, Math.max(HOLD_MS, event.holdMs ?? 0))
      if (isAbsence(finding)) entry.cover.liftAt(at + HOLD_MS)
      return
    }
    const isLesser = entry && !isAtLeast(finding.severity, entry.alarm.severity)
    if (isLesser && event.phase !== 'update' && isPastWorst(entry, at)) this.#stepDown(entry, at)
    if (event.phase !== 'occur') return this.#hold(key, event.finding, event.phase === 'begin' ? 1 : 0, at)
    const current = this.#note(finding, event.count, at)
    if (!current) return
    if (event.finding.group?.belated) this.#holdFor(current, finding, at, HOLD_MS)
    else this.#holdFor(current, finding, at + Math.max(QUIET_MS, event.holdMs ?? 0), 0)
  }

  advance(at: number): void {
    for (const entry of this.#open.values()) {
      for (const shown of entry.cover.reveal(at)) this.#hold(shown.key, shown.finding, 1, shown.at)
      if (entry.cover.absences !== entry.alarm.covers) amend(entry, { covers: entry.cover.absences })
      if (entry.holding.size === 0 && at >= entry.clearAt)
        this.#clear(entry, entry.resumed ? at : entry.endedAt, 'recovery')
      else if (isOutlasted(entry, at)) this.#stepDown(entry, at)
      else if (entry.dirty && at - entry.publishedAt >= UPDATE_MS) this.#announce(entry, at)
    }
    for (const [cause, { endedAt }] of this.#recent) if (at - endedAt > FLAP_WINDOW_MS) this.#recent.delete(cause)
  }

  /** Clears every alarm but those that `keep` picks. One whose fault had already ended counts as recovered. */
  clearAll(at: number, by: ClearedBy, keep: (alarm: Alarm) => boolean = () => false): void {
    for (const entry of this.#open.values()) {
      if (keep(entry.alarm)) continue
      const over = entry.holding.size === 0 && !entry.resumed && entry.endedAt <= at
      this.#clear(entry, over ? entry.endedAt : at, over ? 'recovery' : by)
    }
  }

  #settle(event: Extract<FindingEvent, { phase: 'sound' }>, at: number): void {
    if ('rulesOut' in event) {
      for (const entry of this.#open.values())
        if (entry.resumed && event.rulesOut(entry.alarm)) this.#clear(entry, at, 'recovery')
      return
    }
    const entry = this.#open.get(event.cause)
    // Some faults of content share the cause of their table's timing, and a punctual table does not disprove them.
    if (entry?.resumed && !HEALTH_CRITERIA.has(entry.alarm.rule)) this.#clear(entry, at, 'recovery')
  }

  /** Whether the alarm of a missing table stands for this finding. A fault that has an alarm already keeps it. */
  #hides(key: string, { phase, finding }: Exclude<FindingEvent, { phase: 'sound' }>, at: number): boolean {
    const entry = finding.needs === undefined ? undefined : this.#open.get(finding.needs)
    // What bad reception explains goes to that alarm.
    if (!entry || (finding.group && phase !== 'occur')) return false
    const { cover, holding, alarm } = entry
    const { cause } = asAlarmed(finding)
    const explained = cover.hasCause(cause) || holding.values().some(isAbsence)
    const joins = (phase === 'begin' || phase === 'occur') && explained && !this.#open.has(cause)
    if (!joins && !cover.has(key)) return false
    if (phase === 'end') cover.release(key, at)
    else if (phase !== 'occur') cover.hold(key, finding, at)
    if (!alarm.rules.includes(finding.rule)) amend(entry, { rules: [...alarm.rules, finding.rule] })
    return true
  }

  #enter(alarm: Alarm, at: number): Entry {
    const before = this.#recent.get(alarm.cause)
    const flaps = before ? before.flaps + 1 : 0
    const entry: Entry = {
      alarm,
      holding: new Map(),
      cover: new Cover(alarm.covers),
      counts: new Map(),
      endedAt: at,
      clearAt: at,
      worst: { endedAt: at, clearAt: at },
      flaps,
      flapHoldMs: before && flaps >= FLAPS_TO_HOLD ? 2 * (at - before.endedAt) : 0,
      resumed: false,
      publishedAt: at,
      dirty: false,
    }
    this.#open.set(alarm.cause, entry)
    return entry
  }

  /** The worst is over, so its alarm clears. What remains gets an alarm of its own severity. */
  #stepDown(entry: Entry, at: number): void {
    this.#clear(entry, entry.worst.endedAt, 'recovery')
    for (const [key, held] of entry.holding) {
      const { group, ...finding } = held
      this.#note(finding, 1, at)?.holding.set(key, held)
    }
  }

  #hold(key: string, held: Finding, count: number, at: number): void {
    const finding = asAlarmed(held)
    const entry = this.#note(finding, count, at)
    if (!entry) return
    const before = entry.holding.get(key)
    entry.holding.set(key, { ...finding, group: held.group })
    if (before && !isAtLeast(finding.severity, before.severity)) this.#holdFor(entry, before, at, HOLD_MS)
  }

  #note(finding: Finding, count: number, at: number): Entry | undefined {
    const existing = this.#open.get(finding.cause)
    if (!existing && this.#open.size >= MOST_OPEN_ALARMS && !ALWAYS_ROOM.has(finding.cause)) {
      this.refused++
      return undefined
    }
    const entry =
      existing ?? this.#enter({ ...finding, rules: [], count: 0, raisedAt: at, clearedAt: null, clearedBy: null }, at)
    const { alarm: before, counts, resumed } = entry
    // A lesser finding does not show that the worst of a resumed alarm is over: that has the rest of its time to show.
    if (resumed && !isAtLeast(finding.severity, before.severity)) entry.worst.clearAt = entry.clearAt
    if (resumed) entry.clearAt = at
    if (!isAtLeast(before.severity, finding.severity)) entry.worst = { endedAt: at, clearAt: at }
    entry.resumed = false
    counts.set(finding.rule, Math.max(1, (counts.get(finding.rule) ?? 0) + (resumed ? 0 : count)))

    const leads =
      finding.rule === before.rule ? isAtLeast(finding.severity, before.severity) : outranks(finding, before)
    const rules = before.rules.includes(finding.rule) ? before.rules : [...before.rules, finding.rule]
    const lead = leads ? finding : before
    entry.alarm = { ...before, ...lead, rules, count: counts.get(lead.rule) ?? before.count }
    if (lead.severity !== before.severity) entry.alarm = { ...entry.alarm, earlier: stagesOf(before, at) }
    entry.dirty = true
    if (!existing || lead.severity !== before.severity || lead.rule !== before.rule) this.#announce(entry, at)
    return entry
  }

  #holdFor(entry: Entry, { severity }: Finding, endedAt: number, holdMs: number): void {
    for (const times of isAtLeast(severity, entry.alarm.severity) ? [entry, entry.worst] : [entry]) {
      times.endedAt = Math.max(times.endedAt, endedAt)
      times.clearAt = Math.max(times.clearAt, endedAt + Math.max(holdMs, entry.flapHoldMs))
    }
  }

  #announce(entry: Entry, at: number): void {
    entry.dirty = false
    entry.publishedAt = at
    this.#publish(entry.alarm)
  }

  #clear(entry: Entry, at: number, clearedBy: ClearedBy): void {
    const { alarm } = entry
    this.#open.delete(alarm.cause)
    if (clearedBy === 'recovery' && !entry.resumed && this.#recent.size < MOST_OPEN_ALARMS)
      this.#recent.set(alarm.cause, entry)
    this.#publish({ ...alarm, clearedAt: Math.max(at, alarm.raisedAt), clearedBy })
  }
}

function amend(entry: Entry, change: Partial<Alarm>): void {
  entry.alarm = { ...entry.alarm, ...change }
  entry.dirty = true
}

function stagesOf({ rule, severity, clause, message, earlier = [] }: Alarm, until: number): Stage[] {
  return [...earlier, { rule, severity, clause, message, until }]
}

/** Whether all that made the alarm as severe as it is has stayed away for long enough. */
function isPastWorst({ alarm, holding, worst, resumed }: Entry, at: number): boolean {
  return (
    !resumed && at >= worst.clearAt && !holding.values().some(({ severity }) => isAtLeast(severity, alarm.severity))
  )
}

function isOutlasted(entry: Entry, at: number): boolean {
  if (entry.holding.size === 0 || !isPastWorst(entry, at)) return false
  return at >= entry.worst.clearAt + AFTERMATH_MS || entry.holding.values().some(({ group }) => !group)
}

function asAlarmed({ group, needs, ...finding }: Finding): Finding {
  if (!group?.message) return { ...finding, cause: group?.cause ?? finding.cause }
  return { ...finding, cause: group.cause, message: group.message, table: null, pid: null }
}

/** At equal severity, a rule that names the fault leads one that only numbers it. */
function outranks(finding: Finding, lead: Finding): boolean {
  const isIndicator = ({ rule }: Finding): boolean => rule.startsWith('tr101290.')
  if (finding.severity !== lead.severity) return isAtLeast(finding.severity, lead.severity)
  // PCRs stop sooner than a PID counts as silent, but that the picture has gone says more.
  if (lead.rule === TR.pcrRepetition.id && finding.rule === TR.pid.id) return true
  return !isIndicator(finding) && (isIndicator(lead) || lead.rule === 'table.late')
}
