/**
 * The alarm of one cause. A fault raises it, and a worse one escalates it. Once its faults are gone it is held, in case
 * they come back, and then it clears. An alarm that the previous run left open starts as `resumed`.
 */
import { isAtLeast, type Finding, type Headline, type Severity } from '../rules/rule.ts'
import type { Alarm, ClearedBy } from './alarm.ts'
import { faultOf, faultsOf, withFault } from './faults.ts'
import type { Gathered } from './gathering.ts'

export interface AlarmEvent {
  readonly phase: 'begin' | 'update' | 'end' | 'occur'
  /** Tells the faults of one alarm apart. */
  readonly key: string
  readonly headline: Headline
  /** As its check gave it, for `Alarm.faults`. */
  readonly finding?: Finding
  /** `joined` is a fault of another subject. For `trailing` and `inhibited`, see `Explanation`. */
  readonly role: 'own' | 'joined' | 'trailing' | 'inhibited'
  readonly count?: number
  readonly holdMs?: number
  /** Where the fault goes in `Alarm.covers`. */
  readonly covered?: string
  /** How far the alarm's faults reach, with this one. */
  readonly gathered?: Omit<Gathered, 'words'>
  /** Like faults may follow at once, so an alarm that this raises waits this long before it is published. */
  readonly waitMs?: number
}

interface Peak {
  readonly extent: number
  readonly degree: number | undefined
  readonly headline: Headline
}

/** An alarm is held this long after a lasting fault ends. Errors count as going on for `QUIET_MS` after the last. */
const HOLD_MS = 1500
const QUIET_MS = 5000
/** From its third raise with pauses shorter than this, an alarm is held through such pauses. */
const FLAP_WINDOW_MS = 30_000
const FLAPS_TO_HOLD = 2
/** A lesser fault that joined the alarm may keep it open this long after the worst has ended. */
const AFTERMATH_MS = 30_000
/** A growing count is published no more often than this. */
const UPDATE_MS = 1000

export class AlarmMachine {
  /** As it stands, once it has been raised or resumed. */
  alarm!: Alarm

  readonly #publish: (alarm: Alarm) => void
  readonly #rankOf: (rule: string) => number
  #state: 'cleared' | 'resumed' | 'open' = 'cleared'
  #lasting = new Map<string, AlarmEvent>()
  /** How often each rule has fired. */
  readonly #counts = new Map<string, number>()
  /** When the last fault ended, and when the hold after it is over. `#worst` has the same for the most severe. */
  #all = { endedAt: 0, clearAt: 0 }
  #worst = { endedAt: 0, clearAt: 0 }
  /** The worst fault when it reached furthest, and then had its worst value. The alarm clears with these words. */
  #peak: Peak | undefined
  #covers: Alarm['covers']
  #flaps = 0
  #flapHoldMs = 0
  #recoveredAt = -Infinity
  #published: Alarm | undefined
  #publishAt = 0
  /** It has been raised or has escalated, and waits for like faults before that is published. */
  #isGathering = false

  /** `rankOf` decides which of two rules of equal severity names the alarm: the higher. */
  constructor(publish: (alarm: Alarm) => void, rankOf: (rule: string) => number) {
    this.#publish = publish
    this.#rankOf = rankOf
  }

  get state(): 'cleared' | 'resumed' | 'raised' | 'held' {
    return this.#state !== 'open' ? this.#state : this.#lasting.size > 0 ? 'raised' : 'held'
  }

  /** Whether a raise now would count as flapping. */
  recoveredRecently(at: number): boolean {
    return at - this.#recoveredAt <= FLAP_WINDOW_MS
  }

  /** The alarm goes on if its fault is found within `waitMs`. */
  resume(alarm: Alarm, at: number, waitMs: number): void {
    this.#open(alarm, at)
    this.#state = 'resumed'
    this.#published = alarm
    this.#publishAt = at + UPDATE_MS
    this.#counts.set(alarm.rule, alarm.count)
    this.#all.clearAt = at + waitMs
  }

