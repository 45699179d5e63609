/** What the guide's rules need of one EIT sub-table. It keeps no text, since a guide can have thousands of sections. */
import type { SubTable } from '../../multiplex/on-air.ts'
import { parentalRating, shortEvent, timeShiftedEvent } from '../../si/descriptors/dvb/index.ts'
import { eventGroup } from '../../si/descriptors/isdb/index.ts'
import type { TableFields } from '../../si/table.ts'
import { isEitSchedule } from '../../si/table-id.ts'
import type { eit } from '../../si/tables/index.ts'
import { find } from '../../syntax/kit.ts'
import type { Descriptor } from '../../syntax/types.ts'

export interface ListedEvent {
  readonly id: number
  readonly section: number
  readonly version: number
  /** In epoch milliseconds. Null where the stream leaves it undefined. */
  readonly startMs: number | null
  readonly endMs: number | null
  readonly status: number
  /** Bare: each has its name and tag, and no fields. */
  readonly descriptors: readonly Descriptor[]
  readonly componentTags: readonly number[]
  readonly rated: boolean
  /** It takes its description from an event of another service, as services that share a programme do. */
  readonly borrowed: boolean
}

const COMMON_EVENT = 1

export class Listing {
  readonly table: SubTable
  readonly service: number
  readonly transportStreamId: number
  readonly originalNetworkId: number
  readonly isSchedule: boolean
  /** Of the section that changed last. Sections of an older version may no longer be sent. */
  version = 0
  readonly sections = new Map<number, readonly ListedEvent[]>()

  constructor(table: SubTable, fields: TableFields<typeof eit>) {
    this.table = table
    this.service = fields.service_id
    this.transportStreamId = fields.transport_stream_id
    this.originalNetworkId = fields.original_network_id
    this.isSchedule = isEitSchedule(table.tableId)
  }

  /** In the order of their sections. */
  get events(): ListedEvent[] {
    // Several rules ask at each change, and `flatMap` is far slower than `concat`.
    const inOrder = [...this.sections.keys()].sort((a, b) => a - b).map((number) => this.sections.get(number)!)
    return ([] as ListedEvent[]).concat(...inOrder)
  }

  get present(): ListedEvent | undefined {
    return this.isSchedule ? undefined : this.sections.get(0)?.[0]
  }

  put({ section_number: section, version_number: version, events }: TableFields<typeof eit>): void {
    this.version = version
    const listed = events.map(({ event_id: id, start_time, duration, running_status: status, descriptors }) => {
      const startMs = start_time === null ? null : Date.parse(start_time)
      return {
        id,
        section,
        version,
        startMs,
        endMs: startMs === null || duration === null ? null : startMs + duration * 1000,
        status,
        descriptors: descriptors.map(({ descriptor, descriptor_tag }) => ({ descriptor, descriptor_tag })),
        componentTags: descriptors.flatMap(({ component_tag: tag }) => (typeof tag === 'number' ? tag : [])),
        rated: isRated(descriptors),
        borrowed: isBorrowed(descriptors),
      }
    })
    this.sections.set(section, listed)
  }
}

function isBorrowed(loop: readonly Descriptor[]): boolean {
  const common = find(loop, eventGroup).some(({ group_type }) => group_type === COMMON_EVENT)
  return find(loop, timeShiftedEvent).length > 0 || (common && find(loop, shortEvent).length === 0)
}

/** A descriptor with no country in it rates nothing. A malformed descriptor counts, since it may be the rating. */
export function isRated(loop: readonly Descriptor[]): boolean {
  return (
    find(loop, parentalRating).some(({ ratings }) => ratings.length > 0) ||
    loop.some(({ descriptor }) => descriptor === 'malformed')
  )
}
