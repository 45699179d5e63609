import { expect, test } from 'vitest'
import { fromHex } from '../../../core/bytes.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { callSign, serviceIdParts, uhfChannel, virtualChannel } from '../../../core/si/meanings/index.ts'
import { sectionTree } from '../../../core/si/section.ts'
import { decode } from '../../../core/syntax/decode.ts'
import { descriptors } from '../../../core/syntax/kit.ts'
import { toTree } from '../../../core/syntax/tree.ts'
import { longSection } from '../../support/sections.ts'

const BRAZIL = contextFor('isdb-tb')
const JAPAN = contextFor('isdb-jp')

function meaningsOf(profile, hex) {
  const context = contextFor(profile)
  const { parts, fields } = decode({ loop: descriptors() }, fromHex(hex), context)
  const flatten = (nodes) => nodes.flatMap((node) => [node.meaning, ...flatten(node.children)])
  return flatten(toTree(parts, fields, context))
}

test.each([
  ['isdb-tb', '5504 425241 01', 'L'],
  ['isdb-tb', '5504 425241 34', '14 (drugs, violence)'],
  ['isdb-tb', '5504 425241 46', '18 (sex)'],
  ['isdb-tb', '5504 425241 07', 'reserved'],
  ['dvb', '5504 465241 01', '4+'],
  ['dvb', '5504 465241 11', 'defined by the broadcaster'],
  ['isdb-jp', '5504 4a504e 11', '20+'],
  ['isdb-tb', '5402 3000', 'soap opera'],
  ['isdb-tb', '5402 0200', 'documentary'],
  ['isdb-tb', '5402 fe00', 'engineering services'],
  ['dvb', '5402 3000', 'show, game show'],
  ['dvb', '5402 4300', 'football'],
  ['isdb-jp', '5402 3000', 'drama'],
  ['isdb-tb', '5006 f5b3 00 706f72', 'H.264 video 1080i, 16:9'],
  ['isdb-tb', '5006 f503 00 706f72', 'H.264 video 480i, 16:9'],
  ['dvb', '5006 f503 00 706f72', 'H.264 SD video 25 Hz, 16:9'],
  ['isdb-tb', '5006 f644 00 706f72', 'HE-AAC v2 audio, stereo'],
  ['isdb-tb', '5006 f659 00 706f72', 'AAC audio, 5.1'],
  ['isdb-jp', '5006 f203 00 6a706e', 'AAC audio, stereo'],
  ['dvb', '5006 f203 00 667261', 'MPEG-1 layer 2 audio, stereo'],
  ['isdb-tb', '4103 5c38 c0', 'data'],
  ['isdb-tb', '4103 5c38 c0', 'one-seg service 1 of network 737'],
  ['dvb', '4103 5c38 c0', 'user defined'],
  ['isdb-tb', 'fa04 8916 0f90', 'Minas Gerais, microregion 17'],
  ['isdb-tb', 'fa04 a3e6 0f90', 'São Paulo, microregion 62'],
  ['isdb-tb', 'fa04 d816 0f90', 'Distrito Federal, microregion 1'],
  ['isdb-tb', 'fa04 8916 0f90', '569.143 MHz, UHF channel 30'],
  ['isdb-jp', 'fa04 8916 0f90', '569.143 MHz, UHF channel 29'],
  ['isdb-tb', 'c101 44', 'copy never'],
  ['isdb-tb', 'c101 4c', 'not used'],
  ['isdb-tb', 'c102 a5 44', 'copy once'],
  ['isdb-tb', 'c102 a5 44', '17 Mbit/s'],
  ['isdb-tb', '580d 425241 0f 0100 ebd2000000 0000', '01:00, so local time is UTC-04:00'],
  ['dvb', '580d 465241 02 0100 ebd2000000 0200', '01:00, so local time is UTC+01:00'],
  ['dvb', '5605 667261 10 88', 'page 888'],
  ['dvb', '430b 01209400 0192 a6 02390004', '12.094 GHz'],
  ['isdb-tb', '5006 f5b3 00 706f72', 'H.264 video'],
  ['isdb-tb', 'fd03 0008 ad', 'in step with the programme, shown on request'],
  ['isdb-jp', 'fd03 0008 2c', 'asynchronous, always shown live, shown on request from a recording'],
  ['isdb-tb', 'c70e 0008 30 05 011a706f72 00 706f72 00', 'language 1: por, shown on request'],
  [
    'isdb-tb',
    'fd0e 00a0 a4 0000000a 0064 00000001 1f',
    'object carousel 1, application 0x0064 of organization 0x0000000A',
  ],
  ['isdb-tb', 'fd05 00a3 0009 e2', 'Ginga-NCL, AIT version 2'],
  ['isdb-tb', '140d 0040 0000 08 80000000 ffffffff', 'transaction 0x80000000, no timeout'],
  ['isdb-tb', 'cd0a 07 02 af01 5c38 0f01 5c20', 'virtual channel 07.01, 07.31'],
  ['isdb-tb', 'fd03 0008 3d', 'in step with the programme, shown as the caption stream says'],
  ['dvb', '6101 5d', '6.75 Mbit/s'],
  ['dvb', '6101 66', '13.5 Mbit/s'],
  ['dvb', '6101 70', '27 Mbit/s'],
  ['dvb', '6101 7c', '108 Mbit/s'],
  ['dvb', '7001 05', 'announcement switching, PVR assist'],
  ['isdb-tb', 'fd04 0100 d0d2', 'LIT, ITT'],
])('under %s, %s says "%s"', (profile, hex, meaning) => {
  expect(meaningsOf(profile, hex)).toContain(meaning)
})

