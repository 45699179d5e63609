/**
 * What the standards' own rules find in each capture, and nothing else. Each finding was checked against the reference
 * decode or, where there is none, against the bytes with a separate section reader.
 */
import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { reportBareSections } from '../../core/session/bare-sections.ts'
import { isContentRule } from '../core/rules/content/support.ts'
import { corpusBytes, corpusPath, corpusSections } from '../support/corpus.ts'
import { reportOf } from '../support/streams.ts'

const PROFILES = { dvb: 'dvb', isdb: 'isdb-jp', 'isdb-tb': 'isdb-tb', transport: 'dvb' }

const NO_AAC = [
  ['info descriptor.missing', /PID 0x0101 lacks the mandatory aac .* 0x0112/],
  ['info descriptor.missing', /PID 0x1FC8 lacks the mandatory aac .* 0x0212/],
]
const LABORATORY = [
  ['warning isdb.service-id', /La 1 \(0x0110\) does not fit original_network_id 0x0000.*2 more/],
  ['info descriptor.missing', /MTV 1Seg .* aac .* 0x021A/],
]

const TRUE_FAULTS = {
  'dvb/broken-event-loop.sec': [['warning table.malformed', /EIT schedule other/]],
  // Event 0x8AD5 runs from 17:00 for an hour.
  'dvb/cz-mux.ts': [['info guide.overlap', /0x8AF8 starts at 2022-04-04 17:50 and overlaps event 0x8AD5 by 10 min/]],
  // One service was cut out of stream 4 under a new PAT, without its video, and the EITs were left as they were.
  'dvb/fr-ait-eit.ts': [
    ['warning si.id-mismatch', /transport_stream_id 0x0004, but the PAT has 0x0001/],
    ['info si.component-mismatch', /0x0407 .* tag 0x01/],
  ],
  'dvb/hotbird.sec': [
    ['warning si.service-mismatch', /\(0x2D48\) is running, but it is not in the PAT/],
    ['warning si.service-mismatch', /\(0x2D49\) is running, but it is not in the PAT/],
    ['warning si.service-mismatch', /\(0x2D4D\) is running, but it is not in the PAT/],
    // The file's first section is the PMT of a program that its PAT does not list.
    ['info si.service-mismatch', /PMT of 0x2DAA .* the PAT does not lead to it/],
  ],
  // This schedule is numbered straight through, with no segments.
  'dvb/ru-full-mux.ts': [
    ['info guide.numbering', /\(0x4E25\) .* segment_last_section_number 25 in section 7/],
    ['info guide.segment', /0xD192 starts at 2017-05-03 21:35, but section 7/],
  ],
  'dvb/version-changes.ts': [['info descriptor.missing', /NIT .* delivery_system/]],
  'isdb-tb/globo-eit.sec': [
    ['info descriptor.invalid', /H-EIT p\/f .* rating 0x00/],
    ['info descriptor.invalid', /H-EIT schedule .* rating 0x00/],
  ],
  'isdb-tb/integracao-bts204.ts': NO_AAC,
  'isdb-tb/integracao.sec': [
    ...NO_AAC,
    ['info descriptor.missing', /NIT .* system_management/],
    ['info guide.numbering', /TV INTEGRAÇÃO HD .* last_table_id 0x00/],
    ['info guide.numbering', /TV INTEGRAÇÃO HD .* segment_last_section_number 0 in section 1/],
  ],
  'isdb-tb/one-seg-lab-rs204.ts': LABORATORY,
  'isdb-tb/one-seg-lab.ts': LABORATORY,
}

const FILES = Object.keys(PROFILES).flatMap((folder) =>
  readdirSync(corpusPath(folder))
    .filter((name) => /\.(ts|sec)$/.test(name))
    .map((name) => `${folder}/${name}`),
)

function findingsIn(file) {
  const profile = PROFILES[file.split('/')[0]]
  const report = file.endsWith('.ts')
    ? reportOf(corpusBytes(file))
    : reportBareSections(corpusSections(file), { profile })
  return report.findings.filter(isContentRule)
}

it.each(FILES.filter((file) => !file.includes('vectors')))('finds in %s only what is true', (file) => {
  const found = findingsIn(file).map(({ severity, rule, message }) => [`${severity} ${rule}`, message])
  const expected = (TRUE_FAULTS[file] ?? []).map(([verdict, words]) => [verdict, expect.stringMatching(words)])
  expect(found).toEqual(expect.arrayContaining(expected))
  expect(found).toHaveLength(expected.length)
})

// The vectors are no stream: they put descriptors where they do not belong, in tables that have nothing in common.
it.each(['dvb/descriptor-vectors.sec', 'dvb/table-vectors.sec'])('finds %s well formed, and out of place', (file) => {
  const rules = findingsIn(file).map(({ rule }) => rule)
  expect(rules).toContain('descriptor.misplaced')
  expect(rules).not.toContain('table.malformed')
})
