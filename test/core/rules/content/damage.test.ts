import fc from 'fast-check'
import { expect, it } from 'vitest'
import { crc32 } from '../../../../core/syntax/crc.ts'
import { custom } from '../../../support/streams.ts'
import { judge } from './support.ts'

it('words every finding in full, whatever bytes come under a good CRC', () => {
  const blows = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0, max: 255 })), { minLength: 50, maxLength: 200 })
  const property = fc.property(fc.constantFrom('isdb-tb', 'dvb', 'isdb-jp'), blows, (profile, list) => {
    const damage = custom({
      section(section, _table, spell) {
        const [place, byte] = list[spell.count++ % list.length]
        const copy = Buffer.from(section)
        if (copy.length < 12) return section
        copy[3 + (place % (copy.length - 7))] = byte
        copy.writeUInt32BE(crc32(copy, 0, copy.length - 4), copy.length - 4)
        return new Uint8Array(copy)
      },
    })
    const findings = judge(damage, { profile, settings: { profile }, seconds: 3, liveAt: 0 })
    expect(findings).not.toEqual([])
    for (const { text } of findings) expect(text).not.toMatch(/\{\w+(:\w+)?\}|undefined|NaN/)
  })
  fc.assert(property, { numRuns: 15, endOnFailure: true })
})
