/** Writes docs/rules.md from the rules, and from the faults that trip them. */
import { writeFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { CORRELATION } from '../core/alarms/table.ts'
import { FAULTS } from '../core/generator/index.ts'
import { CYCLE_IDS, cycleLabel, defaultLimitMs } from '../core/profiles/cycles.ts'
import { RULES } from '../core/rules/index.ts'
import { INDICATORS } from '../core/rules/indicators.ts'
import type { Rule } from '../core/rules/rule.ts'
import { table } from './markdown.ts'

export const RULES_PAGE = fileURLToPath(new URL('../docs/rules.md', import.meta.url))

const code = (text: string): string => `\`${text}\``

function label({ id }: Rule): string {
  return code(id) + (FAULTS.some(({ name }) => name === id) ? ' †' : '')
}

function indicators(priority: number): string {
  const rows = INDICATORS.filter((each) => each.priority === priority).map((each) => [
    label(each),
    code(each.name),
    each.severity,
    each.summary,
  ])
  return `### Priority ${priority}\n\n${table(['Rule', 'Indicator', 'Severity', 'Raised when'], rows)}`
}

function others(): string {
  const indicatorIds = new Set(INDICATORS.map(({ id }) => id))
  const rows = RULES.filter(({ id }) => !indicatorIds.has(id))
    .sort((a, b) => (a.id < b.id ? -1 : 1))
    .map((rule) => {
      const { severity, summary, clause } = rule
      return [
        label(rule),
        severity,
        summary,
        typeof clause === 'string' ? clause : `ISDB: ${clause.isdb}. DVB: ${clause.dvb}`,
      ]
    })
  return table(['Rule', 'Severity', 'Raised when', 'Clause'], rows)
}

function limits(): string {
  const shown = (ms: number | null): string => (ms === null ? 'none' : String(ms))
  const rows = CYCLE_IDS.map((id) => [
    code(id),
    cycleLabel(id),
    shown(defaultLimitMs('isdb', id)),
    shown(defaultLimitMs('dvb', id)),
  ])
  return table(['Name in `limits`', 'Table', 'ISDB (ms)', 'DVB (ms)'], rows)
}

function correlation(): string {
  const rows = CORRELATION.map((row) => [
    'effects' in row ? 'Explains' : 'alike' in row ? 'At once' : 'Together',
    row.says,
  ])
  return table(['Kind', 'What shares an alarm'], rows)
}

export async function rulesPage(): Promise<string> {
  const page = `
# Rules

<!-- Written by \`npm run docs\`: edit the rules themselves, or scripts/docs-rules.ts. -->

Each rule can be given another severity, or turned off, for all inputs or for one. [Alarms](alarms.md) says how, and how
findings become alarms. A rule marked † has a fault of the same name in \`vigia generate\`.

## By name

${others()}

## ETSI TR 101 290

The buffer model (3.3, 3.9 and 3.10) is never measured for video.

${[1, 2, 3].map(indicators).join('\n\n')}

## Which findings share an alarm

Findings about one subject, such as one kind of table on one PID, always share an alarm. A lost input closes all its other
alarms. This table joins the findings of different subjects, and the first row that fits a finding decides.

${correlation()}

## Repetition limits

ISDB's are those of NBR 15603-2 Table 6, but for those that follow stations' practice: the PMTs of one-seg and engineering
services, which are missing after twice their limits, the EIT after the following event, and in Japan the CAT, at 10000.

${limits()}
`
  return format(page, { ...(await resolveConfig(RULES_PAGE)), filepath: RULES_PAGE })
}

if (import.meta.main) await writeFile(RULES_PAGE, await rulesPage())
