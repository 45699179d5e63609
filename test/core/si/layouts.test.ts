/** Structures that no reference decode covers, from bytes worked out from the standards' tables. */
import { describe, expect, test } from 'vitest'
import { fromHex } from '../../../core/bytes.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { range } from '../../../core/si/table.ts'
import { decodeSection, hasCrc } from '../../../core/si/section.ts'
import { decode } from '../../../core/syntax/decode.ts'
import { descriptors } from '../../../core/syntax/kit.ts'
import { longSection } from '../../support/sections.ts'

const BRAZIL = contextFor('isdb-tb')
const DVB = contextFor('dvb')

function read(context, tag, body, { scope, before = '' } = {}) {
  const bytes = Uint8Array.of(...fromHex(before), tag, fromHex(body).length, ...fromHex(body))
  const { fields, problems } = decode({ loop: descriptors(scope) }, bytes, context)
  expect(problems).toEqual([])
  expect(fields.loop.at(-1).trailing_data).toBeUndefined()
  return fields.loop.at(-1)
}

const SERVICE = { original_network_id: 1, transport_stream_id: 2, service_id: 3 }

describe('descriptors', () => {
  test.each([
    ['01 06 000100020003', SERVICE],
    ['02 08 000100020003 0004', { ...SERVICE, event_id: 4 }],
    ['03 0b 000100020003 0004 05 0006', { ...SERVICE, event_id: 4, component_tag: 5, module_id: 6 }],
    ['04 0a 000100020003 01020304', { ...SERVICE, content_id: 0x01020304 }],
    ['05 0d 000100020003 01020304 05 0006', { content_id: 0x01020304, component_tag: 5, module_id: 6 }],
    ['06 06 000700080009', { information_provider_id: 7, event_relation_id: 8, node_id: 9 }],
    ['07 03 613a62', { uri: 'a:b' }],
    ['80 02 beef', { selector: 'beef' }],
  ])('hyperlink selector %s', (selector, fields) => {
    expect(read(BRAZIL, 0xc5, `01 ${selector} aa`)).toMatchObject({ ...fields, private_data: 'aa' })
  })

  test('the subdescriptors of Annex F', () => {
    const body = '0103 612f62 0202 e761 0304 706f7278 0403 020007 0504 01020304 0601 40 0704 0000003c'
    expect(read(BRAZIL, 0xf7, body).descriptors).toMatchObject([
      { descriptor: 'type', text: 'a/b' },
      { descriptor: 'name', text: 'ça' },
      { descriptor: 'info', iso_639_language_code: 'por', text: 'x' },
      { position: 2, module_id: 7 },
      { crc_32: 0x01020304 },
      { location_tag: 0x40 },
      { est_download_time: 60 },
    ])
  })

  test.each([
    [BRAZIL, 0x7c, '2e', { descriptor: 'aac', profile_and_level: 0x2e }],
    [BRAZIL, 0x7c, '2e 7f', { aac_type_flag: 0 }],
    [BRAZIL, 0x7c, '2e ff 03', { aac_type: 3 }],
    [
      BRAZIL,
      0x43,
      '01172748 1100 e8 02886008',
      { frequency: 1172748, modulation: 8, symbol_rate: 288600, fec_inner: 8 },
    ],
    [DVB, 0x6b, '41', { ancillary_data_identifier: 0x41 }],
    [DVB, 0x73, '612e62', { default_authority: 'a.b' }],
    [DVB, 0x79, '80 fe0001', { scrambling_sequence_index: 0x20001 }],
    [DVB, 0x02, '1a 48 5f', { frame_rate_code: 3, profile_and_level_indication: 0x48, chroma_format: 1 }],
    [
      DVB,
      0x7f,
      '04 00 0001 03 55 0002 08 00000003 00000004 00',
      { tfs_flag: 1, cells: [{ cell_id: 2, centre_frequencies: [3, 4] }] },
    ],
    [DVB, 0xc4, 'f603', { descriptor: 'unknown' }],
  ])('%#: in an ordinary loop', (context, tag, body, fields) => {
    expect(read(context, tag, body)).toMatchObject(fields)
  })

  test.each([
    ['0000233a', 0x83, '0001 fc07', { services: [{ visible_service_flag: 1, logical_channel_number: 7 }] }],
    ['00000029', 0x83, '0001 4401', { services: [{ visible_service_flag: 0, logical_channel_number: 1025 }] }],
    [
      '00000029',
      0x87,
      '01 01 41 4e4f52 04 0001fc07',
      { channel_lists: [{ channel_list_name: 'A', country_code: 'NOR', services: [{ logical_channel_number: 7 }] }] },
    ],
  ])('channel numbers under specifier %s', (specifier, tag, body, fields) => {
    expect(read(DVB, tag, body, { before: `5f04 ${specifier}` })).toMatchObject(fields)
  })

  test.each([
    [
      DVB,
      0x00,
      '05 0000 010201 ff 02 0102',
      { profiles: [{ version_minor: 2 }], visibility: 3, application_priority: 2, transport_protocol_labels: [1, 2] },
    ],
    [DVB, 0x02, '0003 01 02 612f 01 01 62', { urls: [{ url_base: 'a/', url_extensions: ['b'] }] }],
    [DVB, 0x02, '0001 01 ff 000100020003 0b', { ...SERVICE, component_tag: 11 }],
    [DVB, 0x02, '0002 01 7f ff 01 61', { alignment_indicator: 1, ip_urls: ['a'] }],
    [DVB, 0x03, '01 61 02 6263', { descriptor: 'dvb_j_application', parameters: ['a', 'bc'] }],
    [
      DVB,
      0x05,
      '00000001 0002 03',
      { applications: [{ organization_id: 1, application_id: 2, application_priority: 3 }] },
    ],
    [DVB, 0x01, '656e67 01 41', { names: [{ iso_639_language_code: 'eng', application_name: 'A' }] }],
    [BRAZIL, 0x03, '01 61', { descriptor: 'ginga_j_application', parameters: ['a'] }],
    [BRAZIL, 0x06, '01 61', { descriptor: 'ginga_ncl_application', parameters: ['a'] }],
    [DVB, 0x07, '00', { descriptor: 'unknown' }],
    [DVB, 0x0b, '01 2f 0008', { icon_locator: '/', icon_flags: 8 }],
    [DVB, 0x15, '612e68746d', { initial_path: 'a.htm' }],
    [DVB, 0x16, '01', { usage_type: 1 }],
    [DVB, 0x17, '01 02 612f', { boundary_extensions: ['a/'] }],
    [BRAZIL, 0x02, '0004 01 7f 40', { component_tag: 0x40 }],
    [
      BRAZIL,
      0x04,
      '01 2f 00 41',
      { descriptor: 'ginga_j_application_location', base_directory: '/', initial_class: 'A' },
    ],
    [BRAZIL, 0x07, '01 2f 00 41', { descriptor: 'ginga_ncl_application_location', initial_class: 'A' }],
  ])('%#: in an AIT', (context, tag, body, fields) => {
    expect(read(context, tag, body, { scope: 'ait' })).toMatchObject(fields)
  })

  test('every tag that the standards assign in these ranges is declared', () => {
    const missing = (context, tags) => tags.filter((tag) => !context.descriptorFor({ tag }))
    expect(missing(DVB, [...range(0x02, 0x15), ...range(0x40, 0x6f), 0x28, 0x2a, 0x38, 0x79, 0x7a])).toEqual([])
    expect(missing(BRAZIL, [0x7c, ...range(0xc0, 0xde), 0xe0, ...range(0xf6, 0xf8), ...range(0xfa, 0xfe)])).toEqual([])
  })
})

