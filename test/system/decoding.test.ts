import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { fromHex } from '../../core/bytes.ts'
import { iipPacket } from '../support/iip.ts'
import { longSection } from '../support/sections.ts'
import { generate, packetsOf } from '../support/streams.ts'
import { freeUdpPort, run, sendStation, tempFolder } from '../support/vigia.ts'

function fileOf(...parts) {
  const path = join(tempFolder(), 'input')
  writeFileSync(path, Buffer.concat(parts))
  return path
}
const json = async (...args) => JSON.parse((await run([...args, '--json'])).stdout)

const packet = (hex) => fromHex(hex.replaceAll(' ', '').padEnd(376, 'f'))
const sectionPacket = (pid, section, counter = 0) =>
  packet(`47 ${(0x4000 + pid).toString(16)} 1${counter} 00 ${Buffer.from(section).toString('hex')}`)
const NULLS = Array(5).fill(packet('471fff10'))

describe('tables', () => {
  test('prints meanings and units, and damage with its offset', async () => {
    const nit = longSection(
      0x40,
      '02e1 c1 00 00 f000 f019 02e1 02e1 f013 fa04 8916 0f90 4802 0109 cd07 07 05 41 0f01 5c20',
    )
    const { stdout } = await run(['tables', fileOf(nit)])
    expect(stdout.split('\n').map((line) => line.trim())).toEqual(
      expect.arrayContaining([
        'Profile isdb-tb (a guess on little evidence: --profile sets it); 1 section(s)',
        'NIT actual (0x40), 41 bytes',
        expect.stringMatching(/^! at byte 27: service descriptor: /),
        '- terrestrial_delivery_system descriptor (0xFA)',
        '- 3984  (569.143 MHz, UHF channel 30)',
        '- malformed descriptor (0x48)',
        'remote_control_key_id = 7  (virtual channel 07.01)',
      ]),
    )
  })

  test('says how many sections a wrong CRC cost', async () => {
    const pat = longSection(0x00, '0001 c1 00 00 0001 e100').with(4, 2)
    expect((await run(['tables', fileOf(sectionPacket(0, pat), ...NULLS)])).stderr).toContain(
      '1 section(s) with a wrong CRC',
    )
  })

  test('follows the DCT to the PID of its downloads', async () => {
    const dct = longSection(0xc0, '0004 c1 00 00 01 0001 e200 ffff f000')
    const dlt = longSection(0xc1, '010203 0000 0000' + '00'.repeat(146))
    const { sections } = await json(
      'tables',
      '--profile',
      'isdb-jp',
      fileOf(sectionPacket(0x17, dct), sectionPacket(0x200, dlt), ...NULLS),
    )
    expect(sections).toMatchObject([
      { table: 'DCT', errors: [] },
      { table: 'DLT', pid: 0x200, errors: [] },
    ])
  })

  test('a view shows what was on air last, even when that had been on air before', async () => {
    const [first, second] = ['c1 00 00 0001 e100', 'c3 00 00 0002 e100'].map((body) =>
      longSection(0x00, `0001 ${body}`),
    )
    const path = fileOf(...[first, second, first].map((pat, counter) => sectionPacket(0, pat, counter)), ...NULLS)
    expect((await json('tables', path, '--view', 'services')).services).toMatchObject([
      { service_id: 1, pmt_pid: 0x100 },
    ])
    expect((await run(['tables', path, '--view', 'services'])).stdout).toContain('- service_id: 1\n')
  })

  test('saves logos', async () => {
    const png = '89504e470d0a1a0a 0000000d 49484452 00000001 00000001 0802000000 907753de'
    const path = fileOf(longSection(0xc8, `0001 c1 00 00 02e1 01 f000 05 fe07 f002 0021 ${png}`))
    const folder = join(tempFolder(), 'logos')
    await run(['tables', path, '--save-logos', folder])
    expect(new Uint8Array(readFileSync(join(folder, 'logo-737-7-5.png')))).toEqual(fromHex(png))
    expect(await run(['tables', path, '--save-logos', path])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot be saved'),
    })
  })
})

describe('packets', () => {
  /** A PCR and a PTS of one second. */
  const TIMED = packet('47410030 07 10 0000afc87e00 000001e0 0000 80 80 05 210005bf21')

  test('shows the adaptation field and the PES header of the packets asked for', async () => {
    const path = fileOf(...NULLS, TIMED, ...NULLS, TIMED)
    expect((await json('packets', path, '--with', 'pes', '--count', '1')).packets).toMatchObject([
      {
        index: 5,
        pid: 0x100,
        errors: [],
        fields: { adaptation_field: { program_clock_reference: 27_000_000 }, pes: { pts: 90_000 } },
      },
    ])
    const { stdout } = await run(['packets', path, '--with', 'pcr', '--from', '6'])
    expect(stdout.match(/^Packet.*|pts = .*/gm)).toEqual(['Packet 11 on PID 0x0100 (256)', 'pts = 90000  (1.000000 s)'])
    expect((await run(['packets', path, '--pid', '7'])).stderr).toContain('No packet')
  })

  test('stops listening once it has enough', async () => {
    const port = await freeUdpPort()
    sendStation(port)
    const { packets } = await json(
      'packets',
      `udp://127.0.0.1:${port}`,
      '--pid',
      '0',
      '--count',
      '2',
      '--duration',
      '600',
    )
    expect(packets.map(({ pid }) => pid)).toEqual([0, 0])
  })
})

describe('layers', () => {
  test('gives the PIDs, bitrate and modulation of each layer', async () => {
    const packets = [...packetsOf(generate({ seconds: 2 })), iipPacket()]
    // One packet in four is in layer A.
    const trailer = (index) =>
      fromHex(`a0 ${index % 4 ? 2 : 1}f ${(0xe000 + index).toString(16)}`.replaceAll(' ', '').padEnd(32, 'f'))
    const path = fileOf(...packets.flatMap((bytes, index) => [bytes, trailer(index)]))
    const { layers, iip } = await json('layers', path)
    expect(layers.map(({ name, bitrate }) => [name, bitrate / 1e6])).toEqual([
      ['A', expect.closeTo(0.5)],
      ['B', expect.closeTo(1.5)],
    ])
    expect(iip).toMatchObject({ mode: 3, guard_interval: '1/16' })
    expect(layers.reduce((sum, layer) => sum + layer.packets, 0)).toBe(packets.length)
    expect((await run(['layers', path])).stdout).toMatch(/B +12 +64-QAM +3\/4/)
    expect((await json('packets', path, '--count', '1')).packets[0].fields.trailer).toMatchObject({
      layer_indicator: 1,
    })
  })

  test('says so when the stream is no BTS', async () => {
    expect((await run(['layers', fileOf(...NULLS)])).stdout).toMatch(/No BTS trailers[^]*No IIP/)
  })
})

test.each(['packets', 'layers'])('%s refuses what is no transport stream', async (command) => {
  expect(await run([command, fileOf(Buffer.from('Good morning.\n'.repeat(500)))])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('not a transport stream'),
  })
})