test('call signs follow Annex H', () => {
  expect([0x04b5, 205, 4007, 5000].map(callSign)).toEqual(['ZYB205', 'ZYA205', 'ZYT007', undefined])
  expect(serviceIdParts(0b00010000001_11_000)).toEqual({ network: 0b00010000001, type: 3, number: 0 })
})

test('virtual channels follow Annex G, and have three digits in Japan', () => {
  expect([0x5c20, 0x5c27, 0x5c28, 0x5c38].map((id) => virtualChannel(7, id, BRAZIL))).toEqual([
    '07.01',
    '07.08',
    '07.11',
    '07.31',
  ])
  expect([0x0400, 0x0401, 0x0580].map((id) => virtualChannel(1, id, JAPAN))).toEqual(['011', '012', '611'])
})

test('only the centre of a channel has a UHF number', () => {
  expect([3312, 3313, 5622, 5664, 3270].map((sevenths) => uhfChannel(sevenths, BRAZIL))).toEqual([
    14,
    undefined,
    69,
    undefined,
    undefined,
  ])
})

test.each([
  ['dvb', 0x4e, '01', 'EIT p/f actual', 'following'],
  ['dvb', 0x50, '00', 'EIT schedule actual, days 1 to 4', 'day 1, 00:00 to 03:00'],
  ['dvb', 0x69, 'ff', 'EIT schedule other, days 37 to 40', 'day 40, 21:00 to 24:00'],
  ['isdb-tb', 0x51, '48', 'EIT schedule actual, basic, days 5 to 8', 'day 6, 03:00 to 06:00'],
  ['isdb-tb', 0x58, '07', 'EIT schedule actual, extended, days 1 to 4', 'day 1, 00:00 to 03:00'],
])('under %s, EIT %i section 0x%s says which events it holds', (profile, tableId, number, table, section) => {
  const tree = sectionTree(longSection(tableId, `0001 c1 ${number} ff 0001 0001 ff 50`), contextFor(profile))
  const meanings = Object.fromEntries(tree.map(({ name, meaning }) => [name, meaning]))
  expect(meanings).toMatchObject({ table_id: table, section_number: section })
})
