/** Applies one profile's rules to the events of a stream. */
import { SeriesName, type Sample, type Series } from '../model/series.ts'
import { PACKET_BITS } from '../packets/packet.ts'
import type { Check, Surroundings } from '../rules/check.ts'
import { CHECKS } from '../rules/index.ts'
import { Repetition } from '../rules/repetition.ts'
import type { StreamEvent, TrafficEvent } from './events.ts'

export class Inspection {
  readonly surroundings: Surroundings
  readonly repetition: Repetition
  readonly checks: readonly Check[]

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings
    this.repetition = new Repetition(surroundings)
    this.checks = [this.repetition, ...CHECKS.map((Kind) => new Kind(surroundings))]
  }

  handle(event: StreamEvent): void {
    const { onAir, findings } = this.surroundings
    this.repetition.advance(event.ms)
    if (event.kind === 'section') onAir.receive(event.copy, event.ms)
    else if (event.kind === 'gap' && event.cause === 'lost') {
      for (const slot of onAir.slots) onAir.markMissing(slot, event.ms)
      findings.releaseAll(event.ms)
    }
    for (const check of this.checks) check.handle(event)
  }

  sample({ durationMs, packets, pids }: TrafficEvent): Sample {
    const bitrate = (count: number): number => Math.round((count * PACKET_BITS * 1000) / durationMs)
    const series: Series = { [SeriesName.bitrate]: bitrate(packets) }
    for (const { pid, packets, scrambled, continuityErrors } of pids) {
      series[SeriesName.pid(pid)] = bitrate(packets)
      if (scrambled > 0) series[SeriesName.scrambled(pid)] = scrambled
      if (continuityErrors > 0) series[SeriesName.continuity(pid)] = continuityErrors
    }
    for (const check of this.checks) check.sample?.(series)
    for (const { rule } of this.surroundings.findings.held) series[SeriesName.holding(rule)] = 1
    return { durationMs, series }
  }
}
