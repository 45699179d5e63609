/** Turns what is overdue in a lane into findings: late, then missing, with the indicators of TR 101 290 that go along. */
import { message, type MessageKey } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import { programMaps } from '../../multiplex/lineup.ts'
import type { Lane } from '../../profiles/cycles.ts'
import type { CheckEnvironment } from '../check.ts'
import { TR } from '../indicators.ts'
import { MEASURING_ERROR_MS, PSI_MISSING_MS } from './deadlines.ts'
import type { Interval, LaneTimer, Overdue } from './lane-timer.ts'
import { indicatorOf, isPsi, laneCause, recurrenceMs, tableLate, tableMissing } from '../lanes.ts'
import { nameServices, nameTable } from '../naming.ts'
import type { FindingDetails, Rule } from '../rule.ts'

/** A table that is late on every round stays one alarm. */
const LATE_HOLD_CYCLES = 3

const EFFECTS: Readonly<Record<string, MessageKey>> = {
  PAT: 'effect.PAT',
  PMT: 'effect.PMT',
  'pmt-engineering': 'effect.engineering',
  CAT: 'effect.CAT',
  NIT: 'effect.NIT',
  SDT: 'effect.SDT',
  EIT: 'effect.EIT',
  'eit-after': 'effect.later-events',
  TDT: 'effect.time',
  TOT: 'effect.time',
}

type Tables = readonly { readonly extension: number | null }[]

/** The findings of one lane. */
export class LaneFindings {
  readonly #env: CheckEnvironment
  readonly #timer: LaneTimer
  readonly #cause: string
  readonly #indicators: readonly Rule[]
  #level: Overdue['level'] | undefined
  /** The current absence: when its first table last came, and every table that has been missing in it, by extension. */
  #absence: { readonly fromMs: number; readonly tables: Map<number | null, Overdue> } | undefined
  /** The last gap that was measured. While a table is late on every round, the message gives that length. */
  #lastGap: { readonly message: Message; readonly ms: number } | undefined

  constructor(env: CheckEnvironment, timer: LaneTimer) {
    const { lane } = timer
    this.#env = env
    this.#timer = timer
    this.#cause = laneCause(lane)
    const own = indicatorOf(env.context.standard, lane)
    this.#indicators = [...(own ? [own] : []), ...(isPsi(lane) ? [] : [TR.siRepetition])]
  }

  /** Whether nothing in the lane is late or missing. */
  get isClear(): boolean {
    return this.#level === undefined
  }