  /** A resumed alarm's fault is not there now, so the alarm clears unless that is found within `holdMs`. */
  ruleOut(at: number, holdMs = 0): void {
    // An absence that has never recurred is over as soon as its table comes.
    const isOneAbsence = this.alarm.count === 1 && faultsOf(this.alarm).some(({ kind }) => kind === 'missing')
    this.#all.clearAt = Math.min(this.#all.clearAt, at + (isOneAbsence ? 0 : holdMs))
    this.advance(at)
  }

  apply(event: AlarmEvent, at: number): void {
    const { phase, key, headline, role, holdMs = 0 } = event
    const before = this.#lasting.get(key)?.headline.severity
    if (role === 'inhibited') return this.#list(event, at)
    if (phase === 'end') {
      this.#cover(event, at)
      if (this.#lasting.delete(key)) this.#hold(headline.severity, at, Math.max(HOLD_MS, holdMs))
      return
    }
    if (phase !== 'update' && this.#isPastWorst(at) && !this.#isWorst(headline.severity)) this.#stepDown(at)
    this.#raise(event, phase === 'update' ? 0 : (event.count ?? 1), at)
    this.#cover(event, at)
    if (phase !== 'occur') {
      this.#lasting.set(key, event)
      if (before && !isAtLeast(headline.severity, before)) this.#hold(before, at, HOLD_MS)
    } else if (role === 'trailing') this.#hold(headline.severity, at, HOLD_MS)
    else this.#hold(headline.severity, at + Math.max(QUIET_MS, holdMs), 0)
  }

  advance(at: number): void {
    if (this.#state === 'cleared') return
    if (this.#lasting.size === 0 && at >= this.#clearAt) this.close(at, 'recovery')
    else if (this.#isOutlasted(at)) this.#stepDown(at)
    else if (this.#published !== this.alarm && at >= this.#publishAt) this.#announce(at)
  }

  /** Clears the alarm now. If its faults had already ended, it counts as recovered when they did. */
  close(at: number, by: ClearedBy): void {
    if (this.state === 'held' && this.#all.endedAt <= at) this.#clear(this.#all.endedAt, 'recovery')
    else if (this.#state !== 'cleared') this.#clear(at, by)
  }

  #open(alarm: Alarm, at: number): void {
    this.#state = 'open'
    this.alarm = alarm
    this.#counts.clear()
    this.#peak = undefined
    this.#covers = alarm.covers
    this.#all = { endedAt: at, clearAt: at }
    this.#worst = { ...this.#all }
    this.#flaps = this.recoveredRecently(at) ? this.#flaps + 1 : 0
    this.#flapHoldMs = this.#flaps >= FLAPS_TO_HOLD ? 2 * (at - this.#recoveredAt) : 0
  }

  /** Raises the alarm, or counts the fault in the open one, which takes the words of its worst fault so far. */
  #raise({ headline, finding, gathered, waitMs }: AlarmEvent, count: number, at: number): void {
    const { rule, severity } = headline
    const was = this.#state
    if (was === 'cleared')
      this.#open({ ...headline, rules: [], count: 0, raisedAt: at, clearedAt: null, clearedBy: null }, at)
    if (was === 'resumed') {
      // A lesser fault does not show that the worst is over, so that keeps the rest of its wait.
      if (!this.#isWorst(severity)) this.#worst.clearAt = this.#all.clearAt
      this.#all.clearAt = at
      this.#state = 'open'
    }
    this.#counts.set(rule, Math.max(1, (this.#counts.get(rule) ?? 0) + (was === 'resumed' ? 0 : count)))

    const before = this.alarm
    const escalates = !isAtLeast(before.severity, severity)
    const outranks = rule === before.rule || this.#rankOf(rule) > this.#rankOf(before.rule)
    const lead = escalates || (severity === before.severity && outranks) ? headline : before
    const rules = before.rules.includes(rule) ? before.rules : [...before.rules, rule]
    this.alarm = { ...before, ...lead, rules, count: this.#counts.get(lead.rule)! }
    if (finding) this.alarm = { ...this.alarm, faults: withFault(before.faults, faultOf(finding)) }
    if (gathered?.subjects) this.alarm = { ...this.alarm, subjects: gathered.subjects }
    const isNews = was === 'cleared' || escalates || lead.rule !== before.rule
    const peak = { extent: gathered?.extent ?? 1, degree: finding?.degree, headline }
    if (lead === headline && (isNews || !isBelow(peak, this.#peak))) this.#peak = peak
    if (escalates) {
      const { rule, severity, clause, message, earlier = [] } = before
      this.alarm = { ...this.alarm, earlier: [...earlier, { rule, severity, clause, message, until: at }] }
      this.#worst = { endedAt: at, clearAt: at }
    }
    if (!isNews) return
    if (!waitMs) this.#announce(at)
    else if (!this.#isGathering) {
      this.#isGathering = true
      this.#publishAt = at + waitMs
    }
  }

  #list(event: AlarmEvent, at: number): void {
    const { rules } = this.alarm
    const { rule } = event.headline
    if (!rules.includes(rule)) this.alarm = { ...this.alarm, rules: [...rules, rule] }
    this.#cover(event, at)
  }

  /** An alarm about one table needs no times but its own, so they are shown only once it is about more. */
  #cover({ phase, covered, role }: AlarmEvent, at: number): void {
    if (this.#state === 'cleared') return
    if (covered !== undefined && (phase === 'begin' || phase === 'end')) {
      const times = { from: this.#covers?.[covered]?.from ?? at, to: phase === 'end' ? at : null }
      this.#covers = { ...this.#covers, [covered]: times }
    }
    if (this.#covers !== this.alarm.covers && (role === 'inhibited' || this.alarm.subjects))
      this.alarm = { ...this.alarm, covers: this.#covers }
  }

  #hold(severity: Severity, endedAt: number, holdMs: number): void {
    for (const times of this.#isWorst(severity) ? [this.#all, this.#worst] : [this.#all]) {
      times.endedAt = Math.max(times.endedAt, endedAt)
      times.clearAt = Math.max(times.clearAt, endedAt + Math.max(holdMs, this.#flapHoldMs))
    }
  }

  /** The worst is over, so its alarm clears. The faults that remain raise a new one, of their own severity. */
  #stepDown(at: number): void {
    const remaining = this.#lasting
    this.#clear(this.#worst.endedAt, 'recovery')
    for (const event of remaining.values()) this.#raise(event, 1, at)
    this.#lasting = remaining
  }

  #clear(at: number, clearedBy: ClearedBy): void {
    if (clearedBy === 'recovery' && this.#state === 'open') this.#recoveredAt = this.#all.endedAt
    this.#state = 'cleared'
    this.#lasting = new Map()
    this.#isGathering = false
    this.#publish({ ...this.alarm, ...this.#peak?.headline, clearedAt: Math.max(at, this.alarm.raisedAt), clearedBy })
  }

  #announce(at: number): void {
    this.#isGathering = false
    this.#publishAt = at + UPDATE_MS
    this.#publish((this.#published = this.alarm))
  }

  /** The wait for a lesser fault to come back does not keep the alarm of a worse one open. */
  get #clearAt(): number {
    if (this.#state !== 'open') return this.#all.clearAt
    return Math.min(this.#all.clearAt, Math.max(this.#worst.clearAt, this.#all.endedAt + HOLD_MS))
  }

  #isWorst(severity: Severity): boolean {
    return isAtLeast(severity, this.alarm.severity)
  }

  #isPastWorst(at: number): boolean {
    if (this.#state !== 'open' || at < this.#worst.clearAt) return false
    return !this.#lasting.values().some(({ headline }) => this.#isWorst(headline.severity))
  }

  #isOutlasted(at: number): boolean {
    if (this.#lasting.size === 0 || !this.#isPastWorst(at)) return false
    return at >= this.#worst.clearAt + AFTERMATH_MS || this.#lasting.values().some(({ role }) => role === 'own')
  }
}

function isBelow({ extent, degree = Infinity }: Peak, other: Peak | undefined): boolean {
  if (!other) return false
  return extent === other.extent ? degree < (other.degree ?? -Infinity) : extent < other.extent
}
