import { describe, expect, it } from 'vitest'
import { bat } from '../../../../core/si/tables/index.ts'
import { CURRENT, latin, rawDescriptor } from '../../../support/sections.ts'
import { custom } from '../../../support/streams.ts'
import { edit, judge, named, verdicts, without } from './support.ts'

const short = { seconds: 9 }
const RATING = rawDescriptor(0x55, `${latin('BRA')}01`)
const drop = (table, descriptor) => `descriptor.missing:table=${table},descriptor=${descriptor}`
const carousel = (...descriptors) =>
  edit(({ pmt }) => pmt.streams.push({ stream_type: 0x0b, elementary_pid: 0x384, descriptors }))

const NVOD_SERVICE = rawDescriptor(0x48, '040000')
const NVOD_REFERENCE = rawDescriptor(0x4b, '06400640c801')
const TIME_SHIFTED = rawDescriptor(0x4c, 'c800')
/** It is not running, so the SDT alone has it. */
const extraService = (...descriptors) =>
  edit(({ sdt }) => sdt.services.push({ ...sdt.services[0], service_id: 0xc805, running_status: 1, descriptors }))

describe('descriptor.missing', () => {
  it.each([
    ['nit', 'network_name', 'info'],
    ['nit', 'system_management', 'info'],
    ['nit', 'service_list', 'warning'],
    ['nit', 'terrestrial_delivery_system', 'warning'],
    ['nit', 'ts_information', 'warning'],
    ['nit', 'partial_reception', 'warning'],
    ['pmt/hd', 'aac', 'info'],
    ['eit/hd', 'short_event', 'warning'],
    ['schedule/hd', 'short_event', 'info'],
    ['eit/hd', 'component', 'info'],
    ['eit/hd', 'audio_component', 'info'],
    ['eit/mobile', 'parental_rating', 'warning'],
  ])('finds the %s without %s', (table, descriptor, severity) => {
    expect(judge(drop(table, descriptor), short)).toMatchObject([
      { rule: 'descriptor.missing', severity, text: expect.stringContaining(` ${descriptor} descriptor`) },
    ])
  })

  it('asks less of DVB', () => {
    const faults = [
      drop('nit', 'service_list'),
      drop('pmt', 'aac'),
      drop('eit', 'parental_rating'),
      drop('eit', 'component'),
    ]
    expect(judge(faults, { ...short, profile: 'dvb' })).toEqual([])
    expect(verdicts(judge(drop('nit', 'terrestrial_delivery_system'), { ...short, profile: 'dvb' }))).toEqual([
      'info descriptor.missing',
    ])
  })

  it('takes a rating in the PMT for one in the EIT', () => {
    const inPmt = edit(({ pmt }) => pmt.descriptors.push(RATING))
    expect(judge([drop('eit/hd', 'parental_rating'), drop('schedule/hd', 'parental_rating'), inPmt])).toEqual([])
  })

  it('wants the rating in the PMT of a service that has no EIT', () => {
    const noEit = edit(({ plan, sdt }) => {
      sdt.services[0].eit_present_following_flag = 0
      plan.named('eit/hd')[0].everyMs = Infinity
    })
    expect(judge(noEit)).toMatchObject([{ table: 'PMT', text: expect.stringContaining('parental_rating') }])
    expect(judge([noEit, edit(({ pmt }) => pmt.descriptors.push(RATING))])).toEqual([])
  })

  it('wants no video component of a radio service', () => {
    const radio = custom({ station: ({ services }) => void services[1].components.shift() })
    expect(judge(radio, short)).toEqual([])
  })

  it('wants no partial reception where there is no one-seg service', () => {
    expect(judge('service.remove:service=mobile')).toEqual([])
  })

  it('wants no title in the extended schedule, or in an event that is shared with another service', () => {
    const extended = edit(({ schedule }) => {
      for (const section of schedule) {
        Object.assign(section, { table_id: 0x58, last_table_id: 0x58 })
        for (const event of section.events) event.descriptors = []
      }
    })
    const shared = edit(({ present }) => (present.events[0].descriptors = [rawDescriptor(0xd6, '11c8010001')]))
    expect(judge([extended, shared])).toEqual([])
  })

  it('wants a CA descriptor for a scrambled component', () => {
    const scrambled = custom({ station: ({ services }) => void (services[0].components[0].scrambled = true) })
    expect(judge(scrambled)).toMatchObject([
      { severity: 'warning', text: expect.stringMatching(/ ca descriptor .*0x0111/) },
    ])
    expect(judge([scrambled, edit(({ pmt }) => pmt.descriptors.push(rawDescriptor(0x09, '0005e060')))])).toEqual([])
  })

  it('wants a carousel to say what it carries, and a Ginga one where it is', () => {
    const ginga = rawDescriptor(0xfd, '00a0')
    const located = [rawDescriptor(0x13, '00000001'), rawDescriptor(0x14, '0040000000')]
    expect(judge(carousel(), short)).toMatchObject([{ text: expect.stringContaining('data_component') }])
    expect(judge(carousel(ginga), short)).toHaveLength(2)
    expect(judge(carousel(ginga, ...located), short)).toEqual([])
  })

  it('wants a bouquet to have a name', () => {
    const bouquet = (...descriptors) =>
      edit(({ plan }) =>
        plan.add('bat', bat, 0x11, 2000, [
          { table_id: 0x4a, bouquet_id: 1, ...CURRENT, descriptors, transport_streams: [] },
        ]),
      )
    expect(judge(bouquet(), short)).toMatchObject([{ table: 'BAT', text: expect.stringContaining('bouquet_name') }])
    expect(judge(bouquet(rawDescriptor(0x47, latin('B'))), short)).toEqual([])
  })

  it('looks for the name of a bouquet in all its sections', () => {
    const bouquet = (...last) =>
      edit(({ plan }) => {
        const header = { table_id: 0x4a, bouquet_id: 1, ...CURRENT, last_section_number: 1, transport_streams: [] }
        const sections = [[], last].map((descriptors, section_number) => ({ ...header, section_number, descriptors }))
        plan.add('bat', bat, 0x11, 2000, sections)
      })
    expect(judge(bouquet())).toMatchObject([{ severity: 'info', text: expect.stringContaining('bouquet_name') }])
    expect(judge(bouquet(rawDescriptor(0x47, latin('B'))))).toEqual([])
  })

  it('wants an NVOD reference service to list its services', () => {
    expect(judge(extraService(NVOD_SERVICE), short)).toMatchObject([
      { severity: 'info', text: expect.stringContaining('nvod_reference') },
    ])
    expect(judge(extraService(NVOD_SERVICE, NVOD_REFERENCE), short)).toEqual([])
  })

  it('reads a NIT of two sections as one', () => {
    const split = edit(({ plan, nit }) => {
      plan.named('nit')[0].sections = [
        { ...nit, last_section_number: 1, transport_streams: [] },
        { ...nit, section_number: 1, last_section_number: 1, descriptors: [] },
      ]
    })
    expect(judge(split)).toEqual([])
  })
})