  report(overdue: readonly Overdue[], unpairedEits: Tables, ms: number): void {
    const { findings } = this.#env
    const { lane, lateAfterMs } = this.#timer.deadlines
    const cause = this.#cause
    const missing = overdue.filter(({ level }) => level === 'missing')
    const wasMissing = this.#level === 'missing'

    if (missing.length > 0) {
      const details = this.#missing(missing)
      const sinceMs = wasMissing ? ms : earliest(missing)
      const fromMs = absentFrom(missing)
      const { tables } = (this.#absence ??= { fromMs, tables: new Map() })
      for (const item of missing) tables.set(item.extension, item)
      findings.hold(tableMissing, details, sinceMs)
      findings.release(tableLate, cause, sinceMs)
      this.#indicate(tableMissing, details, sinceMs)
      this.#level = 'missing'
    } else if (overdue.length === 0 || wasMissing) {
      // After an absence, the sections of a lane come back one by one. Those still on their way are not late.
      this.#closeAbsence(ms)
      const holdMs = wasMissing ? undefined : LATE_HOLD_CYCLES * lateAfterMs
      if (this.#level)
        for (const each of [tableMissing, tableLate, ...this.#indicators]) findings.release(each, cause, ms, holdMs)
      this.#level = undefined
    } else {
      const late = overdue.filter(({ neverCame }) => !neverCame)
      if (late.length > 0 && !findings.isHeld(tableLate, cause)) {
        const details = this.#stillLate(late, earliest(late))
        const last = this.#lastGap
        const recurs = last !== undefined && ms - last.ms < LATE_HOLD_CYCLES * lateAfterMs
        findings.hold(tableLate, recurs ? { ...details, message: last.message } : details, earliest(late))
      }
      // TR 101 290 has one limit for each table. For the PAT and the PMTs, it is that of being missing.
      if (!isPsi(lane) && !this.#level) {
        const sinceMs = earliest(overdue)
        const details = late.length > 0 ? this.#stillLate(late, sinceMs) : this.#missing(overdue)
        this.#indicate(tableLate, details, sinceMs)
      }
      this.#level = 'late'
    }

    if (unpairedEits.length === 0) findings.release(TR.eitPair, cause, ms)
    else
      findings.hold(
        TR.eitPair,
        {
          ...this.#about(unpairedEits, lane),
          message: message('eit.lopsided', { subject: this.#subject(unpairedEits) }),
        },
        ms,
      )
  }

  /** Now that a gap is over, its length is known. */
  gapEnded(table: Tables[number], gap: Interval, ms: number): void {
    const { findings } = this.#env
    if (!findings.isHeld(tableLate, this.#cause)) return
    const details = this.#late([table], gap, ms)
    findings.hold(tableLate, details, ms)
    this.#lastGap = { message: details.message, ms }
  }

  /** A gap over the limit but within Vigia's tolerance is only info, but its indicators must not read OK. */
  overLimit(table: Tables[number], gap: Interval, ms: number): void {
    const { findings, settings } = this.#env
    const { lane } = this.#timer
    if (isPsi(lane) && gap.ms <= PSI_MISSING_MS + MEASURING_ERROR_MS) return
    const details = { ...this.#late([table], gap, ms), severity: 'info' as const }
    for (const indicator of this.#indicators)
      if (settings.rules?.[tableLate.id] !== 'off') findings.occur(indicator, details, ms, 1, recurrenceMs(lane))
  }

  /** The final message of an absence says how long it lasted. */
  #closeAbsence(ms: number): void {
    const absence = this.#absence
    this.#absence = undefined
    if (!absence || !this.#env.findings.isHeld(tableMissing, this.#cause)) return
    const details = this.#missing([...absence.tables.values()])
    const text = message('table.was-missing', { ...details.message.values, gap: ms - absence.fromMs })
    this.#env.findings.hold(tableMissing, { ...details, message: text }, ms)
    this.#indicate(tableMissing, { ...details, message: text }, ms)
  }

  /** An indicator says the same as the rule that it goes with, so it follows that rule's setting until it has its own. */
  #indicate(companion: Rule, details: FindingDetails, ms: number): void {
    const { findings, settings } = this.#env
    const followed = settings.rules?.[companion.id]
    const lesser = details.severity === 'info' ? 'info' : undefined
    for (const indicator of this.#indicators) {
      if (followed === 'off' && settings.rules?.[indicator.id] === undefined) continue
      const severity = followed === 'off' || followed === undefined ? lesser : followed
      findings.hold(indicator, { ...details, severity }, ms)
    }
  }

  #missing(missing: readonly Overdue[]): FindingDetails {
    const { lane, missingAfterMs } = first(missing).deadlines
    const required = missing.some((item) => item.required)
    const psi = lane.table === 'PAT' || lane.table === 'PMT'
    const section = missing.every(({ lacks }) => lacks !== undefined) ? missing[0]?.lacks : undefined
    const absent = missing.every(({ neverCame }) => neverCame) ? 'table.never-came' : 'table.missing'
    const text = message(section === undefined ? absent : 'table.incomplete', {
      subject: this.#subject(missing),
      ...(section !== undefined && { section }),
      after: missingAfterMs,
      limit: lane.limitMs ?? 0,
      effect: message((required ? EFFECTS[lane.setting ?? lane.table] : undefined) ?? 'effect.optional'),
    })
    const severity = !required ? 'warning' : psi ? 'critical' : 'major'
    return { ...this.#about(missing, lane), kind: 'missing', severity, message: text, fromMs: absentFrom(missing) }
  }

  #stillLate(late: readonly Overdue[], ms: number): FindingDetails {
    const { deadlines } = first(late)
    return this.#late(late, { ms: deadlines.lateAfterMs, deadlines }, ms)
  }

  #late(late: Tables, { ms: gapMs, deadlines: { lane } }: Interval, ms: number): FindingDetails {
    const text = message('table.late', { subject: this.#subject(late), gap: gapMs, limit: lane.limitMs ?? 0 })
    const severity = lane.presence === 'advisory' ? 'info' : 'warning'
    return { ...this.#about(late, lane), kind: 'late', severity, message: text, fromMs: ms - gapMs }
  }

  #about(tables: Tables, lane: Lane): Pick<FindingDetails, 'cause' | 'lane' | 'services' | 'among'> {
    const about = { cause: this.#cause, lane }
    const services = this.#servicesOf(tables)
    if (services.length === 0) return about
    const listed = programMaps(this.#env.lineup.current.known, this.#env.isOneSegFeed())
    return { ...about, services, among: listed.size }
  }

  #subject(tables: Tables): Message {
    const services = this.#servicesOf(tables)
    const names = services.length > 0 ? nameServices(this.#env.lineup.current.known, services) : undefined
    return nameTable(this.#timer.lane, names)
  }

  /** Each service has a PMT and an EIT p/f of its own. Other tables are the whole stream's. */
  #servicesOf(tables: Tables): number[] {
    const { table, cycle } = this.#timer.lane
    if (table !== 'PMT' && cycle !== 'eit') return []
    return [...new Set(tables.flatMap(({ extension }) => extension ?? []))].sort((a, b) => a - b)
  }
}

/** Where the sections of a lane have several limits, a finding gives that of the first to be overdue. */
function first(overdue: readonly Overdue[]): Overdue {
  return overdue.reduce((a, b) => (b.sinceMs < a.sinceMs ? b : a))
}

function earliest(overdue: readonly Overdue[]): number {
  return first(overdue).sinceMs
}

/** When the first of them last came, or began to be awaited. */
function absentFrom(overdue: readonly Overdue[]): number {
  const { level, sinceMs, deadlines } = first(overdue)
  return sinceMs - (level === 'missing' ? deadlines.missingAfterMs : deadlines.lateAfterMs)
}
