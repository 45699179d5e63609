import { describe, expect, it } from 'vitest'
import { Analyzer } from '../../../../core/session/analyzer.ts'
import { nit, st } from '../../../../core/si/tables/index.ts'
import { crc32 } from '../../../../core/syntax/crc.ts'
import { rawDescriptor } from '../../../support/sections.ts'
import { alarmsOf, custom, generate } from '../../../support/streams.ts'
import { edit, isContentRule, judge, verdicts } from './support.ts'

/** Changes the bytes of a table's sections, and gives them a good CRC. */
function tamper(name, change) {
  return custom({
    section(section, table) {
      if (table.name !== name) return section
      const copy = Buffer.from(section)
      change(copy)
      copy.writeUInt32BE(crc32(copy, 0, copy.length - 4), copy.length - 4)
      return new Uint8Array(copy)
    },
  })
}

const short = { seconds: 8 }

describe('table.malformed', () => {
  it('finds a service in two sections of the SDT, and not one that moves between them', () => {
    const split = (end, start, times = {}) =>
      edit(({ plan }) => {
        const [table] = plan.named('sdt')
        const services = [...new Set(table.sections.flatMap((section) => section.services))]
        table.sections = [services.slice(0, end), services.slice(start)].map((part, section_number) => ({
          ...table.sections[0],
          services: part,
          section_number,
          last_section_number: 1,
        }))
      }, times)
    expect(judge(split(2, 1))).toMatchObject([{ severity: 'info', text: expect.stringContaining('service_id 0xC801') }])
    expect(judge([split(1, 1), split(2, 2, { atMs: 4000, forMs: 7000 })])).toEqual([])
  })

  it('is major when entries are lost, and hides what would be concluded from their absence', () => {
    const findings = judge(tamper('sdt', (bytes) => (bytes[14] |= 0x03)))
    expect(verdicts(findings)).toEqual(['major table.malformed'])
  })

  it('does not call a descriptor missing that is there but broken', () => {
    const findings = judge(
      edit(({ sdt }) => (sdt.services[0].descriptors = [rawDescriptor(0x48, '01ff')])),
      short,
    )
    expect(verdicts(findings)).toEqual(['warning table.malformed'])
  })

  it.each([
    ['a syntax indicator of 0', tamper('nit', (bytes) => (bytes[1] &= 0x7f)), /section_syntax_indicator 0/],
    ['a section beyond the last', edit(({ nit }) => (nit.section_number = 1)), /section 1, but .* last is 0/],
    ['a PMT in two sections', edit(({ pmt }) => (pmt.last_section_number = 1)), /both must be 0/],
    ['a program listed twice', edit(({ pat }) => pat.programs.push(pat.programs[1])), /program_number 0xC800/],
    ['a service listed twice', edit(({ sdt }) => sdt.services.push(sdt.services[1])), /service_id 0xC801/],
    ['a reserved PID', edit(({ pmt }) => (pmt.streams[2].elementary_pid = 0x0f)), /assigns PID 0x000F/],
    ['a time that is not BCD', tamper('tot', (bytes) => (bytes[5] = 0x1a)), /TOT .* byte 3/],
  ])('finds %s', (_, fault, words) => {
    expect(judge(fault, short)).toMatchObject([{ rule: 'table.malformed', text: expect.stringMatching(words) }])
  })

  it('accepts unknown descriptors, and known ones that a later edition has lengthened', () => {
    const more = [rawDescriptor(0x85, '010203'), rawDescriptor(0x52, '77aabb')]
    expect(
      judge(
        edit(({ pmt }) => (pmt.streams[2].descriptors = more)),
        short,
      ),
    ).toEqual([])
  })
})

it('lets an EIT section have 4096 bytes, and no more', () => {
  expect(judge('table.oversize:table=eit/hd,bytes=4096', short)).toEqual([])
  expect(verdicts(judge('table.oversize:table=eit/hd,bytes=4097', short))).toEqual(['warning table.oversize'])
})

