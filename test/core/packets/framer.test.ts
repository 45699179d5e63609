import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { concat } from '../../../core/bytes.ts'
import { Framer } from '../../../core/packets/framer.ts'
import { packet } from '../../support/handmade.ts'

/** Each packet has its number for a PID. */
function stream(count, size = 188, from = 0) {
  const [lead, trail] = [size === 192 ? 4 : 0, size === 204 ? 16 : 0].map((length) => new Uint8Array(length))
  return concat(Array.from({ length: count }, (_, i) => [lead, packet(0x100 + from + i, 0), trail]).flat())
}

function frame(bytes, chunkSizes = [bytes.length]) {
  const seen = []
  const framer = new Framer({
    packets(source, start, count, size) {
      for (let at = start; at < start + count * size; at += size)
        seen.push((((source[at + 1] & 0x1f) << 8) | source[at + 2]) - 0x100)
    },
    badSyncByte: () => seen.push('bad'),
    syncLost: () => seen.push('lost'),
  })
  for (let at = 0, i = 0; at < bytes.length; i++)
    framer.push(bytes.slice(at, (at += chunkSizes[i % chunkSizes.length])))
  framer.flush()
  return { seen, size: framer.size, skipped: framer.skippedBytes }
}

const upTo = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i)
const chunks = fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1, maxLength: 8 })
const seeded = { seed: 1, numRuns: 150 }

describe.each([188, 192, 204])('packets of %i bytes', (size) => {
  test('are all found, wherever the chunks end, between junk and a cut last one', () => {
    fc.assert(
      fc.property(chunks, fc.nat(5000), fc.nat(180), (sizes, junk, cut) => {
        const bytes = concat([new Uint8Array(junk).fill(0x11), stream(31, size).subarray(0, 30 * size + cut)])
        expect(frame(bytes, sizes)).toEqual({ seen: upTo(30), size, skipped: junk + cut })
      }),
      seeded,
    )
  })

  test('are found again after junk of any length', () => {
    fc.assert(
      fc.property(chunks, fc.integer({ min: 1, max: 9000 }), (sizes, junk) => {
        fc.pre(junk !== size)
        const { seen } = frame(concat([stream(20, size), new Uint8Array(junk), stream(20, size, 20)]), sizes)
        expect(seen).toEqual([...upTo(20), 'lost', ...upTo(20, 20)])
      }),
      seeded,
    )
  })

  test('keep their sync through one bad sync byte', () => {
    const bytes = stream(30, size)
    bytes[15 * size + (size === 192 ? 4 : 0)] = 0
    fc.assert(
      fc.property(chunks, (sizes) => {
        expect(frame(bytes, sizes).seen).toEqual([...upTo(15), 'bad', ...upTo(14, 16)])
      }),
      seeded,
    )
  })

  test('are found when the stream starts inside one', () => {
    for (let start = 1; start < size; start++)
      expect(frame(stream(20, size).subarray(start), [700]).seen.slice(-19)).toEqual(upTo(19, 1))
  })
})

test('a packet that was cut short is not passed on', () => {
  const { seen } = frame(concat([stream(11).subarray(0, -50), stream(20, 188, 11)]))
  expect(seen).toEqual([...upTo(10), 'lost', ...upTo(20, 11)])
})

test('a stream of one packet is a stream', () => expect(frame(stream(1)).seen).toEqual([0]))

test('a megabyte of sync bytes is no stream, and is got through', () => {
  expect(frame(new Uint8Array(1 << 20).fill(0x47), [1316])).toEqual({ seen: [], size: null, skipped: 1 << 20 })
})
