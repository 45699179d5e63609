/** A whole stream's analysis: bytes in; sections, findings and samples out, all on the stream clock. */
import { groupOf } from '../alarms/rows.ts'
import { CORRELATION } from '../alarms/table.ts'
import type { GapCause, StreamEvent } from '../demux/events.ts'
import { Timeline } from '../demux/timeline.ts'
import type { Sample } from '../measurements/series.ts'
import { Lineup } from '../multiplex/lineup.ts'
import { OnAir, type SectionListener } from '../multiplex/on-air.ts'
import { contextOf, type Decoding } from '../profiles/context.ts'
import type { RoleInForce } from '../profiles/roles.ts'
import { Findings, type FindingEvent } from '../rules/findings.ts'
import { MpegFindings } from '../rules/mpeg-only.ts'
import type { Headline } from '../rules/rule.ts'
import { TablesSeen } from '../rules/tables-seen.ts'
import type { Context } from '../syntax/types.ts'
import { Inspection } from './inspection.ts'
import { RoleChooser } from './role-chooser.ts'
import { StreamKind, type StreamSettings } from './stream-kind.ts'

export interface AnalysisListener {
  /** Is called first, and again if later tables show another profile. Earlier findings are then void. */
  profile?(context: Context, ms: number): void
  /** These two are called when judging begins, and at each change. */
  decoding?(decoding: Decoding, ms: number): void
  role?(role: RoleInForce, ms: number): void
  section?: SectionListener
  readonly repeat?: OnAir['onFirstRepeat']
  finding?(event: FindingEvent): void
  sample?(sample: Sample, ms: number): void
  resumed?(): readonly Headline[]
  /** As in `CheckEnvironment`. */
  readonly ongoing?: boolean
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

  readonly #settings: StreamSettings
  readonly #listener: AnalysisListener
  readonly #kind: StreamKind
  readonly #roles: RoleChooser
  /** These two are as the listener and the checks last heard of them. */
  #decoding: Decoding | undefined
  #role: RoleInForce | undefined
  #held: StreamEvent[] = []
  #measured = false

  constructor(settings: StreamSettings, listener: AnalysisListener) {
    this.#settings = settings
    this.#listener = listener
    this.#kind = new StreamKind(settings)
    this.#roles = new RoleChooser(settings, this.#kind)
    this.timeline = new Timeline((event) => this.#receive(event), { bitrate: settings.bitrate })
  }

  /** How the sections are read, and whether that was set, detected or guessed. */
  get decoding(): Decoding {
    return this.#decoding ?? this.#kind.detector.decoding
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
    if (event.kind === 'section') {
      stream.add(event.copy)
      this.#roles.add(event.copy)
    } else if (event.kind === 'gap' && event.cause === 'lost') stream.lose()
    if (!this.inspection) {
      this.#held.push(event)
      const live = this.#listener.utcAt !== undefined
      const waitMs = live ? PROFILE_WAIT_MS.live : PROFILE_WAIT_MS.file
      if (stream.isSettled(event.ms, live) || event.ms > waitMs || this.#held.length > MOST_HELD) this.#begin()
      return
    }
    if (event.kind === 'section') this.#followDecoding(this.inspection, event)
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
    const { decoding } = this.#kind.detector
    const context = contextOf(decoding)
    if (decoding.profile !== this.#decoding?.profile) listener.profile?.(context, ms)
    this.#announce(decoding, ms)
    const onAir = new OnAir(context, settings.limits)
    if (listener.section) onAir.listen(listener.section)
    onAir.onFirstRepeat = listener.repeat
    const Kind = context.profile === 'atsc' ? MpegFindings : Findings
    const findings = new Kind(context.standard, settings, (event) => listener.finding?.(event))
    const isOneSegFeed = (): boolean => this.#kind.oneSegFeed
    return (this.inspection = new Inspection({
      context,
      settings,
      findings,
      onAir,
      lineup: new Lineup(onAir, isOneSegFeed),
      resumed: () => listener.resumed?.() ?? [],
      alarmOf: (finding) => groupOf(CORRELATION, finding).cause,
      role: () => this.#roles.role,
      seen: this.inspection?.env.seen ?? new TablesSeen(listener.resumed?.() ?? []),
      ongoing: listener.ongoing ?? false,
      isOneSegFeed,
      utcAt: listener.utcAt,
    }))
  }

  #announce(decoding: Decoding, ms: number): void {
    this.#decoding = decoding
    this.#listener.decoding?.(decoding, ms)
  }

  /** A profile does not give way to a guess, unless it is ATSC, which would leave the SI unjudged. */
  #followDecoding(inspection: Inspection, event: StreamEvent): void {
    const [before, { decoding }] = [this.decoding, this.#kind.detector]
    if (decoding === before) return
    if (decoding.profile !== before.profile && decoding.guessed && before.profile !== 'atsc') return
    if (decoding.profile !== before.profile || decoding.locale !== before.locale) this.#startOver(inspection, event)
    else this.#announce(decoding, event.ms)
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
    this.#followRole(lineup, event.ms)
    inspection.handle(event)
    if (event.kind === 'traffic' && (this.#measured || this.timeline.paceGuessed))
      this.#listener.sample?.(inspection.sample(event), event.ms)
  }

  #followRole(lineup: Lineup, ms: number): void {
    if (this.#roles.inForce === this.#role) return
    if (this.#roles.role !== this.#role?.role) lineup.refresh()
    this.#role = this.#roles.inForce
    this.#listener.role?.(this.#role, ms)
  }
}
