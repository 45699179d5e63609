import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fromHex } from '../../core/bytes.ts'
import { LayerMeter } from '../../core/packets/bts.ts'
import { describePacket } from '../../core/packets/describe.ts'
import { contextFor } from '../../core/profiles/context.ts'
import { corpusPath } from '../support/corpus.ts'
import { iipPacket } from '../support/iip.ts'
import { corpusPackets, pidOf } from '../support/corpus-packets.ts'

const context = contextFor('isdb-tb')

const TSHARK_FIELDS = {
  'mp2t.tei': ({ header }) => header.transport_error_indicator,
  'mp2t.pusi': ({ header }) => header.payload_unit_start_indicator,
  'mp2t.pid': ({ header }) => header.pid,
  'mp2t.tsc': ({ header }) => header.transport_scrambling_control,
  'mp2t.cc': ({ header }) => header.continuity_counter,
  'mp2t.af.length': (fields) => fields.adaptation_field?.adaptation_field_length,
  'mp2t.af.di': (fields) => fields.adaptation_field?.discontinuity_indicator,
  'mp2t.af.rai': (fields) => fields.adaptation_field?.random_access_indicator,
  'mp2t.af.espi': (fields) => fields.adaptation_field?.elementary_stream_priority_indicator,
  'mp2t.af.pcr': (fields) => fields.adaptation_field?.program_clock_reference,
}

function tshark(name, fields) {
  const options = ['-X', 'read_format:MPEG2 transport stream', '-T', 'fields', ...fields.flatMap((f) => ['-e', f])]
  const output = execFileSync('tshark', ['-r', corpusPath(name), ...options], { maxBuffer: 2 ** 26, stdio: 'pipe' })
  return output
    .toString()
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'))
}

test('headers and adaptation fields agree with tshark', () => {
  const ours = corpusPackets('dvb/cz-mux.ts').map((packet) => {
    const { fields } = describePacket(packet, context)
    return Object.values(TSHARK_FIELDS).map((get) => get(fields))
  })
  const theirs = tshark('dvb/cz-mux.ts', Object.keys(TSHARK_FIELDS))
  expect(ours).toEqual(theirs.map((row) => row.map((cell) => (cell ? Number(cell) : undefined))))
  expect(ours.filter((row) => row.at(-1) !== undefined).length).toBeGreaterThan(20)
}, 60_000)

test('PTS and DTS agree with tshark', () => {
  const headers = corpusPackets('dvb/cz-mux.ts').flatMap((packet) => describePacket(packet, context).fields.pes ?? [])
  const ours = new Set(headers.map(({ pts, dts }) => `${pts} ${dts}`))
  // tshark shows a header only once its whole PES packet has come, so it has fewer.
  const theirs = tshark('dvb/cz-mux.ts', ['mpeg-pes.pts', 'mpeg-pes.dts'])
    .filter(([pts]) => pts)
    .map((row) =>
      row.map((seconds) => (seconds ? String(Math.round(parseFloat(seconds) * 90_000)) : 'undefined')).join(' '),
    )
  expect(theirs.filter((stamps) => !ours.has(stamps))).toEqual([])
  expect(theirs.length).toBeGreaterThan(50)
}, 60_000)

test('200 fields of 20 trailers agree with the reference', () => {
  const reference = readFileSync(corpusPath('isdb-tb/integracao-trailers.txt'), 'utf8')
  const blocks = [...reference.matchAll(/ISDB-T information ----\n([^]*?)\n +---- Packet trailer.*\n(.*)/g)]
  expect(blocks).toHaveLength(20)
  for (const [, lines, hex] of blocks) {
    const expected = [...lines.matchAll(/^ +(.+?): (\w+)/gm)].map(([, name, value]) => [
      name.toLowerCase().replace(/[- ]/g, '_'),
      Number(value),
    ])
    expect(expected).toHaveLength(10)
    const { fields } = describePacket(fromHex('471fff10'.padEnd(376, '0') + hex), context, { bts: true })
    expect(fields.trailer).toMatchObject(Object.fromEntries(expected))
  }
})

// The reference has no bytes, so this shows that the fields and their order agree, and not that the widths do.
test('an IIP packed from the reference reads as the reference', () => {
  const [, first] = readFileSync(corpusPath('isdb-tb/integracao-iip.txt'), 'utf8').split(/Packet .*\n/)
  const expected = [...first.replace(/.*future_use.*/, '').matchAll(/: (0x\w+|\d+|yes|no)\b/g)].map(
    ([, value]) => ({ yes: 1, no: 0 })[value] ?? Number(value),
  )
  const leaves = (value) => (typeof value === 'object' ? Object.values(value).flatMap(leaves) : [value])
  const { crc_32, stuffing, ...fields } = describePacket(iipPacket(), context).fields.iip
  expect(leaves(fields)).toEqual(expected)
})

function measure(name) {
  const meter = new LayerMeter()
  const packets = corpusPackets(name)
  expect(packets.length).toBeGreaterThan(300)
  return packets.map((packet) => {
    meter.packet(packet, 0, pidOf(packet))
    return meter.report(null)
  })
}

test('a real BTS has its one-seg service in layer A', () =>
  expect(measure('isdb-tb/integracao-bts204.ts').at(-1).layers).toMatchObject([
    { name: 'A', packets: 5, pids: [529, 8136] },
    { name: 'B', packets: 191, pids: [0, 18, 256, 257, 273, 274, 275, 276, 277, 900, 8191] },
    { name: 'null', packets: 133, pids: [8191] },
  ]))

test('parity is at no moment taken for a BTS', () =>
  expect(measure('isdb-tb/one-seg-lab-rs204.ts').filter(Boolean)).toEqual([]))
