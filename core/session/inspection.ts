/** Applies one profile's rules to the events of a stream. */
import type { StreamEvent, TrafficEvent } from '../demux/events.ts'
import { LayerLog } from '../demux/layers.ts'
import { SeriesName, type Sample, type Series } from '../measurements/series.ts'
import { PACKET_BITS } from '../packets/packet.ts'
import type { Check, CheckEnvironment } from '../rules/check.ts'
import { Contribution } from '../rules/contribution.ts'
import { CHECKS } from '../rules/index.ts'
import { INDICATORS, TR } from '../rules/indicators.ts'
import { tableLate, tableMissing } from '../rules/lanes.ts'
import { SI_RULES } from '../rules/mpeg-only.ts'
import { Repetition } from '../rules/repetition/index.ts'
import type { Rule } from '../rules/rule.ts'
import { MOST_PIDS } from '../rules/transport/overload.ts'

const WITHOUT_CLOCK = new Set<Rule>([TR.syncLoss, TR.syncByte, TR.continuity, TR.transport, TR.crc])
const NEED_CLOCK = [tableMissing, tableLate, ...INDICATORS.filter((indicator) => !WITHOUT_CLOCK.has(indicator))]
/** Of a stream with too many PIDs, only this many of the busiest are recorded. */
const RECORDED_IN_OVERLOAD = 64

export class Inspection {
  readonly env: CheckEnvironment
  readonly repetition: Repetition
  readonly checks: readonly Check[]
  readonly layers = new LayerLog()
  /** The ids of the rules that could not be applied to the last second, and to any second so far. */
  unmeasured: string[]
  neverMeasured: string[]

  readonly #pcrChecks: readonly Check[]
  readonly #notApplied: readonly Rule[]
  #seconds = 0

  constructor(env: CheckEnvironment) {
    this.env = env
    this.#notApplied = env.context.profile === 'atsc' ? SI_RULES : []
    this.unmeasured = this.neverMeasured = [...new Set([...NEED_CLOCK, ...this.#notApplied].map(({ id }) => id))]
    this.repetition = new Repetition(env)
    this.checks = [this.repetition, ...CHECKS.map((Kind) => new Kind(env)), new Contribution(env)]
    this.#pcrChecks = this.checks.filter(({ readsPcrs }) => readsPcrs)
  }

  handle(event: StreamEvent): void {
    const { onAir, findings, seen, lineup } = this.env
    this.repetition.advance(event.ms, event.kind === 'section' ? event.copy : undefined)
    if (event.kind === 'section') {
      onAir.receive(event.copy, event.ms)
      if (seen.add(event.copy) && this.env.role() !== 'broadcast') lineup.refresh()
    } else if (event.kind === 'gap' && event.cause === 'lost') {
      for (const slot of onAir.slots) onAir.markMissing(slot, event.ms)
      findings.releaseAll(event.ms)
    }
    for (const check of event.kind === 'pcr' ? this.#pcrChecks : this.checks) check.handle(event)
    if (event.kind === 'traffic') this.#sumUp(event)
  }

  end(ms: number): void {
    for (const check of this.checks) check.end?.(ms)
  }

  sample({ durationMs, packets, pids, layers }: TrafficEvent): Sample {
    const bitrate = (count: number): number => Math.round((count * PACKET_BITS * 1000) / durationMs)
    const series: Series = { [SeriesName.bitrate]: bitrate(packets) }
    const recorded =
      pids.length > MOST_PIDS ? pids.toSorted((a, b) => b.packets - a.packets).slice(0, RECORDED_IN_OVERLOAD) : pids
    for (const { pid, packets, scrambled, continuityErrors } of recorded) {
      series[SeriesName.pid(pid)] = bitrate(packets)
      if (scrambled > 0) series[SeriesName.scrambled(pid)] = scrambled
      if (continuityErrors > 0) series[SeriesName.continuity(pid)] = continuityErrors
    }
    for (const layer of layers?.layers ?? []) series[SeriesName.layer(layer.name)] = layer.bitrate ?? 0
    for (const check of this.checks) check.sample?.(series)
    for (const rule of this.unmeasured) series[SeriesName.unmeasured(rule)] = 1
    for (const rule of this.env.findings.excepted) series[SeriesName.excepted(rule)] = 1
    for (const { rule } of this.env.findings.held) series[SeriesName.holding(rule)] = 1
    return { durationMs, series }
  }

  #sumUp({ layers, basis, ms }: TrafficEvent): void {
    this.layers.add(layers, ms)
    const rules = [
      ...(basis === 'nominal' ? NEED_CLOCK : []),
      ...this.#notApplied,
      ...this.checks.flatMap((check) => check.unmeasured),
    ]
    const now = new Set(rules.map(({ id }) => id))
    this.unmeasured = [...now]
    this.neverMeasured = this.#seconds++ === 0 ? this.unmeasured : this.neverMeasured.filter((id) => now.has(id))
  }
}
