import fc from 'fast-check'
import { expect, test } from 'vitest'
import { concat, toHex } from '../../../core/bytes.ts'
import { Timeline } from '../../../core/demux/timeline.ts'
import { crc32 } from '../../../core/syntax/crc.ts'
import { longSection, packet, packSections } from '../../support/handmade.ts'

/** Each section in hexadecimal, and each fault by its kind. */
function read(packets) {
  const found = []
  const timeline = new Timeline(
    (event) => {
      if (event.kind === 'section') found.push(toHex(event.copy.bytes))
      else if (['crc', 'broken-section', 'continuity'].includes(event.kind)) found.push(event.kind)
    },
    { everySection: true },
  )
  timeline.push(concat([...Array(5).fill(packet(0x1fff, 0)), ...packets]))
  timeline.end()
  return found
}

const sized = (size, extension = 1) => longSection(0x4a, extension, Array(size - 12).fill(extension))

test('the CRC is CRC-32/MPEG-2, by its published check value', () => {
  expect(crc32(new TextEncoder().encode('123456789'))).toBe(0x0376e6e7)
})

test('sections of any sizes come out as they were packed', () => {
  const size = fc.oneof(fc.integer({ min: 12, max: 40 }), fc.integer({ min: 12, max: 4096 }))
  fc.assert(
    fc.property(fc.array(size, { minLength: 1, maxLength: 20 }), (sizes) => {
      const sections = sizes.map(sized)
      expect(read(packSections(0x11, sections))).toEqual(sections.map(toHex))
    }),
    { seed: 1 },
  )
})

test.each([180, 181, 182, 183, 184])('a header may straddle two packets, after a section of %i bytes', (size) => {
  const sections = [sized(size), sized(50, 2), sized(12, 3)]
  expect(read(packSections(0x11, sections))).toEqual(sections.map(toHex))
})

test('the bytes before the pointer finish the section before, and are dropped when that was never begun', () => {
  const sections = [sized(200), sized(20, 2)]
  expect(read(packSections(0x11, sections).slice(1))).toEqual([toHex(sections[1])])
})

test('a continuity error discards the part in hand, and nothing else', () => {
  const sections = [sized(500), sized(20, 2)]
  expect(read(packSections(0x11, sections).toSpliced(1, 1))).toEqual(['continuity', toHex(sections[1])])
})

test('a pointer out of its packet is a fault, and the next packet is read', () => {
  const section = sized(20)
  expect(read([packet(0x11, 0, { start: true, payload: [200] }), ...packSections(0x11, [section], 1)])).toEqual([
    'broken-section',
    toHex(section),
  ])
})

test('a repeat with one wrong bit is not taken for a repeat', () => {
  const section = sized(30)
  for (let at = 3; at < 30; at++)
    expect(read(packSections(0x11, [section, section.with(at, section[at] ^ 1), section]))).toEqual([
      toHex(section),
      'crc',
      toHex(section),
    ])
})

test('a PMT PID can carry several programs, and private sections', () => {
  const pat = longSection(0, 1, [0, 1, 0xe1, 0, 0, 2, 0xe1, 0])
  const others = [1, 2].map((program) => longSection(2, program, [0xff, 0xff, 0xf0, 0]))
  others.splice(1, 0, Uint8Array.of(0x90, 0x70, 2, 7, 7))
  expect(read([...packSections(0, [pat]), ...packSections(0x100, others)])).toEqual([pat, ...others].map(toHex))
})
