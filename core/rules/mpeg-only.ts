/** ATSC signals with PSIP, which Vigia does not judge. So of all the rules, it gets only those that MPEG sets. */
import { tableMisplaced, tableScrambled } from './content/carriage.ts'
import { malformed, oversize } from './content/form.ts'
import { CONTENT_RULES } from './content/index.ts'
import { tableFlapping, versionUnchanged } from './content/versions.ts'
import { Findings } from './findings.ts'
import { TR } from './indicators.ts'
import type { FindingDetails, Rule } from './rule.ts'
import { tableBurst } from './transport/pacing.ts'

const OF_PSI_TOO = [malformed, oversize, tableMisplaced, tableScrambled, versionUnchanged, tableFlapping]

/** The rules that are about nothing but the SI of DVB and ISDB. */
export const SI_RULES: readonly Rule[] = [
  ...[TR.nit, TR.nitOther, TR.siRepetition, TR.sdt, TR.sdtOther, TR.eit, TR.eitOther, TR.eitPair, TR.rst, TR.time],
  tableBurst,
  ...CONTENT_RULES.filter(({ id }) => !OF_PSI_TOO.some((rule) => rule.id === id)),
]
const SI_RULE_IDS = new Set(SI_RULES.map(({ id }) => id))
const SI_TABLES = new Set<string | undefined>(['NIT', 'SDT', 'BAT', 'EIT', 'RST', 'ST', 'TDT', 'TOT', 'DIT', 'SIT'])

function isMpegs({ id }: Rule, { lane, table = lane?.table }: FindingDetails): boolean {
  return !SI_RULE_IDS.has(id) && !SI_TABLES.has(table)
}

/** Reports no fault of SI, such as the SDT that an encoder adds unasked. */
export class MpegFindings extends Findings {
  override hold(rule: Rule, details: FindingDetails, ms: number): void {
    if (isMpegs(rule, details)) super.hold(rule, details, ms)
  }

  override occur(rule: Rule, details: FindingDetails, ms: number, count?: number, holdMs?: number): void {
    if (isMpegs(rule, details)) super.occur(rule, details, ms, count, holdMs)
  }
}