describe('descriptor.duplicate, beyond one descriptor in one loop', () => {
  it.each([
    ['service', rawDescriptor(0x48, '010000'), 'NBR 15603-3 B.2.4.8'],
    ['nvod_reference', NVOD_REFERENCE, 'NBR 15603-3 B.2.4.6'],
  ])('finds a time-shifted service that has a %s descriptor too', (name, descriptor, clause) => {
    expect(judge(extraService(TIME_SHIFTED, descriptor), short)).toMatchObject([
      { rule: 'descriptor.duplicate', severity: 'info', clause, text: expect.stringContaining(`both the ${name} `) },
    ])
    expect(judge(extraService(TIME_SHIFTED), short)).toEqual([])
  })

  it('finds two names in the sections of a NIT, and lets one be repeated', () => {
    const secondSection = (name) =>
      edit(({ plan, nit }) => {
        const descriptors = [name ?? named(nit, 'network_name')]
        nit.last_section_number = 1
        plan.named('nit')[0].sections.push({ ...nit, section_number: 1, descriptors, transport_streams: [] })
      })
    expect(judge(secondSection(rawDescriptor(0x40, latin('Other'))))).toMatchObject([
      { rule: 'descriptor.duplicate', severity: 'info', text: expect.stringContaining('network_name') },
    ])
    expect(judge(secondSection(undefined))).toEqual([])
  })
})

