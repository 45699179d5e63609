import { describe, expect, it } from 'vitest'
import { Analyzer } from '../../../../core/session/analyzer.ts'
import { rawDescriptor } from '../../../support/sections.ts'
import { alarmsOf, custom, generate, reportOf } from '../../../support/streams.ts'
import { edit, judge, named, verdicts } from './support.ts'

const station = (change) => custom({ station: (each) => void change(each) })
const argentina = station((each) => (each.country = 'ARG'))

describe('isdb.service-id', () => {
  it('takes the low 11 bits of the network', () => {
    expect(judge(station((each) => (each.networkId += 0x800)))).toEqual([])
  })

  it.each([
    ['one-seg', 2, 0xc802, /bits 00; .* needs 11/],
    ['television', 1, 0xc808, /bits 01; .* needs 00/],
  ])('wants the type bits of a %s service', (_, index, id, words) => {
    expect(judge(station(({ services }) => (services[index].id = id)))).toMatchObject([
      { rule: 'isdb.service-id', text: expect.stringMatching(words) },
    ])
  })
})

it.each([
  [1, []],
  [100, ['warning isdb.remote-key']],
])('judges remote control key %i', (key, expected) => {
  expect(verdicts(judge(`isdb.remote-key:key=${key}`, { seconds: 3 }))).toEqual(expected)
})

it('finds a full-seg service listed for partial reception beside the one-seg one', () => {
  expect(judge(edit(({ stream }) => named(stream, 'partial_reception').service_ids.push(0xc801)))).toMatchObject([
    { rule: 'isdb.partial-reception', text: expect.stringContaining('lists Vigia Demo SD') },
  ])
})

it('finds a NIT with no transport stream', () => {
  expect(verdicts(judge(edit(({ nit }) => (nit.transport_streams = []))))).toEqual(['warning isdb.nit-loop'])
})

it('holds only Brazil to its area codes and call signs', () => {
  expect(verdicts(judge('isdb.area-code:code=0xE01'))).toEqual(['warning isdb.area-code'])
  expect(judge([argentina, 'isdb.area-code:code=0xE01', 'isdb.network-id'])).toEqual([])
})

it('learns the country afresh after the input was lost', () => {
  const rules = new Set()
  const analyzer = new Analyzer({}, { finding: ({ finding }) => rules.add(finding?.rule) })
  analyzer.push(generate({ seconds: 2, faults: [argentina, 'isdb.network-id'] }))
  analyzer.gap('lost')
  expect(rules).not.toContain('isdb.network-id')
  analyzer.push(generate({ seconds: 2, faults: ['isdb.network-id'] }))
  expect(rules).toContain('isdb.network-id')
})

describe('isdb.emergency', () => {
  const inNit = (data, times) => edit(({ stream }) => stream.descriptors.push(rawDescriptor(0xfc, data)), times)

  it('is one critical alarm from the start signal to the end signal, whose last words name all that it covered', () => {
    const faults = ['isdb.emergency:at=3,for=5', 'isdb.emergency:start=0,at=8,for=5']
    const [alarm, ...others] = alarmsOf({ seconds: 16, faults })
    expect(others).toEqual([])
    expect(alarm).toMatchObject({ rule: 'isdb.emergency', severity: 'critical', count: 1, clearedBy: 'recovery' })
    expect(alarm.raisedAt).toBeCloseTo(3050, -2.2)
    expect(alarm.clearedAt).toBeCloseTo(8100, -2.5)
    expect(reportOf({ seconds: 16, faults }).findings[0].message).toMatch(/HD.*SD.*1-Seg.* has ended.*Minas Gerais 17/)
  })

  it('reads the NIT too, with every area and the signal’s type', () => {
    expect(judge(inNit('c800ff04891fa3ef'), { seconds: 3 })).toMatchObject([
      {
        severity: 'critical',
        table: 'NIT',
        endMs: null,
        text: expect.stringMatching(/type 2.*Vigia Demo HD.*Minas Gerais 17 \(0x891\), São Paulo 62 \(0xA3E\)/),
      },
    ])
  })

  it('gives another country’s areas as codes', () => {
    expect(judge([argentina, 'isdb.emergency:at=2'], { seconds: 4 })[0].text).toContain('Areas: 0x891.')
  })

  it('outlasts the loss of the tables that carry it', () => {
    expect(judge(['isdb.emergency', 'table.missing:table=pmt,at=3,for=3'], { seconds: 9 })).toMatchObject([
      { endMs: null },
    ])
  })

  it('is only info for an end signal that follows no warning', () => {
    expect(verdicts(judge('isdb.emergency:start=0', { seconds: 3 }))).toEqual(['info isdb.emergency'])
  })

  it('is not raised by an empty descriptor, or by the same tag under DVB', () => {
    expect(judge(inNit(''), { seconds: 3 })).toEqual([])
    expect(judge(inNit('c800ff02891f'), { seconds: 3, profile: 'dvb' })).toEqual([])
  })
})
