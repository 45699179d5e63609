/** Generated streams, and what the analysis makes of them. */
import type { Alarm } from '../../core/alarms/alarm.ts'
import { createGenerator, type Fault, type FaultKind, type GeneratorOptions } from '../../core/generator/index.ts'
import type { Observation } from '../../core/history/observation.ts'
import type { Sample } from '../../core/measurements/series.ts'
import { say } from '../../core/messages/index.ts'
import type { Finding } from '../../core/rules/rule.ts'
import type { AnalysisSettings } from '../../core/rules/settings.ts'
import { Analyzer } from '../../core/session/analyzer.ts'
import { RecordedSession } from '../../core/session/recording.ts'
import { Reporter } from '../../core/session/report.ts'

/** 13:10 in Brazil: twenty minutes from any change of programme. */
export const START_AT = Date.parse('2025-03-10T16:10:00Z')

export interface StreamOptions extends Partial<GeneratorOptions> {
  seconds?: number
}

/** By default, ten seconds of a clean ISDB-Tb station at 2 Mbit/s. */
export function generate({ seconds = 10, ...options }: StreamOptions = {}) {
  return createGenerator({ profile: 'isdb-tb', startAt: START_AT, ...options }).until(seconds * 1000)
}

/** A fault of a test's own: `custom({ tables(plan) { … } }, { atMs: 3000 })`. */
export function custom(hooks: Omit<FaultKind, 'name' | 'summary'>, times: Omit<Fault, 'kind'> = {}): Fault {
  return { kind: { name: 'custom', summary: '', ...hooks }, ...times }
}

/** A fault that held from `ms` to `endMs` (null: to the end), or one that occurred at `ms`. */
export interface TimedFinding extends Finding {
  ms: number
  endMs: number | null
  count: number
  /** The latest message, in English. */
  text: string
}

/** With `liveAt`, the input is a live one, and that is this computer's clock at its first packet. */
export function analyse(stream: Uint8Array | StreamOptions, settings: AnalysisSettings = {}, liveAt?: number) {
  const findings: TimedFinding[] = []
  const samples: (Sample & { ms: number })[] = []
  const analyzer = new Analyzer(settings, {
    profile: () => (findings.length = 0),
    sample: (sample, ms) => samples.push({ ...sample, ms }),
    utcAt: liveAt === undefined ? undefined : (ms) => liveAt + ms,
    finding(event) {
      if (event.phase === 'healthy') return
      const { finding, ms } = event
      const latest = { ...finding, text: say(finding.message) }
      if (event.phase === 'begin') findings.push({ ...latest, ms, endMs: null, count: 1 })
      else if (event.phase === 'occur') findings.push({ ...latest, ms, endMs: ms, count: event.count })
      else {
        const held = findings.findLast((f) => f.rule === finding.rule && f.cause === finding.cause && f.endMs === null)
        Object.assign(held!, latest, { endMs: event.phase === 'end' ? ms : null })
      }
    },
  })
  analyzer.push(bytesOf(stream))
  const inspection = analyzer.end()
  return { findings, samples, analyzer, inspection }
}

/** The findings in the order in which they were made; with `rule`, only that rule's. */
export function findingsOf(stream: Uint8Array | StreamOptions, rule?: string, settings?: AnalysisSettings) {
  return analyse(stream, settings).findings.filter((finding) => rule === undefined || finding.rule === rule)
}

export function reportOf(stream: Uint8Array | StreamOptions, settings: AnalysisSettings = {}) {
  const reporter = new Reporter(settings)
  reporter.analyzer.push(bytesOf(stream))
  return reporter.end()
}

/** All that history would be given, stamped from `startAt`. */
export function observationsOf(
  stream: Uint8Array | StreamOptions,
  settings: AnalysisSettings = {},
  startAt = START_AT,
) {
  const observations: Observation[] = []
  const session = new RecordedSession(settings, startAt, (observation) => observations.push(observation))
  session.push(bytesOf(stream))
  session.end()
  return observations
}

/** Each alarm as it ended, with its times in milliseconds of the stream. */
export function alarmsOf(stream: Uint8Array | StreamOptions, settings?: AnalysisSettings): Alarm[] {
  return observationsOf(stream, settings, 0)
    .flatMap((each) => (each.kind === 'alarm' && each.alarm.clearedAt !== null ? [each.alarm] : []))
    .sort((a, b) => a.raisedAt - b.raisedAt)
}

export function packetsOf(stream: Uint8Array) {
  return Array.from({ length: stream.length / 188 }, (_, i) => stream.subarray(188 * i, 188 * (i + 1)))
}

function bytesOf(stream: Uint8Array | StreamOptions) {
  return stream instanceof Uint8Array ? stream : generate(stream)
}
