/** Field values against TSDuck's decodes of the same bytes. */
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { toHex } from '../../core/bytes.ts'
import { contextFor } from '../../core/profiles/context.ts'
import { decodeSection, encodeSection } from '../../core/si/section.ts'
import { rawSections } from '../support/corpus-packets.ts'
import { corpusPath } from '../support/corpus.ts'
import { compareWithText } from '../support/tsduck-text.ts'
import { compareWithXml } from '../support/tsduck-xml.ts'

const decodeAll = (name, context) => rawSections(name).map(({ bytes }) => decodeSection(bytes, context))
const referenceOf = (name, extension) => readFileSync(corpusPath(name.replace(/\w+$/, extension)), 'utf8')
const times = (count, difference) => Array(count).fill(difference)

const XML = [
  { name: 'dvb/descriptor-vectors.sec', profile: 'dvb', fields: 560 },
  { name: 'dvb/table-vectors.sec', profile: 'dvb', fields: 326 },
  {
    name: 'dvb/hotbird.sec',
    profile: 'dvb',
    fields: 13_642,
    // All ones is an undefined start (EN 300 468 §5.2.4), which the reference shows as its epoch.
    differences: times(2, 'event.start_time: ours null, reference "1970-01-01 00:00:00"'),
  },
  {
    name: 'isdb-tb/integracao.sec',
    profile: 'isdb-tb',
    fields: 190,
    // The reference read ISO 8859-15 as DVB's ISO 6937.
    differences: [
      ...times(3, expect.stringContaining('ours "TV INTEGRAÇÃO",')),
      expect.stringContaining('ours "TV INTEGRAÇÃO HD"'),
      expect.stringContaining('ours "TV INTEGRAÇÃO",'),
      expect.stringContaining('ours "TV INTEGRAÇÃO 1-SEG"'),
      expect.stringContaining('com apresentação de César Tralli.", reference'),
    ],
  },
  // The text of these vectors was written in DVB's alphabet, without ARIB's shift to letters.
  { name: 'isdb/download-vectors.sec', profile: 'isdb-jp', charset: 'iso-8859-15', fields: 62 },
  {
    name: 'isdb/japan-terrestrial.sec',
    profile: 'isdb-jp',
    fields: 577,
    // The two languages of dual mono have APR between them, a new line (ARIB STD-B24), which the reference drops.
    differences: times(2, 'audio_component_descriptor.text: ours "日本語\\n英語", reference "日本語英語"'),
  },
  { name: 'isdb/nhk-sit.ts', profile: 'isdb-jp', fields: 3011 },
  {
    name: 'isdb/vectors.sec',
    profile: 'isdb-jp',
    fields: 652,
    differences: [
      // These were written without the selector_length of NBR 15603-2 Table 55.
      ...times(6, 'ISDB_hyperlink_descriptor: malformed'),
      // A URI is plain bytes (Table 64); this one was written as ARIB text, with a shift code first.
      'StoredContent.uri: ours "\\u000ehttps://tsduck.io/", reference "https://tsduck.io/"',
      // An info subdescriptor of one byte has no room for its language (Annex F).
      'subdescriptor: malformed',
    ],
    errors: 8,
  },
]

test.for(XML)('$name agrees with its XML', ({ name, profile, charset, fields, differences = [], errors = 0 }) => {
  const sections = decodeAll(name, contextFor(profile, { charset }))
  const result = compareWithXml(
    sections.map((section) => section.fields),
    referenceOf(name, 'xml'),
  )
  console.info(`${name}: ${result.compared} fields compared, ${result.differences.length} explained differences`)
  expect(result.differences).toEqual(differences)
  expect(result.compared).toBeGreaterThanOrEqual(fields)
  expect(sections.flatMap((section) => section.errors)).toHaveLength(errors)
})

test.each([
  ['dvb/version-changes.ts', 151],
  ['dvb/year-2038-eit.sec', 120],
  ['dvb/year-2038.ts', 1455],
])('%s agrees with its text', (name, fields) => {
  const sections = decodeAll(name, contextFor('dvb')).map((section) => section.fields)
  const { ours, theirs, compared } = compareWithText(sections, referenceOf(name, 'txt'))
  console.info(`${name}: ${compared} fields compared`)
  expect(ours).toEqual(theirs)
  expect(compared).toBeGreaterThanOrEqual(fields)
})

describe('captures with no reference', () => {
  const CAPTURES = [
    ...['cz-mux', 'cz-bad-reception', 'fr-ait-eit', 'fr-epg', 'ru-full-mux', 'taiwan'].map((name) => [
      `dvb/${name}.ts`,
      'dvb',
    ]),
    ...[
      'argentina-eit.sec',
      'globo-eit.sec',
      'ginga-ait.sec',
      'sdtt.sec',
      'tot.sec',
      'integracao-bts204.ts',
      'one-seg-lab.ts',
    ].map((name) => [`isdb-tb/${name}`, 'isdb-tb']),
  ]
  /** One character for each byte, since a text has many spellings. */
  const VERBATIM = { decode: (bytes) => toHex(bytes), encode: (hex) => Buffer.from(hex, 'hex') }

  test.each(CAPTURES)('%s decodes with no error, and every byte is accounted for', (name, profile) => {
    const context = { ...contextFor(profile), charset: VERBATIM }
    const sections = decodeAll(name, context)
    expect(sections.flatMap(({ errors }) => errors)).toEqual([])
    expect(sections.map(({ declaration, fields }) => encodeSection(declaration, fields, context).length)).toEqual(
      rawSections(name).map(({ bytes }) => bytes.length),
    )
  })

  test('a broken event loop keeps the events before the damage', () => {
    const [section] = decodeAll('dvb/broken-event-loop.sec', contextFor('dvb'))
    expect(section.fields.events.slice(0, 2).map(({ start_time }) => typeof start_time)).toEqual(['string', 'string'])
    expect(section.errors.length).toBeGreaterThan(0)
  })
})
