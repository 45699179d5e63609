/** "This is normal here": the narrowest settings that would end an alarm. */
import type { Alarm, AlarmFault, SettingChange } from '../../alarms/alarm.ts'
import { faultsOf } from '../../alarms/faults.ts'
import { hex } from '../../bytes.ts'
import { message, type MessageKey } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import { baselineDeviation } from '../../rules/baseline.ts'
import { emergency } from '../../rules/content/emergency.ts'
import { companionOf, severityUnder, type RuleException } from '../../rules/exceptions.ts'
import { INDICATORS, TR } from '../../rules/indicators.ts'
import { inputContribution } from '../../rules/input.ts'
import { tableMissing } from '../../rules/lanes.ts'
import { isAtLeast } from '../../rules/rule.ts'
import { pidBitrate } from '../../rules/transport/bitrate.ts'
import { streamOverload } from '../../rules/transport/overload.ts'
import type { InputSettings } from '../settings.ts'
import { isInForce, valueAt } from './changes.ts'
import { hasNeverCome, isOverdueTable, limitFor, type Measured } from './limits.ts'

export interface Offer {
  /** A `limit` may come with exceptions, for those faults of the alarm that have no limit. */
  readonly kind: 'limit' | 'role' | 'exception'
  readonly changes: readonly SettingChange[]
}

export interface Offers {
  /** Any one of them ends the alarm. The one that hides least is first. */
  readonly offers: readonly Offer[]
  /** Why there are none, or what to know before taking one. */
  readonly note: Message | null
}

/** These name a table or a PID, and yet are no habit of it. */
const REFUSALS: Readonly<Record<string, MessageKey>> = {
  [emergency.id]: 'normal.never',
  [streamOverload.id]: 'normal.never',
  [baselineDeviation.id]: 'normal.baseline',
}

const PSI = new Set(['PAT', 'PMT', 'CAT'])

const none = (key: MessageKey): Offers => ({ offers: [], note: message(key) })

/** Why no setting of any input could make the alarm normal, if that is so. */
export function refusalOf(alarm: Alarm): MessageKey | undefined {
  const faults = faultsOf(alarm)
  const pids = new Set(faults.filter(({ says }) => says === 'transport.continuity').map(({ pid }) => pid))
  if (alarm.rule === TR.continuity.id && pids.size > 1) return 'normal.reception'
  const refusals = faults.map(({ rule, table, pid }) => {
    const hasSubject = table !== null || pid !== null || rule === inputContribution.id || rule === pidBitrate.id
    return REFUSALS[rule] ?? (hasSubject ? undefined : 'normal.never')
  })
  return refusals.find((key) => key !== undefined)
}

/** `input` has the settings in force, under which a past alarm may be normal already. */
export function offersFor(alarm: Alarm, input: InputSettings, measured: Measured = {}): Offers {
  const refusal = refusalOf(alarm)
  if (refusal) return none(refusal)
  const faults = habitsOf(alarm).filter(
    (fault) => severityUnder(input.exceptions, fault) !== 'off' && !isRuledOut(fault, input),
  )
  const [limit, role] = [limitOffer(faults, input, measured), roleOffer(faults, input)]
  // An open alarm shows that the role in force is not enough, as for a table that came before the last restart.
  const isRoleSet = role !== undefined && isMet(role, input)
  if (faults.length === 0 || (limit && isMet(limit, input)) || (isRoleSet && alarm.clearedAt !== null))
    return none('normal.already')

  // Where a limit ends a serious alarm, an exception would only hide the next outage.
  const isNeeded = !limit || !isAtLeast(alarm.severity, 'major')
  const changes = isNeeded ? exceptionsFor(faults) : []
  const exception = changes.length > 0 ? ({ kind: 'exception', changes } as const) : undefined
  const isOnePmt = faults.every(({ table, pid }) => table === 'PMT' && pid === faults[0]?.pid)
  const offers = (isOnePmt ? [limit, exception, role] : [limit, role, exception]).filter(
    (each): each is Offer => each !== undefined && !isMet(each, input),
  )
  if (offers.length === 0) return none('normal.already')
  const mayBeSlow = !limit && alarm.clearedAt === null && faults.some(isOverdueTable)
  return { offers, note: mayBeSlow ? message('normal.not-measured') : null }
}

/** Whether the settings already go as far as the offer does. A partial input needs even less than a contribution. */
export function isMet({ changes }: Offer, input: InputSettings): boolean {
  return changes.every((change) => {
    if (change.path === 'role') return input.role === change.after || input.role === 'partial'
    const now = valueAt(input, change.path)
    const isLonger = typeof now === 'number' && typeof change.after === 'number' && now > change.after
    return isInForce(input, change) || (isLonger && change.path !== 'utc_offset_minutes')
  })
}

