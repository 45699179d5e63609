/** Whether a section is built as its table's syntax says. */
import { Pid } from '../../profiles/pids.ts'
import { fieldsOf } from '../../si/section.ts'
import { isEit, TableId } from '../../si/table-id.ts'
import { pat, pmt, sdt } from '../../si/tables/index.ts'
import { isIntact, serviceOf } from './loops.ts'
import { multiplexRule, sectionRule, type Fault, type SectionSubject } from './rule.ts'

/** Without these a receiver cannot find or play a service. */
const VITAL = new Set<number>([TableId.PAT, TableId.PMT, TableId.NIT_ACTUAL, TableId.SDT_ACTUAL])
const SMALL_TABLES = new Set(['PAT', 'CAT', 'TSDT', 'PMT', 'NIT', 'BAT', 'SDT', 'TOT', 'RST'])
const FIRST_ASSIGNABLE_PID = 0x10
const SYNTAX_INDICATOR = 0x80

export const malformed = sectionRule({
  id: 'table.malformed',
  severity: 'major',
  clause: { isdb: 'NBR 15603-2 §7.2', dvb: 'ETSI EN 300 468 §5.2' },
  summary:
    'A section with a good CRC breaks its syntax or its numbering. It is a warning unless entries of the PAT, a PMT, the NIT or the SDT are lost or invalid.',
  *check(subject) {
    const { section, table } = subject
    const common = { in: table, service: serviceOf(table), cause: `malformed:${table.lane.key}` }
    const severity = VITAL.has(table.tableId) ? 'major' : 'warning'
    const [error] = section.errors
    if (error) {
      const values = { offset: error.offset, detail: error.message }
      yield { ...common, key: 'malformed.syntax', values, severity: isIntact(section) ? 'warning' : severity }
    }
    for (const fault of [...header(subject), ...assignments(subject)]) yield { ...common, severity, ...fault }
  },
})

/** It is info, since the second entry may only go on with a loop that the first had no room for. */
export const splitService = multiplexRule({
  ...malformed,
  clause: { isdb: 'NBR 15603-2 Annex H.3', dvb: 'ETSI EN 300 468 §5.2.3' },
  reads: ['SDT'],
  *check({ sdt }) {
    if (!sdt) return
    const { table, sections } = sdt
    const ids = sections.flatMap(({ services }) => [...new Set(services.map((entry) => entry.service_id))])
    const id = firstRepeated(ids)
    if (id !== undefined)
      yield {
        in: table,
        against: [],
        key: 'malformed.repeated-id',
        values: { field: 'service_id', id },
        cause: `malformed:${table.lane.key}`,
        severity: 'info',
      }
  },
})

const firstRepeated = (ids: readonly number[]): number | undefined => ids.find((id, index) => ids.indexOf(id) !== index)

type Flaw = Pick<Fault, 'key' | 'values' | 'severity' | 'clause'>

function* header({ section: { declaration, bytes, fields }, table }: SectionSubject): Generator<Flaw> {
  const { section_number: number, last_section_number: last } = fields
  const indicator = bytes[1]! & SYNTAX_INDICATOR ? 1 : 0
  if (indicator !== (declaration.form === 'long' ? 1 : 0)) yield { key: 'malformed.indicator', values: { indicator } }
  if (typeof number !== 'number' || typeof last !== 'number') return
  const values = { number, last }
  // Receivers forgive the EIT's numbering, which has a rule of its own.
  if (number > last && !isEit(table.tableId)) yield { key: 'malformed.number', values }
  else if (declaration === pmt && last > 0) yield { key: 'malformed.pmt-sections', values }
}

/** The PIDs that a PAT or a PMT hands out. NBR 15603-2 §7.2.1.3 and Table 8. */
function* assignments({ section }: SectionSubject): Generator<Flaw> {
  const clause = { isdb: 'NBR 15603-2 §7.2.1.3, Table 8', dvb: 'ISO/IEC 13818-1 §2.4.4' }
  const programs = fieldsOf(section, pat)?.programs ?? []
  const streams = fieldsOf(section, pmt)?.streams.map((stream) => stream.elementary_pid) ?? []
  for (const pid of [...programs.flatMap((entry) => entry.program_map_pid ?? []), ...streams]) {
    // Some multiplexers park an idle program or component on the null PID, which harms no other.
    const severity = pid === Pid.NULL ? 'info' : 'warning'
    if (pid < FIRST_ASSIGNABLE_PID || pid === Pid.NULL)
      yield { key: 'malformed.reserved-pid', values: { pid }, severity, clause }
  }
  for (const [field, ids] of [
    ['program_number', programs.map((entry) => entry.program_number)],
    ['elementary_PID', streams.filter((pid) => pid !== Pid.NULL)],
    ['service_id', fieldsOf(section, sdt)?.services.map((entry) => entry.service_id) ?? []],
  ] as const) {
    const id = firstRepeated(ids)
    if (id !== undefined) yield { key: 'malformed.repeated-id', values: { field, id }, severity: 'warning' }
  }
}

export const oversize = sectionRule({
  id: 'table.oversize',
  severity: 'major',
  clause: { isdb: 'NBR 15603-2 §7.1.2', dvb: 'ETSI EN 300 468 §5.1.1' },
  summary:
    'A section is longer than 1024 bytes, or than 4096 in the EIT and the other large tables. It is a warning but for the PAT, a PMT, the NIT and the SDT.',
  *check({ section: { declaration, bytes }, table }) {
    const limit = SMALL_TABLES.has(declaration.name) ? 1024 : 4096
    const severity = VITAL.has(table.tableId) ? 'major' : 'warning'
    if (bytes.length > limit)
      yield {
        in: table,
        key: 'table.oversize',
        values: { size: bytes.length, limit },
        service: serviceOf(table),
        severity,
      }
  },
})
