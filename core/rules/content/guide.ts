/** The programme guide. NBR 15603-3 B.1.4, which follows ETSI TR 101 211 §4.1.4. */
import { hex } from '../../bytes.ts'
import { Pid } from '../../profiles/pids.ts'
import { nvodReference } from '../../si/descriptors/dvb/index.ts'
import { fieldsOf } from '../../si/section.ts'
import { isEitSchedule } from '../../si/table-id.ts'
import { eit } from '../../si/tables/index.ts'
import { formatInstant } from '../../si/time.ts'
import { find } from '../../syntax/kit.ts'
import type { Context } from '../../syntax/types.ts'
import type { ListedEvent } from './listing.ts'
import { isActualEit } from './loops.ts'
import { guideRule, sectionRule, type Fault } from './rule.ts'
import { formatSpan } from './span.ts'

const PRESENT_FOLLOWING = { isdb: 'NBR 15603-3 B.1.4.2', dvb: 'ETSI TR 101 211 §4.1.4.1' }
const SCHEDULE = { isdb: 'NBR 15603-3 B.1.4.3', dvb: 'ETSI TR 101 211 §4.1.4.2' }
const SYNTAX = { isdb: 'NBR 15603-2 §7.2.7', dvb: 'ETSI EN 300 468 §5.2.4' }

const [PAUSING, RUNNING] = [3, 4]
const MINUTE_MS = 60_000
const SEGMENT_MS = 180 * MINUTE_MS
const DAY_MS = 8 * SEGMENT_MS
const SEGMENT_SECTIONS = 8
const TABLE_SEGMENTS = 32
/** Times in the guide are those that were billed, and programmes run early and late (B.1.4.2). */
const DRIFT_MS = { info: 5 * MINUTE_MS, warning: 30 * MINUTE_MS }
/** Listings round their times to the minute. */
const OVERLAP_MS = MINUTE_MS
/** The schedule and the clock do not turn the day at the same instant. */
const MIDNIGHT_MS = 10 * MINUTE_MS

/** `2024-08-02 13:25`, in the stream's own time base. */
function clockTime(ms: number, { utcOffsetMinutes }: Context): string {
  return formatInstant(ms, utcOffsetMinutes).slice(0, 16).replace('T', ' ')
}

export const presentFollowing = guideRule({
  id: 'guide.present-following',
  severity: 'warning',
  clause: PRESENT_FOLLOWING,
  summary:
    'The EIT has more than one present or following event, or the same event as both. NVOD references are exempt.',
  *check({ listing: { table, service, sections, isSchedule }, signalling: { sdt } }) {
    if (isSchedule) return
    const common = { in: table, service, cause: 'guide:present-following' }
    const [present = [], following = []] = [sections.get(0), sections.get(1)]
    // The events of an NVOD reference have no start, which tells before the SDT can.
    const isReference =
      find(sdt?.entries.get(service)?.descriptors ?? [], nvodReference).length > 0 ||
      [...present, ...following].every(({ startMs }) => startMs === null)
    if (isReference) return
    for (const [section, { length: count }] of [present, following].entries())
      if (count > 1) yield { ...common, key: 'guide.several-events', values: { section, count } }
    // For a moment at each change of programme, one section is new and the other is not.
    const [now, next] = [present[0], following[0]]
    if (now && now.id === next?.id && now.startMs === next.startMs)
      yield { ...common, against: [], key: 'guide.same-event', values: { event: now.id } }
  },
})

export const followingRunning = guideRule({
  id: 'guide.following-running',
  severity: 'warning',
  clause: { ...PRESENT_FOLLOWING, isdb: 'NBR 15603-3 B.1.4.2, Table B.2' },
  summary: 'The following event has the status “running”.',
  *check({ listing: { table, service, sections, isSchedule } }) {
    const event = isSchedule ? undefined : sections.get(1)?.find(({ status }) => status === RUNNING)
    if (event)
      yield {
        in: table,
        service,
        key: 'guide.following-running',
        values: { event: event.id },
        cause: 'guide:following-running',
      }
  },
})

export const presentTime = guideRule({
  id: 'guide.present-time',
  severity: 'warning',
  clause: PRESENT_FOLLOWING,
  summary:
    'By the stream’s own TOT or TDT, the present event ended more than 30 minutes ago, or starts that much later. From 5 minutes it is info.',
  *check({ listing: { table, service, present }, signalling: { time, context } }) {
    if (!time || typeof present?.startMs !== 'number') return
    const { nowMs } = time
    const { id: event, startMs, endMs } = present
    const early = nowMs < startMs
    const edgeMs = early ? startMs : (endMs ?? nowMs)
    const driftMs = early ? edgeMs - nowMs : nowMs - edgeMs
    if (driftMs <= DRIFT_MS.info) return
    const severity = driftMs > DRIFT_MS.warning ? 'warning' : 'info'
    yield {
      in: table,
      against: [time.table],
      service,
      key: early ? 'guide.present-early' : 'guide.present-over',
      values: { event, at: clockTime(edgeMs, context), limit: formatSpan(DRIFT_MS[severity]) },
      cause: 'guide:present-time',
      severity,
    }
  },
})

