import { expect, test } from 'vitest'
import { fromHex, toHex } from '../../../core/bytes.ts'
import { adaptationField } from '../../../core/packets/adaptation-field.ts'
import { describePacket } from '../../../core/packets/describe.ts'
import { pesHeader } from '../../../core/packets/pes-header.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { encode } from '../../../core/syntax/encode.ts'

const context = contextFor('dvb')
const packetOf = (hex) => fromHex(hex.replaceAll(' ', '').padEnd(376, 'f'))
const read = (hex) => describePacket(packetOf(hex), context)

// Worked out from ISO/IEC 13818-1 Tables 2-6 and 2-21.
const ADAPTATION = '1e ff ffffffffff2b 00000000fe01 fe 02abcd 0b ff 8123 c00100 5900010003 ff'
const PES = '000001e0 0000 84 c0 0a 3fffffffff 190005bf21'

test('reads every field of the adaptation field, and the PES header after it', () => {
  const { fields, problems, tree } = read(`47410037 ${ADAPTATION} ${PES}`)
  expect(problems).toEqual([])
  expect(fields.header).toMatchObject({ pid: 256, payload_unit_start_indicator: 1, continuity_counter: 7 })
  expect(fields.adaptation_field).toMatchObject({
    program_clock_reference: 2 ** 33 * 300 - 1,
    original_program_clock_reference: 301,
    splice_countdown: -2,
    private_data: 'abcd',
    ltw_offset: 0x123,
    piecewise_rate: 256,
    splice_type: 5,
    dts_next_au: 2 ** 32 + 1,
    stuffing: 'ff',
  })
  expect(fields.pes).toMatchObject({ stream_id: 0xe0, pts: 2 ** 33 - 1, dts: 2 ** 32 + 90_000 })
  expect(tree[2].children.find(({ name }) => name === 'dts')).toMatchObject({ start: 392, meaning: '47722.858844 s' })

  expect(encode(adaptationField, fields.adaptation_field, context)).toEqual(fromHex(ADAPTATION))
  expect(toHex(encode(pesHeader, { ...fields.pes, remaining_bytes: '' }, context))).toBe(toHex(fromHex(PES)))
})

test.each([
  ['one byte of stuffing', '47010030 00', ['header', 'adaptation_field', 'payload']],
  ['a scrambled payload', `47410090 ${PES}`, ['header', 'payload']],
  ['a stream with no PES flags', '47410010 000001bf 0010 ffff', ['header', 'pes']],
  [
    'a PES header that runs on',
    `47410030 ad00 ${'ff'.repeat(172)} 000001e0000080800521`,
    ['header', 'adaptation_field', 'pes'],
  ],
])('%s is no problem', (_, hex, parts) => {
  expect(read(hex).problems).toEqual([])
  expect(Object.keys(read(hex).fields)).toEqual(parts)
})

test.each([
  ['46010010', 0, /sync_byte/],
  ['47010000', 3, /reserved/],
  ['47010030 c8 00', 4, /length is 200/],
  ['47010020 01 00', 4, /should be 183/],
  ['47010030 02 10', 6, /ends before program_clock_reference/],
  ['47010030 07 10 000000007fff', 6, /no valid clock reference/],
  ['47410010 000001c0 0000 80 80 05 2100000001', 13, /no valid time stamp/],
  ['47410010 000001c0 0000 80 40 00', 11, /forbidden/],
  ['47410010 000001c0 0000 80 80 00 2100010001', 11, /too short/],
])('%s is wrong at byte %i', (hex, offset, message) =>
  expect(read(hex).problems).toEqual([{ offset, message: expect.stringMatching(message) }]),
)

test('a packet cut anywhere says so', () => {
  const whole = packetOf(`47410037 ${ADAPTATION} ${PES}`)
  for (let length = 0; length < 188; length++)
    expect(describePacket(whole.subarray(0, length), context).problems).toContainEqual({
      offset: length,
      message: `the packet has ${length} bytes, and should have 188`,
    })
})
