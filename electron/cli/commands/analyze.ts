/** `vigia analyze`: one stream's services, PIDs, tables and findings, with an exit status for scripts. */
import { Reporter, type Report } from '../../../core/analysis/report.ts'
import { hex, hexAndDecimal } from '../../../core/bytes.ts'
import { formatBitrate, formatMs } from '../../../core/messages/format.ts'
import { pidLabels } from '../../../core/model/pids.ts'
import { standardOf } from '../../../core/profiles/context.ts'
import { isAtLeast, type Severity } from '../../../core/rules/rule.ts'
import { isRecording } from '../../inputs/read.ts'
import { parseInputUrl } from '../../inputs/url.ts'
import { checkCharset, feed, notTransportStream, type StreamOptions } from '../feed.ts'
import { columns, print, printable, printJson } from '../terminal.ts'

export interface AnalyzeOptions extends StreamOptions {
  readonly failOn: Severity
  readonly json?: boolean
}

const NOT_MEASURED = 'not measured'

export async function analyze(input: string, options: AnalyzeOptions): Promise<void> {
  const { profile, charset, bitrate, failOn } = options
  checkCharset(charset)
  const utcAt = (ms: number): number => Date.now() - (reporter.analyzer.timeline.clock.ms - ms)
  const reporter: Reporter = new Reporter(
    { profile, charset, bitrate },
    isRecording(parseInputUrl(input)) ? undefined : utcAt,
  )
  await feed(input, reporter, options)
  const report = reporter.end()
  if (report.packets === 0) throw notTransportStream(input)
  process.exitCode = report.findings.some(({ severity }) => isAtLeast(severity, failOn)) ? 1 : 0
  await (options.json ? printJson(report) : print(describe(report, profile === 'auto')))
}

function describe(report: Report, detected: boolean): string {
  const { profile, packets, packet_size, duration_s, bitrate } = report
  const timing =
    duration_s === null || bitrate === null
      ? 'time not measured: the stream has no PCR, so give --bitrate'
      : `${formatMs(duration_s * 1000, 'en')} at ${formatBitrate(bitrate, 'en')}`
  return [
    `Profile ${profile}${detected ? ' (detected)' : ''}; ${packets} packets of ${packet_size ?? '?'} bytes; ${timing}`,
    `Services\n${describeServices(report)}`,
    `PIDs\n${describePids(report)}`,
    `Tables\n${describeTables(report)}`,
    ...(report.layers?.layers.length ? [`Layers\n${describeLayers(report)}`] : []),
    `TR 101 290\n${describeIndicators(report)}`,
    `Findings\n${describeFindings(report)}`,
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

function describePids({ pids, services, profile }: Report): string {
  const labelOf = pidLabels(services, standardOf(profile))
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
  }
  return columns(
    ['', 'Indicator', 'State', '>Count'],
    indicators.map(({ rule, name, state, count }) => [rule.replace('tr101290.', ''), name, states[state], count || '']),
  )
}

function describeFindings({ findings }: Report): string {
  if (findings.length === 0) return '  none'
  return findings
    .map(({ severity, rule, count, first_s, last_s, message, clause }) => {
      const when =
        first_s === null ? '' : first_s === last_s ? `, at ${first_s} s` : `, from ${first_s} to ${last_s ?? ''} s`
      const head = `${severity.toUpperCase().padEnd(8)}  ${rule}${count > 1 ? ` ×${count}` : ''}${when} (${clause})`
      return `  ${head}\n            ${printable(message)}`
    })
    .join('\n')
}
