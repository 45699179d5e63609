import { describe, expect, test } from 'vitest'
import { guide } from '../../../core/multiplex/guide.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { eit, ldt } from '../../../core/si/tables/index.ts'
import { counted, eitEvent, latin, multiplexOf, rawDescriptor, shortEventNamed } from '../../support/sections.ts'

const [BRAZIL, DVB, JAPAN] = ['isdb-tb', 'dvb', 'isdb-jp'].map((profile) => contextFor(profile))
const STREAM = { transport_stream_id: 2, original_network_id: 1 }

const section = (table_id, events, { pid = null, ...fields } = {}) => [
  eit,
  { table_id, service_id: 3, ...STREAM, segment_last_section_number: 0, last_table_id: table_id, events, ...fields },
  pid,
]
const at = (time) => `2024-08-02T${time}:00-03:00`
const eventsOf = (context, ...sections) => guide(multiplexOf(context, ...sections))[0].events

/** Texts are hexadecimal, so that they can end inside a character. */
function extended(number, text, items = [], language = 'por') {
  const loop = items.map(([description, item]) => counted(description) + counted(item)).join('')
  return rawDescriptor(0x4e, `${number}f ${latin(language)} ${counted(loop)} ${counted(text)}`)
}

describe('events', () => {
  test('present/following corrects the schedule, and the extended schedule adds its text', () => {
    const events = eventsOf(
      BRAZIL,
      section(0x58, [eitEvent(7, at('13:00'), extended(0, latin('Com César')))]),
      section(0x50, [
        eitEvent(9, at('15:00'), shortEventNamed('Filme')),
        eitEvent(7, at('13:00'), shortEventNamed('Antigo'), rawDescriptor(0x54, '3000')),
      ]),
      section(0x4e, [eitEvent(7, at('13:25'), shortEventNamed('Jornal'), rawDescriptor(0x55, '425241 01'))]),
      section(0x4e, [eitEvent(8, null, shortEventNamed('Plantão'))], { section_number: 1 }),
    )
    expect(events).toMatchObject([
      {
        event_id: 7,
        slot: 'present',
        start_time: at('13:25'),
        event_name: 'Jornal',
        extended_text: 'Com César',
        rating: 'L',
        genres: ['soap opera'],
      },
      { event_id: 9, slot: null, event_name: 'Filme', extended_text: null, rating: null },
      { event_id: 8, slot: 'following', start_time: null, event_name: 'Plantão' },
    ])
  })

  test('the H-EIT is believed over the L-EIT', () => {
    const named = (name, pid) => section(0x4e, [eitEvent(7, at('13:00'), shortEventNamed(name))], { pid })
    expect(eventsOf(BRAZIL, named('JN', 0x27), named('Jornal', 0x12))).toMatchObject([{ event_name: 'Jornal' }])
  })

  test('an id that the schedule uses twice is two events', () => {
    const events = eventsOf(BRAZIL, section(0x50, [eitEvent(7, at('20:00')), eitEvent(7, at('08:00'))]))
    expect(events.map(({ start_time }) => start_time)).toEqual([at('08:00'), at('20:00')])
  })

  test('this stream comes first, and sections that are next or on a wrong PID are left out', () => {
    const multiplex = multiplexOf(
      DVB,
      section(0x4f, [], { transport_stream_id: 1 }),
      section(0x4e, []),
      section(0x4e, [], { service_id: 4, current_next_indicator: 0 }),
      section(0x4e, [], { service_id: 5, pid: 0x11 }),
    )
    expect(guide(multiplex)).toMatchObject([
      { transport_stream_id: 2, service_id: 3, actual: true },
      { transport_stream_id: 1, service_id: 3, actual: false },
    ])
  })
})