/** What lost packets explain is no habit, nor is the continuity error with which a PID comes back. */
function habitsOf(alarm: Alarm): AlarmFault[] {
  const isLoss = (rule: string): boolean => rule === TR.continuity.id
  return faultsOf(alarm).filter(({ rule }) => isLoss(rule) === isLoss(alarm.rule))
}

function isRuledOut({ rule, pid }: AlarmFault, { rules, ignore_pids }: InputSettings): boolean {
  return rules?.[rule] === 'off' || (pid !== null && ignore_pids?.includes(pid) === true)
}

function limitOffer(faults: readonly AlarmFault[], input: InputSettings, measured: Measured): Offer | undefined {
  const limits = new Map<string, SettingChange>()
  const limited = new Set<string>()
  for (const fault of faults) {
    const change = limitFor(fault, input, measured)
    if (!change) continue
    limited.add(fault.cause)
    // Several PIDs may share a limit, which the slowest then sets.
    const known = limits.get(change.path)
    if (!known || Number(known.after) < Number(change.after)) limits.set(change.path, change)
  }
  const isLimited = (fault: AlarmFault): boolean =>
    limited.has(fault.cause) && (isPcrGap(fault) || limitFor(fault, input, measured) !== undefined)
  const rest = exceptionsFor(faults.filter((fault) => !isLimited(fault)))
  return limits.size > 0 ? { kind: 'limit', changes: [...limits.values(), ...rest] } : undefined
}

/** A long interval is a long step too, and one limit holds for both. */
function isPcrGap({ rule, kind }: AlarmFault): boolean {
  return rule === TR.pcrDiscontinuity.id && kind !== 'jumped'
}

function roleOffer(faults: readonly AlarmFault[], { role: before }: InputSettings): Offer | undefined {
  const isSi = ({ table }: AlarmFault): boolean => table !== null && !PSI.has(table)
  const after = faults.every((fault) => hasNeverCome(fault) && fault.table === 'PMT')
    ? 'partial'
    : faults.every((fault) => fault.rule === inputContribution.id || (hasNeverCome(fault) && isSi(fault)))
      ? 'contribution'
      : undefined
  if (!after) return undefined
  const change = { path: 'role', before: before ?? null, after, text: message(`normal.${after}`) }
  return { kind: 'role', changes: [change] }
}

/** An indicator needs no exception when that of its companion covers it. */
function exceptionsFor(faults: readonly AlarmFault[]): SettingChange[] {
  const rules = new Set(faults.map(({ rule }) => rule))
  const own = faults.map((fault) => {
    const companion = companionOf(fault)
    return companion && !rules.has(companion) ? { ...fault, rule: companion } : fault
  })
  const exceptions: RuleException[] = []
  for (const fault of own.toSorted((a, b) => Number(Boolean(companionOf(a))) - Number(Boolean(companionOf(b)))))
    if ((fault.table ?? fault.pid) !== null && severityUnder(exceptions, fault) !== 'off')
      exceptions.push(exceptionFor(fault))
  return exceptions.map((each) => ({ path: 'exceptions', before: null, after: { ...each }, text: describe(each) }))
}

function exceptionFor(fault: AlarmFault): RuleException {
  const { rule, table, pid, cause, severity, kind } = fault
  // A table that has never come is a lesser fault only until it has been waited for twice as long.
  const ceiling = severity === 'critical' || hasNeverCome(fault) ? {} : { up_to: severity }
  // The services of a slow table are late by turns, but those that lack it are always the same.
  const services = fault.services && kind !== 'late' ? { services: fault.services } : {}
  if (table === null) return { rule, pid: pid ?? undefined, ...ceiling }
  // A fault that several tables share, such as a wrong id, may be found in another of them next time.
  const isOfOnePid = pid !== null && cause.split(/[:@]/).includes(String(pid))
  return isOfOnePid ? { rule, table, pid, cause, ...services, ...ceiling } : { rule, cause, ...ceiling }
}

function describe(exception: RuleException): Message {
  const subject = subjectOf(exception)
  if (exception.rule === tableMissing.id) return message('normal.absent', { subject })
  const indicator = INDICATORS.find(({ id }) => id === exception.rule)
  const rule = indicator ? `${indicator.name} (${indicator.number})` : exception.rule
  return message('normal.exception', { subject, rule })
}

function subjectOf({ table, pid, services, cause = '' }: RuleException): Message {
  if (pid === undefined) return message('normal.cause', { cause })
  if (table === undefined) return message('subject.pid', { pid })
  if (services === undefined) return message('subject.table', { table, pid })
  return message('subject.table-of', { table, pid, services: services.map((id) => hex(id)).join(', ') })
}
