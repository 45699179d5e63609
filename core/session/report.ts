/** The result of analysing a stream from start to end, as `vigia analyze --json` gives it. */
import { say } from '../messages/index.ts'
import { services, type Service } from '../multiplex/services.ts'
import type { LayerReport } from '../packets/bts.ts'
import { PACKET_BITS } from '../packets/packet.ts'
import { basisOf, type ProfileBasis } from '../profiles/context.ts'
import type { InputRole } from '../profiles/roles.ts'
import { countOf, findingKey, type FindingEvent } from '../rules/findings.ts'
import { INDICATORS } from '../rules/indicators.ts'
import type { TableTiming } from '../rules/repetition/index.ts'
import { isAtLeast, SEVERITIES, type Finding, type Severity } from '../rules/rule.ts'
import type { AnalysisSettings } from '../rules/settings.ts'
import { isEitSchedule } from '../si/table-id.ts'
import type { ProfileId } from '../syntax/types.ts'
import { AlarmTally, type AlarmReport } from './alarm-reports.ts'
import { Analyzer } from './analyzer.ts'

/** Whatever needs a clock is null when the stream gave none. */
export interface Report {
  readonly profile: ProfileId
  readonly profile_basis: ProfileBasis
  /** Under ISDB-Tb, the country that the stream names, where that is not Brazil. */
  readonly country: string | null
  /** The one in force at the end. */
  readonly role: InputRole
  readonly packet_size: number | null
  readonly packets: number
  readonly skipped_bytes: number
  readonly duration_s: number | null
  readonly bitrate: number | null
  readonly pids: readonly {
    pid: number
    packets: number
    bitrate: number | null
    continuity_errors: number
    scrambled_packets: number
  }[]
  readonly services: readonly Service[]
  readonly tables: readonly TableReport[]
  readonly findings: readonly FindingReport[]
  /** The findings, gathered by their causes. */
  readonly alarms: readonly AlarmReport[]
  /** Every indicator of TR 101 290, in order. */
  readonly indicators: readonly IndicatorReport[]
  /** The rules that found nothing because they could not be applied to this stream. */
  readonly unmeasured: readonly string[]
  /** Null unless the stream is a BTS, or has an IIP. */
  readonly layers: LayerReport | null
}

export interface IndicatorReport {
  readonly rule: string
  readonly priority: number
  readonly name: string
  /**
   * `ok-without-video` is for the buffer model, whose video part is never measured. `excepted` is for one whose only
   * faults are those that the input's exceptions cover.
   */
  readonly state: 'ok' | 'ok-without-video' | 'error' | 'not-measured' | 'off' | 'excepted'
  readonly count: number
}

export interface TableReport {
  readonly table: string
  readonly label: string
  readonly pid: number
  readonly table_id: number
  readonly table_id_extension: number | null
  readonly sections: number
  readonly limit_ms: number | null
  /** The cycle that the BIT declares. */
  readonly declared_ms: number | null
  readonly interval_ms: { readonly min: number; readonly mean: number; readonly max: number } | null
  /** The share of intervals within the limit, from 0 to 1. */
  readonly within_limit: number | null
}

export interface FindingReport {
  readonly rule: string
  readonly severity: Severity
  readonly table: string | null
  readonly pid: number | null
  readonly count: number
  readonly first_s: number | null
  readonly last_s: number | null
  readonly message: string
  readonly clause: string
}

interface Tally {
  finding: Finding
  count: number
  firstMs: number
  /** Null while the fault holds. */
  lastMs: number | null
}

const MOST_FINDINGS = 5000

const round = (value: number, decimals: number): number => Number(value.toFixed(decimals))

export class Reporter {
  readonly analyzer: Analyzer
  readonly #tallies = new Map<string, Tally>()
  #alarms = new AlarmTally()

  /** `utcAt` is given for a live input. */
  constructor(settings: AnalysisSettings, utcAt?: (ms: number) => number) {
    this.analyzer = new Analyzer(settings, {
      profile: () => {
        this.#tallies.clear()
        this.#alarms = new AlarmTally()
      },
      finding: (event) => this.tally(event),
      utcAt,
    })
  }

