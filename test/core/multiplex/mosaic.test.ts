import { expect, test } from 'vitest'
import { mosaics } from '../../../core/multiplex/mosaic.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import { pmt } from '../../../core/si/tables/index.ts'
import { multiplexOf, rawDescriptor } from '../../support/sections.ts'

const mosaicsOf = (...bodies) =>
  mosaics(
    multiplexOf(contextFor('dvb'), [
      pmt,
      { program_number: 9, pcr_pid: 0x100, streams: [], descriptors: bodies.map((body) => rawDescriptor(0x51, body)) },
    ]),
  )

test('a screen of three by two, over two descriptors', () => {
  expect(
    mosaicsOf('a9 03f9 04 c1c2c4c5 02 000100020003', 'a9 07fa 01 c3 04 000100020003 0004  0bfb 00 01 0007'),
  ).toMatchObject([
    {
      service_id: 9,
      entry_point: true,
      columns: 3,
      rows: 2,
      cells: [
        {
          logical_cell_id: 0,
          presentation: 'video',
          area: { column: 1, row: 0, width: 2, height: 2 },
          linkage: 'service',
          service_id: 3,
          event_id: null,
        },
        {
          logical_cell_id: 1,
          presentation: 'still picture',
          area: { column: 0, row: 1, width: 1, height: 1 },
          linkage: 'event',
          event_id: 4,
        },
        { logical_cell_id: 2, area: null, linkage: 'bouquet', bouquet_id: 7, service_id: null },
      ],
    },
  ])
})

test('a service with no mosaic descriptor is no mosaic', () => expect(mosaicsOf()).toEqual([]))
