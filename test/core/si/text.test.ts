import { describe, expect, test } from 'vitest'
import { fromHex, toHex } from '../../../core/bytes.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { CHARSET_NAMES, charsetNamed } from '../../../core/si/text/index.ts'
import ICONV from '../../fixtures/iconv-alphabets.json' with { type: 'json' }

const read = (name, hex) => charsetNamed(name).decode(fromHex(hex))

// The bytes of each alphabet are those that iconv gives.
describe('DVB', () => {
  test.each([
    ['ISO 6937 accents', '50 cf72 c269 6c 69 cf73 20 ca75 20 f8 cb63', 'Příliš ů łç'],
    ['the euro sign', '35 a4 a8', '5€¤'],
    ['an accent alone', 'c220 c231 c2', '´\ufffd1\ufffd'],
    ['emphasis and line break', '86 41 87 8a 42', 'A\nB'],
    ['8859-5', '01 bcd8e0', 'Мир'],
    ['8859-6', '02 c7', 'ا'],
    ['8859-7', '03 d9', 'Ω'],
    ['8859-8', '04 e0', 'א'],
    ['8859-9, not Windows-1254', '05 86 dd 87 8a f0', 'İ\nğ'],
    ['8859-10', '06 bf', 'ŋ'],
    ['8859-11, not Windows-874', '07 a1 80 8a', 'ก\n'],
    ['8859-13', '09 e0', 'ą'],
    ['8859-14', '0a f0', 'ŵ'],
    ['8859-15', '0b a4 bd', '€œ'],
    ['8859-1, not Windows-1252', '100001 a4 8a 80', '¤\n'],
    ['8859-2', '100002 a3 f3 64 bc', 'Łódź'],
    ['8859-16', '100010 aa 74 69 72 69 20 fe a4', 'Știri ț€'],
    ['UCS-2', '11 e086 041c e087 e08a 0041', 'М\nA'],
    ['KS X 1001', '12 c7d1 e08a b1db 41', '한\n글A'],
    ['GB2312', '13 e086 d6d0 e087 e08a cec4', '中\n文'],
    ['table 0x14', '14 83ef 8996', '華視'],
    ['UTF-8', '15 c3a9 ee828a 41 c28a c286 42', 'é\nA\nB'],
    ['compressed text', '1f 01 a7 33', '\ufffd'],
    ['a reserved selector', '08 41', '\ufffdA'],
    ['a selector cut short', '1000', '\ufffd'],
    ['padding', '0000', ''],
  ])('%s', (_, hex, text) => expect(read('dvb', hex)).toBe(text))

  test('writes a selector only when it must', () => {
    expect(toHex(charsetNamed('dvb').encode('é\n€'))).toBe('c2658aa4')
    expect(toHex(charsetNamed('dvb').encode('М'))).toBe('15d09c')
  })
})

// The fixture has what glibc's iconv gives for each byte up to 0xFF, and U+FFFD where it refuses one.
test.each(Object.entries(ICONV))('every byte of %s reads as in iconv', (name, characters) => {
  const first = 256 - characters.length
  const expected = Array.from(characters, (character, i) => {
    // Microsoft assigned this one later than iconv's table was made.
    if (name === 'windows-1255' && first + i === 0xca) return '\u05ba'
    // An unassigned byte among the control codes is read as one: 0x8A breaks the line, and the others are dropped.
    if (character !== '\ufffd' || first + i >= 0xa0) return character
    return first + i === 0x8a ? '\n' : ''
  })
  expect(expected.map((_, i) => read(name, (first + i).toString(16)))).toEqual(expected)
})