  tally(event: FindingEvent): void {
    if (event.phase === 'healthy') return
    this.#alarms.apply(event)
    const { finding, ms } = event
    const key = findingKey(finding.rule, finding.cause)
    if (!this.#tallies.has(key) && this.#tallies.size < MOST_FINDINGS)
      this.#tallies.set(key, { finding, count: 0, firstMs: ms, lastMs: ms })
    const tally = this.#tallies.get(key)
    if (!tally) return
    const { severity, degree = -Infinity } = tally.finding
    const isMilder = finding.severity === severity && (finding.degree ?? Infinity) < degree
    if (isAtLeast(finding.severity, severity) && !isMilder) tally.finding = finding
    tally.count += countOf(event)
    tally.lastMs = event.phase === 'end' || event.phase === 'occur' ? ms : null
  }

  end(): Report {
    const { env, repetition, layers, neverMeasured } = this.analyzer.end()
    const { framer, demux, clock, measuredMs, measuredPackets, waitedMs } = this.analyzer.timeline
    const measured = measuredMs > 0
    const bitrate = measured ? (measuredPackets * PACKET_BITS * 1000) / measuredMs : null
    const bitrateOf = (packets: number): number | null => bitrate && Math.round((bitrate * packets) / demux.packet)
    const seconds = (ms: number): number | null => (measured ? round(ms / 1000, 3) : null)
    const rank = ({ finding }: Tally): number => SEVERITIES.indexOf(finding.severity)
    const counts = new Map<string, number>()
    for (const { finding, count } of this.#tallies.values())
      counts.set(finding.rule, (counts.get(finding.rule) ?? 0) + count)
    const unmeasured = neverMeasured.filter((rule) => !counts.has(rule))
    return {
      profile: env.context.profile,
      profile_basis: basisOf(this.analyzer.decoding),
      country: env.context.country ?? null,
      role: env.role(),
      packet_size: framer.size,
      packets: demux.packet,
      skipped_bytes: framer.skippedBytes,
      duration_s: seconds(measuredMs + waitedMs),
      bitrate: bitrateOf(demux.packet),
      pids: demux.pids
        .toSorted((a, b) => a - b)
        .map((pid) => ({
          pid,
          packets: demux.packetCount[pid]!,
          bitrate: bitrateOf(demux.packetCount[pid]!),
          continuity_errors: demux.errorCount[pid]!,
          scrambled_packets: demux.scrambledCount[pid]!,
        })),
      services: services(env.onAir.select(({ table }) => !isEitSchedule(table.tableId))),
      tables: [...repetition.timings.values()]
        .map(reportTable)
        .sort(
          (a, b) =>
            a.table_id - b.table_id || a.pid - b.pid || (a.table_id_extension ?? 0) - (b.table_id_extension ?? 0),
        ),
      findings: [...this.#tallies.values()]
        .sort((a, b) => rank(a) - rank(b) || a.firstMs - b.firstMs)
        .map(({ finding: { rule, severity, table, pid, message, clause }, count, firstMs, lastMs }) => ({
          rule,
          severity,
          table,
          pid,
          count,
          first_s: seconds(firstMs),
          last_s: seconds(lastMs ?? clock.ms),
          message: say(message),
          clause,
        })),
      alarms: this.#alarms.end(clock.ms, seconds),
      indicators: INDICATORS.map(({ id: rule, priority, name, withoutVideo }) => {
        const count = counts.get(rule) ?? 0
        const clean = unmeasured.includes(rule) ? 'not-measured' : withoutVideo ? 'ok-without-video' : 'ok'
        const silenced = env.settings.rules?.[rule] === 'off' ? 'off' : env.findings.excepted.has(rule) && 'excepted'
        const state = count > 0 ? 'error' : silenced || clean
        return { rule, priority, name, state, count }
      }),
      unmeasured,
      layers: layers.total(bitrate),
    }
  }
}

function reportTable({ table: { lane, tableId, extension }, intervals, sections }: TableTiming): TableReport {
  const { count, over, minMs, totalMs, maxMs } = intervals
  return {
    table: lane.table,
    label: lane.label,
    pid: lane.pid,
    table_id: tableId,
    table_id_extension: extension,
    sections,
    limit_ms: lane.limitMs,
    declared_ms: lane.declaredMs ?? null,
    interval_ms: count > 0 ? { min: round(minMs, 1), mean: round(totalMs / count, 1), max: round(maxMs, 1) } : null,
    within_limit: count > 0 && lane.limitMs !== null ? round(1 - over / count, 4) : null,
  }
}
