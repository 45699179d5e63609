/** Tables and audio that come faster than a receiver must be able to take them. */
import type { Excess, SectionEvent, StreamEvent, TrafficEvent } from '../../demux/events.ts'
import { message } from '../../messages/index.ts'
import type { SubTable } from '../../multiplex/on-air.ts'
import { BURST_BYTES, BURST_WINDOW_MS } from '../../packets/buffers.ts'
import { laneOf, type Lane } from '../../profiles/cycles.ts'
import { PCR_INTERVAL_MS } from '../../profiles/pcr-limits.ts'
import { FIRST_FREE_PID, Pid } from '../../profiles/pids.ts'
import { Check } from '../check.ts'
import { TR } from '../indicators.ts'
import { indicatorOf, laneCause, recurrenceMs } from '../lanes.ts'
import { namePid, nameTable } from '../naming.ts'
import { rule, type Rule } from '../rule.ts'
import { leastIsWorst, WorstValues } from './worst.ts'

export const tableBurst = rule({
  id: 'table.burst',
  severity: 'warning',
  clause: 'NBR 15603-2 §7.1.5',
  summary:
    'Under ISDB, a PID of SI carries more than 8 KB in 32 ms, which needs a complete stream of constant rate to tell. More than 4 KB of one sub-table’s sections, joined end to end, is info.',
})

const LONGEST_RUN_BYTES = 4096
const SHORTEST_GAP_MS = 25
/** Where the rate varies, a packet's time is an estimate, and only a gap far below the limit is believed. */
const SHORTEST_ESTIMATED_GAP_MS = 10
const OTHER_TABLES = new Set<Rule | undefined>([TR.nitOther, TR.sdtOther, TR.eitOther])

/** The sections of a lane that followed another of their table too closely. */
interface ShortGaps {
  readonly lane: Lane
  readonly gaps: { readonly ms: number; readonly gapMs: number }[]
}

export class Pacing extends Check {
  override readonly readsPcrs = true

  #endedMs = new WeakMap<SubTable, number>()
  readonly #shortGaps = new Map<string, ShortGaps>()
  readonly #shortest = new WorstValues(leastIsWorst)
  /** By PID: the sections of one sub-table that each began in the packet where the last one ended. */
  readonly #runs = new Map<number, { tableKey: string; packet: number; bytes: number }>()
  /** The shortest gap that is believed to be long enough, as of the last second. */
  #limitMs = 0

  handle(event: StreamEvent): void {
    if (event.kind === 'pcr') {
      if (event.discontinuity) this.#excuseSplice(event.ms)
    } else if (event.kind === 'section' && this.env.context.standard === 'dvb') this.#see(event)
    else if (event.kind === 'section') this.#followRun(event)
    else if (event.kind === 'gap') this.#endedMs = new WeakMap()
    else if (event.kind === 'traffic') this.#judge(event)
  }

  override end(): void {
    for (const shortGaps of this.#shortGaps.values()) this.#reportShortGaps(shortGaps, Infinity)
  }

  /** The time across a splice is not known. The tables of what follows it may come ahead of its first PCR. */
  #excuseSplice(ms: number): void {
    this.#endedMs = new WeakMap()
    for (const { gaps } of this.#shortGaps.values())
      while ((gaps.at(-1)?.ms ?? -Infinity) >= ms - PCR_INTERVAL_MS) gaps.pop()
  }

  #see({ copy, firstMs, ms }: SectionEvent): void {
    if (copy.pid < Pid.NIT || copy.pid > Pid.TIME) return
    const table = this.env.onAir.slotOf(copy)?.table
    if (!table || (table.lane.cycle === null && table.lane.table !== 'RST')) return
    const gapMs = (firstMs ?? Infinity) - (this.#endedMs.get(table) ?? -Infinity)
    this.#endedMs.set(table, ms)
    if (gapMs >= SHORTEST_GAP_MS) return
    const { lane } = table
    const shortGaps = this.#shortGaps.get(lane.key) ?? { lane, gaps: [] }
    this.#shortGaps.set(lane.key, shortGaps)
    shortGaps.gaps.push({ ms, gapMs })
  }

  #followRun({ copy: { pid, tableId, tableKey, bytes }, firstPacket, packet, ms }: SectionEvent): void {
    if (pid < Pid.NIT || pid >= FIRST_FREE_PID) return
    let run = this.#runs.get(pid)
    if (!run) this.#runs.set(pid, (run = { tableKey, packet: -1, bytes: 0 }))
    const before = run.tableKey === tableKey && run.packet === firstPacket ? run.bytes : 0
    run.tableKey = tableKey
    run.packet = packet
    run.bytes = before + bytes.length
    if (before === 0 || before > LONGEST_RUN_BYTES || run.bytes <= LONGEST_RUN_BYTES) return
    const lane = laneOf('isdb', pid, tableId)
    const text = message('table.long-run', { subject: nameTable(lane), limit: LONGEST_RUN_BYTES })
    const details = { cause: `run:${pid}`, lane, severity: 'info', message: text } as const
    this.env.findings.occur(tableBurst, details, ms, 1, recurrenceMs({ limitMs: 30_000 }))
  }