describe('sections', () => {
  const BLOCK = '0001 c1 00 00 11 03 1003 00000007 ff 00 0006 000100ff0000'

  test.each([
    ['ST', DVB, fromHex('72 70 02 ffff'), false, { data: 'ffff' }],
    ['ST', DVB, fromHex('72 f0 05 0102030405'), false, { data: '0102030405' }],
    ['ECM', DVB, fromHex('81 70 05 0102030405'), false, { ca_data: '0102030405' }],
    ['EMM', DVB, fromHex('82 70 01 01'), false, { ca_data: '01' }],
    ['ECM', BRAZIL, longSection(0x82, '0000 c3 00 00 abcd'), true, { version_number: 1, ca_data: 'abcd' }],
    ['EMM', BRAZIL, longSection(0x85, '0000 c3 00 00 abcd'), true, { ca_data: 'abcd' }],
    ['private', BRAZIL, fromHex('82 70 01 01'), false, { private_data: '01' }],
    ['private', DVB, longSection(0xc4, '0001 c1 00 00 f000'), true, { table_id_extension: 1 }],
    ['DSM-CC', DVB, longSection(0x3c, BLOCK), true, { message_id: 0x1003, download_id: 7, message_length: 6 }],
    ['DSM-CC', DVB, fromHex(`3c 70 1b ${BLOCK} 00000000`), false, { download_id: 7, checksum: 0 }],
    ['DSM-CC', DVB, longSection(0x3d, '0001 c1 00 00 1a00'), true, { payload: '1a00' }],
    [
      'AIT',
      DVB,
      longSection(0x74, '8010 c1 00 00 f000 f009 00000017 0001 01 f000'),
      true,
      {
        test_application_flag: 1,
        application_type: 0x10,
        applications: [{ organization_id: 0x17, application_control_code: 1 }],
      },
    ],
    [
      'CDT',
      BRAZIL,
      longSection(0xc8, '0001 c1 00 00 02e1 01 f000 05 ff01 f002 0001 ab'),
      true,
      { logo_type: 5, logo_id: 0x101, logo_version: 2, logo_data: 'ab' },
    ],
  ])('%#: %s', (name, context, section, crc, fields) => {
    expect(decodeSection(section, context)).toMatchObject({ declaration: { name }, complete: true, errors: [], fields })
    expect(hasCrc(section, context)).toBe(crc)
  })

  test('a wrong CRC is reported at its offset, and the fields still show', () => {
    const section = longSection(0x00, '0001 c1 00 00 0001 e100')
    section[4] = 2
    expect(decodeSection(section, DVB)).toMatchObject({ fields: { transport_stream_id: 2 }, errors: [{ offset: 12 }] })
  })
})