describe('ARIB', () => {
  test.each([
    ['kanji, and hiragana on the right', '467c 4b5c ce', '日本の'],
    ['alphanumerics of either size', '0e 4e 89 48 8a 5c 0f 234b', 'NH¥Ｋ'],
    ['spaces', '20 89 20 8a 0e 20', '\u3000  '],
    ['single shifts', '1d22 1922 467c', 'アあ日'],
    ['locking shifts', '1b7c a2 1b7e c1 1b6e 22 1b6f 22 79', 'アAあアー'],
    ['half-width katakana', '1b2949 0e 31', 'ｱ'],
    ['additional symbols', '7a56 1b242b3b 1d7a50 7521 7e61', '🈑🅊㐂①'],
    ['JIS X 0213', '1b2439 2e21 2477 467c 1b243a 2121', '俱か\u309a日𠂉'],
    ['DRCS of one and two bytes', '1b282041 21 1b24282040 2121 a2', '\ufffd\ufffdあ'],
    ['a default macro', '1b2b2070 1d6e 22 0e 22 c1', 'アあA'],
    ['a macro definition', '9540 21 1b284a 954f 467c', '日'],
    ['parameters', '902041 9048 1c4142 9b313b322053 9d2041 8b41 a2', 'あ'],
    ['repetition and new line', '9843 a2 0d a4', 'あああ\nい'],
    ['half a character', '46 0d 46', '\ufffd\n\ufffd'],
  ])('%s', (_, hex, text) => expect(read('arib', hex)).toBe(text))
})

describe('overrides', () => {
  test.each([
    ['ISO-8859-15', 'iso-8859-15'],
    ['iso8859_2', 'iso-8859-2'],
    ['latin1', 'iso-8859-1'],
    ['Latin-9', 'iso-8859-15'],
    ['UTF8', 'utf-8'],
    ['cp1251', 'windows-1251'],
    ['ARIB-STD-B24', 'arib'],
    ['DVB+latin2', 'dvb+iso-8859-2'],
    ['iso-8859-12', undefined],
    ['dvb+arib', undefined],
  ])('%s is %s', (spelling, name) => expect(charsetNamed(spelling)?.name).toBe(name))

  test.each(['a3', '05 a3', '100001 a3', '15 a3'])('win over the selector in %s', (hex) =>
    expect(read('iso-8859-2', hex)).toBe('Ł'),
  )

  test('tell a selector from the first byte of UCS-2', () =>
    expect([read('ucs-2', '041c'), read('ucs-2', '11 041c')]).toEqual(['М', 'М']))

  test('read true Big5 behind selector 0x14', () => expect(read('big5', '14 b5d8 b5f8')).toBe('華視'))

  test('dvb+ changes only text with no selector', () =>
    expect([read('dvb+latin2', 'a3'), read('dvb+latin2', '01 bc')]).toEqual(['Ł', 'М']))

  test('an unknown name says which there are', () =>
    expect(() => contextFor('dvb', { charset: 'morse' })).toThrow(/"morse".*iso-8859-15/))
})

test('Brazil has no selector', () =>
  expect(contextFor('isdb-tb').charset.decode(fromHex('0a c7 c3 4f a4'))).toBe('\nÇÃO€'))

test.each([
  ['dvb', 'Žluťoučký kůň #1 ~^`´\n5 €'],
  ['dvb', '\tМир 華視 🙂'],
  ['iso-8859-15', '\nAção, œuvre, €'],
  ['arib', 'NHK ニュース7🈑\n気象情報\u3000てんき２０２５'],
  ['ks-x-1001', '한글 TV'],
  ['gb2312', '中文 TV'],
  ['big5', '華視一 TV'],
  ['ucs-2', 'Мир 🙂'],
])('%s gives back %j', (name, text) => expect(charsetNamed(name).decode(charsetNamed(name).encode(text))).toBe(text))

test.each(CHARSET_NAMES)('%s reads any bytes, and lets no terminal escape through', (name) => {
  const charset = charsetNamed(name)
  let seed = 1
  const byte = () => (seed = (seed * 48271) % 0x7fffffff) >> 8
  const texts = Array.from({ length: 2000 }, (_, i) => charset.decode(Uint8Array.from({ length: i % 24 }, byte)))
  expect(texts.join('')).not.toMatch(/(?![\t\n\r])\p{Cc}/u)
})