describe('links', () => {
  const description = (original_service_id, text) => [
    ldt,
    { original_service_id, ...STREAM, descriptions: [{ description_id: 5, descriptors: [extended(0, latin(text))] }] },
  ]
  const linked = section(0x50, [
    eitEvent(7, at('13:00'), extended(0, latin('Capítulo 2')), rawDescriptor(0xdc, '0009 0002 0001 0005 f3 00')),
  ])

  test('an LDT description adds to the text of the event that names it', () => {
    expect(eventsOf(BRAZIL, linked, description(8, 'Outro'), description(9, 'Elenco'))[0].extended_text).toBe(
      'Capítulo 2\nElenco',
    )
  })

  test('a link to a description that is not on air costs nothing', () => {
    expect(eventsOf(BRAZIL, linked)[0].extended_text).toBe('Capítulo 2')
  })

  test('an NVOD copy has its own time, and the words of its reference', () => {
    const events = eventsOf(
      BRAZIL,
      section(0x4e, [eitEvent(7, at('13:30'), rawDescriptor(0x4f, '0009 0021'))]),
      section(0x4e, [eitEvent(0x20, null, shortEventNamed('Outro')), eitEvent(0x21, null, shortEventNamed('Filme'))], {
        service_id: 9,
      }),
    )
    expect(events).toMatchObject([
      { start_time: at('13:30'), event_name: 'Filme', reference: { service_id: 9, event_id: 0x21 } },
    ])
  })

  test('an NVOD copy that refers to itself ends', () => {
    const events = eventsOf(BRAZIL, section(0x4e, [eitEvent(7, at('13:30'), rawDescriptor(0x4f, '0003 0007'))]))
    expect(events).toMatchObject([{ event_name: null, reference: { service_id: 3, event_id: 7 } }])
  })
})

describe('text across extended event descriptors', () => {
  const eventWith = (context, ...descriptors) =>
    eventsOf(context, section(0x4e, [eitEvent(1, null, ...descriptors)]))[0]

  test.each([
    ['UTF-8 cut in a character, with its selector repeated', DVB, ['15 61c3', '15 a962'], 'aéb'],
    ['UTF-8 cut in a character, with no second selector', DVB, ['15 61c3', 'a962'], 'aéb'],
    ['an ISO 6937 accent cut from its letter', DVB, ['61c2', '6562'], 'aéb'],
    ['a selector of three bytes', DVB, ['100002 e8', '100002 f8'], 'čř'],
    ['pieces in different alphabets', DVB, ['01 b6', '15 c3a9'], 'Жé'],
    ['a kanji cut in two', JAPAN, ['467c 4b', '5c'], '日本'],
    ['an ARIB shift that holds into the next piece', JAPAN, ['0e89 4e', '484b'], 'NHK'],
  ])('%s', (_, context, pieces, text) => {
    expect(eventWith(context, ...pieces.map((piece, number) => extended(number, piece))).extended_text).toBe(text)
  })

  test('pieces are taken in the order of their numbers, for each language', () => {
    const event = eventWith(DVB, extended(1, '62'), extended(0, '78', [], 'eng'), extended(0, '61'))
    expect(event).toMatchObject({
      language: 'por',
      extended_text: 'ab',
      translations: [{ language: 'eng', extended_text: 'x' }],
    })
  })

  test('an item with no description goes on from the one before', () => {
    const event = eventWith(
      JAPAN,
      extended(0, '', [['467c', '467c 4b']]),
      extended(1, '', [
        ['', '5c'],
        ['4b5c', '467c'],
      ]),
    )
    expect(event.items).toEqual([
      { item_description: '日', item: '日本' },
      { item_description: '本', item: '日' },
    ])
  })

  test('text goes on from one section to the next', () => {
    const part = (number, text) =>
      section(0x58, [eitEvent(7, at('13:00'), extended(number, latin(text)))], { section_number: number })
    expect(eventsOf(BRAZIL, part(1, 'ção'), part(0, 'A'))).toMatchObject([{ extended_text: 'Ação' }])
  })
})
