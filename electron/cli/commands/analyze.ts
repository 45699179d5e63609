/** `vigia analyze`: one stream's services, PIDs, tables and findings, with an exit status for scripts. */
import { hex, hexAndDecimal } from '../../../core/bytes.ts'
import { formatBitrate, formatMs } from '../../../core/messages/format.ts'
import type { Multiplex } from '../../../core/multiplex/multiplex.ts'
import { pidLabels } from '../../../core/multiplex/pids.ts'
import type { Severity } from '../../../core/rules/rule.ts'
import type { AnalysisSettings } from '../../../core/rules/settings.ts'
import { reportBareSections } from '../../../core/session/bare-sections.ts'
import { Reporter, type Report } from '../../../core/session/report.ts'
import { isRecording } from '../../inputs/read.ts'
import { parseInputUrl } from '../../inputs/url.ts'
import { readBareSections } from '../bare-file.ts'
import { describeProfile, noteTimeBase } from '../decoding.ts'
import { checkCharset, feed, notTransportStream } from '../feed.ts'
import { judgingSettings, type JudgingOptions } from '../judging.ts'
import { columns, note, print, printJson } from '../terminal.ts'
import { describeAlarms, fails, verdictOf } from '../verdict.ts'

export interface AnalyzeOptions extends JudgingOptions {
  readonly failOn: Severity
  readonly json?: boolean
}

interface Analysis {
  readonly report: Report
  /** A stream's tables, as they last came. */
  readonly multiplex?: Multiplex
}

const NOT_MEASURED = 'not measured'

export async function analyze(input: string, options: AnalyzeOptions): Promise<void> {
  checkCharset(options.charset)
  const settings = await judgingSettings(options, input)
  const sections = await readBareSections(input)
  if (sections) note('These are bare sections: each is taken to be on its usual PID, and nothing is timed.')
  const analysis = sections
    ? { report: reportBareSections(sections, settings) }
    : await analyzeStream(input, settings, options)
  const { report } = analysis
  process.exitCode = fails(report, options.failOn) ? 1 : 0
  await (options.json ? printJson(report) : print(describe(analysis, options.failOn)))
}

async function analyzeStream(input: string, settings: AnalysisSettings, options: AnalyzeOptions): Promise<Analysis> {
  const utcAt = (ms: number): number => Date.now() - (reporter.analyzer.timeline.clock.ms - ms)
  const reporter: Reporter = new Reporter(settings, isRecording(parseInputUrl(input)) ? undefined : utcAt)
  await feed(input, reporter, { ...options, ...settings })
  const report = reporter.end()
  if (report.packets === 0) throw notTransportStream(input)
  noteTimeBase(reporter.analyzer.decoding)
  return { report, multiplex: reporter.analyzer.inspection?.env.lineup.current.known }
}

function describe({ report, multiplex }: Analysis, failOn: Severity): string {
  const { profile, profile_basis, country, role, packets, packet_size, duration_s, bitrate } = report
  const timing =
    duration_s === null || bitrate === null
      ? 'time not measured: the stream has no PCR, so give --bitrate'
      : `${formatMs(duration_s * 1000, 'en')} at ${formatBitrate(bitrate, 'en')}`
  const extent =
    packets > 0 ? `${packets} packets of ${packet_size ?? '?'} bytes; ${timing}` : 'bare sections; time not measured'
  return [
    `${describeProfile(profile, profile_basis, country)}; role ${role}; ${extent}`,
    `Services\n${describeServices(report)}`,
    ...(packets > 0 ? [`PIDs\n${describePids(report, multiplex)}`] : []),
    `Tables\n${describeTables(report)}`,
    ...(report.layers?.layers.length ? [`Layers\n${describeLayers(report)}`] : []),
    `TR 101 290\n${describeIndicators(report)}`,
    `Alarms\n${describeAlarms(report)}`,
    verdictOf(report, failOn),
  ].join('\n\n')
}

function describeServices({ services }: Report): string {
  if (services.length === 0) return '  none'
  return columns(
    ['Channel', 'Service', 'Name', 'Type', 'Now'],
    services.map((service) => [
      service.virtual_channel ?? '',
      hexAndDecimal(service.service_id),
      service.service_name ?? '',
      service.service_type_name ?? '',
      service.present?.event_name ?? '',
    ]),
  )
}

function describePids({ pids, services }: Report, multiplex: Multiplex | undefined): string {
  const labelOf = pidLabels(services, multiplex)
  return columns(
    ['PID', '>Packets', '>Bitrate', '>CC errors', 'Carries'],
    pids.map(({ pid, packets, bitrate, continuity_errors }) => {
      const { what, services: owners } = labelOf(pid)
      const names = owners.map((service) => service.service_name ?? hex(service.service_id)).join(', ')
      const rate = bitrate === null ? NOT_MEASURED : formatBitrate(bitrate, 'en')
      return [hexAndDecimal(pid), packets, rate, continuity_errors, (what ?? 'unreferenced') + (names && ` (${names})`)]
    }),
  )
}

function describeTables({ tables }: Report): string {
  if (tables.length === 0) return '  none'
  const ms = (value: number | null | undefined): string => (value == null ? '' : formatMs(value, 'en'))
  return columns(
    ['Table', 'PID', 'Id', 'Extension', '>Limit', '>Declared', '>Minimum', '>Mean', '>Maximum', '>Within limit'],
    tables.map(
      ({ label, pid, table_id, table_id_extension, limit_ms, declared_ms, interval_ms: interval, within_limit }) => [
        label,
        hex(pid),
        hex(table_id, 8),
        table_id_extension === null ? '' : hex(table_id_extension),
        ms(limit_ms),
        ms(declared_ms),
        ms(interval?.min),
        interval ? ms(interval.mean) : NOT_MEASURED,
        ms(interval?.max),
        within_limit === null ? '' : `${(Math.floor(within_limit * 1000) / 10).toFixed(1)} %`,
      ],
    ),
  )
}

function describeLayers({ layers }: Report): string {
  return columns(
    ['Layer', '>Packets', '>Bitrate', 'PIDs'],
    (layers?.layers ?? []).map(({ name, packets, bitrate, pids }) => [
      name,
      packets,
      bitrate === null ? NOT_MEASURED : formatBitrate(bitrate, 'en'),
      pids.map((pid) => hex(pid)).join(' '),
    ]),
  )
}

function describeIndicators({ indicators }: Report): string {
  const states = {
    ok: 'ok',
    'ok-without-video': 'ok; video not measured',
    error: 'error',
    'not-measured': NOT_MEASURED,
    off: 'off',
    excepted: 'excepted',
  }
  return columns(
    ['', 'Indicator', 'State', '>Count'],
    indicators.map(({ rule, name, state, count }) => [rule.replace('tr101290.', ''), name, states[state], count || '']),
  )
}
