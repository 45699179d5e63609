/** The end of what `vigia analyze` prints: each cause once, the worst first, and whether the stream passes. */
import { hex } from '../../core/bytes.ts'
import { isAtLeast, SEVERITIES, type Severity } from '../../core/rules/rule.ts'
import type { AlarmReport } from '../../core/session/alarm-reports.ts'
import type { Report } from '../../core/session/report.ts'
import { printable } from './terminal.ts'

const INDENT = ' '.repeat(12)

export function fails({ findings }: Report, failOn: Severity): boolean {
  return findings.some(({ severity }) => isAtLeast(severity, failOn))
}

export function describeAlarms({ alarms }: Report): string {
  return alarms.length === 0 ? '  none' : alarms.map(describeAlarm).join('\n')
}

function describeAlarm(alarm: AlarmReport): string {
  const { severity, title, rule, rules, count, first_s, last_s, message, clause, subjects } = alarm
  const when =
    first_s === null ? '' : first_s === last_s ? `, at ${first_s} s` : `, from ${first_s} to ${last_s ?? ''} s`
  const others = rules.filter((each) => each !== rule)
  const pids = [...new Set(subjects.flatMap(({ pid }) => (pid === null ? [] : hex(pid))))]
  return [
    `  ${severity.toUpperCase().padEnd(8)}  ${printable(title)}${when}`,
    printable(message),
    ...(pids.length > 1 ? [`PIDs ${pids.join(' ')}`] : []),
    `${rule}${count > 1 ? ` ×${count}` : ''} (${clause})${others.length > 0 ? `; also ${others.join(', ')}` : ''}`,
  ].join(`\n${INDENT}`)
}

export function verdictOf(report: Report, failOn: Severity): string {
  const { alarms, duration_s } = report
  const counts = SEVERITIES.flatMap((severity) => {
    const { length } = alarms.filter((alarm) => alarm.severity === severity)
    return length > 0 ? `${length} ${severity}` : []
  }).join(', ')
  if (fails(report, failOn))
    return `Verdict: FAIL. Alarms: ${counts}.${alarms[0] ? ` The worst is "${printable(alarms[0].title)}".` : ''}`
  const found = alarms.length === 0 ? 'No alarms.' : `Alarms: ${counts}; none is ${failOn} or worse.`
  return `Verdict: PASS. ${found}${duration_s === null ? ' Nothing that needs time was measured.' : ''}`
}