describe('descriptor.misplaced', () => {
  it('knows the places of the programme index’s descriptors', () => {
    const [shortNode, stc] = [rawDescriptor(0xd3, `${latin('por')}0000`), rawDescriptor(0xd4, 'e0')]
    const inPmt = edit(({ pmt }) => pmt.descriptors.push(shortNode, stc))
    const inEit = edit(({ present }) => present.events[0].descriptors.push(shortNode))
    expect(verdicts(judge(inPmt, short))).toEqual(['info descriptor.misplaced', 'info descriptor.misplaced'])
    expect(judge(inEit, short)).toEqual([])
  })

  it('finds a descriptor in the wrong loop, which is then not missing too', () => {
    const moved = edit(({ nit, stream }) => {
      stream.descriptors.push(named(nit, 'network_name'))
      without(nit, 'network_name')
    })
    expect(verdicts(judge(moved, short))).toEqual(['info descriptor.misplaced'])
  })

  it('goes by the kind of EIT', () => {
    const text = rawDescriptor(0x4e, `00${latin('por')}0000`)
    expect(
      judge(
        edit(({ present }) => present.events[0].descriptors.push(text)),
        short,
      ),
    ).toEqual([])
    expect(
      judge(
        edit(({ schedule }) => schedule[9].events[0].descriptors.push(text)),
        short,
      ),
    ).toMatchObject([{ rule: 'descriptor.misplaced', clause: 'NBR 15603-2 Table I.4' }])
  })
})

it('allows a title for each language, but not two for one', () => {
  const titled = (language) =>
    edit(({ present }) => present.events[0].descriptors.push(rawDescriptor(0x4d, `${latin(language)}0000`)))
  expect(judge(titled('eng'), short)).toEqual([])
  expect(verdicts(judge(titled('por'), short))).toEqual(['info descriptor.duplicate'])
})

describe('descriptor.invalid', () => {
  const inPmt = (tag, data) => edit(({ pmt }) => pmt.streams[0].descriptors.push(rawDescriptor(tag, data)))
  const frequency = (sevenths) =>
    edit(({ stream }) => (named(stream, 'terrestrial_delivery_system').frequencies = [sevenths]))
  const linkage = (service) => edit(({ nit }) => nit.descriptors.push(rawDescriptor(0x4a, `00010001${service}04`)))
  const piece = (numbers) =>
    edit(({ present }) => present.events[0].descriptors.push(rawDescriptor(0x4e, `${numbers}${latin('por')}0000`)))
  const offset = (minutes) =>
    edit(({ plan }) => (plan.named('tot')[0].sections[0].descriptors[0].regions[0].local_time_offset = minutes))

  it.each([
    ['frequency', frequency(3983), frequency(177 * 7 + 1)],
    ['service_id', linkage('0001'), linkage('0000')],
    ['descriptor_number', piece('10'), piece('00')],
    ['local_time_offset', offset(721), offset(720)],
    ['component_control_flag', inPmt(0xc1, '1000'), inPmt(0xc1, '00')],
    ['K', inPmt(0x2a, '7f7f0000000200000001000003e91f'), inPmt(0x2a, '7f7f0000000200000002000003e91f')],
    ['broadcasting_identifier', edit(({ nit }) => (named(nit, 'system_management').broadcasting_identifier = 2)), []],
    ['stream_content', edit(({ present }) => (named(present.events[0], 'audio_component').stream_content = 2)), []],
  ])('holds %s to its clause', (field, wrong, right) => {
    expect(judge(wrong, { seconds: 3 })).toMatchObject([
      { rule: 'descriptor.invalid', text: expect.stringContaining(` has ${field} `) },
    ])
    expect(judge(right, { seconds: 3 })).toEqual([])
  })
})