export const overlap = guideRule({
  id: 'guide.overlap',
  severity: 'info',
  clause: SYNTAX,
  summary: 'Two events of a service overlap by more than a minute, or are out of order. A paused event is exempt.',
  *check({ listing: { table, service, events, isSchedule }, signalling: { context } }) {
    // In a schedule, a section of an older version may be one that is no longer sent.
    const lastOf = new Map<number, ListedEvent>()
    for (const event of events) {
      const { id, startMs, status, version } = event
      if (startMs === null || status === PAUSING) continue
      const before = lastOf.get(isSchedule ? version : 0)
      lastOf.set(isSchedule ? version : 0, event)
      if (!before || before.id === id) continue
      const common = {
        in: table,
        service,
        cause: 'guide:overlap',
        against: before.version === version ? undefined : [],
      }
      const values = { event: id, other: before.id, at: clockTime(startMs, context) }
      const overlapMs = Math.min(before.endMs ?? startMs, event.endMs ?? Infinity) - startMs
      if (startMs < before.startMs!) yield { ...common, key: 'guide.out-of-order', values }
      else if (overlapMs > OVERLAP_MS)
        yield { ...common, key: 'guide.overlap', values: { ...values, span: formatSpan(overlapMs) } }
    }
  },
})

/** The midnights from which a schedule may count: today's, and under ISDB that of the first of the month too. */
function origins(localNowMs: number, { standard }: Context): number[] {
  return [localNowMs - MIDNIGHT_MS, localNowMs + MIDNIGHT_MS].flatMap((ms) => {
    const midnightMs = Math.floor(ms / DAY_MS) * DAY_MS
    return standard === 'isdb' ? [midnightMs, midnightMs - (new Date(ms).getUTCDate() - 1) * DAY_MS] : midnightMs
  })
}

export const segment = guideRule({
  id: 'guide.segment',
  severity: 'info',
  clause: SCHEDULE,
  summary: 'An event of the schedule is not in the three-hour segment in which it starts.',
  *check({ listing: { table, service, events, isSchedule, version }, signalling: { time, context } }) {
    if (!isSchedule) return
    const offsetMs = context.utcOffsetMinutes * MINUTE_MS
    const allowed = time && origins(time.nowMs + offsetMs, context)
    // ISDB starts again at the ninth table_id, for its extended schedule.
    const firstSegment = (table.tableId & (context.standard === 'isdb' ? 0x07 : 0x0f)) * TABLE_SEGMENTS
    for (const event of events) {
      const { id, section, startMs, endMs } = event
      if (startMs === null) continue
      const index = firstSegment + Math.floor(section / SEGMENT_SECTIONS)
      // The programme that runs through midnight has no earlier segment to be in.
      const nextMidnightMs = Math.ceil((startMs + offsetMs) / DAY_MS) * DAY_MS
      const carriedOver = index === 0 && (endMs ?? Infinity) + offsetMs > nextMidnightMs
      const originMs = carriedOver
        ? nextMidnightMs
        : (Math.floor((startMs + offsetMs) / SEGMENT_MS) - index) * SEGMENT_MS
      const wrongHour = originMs % DAY_MS !== 0
      if (!wrongHour && (!allowed || event.version !== version || allowed.includes(originMs))) continue
      const values = { event: id, at: clockTime(startMs, context), section, tableId: table.tableId }
      yield {
        in: table,
        service,
        cause: 'guide:segment',
        key: 'guide.segment',
        values: { ...values, day: Math.floor(index / 8) + 1, from: (index % 8) * 3, to: (index % 8) * 3 + 3 },
        against: wrongHour || !time ? undefined : [time.table],
      }
    }
  },
})

export const numbering = sectionRule({
  id: 'guide.numbering',
  severity: 'info',
  clause: SYNTAX,
  summary:
    'An EIT section’s last_table_id, last_section_number or segment_last_section_number cannot be right, or a schedule comes on the PID of the M-EIT or the L-EIT.',
  *check({ section, table }) {
    const fields = isActualEit(table.tableId) ? fieldsOf(section, eit) : undefined
    if (!fields) return
    const { table_id: tableId, section_number: number, last_section_number: last, service_id: service } = fields
    const { last_table_id: lastTable, segment_last_section_number: segmentLast } = fields
    const schedule = isEitSchedule(tableId)
    const wrong = (field: string, value: number | string, low: number | string, high: number | string): Fault => ({
      in: table,
      service,
      key: 'guide.numbering',
      values: { section: number, field, value, allowed: low === high ? `${low}` : `${low}–${high}` },
      cause: `guide-numbering:${table.lane.key}:${field}`,
    })

    const highestTable = schedule ? 0x5f : tableId
    if (lastTable < tableId || lastTable > highestTable)
      yield wrong('last_table_id', hex(lastTable, 8), hex(tableId, 8), hex(highestTable, 8))
    if (last < number) yield wrong('last_section_number', last, number, 255)
    const highest = Math.max(number, schedule ? Math.min(last, number | (SEGMENT_SECTIONS - 1)) : last)
    if (segmentLast < number || segmentLast > highest)
      yield wrong('segment_last_section_number', segmentLast, number, highest)
    if (schedule && table.lane.pid !== Pid.EIT)
      yield { ...wrong('table_id', hex(tableId, 8), '0x4E', '0x4E'), clause: 'NBR 15603-2 Table I.3' }
  },
})
