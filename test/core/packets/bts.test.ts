import { expect, test } from 'vitest'
import { LayerMeter } from '../../../core/packets/bts.ts'
import { describePacket } from '../../../core/packets/describe.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { iipPacket } from '../../support/iip.ts'

function feed(meter, count, trailerOf) {
  const packet = new Uint8Array(3 + 204)
  for (let i = 0; i < count; i++) {
    const { layer, counter } = trailerOf(i)
    packet.set([0xa0, (layer << 4) | 15, 0xe0 | (counter >> 8), counter], 3 + 188)
    meter.packet(packet, 3, 0x100 + layer)
  }
  return meter
}

const bts = (i) => ({ layer: [0, 1, 2, 2][i % 4], counter: i % 4352 })

test('shares the bitrate among the layers, across frames', () =>
  expect(feed(new LayerMeter(), 10_000, bts).report(4000)).toEqual({
    layers: [
      { name: 'A', packets: 2500, bitrate: 1000, pids: [0x101] },
      { name: 'B', packets: 5000, bitrate: 2000, pids: [0x102] },
      { name: 'null', packets: 2500, bitrate: 1000, pids: [0x100] },
    ],
    iip: null,
  }))

test.each([0, 0x1fff])('a trailer stuck at %i is no BTS', (counter) =>
  expect(feed(new LayerMeter(), 1000, () => ({ layer: 1, counter })).report(null)).toBeNull(),
)

test('a damaged trailer invents no layer', () => {
  const meter = feed(new LayerMeter(), 100, (i) => (i === 50 ? { layer: 3, counter: 7000 } : bts(i)))
  expect(meter.report(null).layers.map(({ name }) => name)).toEqual(['A', 'B', 'null'])
})

test('stops reporting layers when the trailers stop', () =>
  expect(feed(feed(new LayerMeter(), 1000, bts), 300, () => ({ layer: 0, counter: 0 })).report(null)).toBeNull())

test('a restart forgets the period before it', () => {
  const meter = feed(new LayerMeter(), 100, bts)
  meter.iip(iipPacket(), 0)
  meter.restart()
  expect(feed(meter, 2, (i) => ({ layer: 3, counter: 100 + i })).report(null)).toEqual({
    layers: [{ name: 'C', packets: 2, bitrate: null, pids: [0x103] }],
    iip: null,
  })
})

test('believes an IIP only when its CRC holds', () => {
  const meter = new LayerMeter()
  const damaged = iipPacket()
  damaged[7] ^= 0x40
  meter.iip(damaged, 0)
  expect(meter.report(null)).toBeNull()
  meter.iip(iipPacket(), 0)
  meter.iip(damaged, 0)
  expect(meter.report(null).iip).toEqual({
    mode: 3,
    guard_interval: '1/16',
    partial_reception: true,
    layers: [
      { name: 'A', modulation: 'QPSK', code_rate: '2/3', time_interleaving: 4, segments: 1 },
      { name: 'B', modulation: '64-QAM', code_rate: '3/4', time_interleaving: 2, segments: 12 },
    ],
  })
})

test('reads the delays of a single-frequency network', () => {
  const { fields, problems } = describePacket(
    iipPacket('11 00 000064 0003e8 05 123d00000a 01020304'),
    contextFor('isdb-tb'),
  )
  expect(problems).toEqual([])
  expect(fields.iip).toMatchObject({
    synchronization_time_stamp: 100,
    maximum_delay: 1000,
    equipment: [
      { equipment_id: 0x123, renewal_flag: 1, static_delay_flag: 0, time_offset_polarity: 1, time_offset: 10 },
    ],
  })
})
