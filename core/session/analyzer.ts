/** A whole stream's analysis: bytes in; sections, findings and samples out, all on the stream clock. */
import { groupOf } from '../alarms/rows.ts'
import { CORRELATION } from '../alarms/table.ts'
import type { GapCause, StreamEvent } from '../demux/events.ts'
import { Timeline } from '../demux/timeline.ts'
import type { Sample } from '../measurements/series.ts'
import { Lineup } from '../multiplex/lineup.ts'
import { OnAir, type SectionListener } from '../multiplex/on-air.ts'
import { contextFor } from '../profiles/context.ts'
import { Findings, type FindingEvent } from '../rules/findings.ts'
import type { Headline } from '../rules/rule.ts'
import type { AnalysisSettings } from '../rules/settings.ts'
import type { Context } from '../syntax/types.ts'
import { Inspection } from './inspection.ts'
import { StreamKind } from './stream-kind.ts'

export interface AnalysisListener {
  /** Is called first, and again if later tables show another profile. Earlier findings are then void. */
  profile?(context: Context, ms: number): void
  section?: SectionListener
  finding?(event: FindingEvent): void
  sample?(sample: Sample, ms: number): void
  resumed?(): readonly Headline[]
  /** Makes the input a live one. */
  readonly utcAt?: (ms: number) => number
}

/** How long events are held back until the tables show the profile. A file can wait longer than a live input. */
const PROFILE_WAIT_MS = { live: 3000, file: 30_000 }
const MOST_HELD = 200_000

export class Analyzer {
  readonly timeline: Timeline
  /** Undefined until the profile is chosen. */
  inspection: Inspection | undefined

  readonly #settings: AnalysisSettings
  readonly #listener: AnalysisListener
  readonly #kind: StreamKind
  #held: StreamEvent[] = []
  #measured = false

  constructor(settings: AnalysisSettings, listener: AnalysisListener) {
    this.#settings = settings
    this.#listener = listener
    this.#kind = new StreamKind(settings.profile)
    this.timeline = new Timeline((event) => this.#receive(event), { bitrate: settings.bitrate })
  }

  push(chunk: Uint8Array, arrivalMs?: number): void {
    this.timeline.push(chunk, arrivalMs)
  }

  gap(cause: GapCause): void {
    this.timeline.gap(cause)
  }

  /** Judges all that has come, without waiting any longer for a PCR or for the profile to be detected. */
  flush(): void {
    this.timeline.flush()
    if (this.timeline.demux.packet > 0) this.#begin()
  }

  end(): Inspection {
    this.timeline.end()
    const inspection = this.#begin()
    inspection.end(this.timeline.clock.ms)
    return inspection
  }

  #receive(event: StreamEvent): void {
    const stream = this.#kind
    if (this.timeline.paceGuessed && this.timeline.basis === 'arrival') {
      if (event.kind === 'clock') event = { ...event, measured: false }
      else if (event.kind === 'traffic') event = { ...event, basis: 'nominal' }
    }
    if (event.kind === 'section') stream.add(event.copy)
    if (!this.inspection) {
      this.#held.push(event)
      const waitMs = this.#listener.utcAt ? PROFILE_WAIT_MS.live : PROFILE_WAIT_MS.file
      if (stream.isSettled(event.ms) || event.ms > waitMs || this.#held.length > MOST_HELD) this.#begin()
      return
    }
    if (event.kind === 'section' && stream.profile !== this.inspection.env.context.profile && stream.decided)
      this.#startOver(this.inspection, event)
    this.#inspect(this.inspection, event)
  }

  /** Settles on a profile, and judges by it all that was held back. */
  #begin(): Inspection {
    const inspection = this.inspection ?? this.#open(0)
    for (const event of this.#held.splice(0)) this.#inspect(inspection, event)
    return inspection
  }

  #open(ms: number): Inspection {
    const [settings, listener] = [this.#settings, this.#listener]
    const context = contextFor(this.#kind.profile, settings)
    listener.profile?.(context, ms)
    const onAir = new OnAir(context, settings.limits)
    if (listener.section) onAir.listen(listener.section)
    const findings = new Findings(context.standard, settings, (event) => listener.finding?.(event))
    const isOneSegFeed = (): boolean => this.#kind.oneSegFeed
    return (this.inspection = new Inspection({
      context,
      settings,
      findings,
      onAir,
      lineup: new Lineup(onAir, isOneSegFeed),
      resumed: () => listener.resumed?.() ?? [],
      alarmOf: (finding) => groupOf(CORRELATION, finding).cause,
      role: () => (settings.role === undefined || settings.role === 'auto' ? 'broadcast' : settings.role),
      isOneSegFeed,
      utcAt: listener.utcAt,
    }))
  }

  #startOver({ env: { findings, onAir } }: Inspection, { ms, packet }: StreamEvent): void {
    findings.releaseAll(ms)
    const inspection = this.#open(ms)
    for (const slot of onAir.slots) {
      if (slot.state === 'missing') onAir.withdraw(slot, ms)
      else inspection.handle({ kind: 'section', packet, firstPacket: packet, ms, copy: slot.copy })
    }
    inspection.handle({ kind: 'clock', packet, ms, measured: this.#measured })
  }

  #inspect(inspection: Inspection, event: StreamEvent): void {
    if (event.kind === 'clock') this.#measured = event.measured
    const { lineup } = inspection.env
    if (event.kind === 'traffic' && this.#kind.measure(event, lineup)) lineup.refresh()
    inspection.handle(event)
    if (event.kind === 'traffic' && (this.#measured || this.timeline.paceGuessed))
      this.#listener.sample?.(inspection.sample(event), event.ms)
  }
}