  #judge({ timing, basis, packets, durationMs, ms }: TrafficEvent): void {
    const { standard } = this.env.context
    const timed = basis === 'pcr' || basis === 'bitrate'
    // A section's end is known to the nearest packet.
    this.#limitMs = timing.constantRate ? SHORTEST_GAP_MS - durationMs / packets : SHORTEST_ESTIMATED_GAP_MS
    if (!timed) this.#shortGaps.clear()
    // The next PCR may yet show that the latest gaps are at a splice.
    for (const shortGaps of this.#shortGaps.values()) this.#reportShortGaps(shortGaps, ms - PCR_INTERVAL_MS)
    if (timed) for (const excess of timing.excesses) this.#reportExcess(excess)
    this.unmeasured =
      timed && timing.constantRate ? [] : [TR.buffer, TR.emptyBuffer, ...(standard === 'isdb' ? [tableBurst] : [])]
  }

  #reportShortGaps({ lane, gaps }: ShortGaps, untilMs: number): void {
    const due = gaps.splice(0, gaps.findLastIndex(({ ms }) => ms <= untilMs) + 1)
    if (gaps.length === 0) this.#shortGaps.delete(lane.key)
    const short = due.filter(({ gapMs }) => gapMs < this.#limitMs)
    if (!short[0]) return
    const shortestMs = short.reduce((least, { gapMs }) => Math.min(least, gapMs), Infinity)
    const gap = this.#shortest.add(lane.key, shortestMs, short[0].ms, recurrenceMs(lane))
    const text = message('table.crowded', { subject: nameTable(lane), gap, limit: SHORTEST_GAP_MS })
    const severity = lane.presence === 'advisory' && lane.cycle ? 'info' : 'warning'
    const own = indicatorOf('dvb', lane)
    for (const each of own && !OTHER_TABLES.has(own) ? [own, TR.siRepetition] : [TR.siRepetition]) {
      const details = { cause: laneCause(lane), lane, severity, degree: -gap, message: text } as const
      this.env.findings.occur(each, details, short[0].ms, short.length, recurrenceMs(lane))
    }
  }

  #reportExcess({ kind, pid, ms, value, count }: Excess): void {
    const { findings, context, lineup } = this.env
    if (kind !== 'burst') {
      const broken = kind === 'overflow' ? TR.buffer : TR.emptyBuffer
      const text = message(`buffer.${kind}`, { subject: namePid(lineup.current, pid), rate: value })
      // A contribution is multiplexed again before any decoder gets it.
      const severity = this.env.role() === 'contribution' ? 'info' : undefined
      findings.occur(broken, { cause: `buffer:${pid}`, pid, severity, message: text }, ms, count)
    } else if (context.standard === 'isdb') {
      const holdMs = recurrenceMs({ limitMs: 10_000 })
      const time = this.#shortest.add(pid, value, ms, holdMs)
      const text = message('table.burst', { pid, bytes: BURST_BYTES, time, limit: BURST_WINDOW_MS })
      findings.occur(tableBurst, { cause: `burst:${pid}`, pid, degree: -time, message: text }, ms, 1, holdMs)
    }
  }
}
