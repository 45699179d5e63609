import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { contextFor } from '../../core/profiles/context.ts'
import { decodeSection } from '../../core/si/section.ts'
import { corpusPath, corpusSections } from '../support/corpus.ts'
import { sectionsOnPid } from '../support/corpus-packets.ts'

/** Each distinct text in the sections, with the bytes that it came from. */
function textsOf(sections, profile) {
  const context = contextFor(profile)
  const texts = new Map()
  const decode = (bytes) => {
    const text = context.charset.decode(bytes)
    if (text) texts.set(text, bytes)
    return text
  }
  for (const section of sections) decodeSection(section, { ...context, charset: { ...context.charset, decode } })
  return texts
}

const ICONV_NAMES = { 0x01: 'ISO-8859-5', 0x05: 'ISO-8859-9', 0x0b: 'ISO-8859-15', 0x14: 'UTF-16BE', 0x15: 'UTF-8' }

function split(bytes) {
  const skip = bytes[0] === 0x10 ? 3 : Number(bytes[0] < 0x20)
  return { from: ['ISO_6937', ICONV_NAMES[bytes[0]], '', `ISO-8859-${bytes[2]}`][skip], body: bytes.subarray(skip) }
}

/** One run for each alphabet, with NUL between the texts. iconv leaves the DVB control codes as they are. */
function iconv(fields) {
  return [...Map.groupBy(fields.map(split), ({ from }) => from)].flatMap(([from, texts]) => {
    const input = Buffer.concat(texts.flatMap(({ body }) => [body, new Uint8Array(from === 'UTF-16BE' ? 2 : 1)]))
    const output = execFileSync('iconv', ['-f', from, '-t', 'UTF-8'], { input }).toString()
    return output
      .replace(/[\x8a\ue08a]/g, '\n')
      .replace(/[\x86\x87]/g, '')
      .split('\0')
      .slice(0, -1)
  })
}

test.each([
  ['cz-mux', 'Četba'],
  ['fr-ait-eit', 'Sonic Boom'],
  ['ru-full-mux', 'Липецкое время'],
  ['taiwan', '華視CTS'],
])(
  'every text of %s agrees with iconv',
  (name, sample) => {
    const texts = textsOf(
      [0x10, 0x11, 0x12].flatMap((pid) => sectionsOnPid(`dvb/${name}.ts`, pid)),
      'dvb',
    )
    expect([...texts.keys()].sort()).toEqual(iconv([...texts.values()]).sort())
    expect([...texts.keys()]).toContain(sample)
    console.info(`${name}: ${texts.size} texts compared`)
  },
  60_000,
)

test.each([
  ['japan-terrestrial', () => corpusSections('isdb/japan-terrestrial.sec'), 'NHKニュース7🈔🈑'],
  ['nhk-sit', () => sectionsOnPid('isdb/nhk-sit.ts', 0x1f), '気象情報\u3000茶柱てんき'],
])('every text of %s is in the reference', (name, sections, sample) => {
  const reference = readFileSync(corpusPath(`isdb/${name}.xml`), 'utf8')
  const values = new Set(Array.from(reference.matchAll(/="([^"]*)"|>([^<>]+)<\//g), ([, a, b]) => a ?? b))
  const texts = [...textsOf(sections(), 'isdb-jp').keys()]
  // The reference drops APR, the new-line code, which parts the two language names of dual-mono audio.
  expect(texts.filter((text) => !values.has(text.replaceAll('\n', '')))).toEqual([])
  expect(texts).toContain(sample)
  console.info(`${name}: ${texts.length} texts compared`)
})

test('Brazilian accents are as on air', () =>
  expect([...textsOf(corpusSections('isdb-tb/integracao.sec'), 'isdb-tb').keys()]).toContain('TV INTEGRAÇÃO HD'))
