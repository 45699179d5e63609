import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { fromHex, toHex } from '../../../core/bytes.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { decode } from '../../../core/syntax/decode.ts'
import { encode } from '../../../core/syntax/encode.ts'
import {
  bcd,
  bytes,
  choice,
  counted,
  descriptors,
  id,
  int,
  list,
  measure,
  optional,
  reserved,
  sized,
  text,
  uint,
  under,
  unit,
  when,
} from '../../../core/syntax/kit.ts'
import { toTree } from '../../../core/syntax/tree.ts'

const dvb = contextFor('dvb')
const read = (layout, hex, context = dvb) => decode(layout, fromHex(hex), context)

describe('fields', () => {
  test.each([
    ['bits across bytes', { a: uint(3), _: reserved(2), b: uint(11) }, 'bd23', { a: 5, b: 0x523 }],
    ['more than 32 bits', { _: reserved(7), a: uint(33) }, 'ff00000001', { a: 2 ** 32 + 1 }],
    ['signed numbers', { a: int(16), b: int(8) }, '80007f', { a: -32768, b: 127 }],
    ['BCD, and all ones', { a: bcd(4), b: bcd(2) }, '0192ff', { a: 192, b: null }],
    ['a length apart from its text', { n: measure(6), f: uint(2), t: sized('n', text()) }, '094869', { f: 1, t: 'Hi' }],
    ['a count', { a: counted(8, uint(4)), b: bytes() }, '0212ab', { a: [1, 2], b: 'ab' }],
    ['a condition that fails', { f: uint(8), _: when('f', 1, { a: uint(8) }) }, '00', { f: 0 }],
    [
      'a condition on an outer field',
      { f: uint(8), l: list({ _: when('f', 1, { a: uint(8) }) }) },
      '0107',
      { f: 1, l: [{ a: 7 }] },
    ],
    ['a field of another standard', { _: under('isdb', { a: uint(8) }), b: uint(8) }, '07', { b: 7 }],
    ['an optional end', { a: uint(8), _: optional({ b: uint(8) }) }, '07', { a: 7 }],
  ])('%s', (_, layout, hex, fields) => {
    expect(read(layout, hex)).toMatchObject({ complete: true, problems: [] })
    expect(read(layout, hex).fields).toEqual(fields)
    expect(toHex(encode(layout, fields, dvb))).toBe(hex)
  })

  test('the encoder names a value that does not fit', () => {
    expect(() => encode({ a: uint(4), b: uint(4) }, { a: 16, b: 0 }, dvb)).toThrow(
      'a is 16, which does not fit in 4 bits',
    )
    expect(() => encode({ a: uint(8) }, {}, dvb)).toThrow('a has no value')
    expect(() => encode({ t: sized(8, text()) }, { t: 'x'.repeat(256) }, dvb)).toThrow('the length of t is 256')
  })

  test('a declaration gives its type', () => {
    const tsc = ['node_modules/typescript/bin/tsc', '-p', 'test/core/syntax/types']
    expect(execFileSync(process.execPath, tsc, { encoding: 'utf8' })).toBe('')
  })
})

describe('damage', () => {
  const entries = { entries: list({ key: uint(8), loop: sized(8, descriptors()) }) }
  const namesIn = ({ fields }) => fields.entries.map(({ loop }) => loop.map(({ descriptor }) => descriptor))

  test('data that ends early keeps the fields before it', () => {
    expect(read({ a: uint(8), b: uint(16) }, '0102')).toMatchObject({
      complete: false,
      fields: { a: 1 },
      problems: [{ offset: 1, message: 'the data ends before b' }],
    })
  })

  test('a wrong length inside a descriptor costs that descriptor, and keeps its bytes', () => {
    const decoded = read(entries, '01 08 4803 010941 520107')
    expect(decoded.fields.entries[0].loop).toEqual([
      { descriptor: 'malformed', descriptor_tag: 0x48, data: '010941' },
      { descriptor: 'stream_identifier', descriptor_tag: 0x52, component_tag: 7 },
    ])
    expect(decoded.problems).toEqual([{ offset: 5, message: expect.stringContaining('service_provider_name is 9') }])
  })

  test('a descriptor longer than its loop does not touch the next entry', () => {
    const decoded = read(entries, '01 03 520907 02 03 520108')
    expect(namesIn(decoded)).toEqual([['malformed'], ['stream_identifier']])
    expect(decoded.problems.map(({ offset }) => offset)).toEqual([2])
  })

  test('an entry longer than its loop leaves those before it', () => {
    const decoded = read(entries, '01 03 520107 02 09 520108')
    expect(namesIn(decoded)).toEqual([['stream_identifier']])
    expect(decoded).toMatchObject({
      complete: true,
      problems: [{ offset: 6, message: expect.stringContaining('entries[1]') }],
    })
  })

  test('a count that is too high leaves the entries that are there', () => {
    expect(read({ l: counted(8, uint(16)) }, '03 0001 0002 00')).toMatchObject({
      complete: true,
      fields: { l: [1, 2] },
      problems: [{ offset: 5 }],
    })
  })

  test('a list of entries that take no bits ends', () => {
    expect(read({ l: list({ _: under('isdb', { a: uint(8) }) }) }, '0102').complete).toBe(true)
  })

  test('bad BCD costs only its field', () => {
    expect(read({ a: uint(8), b: bcd(2), c: uint(8) }, '011a03')).toMatchObject({
      fields: { a: 1, b: null, c: 3 },
      problems: [{ offset: 1, message: 'b is 0x1A, which is no valid BCD number' }],
    })
  })

  test('an unknown tag and a lengthened descriptor keep their bytes, and are no error', () => {
    const hex = '01088502abcd520207ee'
    const { fields, problems } = read(entries, hex)
    expect(fields.entries[0].loop).toMatchObject([
      { descriptor: 'unknown', data: 'abcd' },
      { component_tag: 7, trailing_data: 'ee' },
    ])
    expect(problems).toEqual([])
    expect(toHex(encode(entries, fields, dvb))).toBe(hex)
  })

  test('a private data specifier holds to the next one, or to the end of its loop', () => {
    const channel = '8304 0001fc07'
    expect(
      namesIn(
        read(
          entries,
          `01 1e ${channel} 5f0400000028 ${channel} 5f0400000001 ${channel} 02 0c 5f0400000028 ${channel} 03 06 ${channel}`,
        ),
      ),
    ).toEqual([
      ['unknown', 'private_data_specifier', 'logical_channel', 'private_data_specifier', 'unknown'],
      ['private_data_specifier', 'logical_channel'],
      ['unknown'],
    ])
  })
})

test('the tree has labels, meanings and the bits of each field', () => {
  const layout = {
    mode: choice(3, ['off', 'on']),
    pid: id(13),
    rates: sized(8, list({ key: uint(4), rate: uint(4, unit('Mbit/s', 0.25)) }, 'key')),
  }
  const { parts, fields } = read(layout, '2011 02 73 71')
  expect(toTree(parts, fields, dvb)).toMatchObject([
    { name: 'mode', value: 1, meaning: 'on', start: 0, end: 3 },
    { name: 'pid', text: '0x0011 (17)', start: 3, end: 16 },
    {
      name: 'rates',
      loop: true,
      start: 16,
      end: 40,
      children: [
        { name: 'key=7', children: [{}, { meaning: '0.75 Mbit/s', start: 28, end: 32 }] },
        { name: 'key=7#2' },
      ],
    },
  ])
})
