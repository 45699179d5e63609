/** Mosaic services: where each cell is on the screen, and what it leads to. EN 300 468 §6.2.21. */
import { mosaic } from '../si/descriptors/dvb/index.ts'
import { cellLinkageName, cellPresentationName } from '../si/meanings/index.ts'
import { TableId } from '../si/table-id.ts'
import { pmt, sdt } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { ValueOf } from '../syntax/types.ts'
import type { Multiplex } from './multiplex.ts'

export interface MosaicCell {
  readonly logical_cell_id: number
  readonly presentation: string
  readonly elementary_cell_ids: readonly number[]
  /** In elementary cells, from 0 at the top left. Null for a cell that has none. */
  readonly area: {
    readonly column: number
    readonly row: number
    readonly width: number
    readonly height: number
  } | null
  readonly linkage: string
  readonly bouquet_id: number | null
  readonly original_network_id: number | null
  readonly transport_stream_id: number | null
  readonly service_id: number | null
  readonly event_id: number | null
}

export interface Mosaic {
  readonly service_id: number
  readonly entry_point: boolean
  readonly columns: number
  readonly rows: number
  readonly cells: readonly MosaicCell[]
}

export function mosaics(multiplex: Multiplex): Mosaic[] {
  const loops = [
    ...multiplex.current(sdt, TableId.SDT_ACTUAL).flatMap((section) => section.services),
    ...multiplex.current(pmt).map((map) => ({
      service_id: map.program_number,
      descriptors: [map, ...map.streams].flatMap(({ descriptors }) => descriptors),
    })),
  ]
  return [...Map.groupBy(loops, ({ service_id }) => service_id)].flatMap(([service_id, own]) => {
    // One screen can take several descriptors. The PMT comes last, so its description of a cell overrides the SDT's.
    const parts = own.flatMap(({ descriptors }) => find(descriptors, mosaic))
    const screen = parts.at(-1)
    if (!screen) return []
    const columns = screen.number_of_horizontal_elementary_cells + 1
    const cells = new Map(parts.flatMap((part) => part.cells).map((cell) => [cell.logical_cell_id, cell]))
    return {
      service_id,
      entry_point: screen.mosaic_entry_point === 1,
      columns,
      rows: screen.number_of_vertical_elementary_cells + 1,
      cells: [...cells.values()].map((cell) => toCell(cell, columns)),
    }
  })
}

function toCell(cell: ValueOf<typeof mosaic>['cells'][number], columns: number): MosaicCell {
  const ids = cell.elementary_cells.map(({ elementary_cell_id }) => elementary_cell_id)
  const [across, down] = [ids.map((id) => id % columns), ids.map((id) => Math.floor(id / columns))]
  const [column, row] = [Math.min(...across), Math.min(...down)]
  return {
    logical_cell_id: cell.logical_cell_id,
    presentation: cellPresentationName(cell.logical_cell_presentation_info),
    elementary_cell_ids: ids,
    area:
      ids.length > 0
        ? { column, row, width: Math.max(...across) - column + 1, height: Math.max(...down) - row + 1 }
        : null,
    linkage: cellLinkageName(cell.cell_linkage_info),
    bouquet_id: cell.bouquet_id ?? null,
    original_network_id: cell.original_network_id ?? null,
    transport_stream_id: cell.transport_stream_id ?? null,
    service_id: cell.service_id ?? null,
    event_id: cell.event_id ?? null,
  }
}