describe('table.misplaced', () => {
  const stuffing = (pid) => edit(({ plan }) => plan.add('st', st, pid, 500, [{ table_id: 0x72, data: '00' }]))

  it('is one alarm, with the cause that TR 101 290 shares, however slow the table', () => {
    const faults = ['table.misplaced:table=tot,pid=0x11']
    const alarms = alarmsOf({ seconds: 30, faults }).filter(({ rules }) => rules.includes('table.misplaced'))
    expect(alarms).toMatchObject([{ cause: 'misplaced:17:115', pid: 17, table: 'TOT' }])
  })

  it('finds a PMT on the PAT’s PID, and an SDT on a PMT’s', () => {
    expect(judge('table.misplaced:table=pmt/sd,pid=0', short)).toMatchObject([{ cause: 'misplaced:0:2' }])
    expect(judge('table.misplaced:pid=0x101', short)).toMatchObject([{ cause: 'misplaced:257:66' }])
  })

  it('allows stuffing where the standard does', () => {
    expect(judge(stuffing(0x11), short)).toEqual([])
    expect(judge(stuffing(0x14), { ...short, profile: 'dvb' })).toEqual([])
    expect(verdicts(judge(stuffing(0x14), short))).toEqual(['warning table.misplaced'])
  })

  it('allows a private guide on a PID that a PMT declares', () => {
    const declare = edit(({ pmt }) => pmt.streams.push({ stream_type: 5, elementary_pid: 0xf02, descriptors: [] }))
    expect(judge([declare, 'table.misplaced:table=eit,pid=0xf02'], { ...short, profile: 'dvb' })).toEqual([])
  })
})

describe('table.scrambled', () => {
  it.each(['pat', 'pmt/hd', 'eit/mobile'])('makes one alarm with the absence of the %s', (table) => {
    const alarms = alarmsOf({ seconds: 14, faults: [`table.scrambled:table=${table},at=3,for=7`] })
    expect(alarms.filter(({ rules }) => rules.includes('table.scrambled'))).toMatchObject([
      { rules: expect.arrayContaining(['table.missing']) },
    ])
  })

  it('finds the present and following events scrambled with the schedule', () => {
    const faults = ['table.scrambled:table=schedule,at=3', 'table.scrambled:table=eit,at=3']
    expect(judge(faults, { profile: 'dvb' })).toMatchObject([{ rule: 'table.scrambled', pid: 0x12 }])
  })
})

it('lets DVB announce a next version', () => {
  expect(judge('table.not-current', { ...short, profile: 'dvb' })).toEqual([])
})

describe('versions', () => {
  it('counts a PMT that changes under its version as major, once', () => {
    expect(judge('table.version-unchanged:table=pmt/hd,at=0.3', short)).toMatchObject([{ severity: 'info' }])
    expect(judge('table.version-unchanged:table=pmt/hd,at=3', short)).toMatchObject([
      { severity: 'major', text: expect.stringMatching(/^PMT of Vigia Demo HD/) },
    ])
  })

  it.each(['splice', 'lost'])('compares nothing across a gap: %s', (cause) => {
    const found = []
    const analyzer = new Analyzer({}, { finding: ({ finding }) => finding && found.push(finding) })
    analyzer.push(generate({ seconds: 3 }))
    analyzer.gap(cause)
    analyzer.push(generate({ seconds: 3, faults: ['service.rename'] }))
    analyzer.end()
    expect(found.filter(isContentRule)).toEqual([])
  })

  it('makes one alarm of two sources that share a version', () => {
    let turn = 0
    const faults = [tamper('sdt', (bytes) => (bytes[20] ^= turn++ % 2))]
    expect(alarmsOf({ seconds: 20, faults })).toMatchObject([
      { rule: 'table.flapping', rules: ['table.version-unchanged', 'table.flapping'] },
    ])
  })

  it.each([
    ['pat', 'isdb-tb'],
    ['sdt', 'isdb-tb'],
    ['nit', 'dvb'],
    ['nit', 'isdb-jp'],
  ])('finds two sources that give the %s different ids, under %s', (name, profile) => {
    let turn = 0
    const findings = judge(
      tamper(name, (bytes) => (bytes[4] ^= turn++ % 2)),
      { profile },
    )
    expect(verdicts(findings)).toEqual(['major table.flapping'])
  })

  it('lets the NITs of other networks take turns, and a network change its id', () => {
    const others = edit(({ plan, nit: own }) => {
      for (const network_id of [1, 2])
        plan.add(`nit/${network_id}`, nit, 0x10, 1000, [{ ...own, table_id: 0x41, network_id }])
    })
    const renumbered = edit(({ nit }) => (nit.network_id ^= 1), { atMs: 8000 })
    expect(judge([others, renumbered], { profile: 'dvb' })).toEqual([])
  })

  it('does not call it flapping when a reserve takes over every half minute', () => {
    let copies = 0
    const reserve = tamper('sdt', (bytes) => (bytes[5] ^= Math.floor(copies++ / 15) % 2 ? 0x02 : 0))
    expect(judge(reserve, { seconds: 80 })).toEqual([])
  })
})
