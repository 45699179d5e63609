import { crc32, deflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { logos } from '../../../core/multiplex/logos.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { cdt, sdt } from '../../../core/si/tables/index.ts'
import { latin, multiplexOf, rawDescriptor } from '../../support/sections.ts'

const word = (value) => value.toString(16).padStart(8, '0')
const chunk = (type, data) =>
  word(data.length / 2) + latin(type) + data + word(crc32(Buffer.from(latin(type) + data, 'hex')))

/** Two pixels by one, of eight bits that index a palette. */
const HEAD = '89504e470d0a1a0a' + chunk('IHDR', '00000002000000010803000000')
const TAIL = chunk('IDAT', deflateSync(Buffer.of(0, 1, 8)).toString('hex')) + chunk('IEND', '')

function logosOf(logo_data) {
  const flags = {
    h_eit_flag: 1,
    m_eit_flag: 0,
    l_eit_flag: 0,
    eit_schedule_flag: 0,
    eit_present_following_flag: 1,
    running_status: 4,
    free_ca_mode: 0,
  }
  const services = ['01 fe05 f002 0001', '02 fe05', '02 fe06'].map((body, i) => ({
    service_id: i + 1,
    ...flags,
    descriptors: [rawDescriptor(0xcf, body)],
  }))
  return logos(
    multiplexOf(
      contextFor('isdb-tb'),
      [sdt, { transport_stream_id: 1, original_network_id: 1, services }],
      [
        cdt,
        {
          download_data_id: 1,
          original_network_id: 1,
          data_type: 1,
          descriptors: [],
          logo_type: 5,
          logo_id: 5,
          logo_version: 2,
          logo_data,
        },
      ],
    ),
  )
}

test('a logo names the services that use it', () => {
  expect(logosOf(HEAD + TAIL)).toMatchObject([
    { logo_id: 5, logo_type_name: 'HD large', service_ids: [1, 2], width: 2, height: 1 },
  ])
})

test("a logo is given the receiver's palette, in chunks with a CRC that zlib agrees with", () => {
  const [{ png }] = logosOf(HEAD + TAIL)
  const [, colours, alphas] = new RegExp(`${latin('PLTE')}(.*).{16}${latin('tRNS')}(.*).{8}${TAIL}`).exec(png)
  expect(png).toBe(HEAD + chunk('PLTE', colours) + chunk('tRNS', alphas) + TAIL)
  // The common CLUT of ARIB STD-B24.
  const palette = colours.match(/.{6}/g).map((colour, i) => colour + alphas.slice(2 * i, 2 * i + 2))
  expect([0, 1, 7, 8, 9, 15, 16, 64, 65, 66].map((i) => palette[i])).toEqual(
    '000000ff ff0000ff ffffffff 00000000 aa0000ff aaaaaaff 000055ff ffffaaff 00000080 ff000080'.split(' '),
  )
})

test('a logo with a palette of its own is left as it is', () => {
  const png = HEAD + chunk('PLTE', '102030'.repeat(9)) + TAIL
  expect(logosOf(png)[0].png).toBe(png)
})

test.each(['', 'ffd8ffe0', HEAD.slice(0, 40)])('"%s" is no logo', (data) => expect(logosOf(data)).toEqual([]))
