import { describe, expect, it } from 'vitest'
import { Analyzer } from '../../../../core/session/analyzer.ts'
import { rawDescriptor } from '../../../support/sections.ts'
import { alarmsOf, custom, generate, reportOf } from '../../../support/streams.ts'
import { edit, isContentRule, judge, named, verdicts } from './support.ts'

const SD = 0xc801

/** The SD service keeps only its entries in the SDT and the NIT, with this status. */
const offAir = (status) =>
  edit(({ plan, pat, sdt }) => {
    pat.programs = pat.programs.filter(({ program_number }) => program_number !== SD)
    plan.named('pmt/sd')[0].everyMs = Infinity
    sdt.services[1].running_status = status
  })

describe('si.service-mismatch', () => {
  it.each([
    ['undefined', 0, []],
    ['not running', 1, []],
    ['about to start', 2, []],
    ['pausing', 3, ['info si.service-mismatch']],
    ['running', 4, ['warning si.service-mismatch']],
  ])('follows Table B.3 for a service that is %s and not in the PAT', (_, status, expected) => {
    expect(verdicts(judge(offAir(status)))).toEqual(expected)
  })

  it.each([
    ['no streams', (pmt) => Object.assign(pmt, { streams: [], pcr_pid: 0x1fff })],
    ['no PCR PID', (pmt) => Object.assign(pmt, { pcr_pid: 0x1fff })],
  ])('finds a PMT with %s, if its service is running', (text, change) => {
    const mismatches = (status) =>
      judge(
        edit(({ plan, sdt }) => {
          change(plan.named('pmt/sd')[0].sections[0])
          sdt.services[1].running_status = status
        }),
      ).filter(({ rule }) => rule === 'si.service-mismatch')
    expect(mismatches(4)).toMatchObject([{ severity: 'warning', text: expect.stringContaining(text) }])
    expect(mismatches(1)).toEqual([])
  })

  it('accepts a service that is in the PAT and not running', () => {
    expect(judge(edit(({ sdt }) => (sdt.services[1].running_status = 1)))).toEqual([])
  })

  it('makes one alarm of a service that both the SDT and the NIT lack', () => {
    const faults = ['si.service-mismatch:table=sdt', 'si.service-mismatch:table=nit']
    expect(alarmsOf({ seconds: 20, faults })).toMatchObject([{ rule: 'si.service-mismatch', cause: `service:${SD}` }])
  })

  it('gives the NIT a whole cycle to catch up', () => {
    expect(judge('si.service-mismatch:table=nit,at=3,for=9')).toEqual([])
    const [{ ms, severity }] = judge('si.service-mismatch:table=nit,at=3')
    expect([Math.floor(ms / 1000), severity]).toEqual([13, 'warning'])
  })

  it('does not go by a NIT that has not come again', () => {
    const stale = ['si.service-mismatch:table=nit,at=3', 'table.missing:table=nit,at=5']
    expect(judge(stale, { seconds: 30 })).toEqual([])
  })

  it('is hidden while a table that it needs is missing', () => {
    const findings = judge(['si.service-mismatch', 'table.missing:table=pat,at=10,for=3'], { seconds: 25 })
    expect(findings.map(({ ms, endMs }) => [Math.round(ms / 1000), endMs && Math.round(endMs / 500) / 2])).toEqual([
      [6, 10.5],
      [18, null],
    ])
  })

  it('makes one alarm with the missing PMT when another program’s comes in its place', () => {
    const faults = [edit(({ pmt }) => (pmt.program_number = 0xc805))]
    const alarms = alarmsOf({ seconds: 10, faults }).filter(({ rules }) => rules.includes('si.service-mismatch'))
    expect(alarms).toMatchObject([{ pid: 0x101, rules: expect.arrayContaining(['table.missing']) }])
  })

  it.each([
    ['NIT', edit(({ stream }) => named(stream, 'service_list').services.push({ service_id: 0xc805, service_type: 1 }))],
    [
      'BIT',
      edit(({ plan }) =>
        plan.named('bit')[0].sections[0].broadcasters[0].descriptors.push(rawDescriptor(0x41, 'c80501')),
      ),
    ],
    ['EIT', edit(({ present, following }) => (present.service_id = following.service_id = 0xc805))],
  ])('finds a service that only the %s has', (table, fault) => {
    expect(judge(fault, { seconds: 25 })).toMatchObject([
      { rule: 'si.service-mismatch', severity: 'warning', table, text: expect.stringContaining('0xC805') },
    ])
  })

  it.each([
    [
      /service_type 0x02 in the NIT, but 0x01/,
      edit(({ stream }) => (named(stream, 'service_list').services[0].service_type = 2)),
    ],
    [/l_eit_flag 0/, edit(({ sdt }) => (sdt.services[2].l_eit_flag = 0))],
    [/eit_schedule_flag 0/, edit(({ sdt }) => (sdt.services[0].eit_schedule_flag = 0))],
    [
      /gives 0xC805 a layer/,
      edit(({ stream }) => named(stream, 'ts_information').transmission_types[0].service_ids.push(0xc805)),
    ],
  ])('notes what costs viewers little as info: %s', (words, fault) => {
    expect(judge(fault)).toMatchObject([{ severity: 'info', text: expect.stringMatching(words) }])
  })

  it('is raised again after the input was lost', () => {
    const phases = []
    const analyzer = new Analyzer(
      {},
      { finding: ({ finding, phase }) => finding && isContentRule(finding) && phases.push(phase) },
    )
    const stream = generate({ seconds: 8, faults: ['si.service-mismatch', 'isdb.remote-key'] })
    analyzer.push(stream)
    analyzer.gap('lost')
    analyzer.push(stream)
    expect(phases.filter((phase) => phase !== 'update')).toEqual(['begin', 'begin', 'end', 'end', 'begin', 'begin'])
  })
})

