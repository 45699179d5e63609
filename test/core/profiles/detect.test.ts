import { expect, test } from 'vitest'
import { ProfileDetector } from '../../../core/profiles/detect.ts'
import { counted, longSection } from '../../support/sections.ts'

const loop = (hex) => `f0 ${counted(hex)}`
const pat = (stream, programs) => longSection(0x00, `${stream} c1 00 00 ${programs}`)
const pmt = (descriptors) => longSection(0x02, `0001 c1 00 00 e100 f000 06 e101 ${loop(descriptors)}`)
const nit = (descriptors) => longSection(0x40, `0001 c1 00 00 f000 ${loop(`0001 0001 ${loop(descriptors)}`)}`)
const eit = (descriptors) =>
  longSection(0x4e, `0001 c1 00 01 0001 0001 01 4e 0001 ffffffffff ffffff ${loop(descriptors)}`)

const RATED_IN_BRAZIL = eit('5504 425241 01')

test.each([
  ['no evidence', [pat('0001', '0001 e100')], 'dvb', false],
  ['service ids by Annex H, and a one-seg PMT PID', [pat('02e1', '5c20 e101 5c38 ffc8')], 'isdb-tb', true],
  ['a Japanese stream id, and a one-seg PMT PID', [pat('7fe0', '0400 e1f0 0580 ffc8')], 'isdb-jp', false],
  ['ids that fit Annex H in a few bits only', [pat('0001', '0020 e100')], 'dvb', false],
  ['Ginga', [pmt('fd02 00a0')], 'isdb-tb', false],
  ['BML under B-CAS', [pmt('fd02 000c 0904 0005 e901')], 'isdb-jp', true],
  ['teletext and AC-3', [pmt('5605 706f72 0900 6a01 00')], 'dvb', true],
  ['Portuguese, rated in Portugal', [eit('4d05 706f72 00 00 5504 505254 09')], 'dvb', false],
  ['a Brazilian rating', [RATED_IN_BRAZIL], 'isdb-tb', false],
  ['a Brazilian rating on DVB-S2', [RATED_IN_BRAZIL, nit('430b 01209400 0700 26 02750003')], 'dvb', false],
  [
    'a Brazilian rating, a TDT and French sound',
    [RATED_IN_BRAZIL, Uint8Array.of(0x70, 0x70, 5, 0xec, 0x6c, 0, 0, 0), pmt('0a04 667265 00')],
    'dvb',
    false,
  ],
  [
    'a Brazilian station with AC-3',
    [pat('02e1', '5c20 e101'), pmt('6a01 00'), nit('cd02 0700'), RATED_IN_BRAZIL],
    'isdb-tb',
    true,
  ],
])('%s', (_, sections, profile, decided) => {
  const detector = new ProfileDetector()
  for (const bytes of sections) detector.add({ pid: null, bytes })
  expect([detector.profile, detector.decided]).toEqual([profile, decided])
})