describe('a capture too short to confirm a disagreement', () => {
  const rules = (options) =>
    reportOf(options)
      .findings.filter(isContentRule)
      .map(({ rule }) => rule)

  it('reports it when the tables were never otherwise', () => {
    expect(rules({ seconds: 2, faults: ['si.service-mismatch'] })).toEqual(['si.service-mismatch'])
  })

  it('does not when it ends in the middle of an update', () => {
    expect(rules({ seconds: 8, faults: ['si.service-mismatch:at=5'] })).toEqual([])
    expect(rules({ seconds: 8, faults: ['si.id-mismatch:table=pat,at=5'] })).toEqual([])
  })
})

describe('si.id-mismatch', () => {
  it.each([
    ['pat', 'major'],
    ['nit', 'major'],
    ['eit/hd', 'warning'],
  ])('makes one finding of a wrong transport_stream_id in the %s', (table, severity) => {
    expect(verdicts(judge(`si.id-mismatch:table=${table}`))).toEqual([`${severity} si.id-mismatch`])
  })

  it('does not blame the service_ids too for an SDT with the wrong network', () => {
    expect(verdicts(judge(edit(({ sdt }) => sdt.original_network_id++)))).toEqual(['major si.id-mismatch'])
  })

  it.each([
    [/network_id 0x0641 and original_network_id 0x0640/, edit(({ nit }) => nit.network_id++)],
    [/^BIT .* 0x0641/, edit(({ plan }) => plan.named('bit')[0].sections[0].original_network_id++)],
    [/NIT on PID 0x001F/, edit(({ pat }) => (pat.programs[0].network_pid = 0x1f))],
  ])('warns of %s', (words, fault) => {
    expect(judge(fault)).toMatchObject([
      { rule: 'si.id-mismatch', severity: 'warning', text: expect.stringMatching(words) },
    ])
  })

  it('lets a DVB network differ from the original one, and have many streams, but wants this one among them', () => {
    const network = edit(({ nit, stream }) => {
      nit.network_id++
      nit.transport_streams.unshift({ ...stream, transport_stream_id: 7, descriptors: [] })
    })
    expect(judge(network, { profile: 'dvb' })).toEqual([])
    expect(verdicts(judge('si.id-mismatch:table=nit', { profile: 'dvb' }))).toEqual(['warning si.id-mismatch'])
  })

  it('accepts a station that changes all its ids at once', () => {
    const renumber = custom({ station: (station) => void station.streamId++ }, { atMs: 4000 })
    expect(judge(renumber, { seconds: 40 })).toEqual([])
  })
})

it.each([
  [/more than one component/, edit(({ pmt }) => (named(pmt.streams[2], 'stream_identifier').component_tag = 0x10))],
  [
    /hierarchical stream with PID 0x0333/,
    edit(({ pmt }) => pmt.streams[0].descriptors.push(rawDescriptor(0xc0, 'ffe333'))),
  ],
])('finds components at odds within a PMT: %s', (words, fault) => {
  expect(judge(fault, { seconds: 3 })).toMatchObject([
    { rule: 'si.component-mismatch', text: expect.stringMatching(words) },
  ])
})
