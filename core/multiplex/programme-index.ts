/** The programme index: the segments of each programme (LIT), timed through the ITT, and the trees of the ERT. */
import { fromHex } from '../bytes.ts'
import { shortEvent } from '../si/descriptors/dvb/index.ts'
import { basicLocalEvent, dataComponent, dataContent, stcReference } from '../si/descriptors/isdb/index.ts'
import { indexEnableInfo, indexTablesIn, indexTransmissionInfo } from '../si/index-info.ts'
import type { TableFields } from '../si/table.ts'
import { eit, ert, itt, lit, pmt } from '../si/tables/index.ts'
import { decode } from '../syntax/decode.ts'
import { find } from '../syntax/kit.ts'
import type { Context, Descriptor, Infer, Layout } from '../syntax/types.ts'
import { indexTrees, type IndexTree } from './index-tree.ts'
import { localEventTimes, type LocalEventTimes, type Segmentation, type StcReference } from './local-event-times.ts'
import type { Multiplex } from './multiplex.ts'

export interface LocalEvent extends LocalEventTimes {
  readonly local_event_id: number
  readonly event_name: string | null
  readonly text: string | null
  readonly segmentation_mode: number
  /** Empty when the segment has all the components of its programme. */
  readonly component_tags: readonly number[]
}

export interface IndexedProgramme {
  readonly original_network_id: number
  readonly transport_stream_id: number
  readonly service_id: number
  readonly event_id: number
  readonly event_name: string | null
  readonly start_time: string | null
  /** How the EIT says that the index is sent. */
  readonly transmission: Infer<typeof indexTransmissionInfo> | null
  readonly local_events: readonly LocalEvent[]
}

export interface ProgrammeIndex {
  readonly programmes: readonly IndexedProgramme[]
  readonly trees: readonly IndexTree[]
}

export interface ProgrammeIndexOptions {
  /** The provider's own tag for the ITT descriptors that hold an index_enable_info. NBR 15603-3 A.3.2. */
  readonly enableInfoTag?: number
}

type LitSection = TableFields<typeof lit> & { pid: number | null }
type EnableInfo = Infer<typeof indexEnableInfo>

const eventKey = (ids: { original_network_id: number; service_id: number; event_id: number }): string =>
  `${ids.original_network_id}/${ids.service_id}/${ids.event_id}`

/** The fields, when the bytes are exactly one such structure. */
function exactly<L extends Layout>(layout: L, hex: string, context: Context): Infer<L>[] {
  const decoded = decode(layout, fromHex(hex), context)
  return decoded.complete && decoded.problems.length === 0 ? [decoded.fields] : []
}

export function programmeIndex(multiplex: Multiplex, { enableInfoTag }: ProgrammeIndexOptions = {}): ProgrammeIndex {
  const { context } = multiplex
  const lits = multiplex.current(lit).sort((a, b) => a.section_number - b.section_number)
  const itts = multiplex.current(itt)
  const events = multiplex
    .current(eit)
    .sort((a, b) => a.table_id - b.table_id)
    .flatMap(({ original_network_id, service_id, events }) =>
      events.map((event) => ({ ...event, original_network_id, service_id, local_event_id: null })),
    )
  const eventsByKey = Map.groupBy(events, eventKey)
  const codings = indexCodings(multiplex)

  const subTables = Map.groupBy(lits, (section) => `${section.transport_stream_id}/${eventKey(section)}`)
  const programmes = [...subTables.values()].map((sections): IndexedProgramme => {
    const { original_network_id, transport_stream_id, service_id, event_id } = sections[0]!
    const copies = eventsByKey.get(eventKey(sections[0]!)) ?? []
    const start_time = copies[0]?.start_time ?? null
    const described = copies.flatMap(({ descriptors }) => descriptors)
    const timing = timingOf(sections[0]!, itts)
    const enabling = timing.flatMap(({ descriptor_tag, data }) =>
      descriptor_tag === enableInfoTag && typeof data === 'string' ? exactly(indexEnableInfo, data, context) : [],
    )
    const announced = find(described, dataContent).filter(({ data_component_id }) => codings.has(data_component_id))
    return {
      original_network_id,
      transport_stream_id,
      service_id,
      event_id,
      event_name: find(described, shortEvent)[0]?.event_name ?? null,
      start_time,
      transmission: announced.flatMap(({ selector }) => exactly(indexTransmissionInfo, selector, context))[0] ?? null,
      local_events: sections
        .flatMap(({ local_events }) => local_events)
        .map((local) => toLocalEvent(local, { start_time, enabling, references: find(timing, stcReference) }, context)),
    }
  })

  const segments = lits.flatMap(({ service_id, event_id, local_events }) =>
    local_events.map((local) => ({ ...local, service_id, event_id })),
  )
  return { programmes, trees: indexTrees(multiplex.current(ert), [...events, ...segments]) }
}

/** No standard fixes the index's data_component_id, so it is learnt from the streams that list index tables. */
function indexCodings(multiplex: Multiplex): Set<number> {
  const components = multiplex
    .current(pmt)
    .flatMap(({ streams }) => streams)
    .flatMap(({ descriptors }) => find(descriptors, dataComponent))
  return new Set(
    components
      .filter((component) => indexTablesIn(component.additional_data_component_info))
      .map(({ data_component_id }) => data_component_id),
  )
}

/** The ITT descriptors that speak of a programme. An ITT names no service, so one on the LIT's own PID is preferred. */
function timingOf(
  programme: LitSection,
  itts: readonly (TableFields<typeof itt> & { pid: number | null })[],
): Descriptor[] {
  const sameEvent = itts.filter(({ event_id }) => event_id === programme.event_id)
  const samePid = sameEvent.filter(({ pid }) => pid === programme.pid)
  const own = (samePid.length > 0 ? samePid : sameEvent).flatMap(({ descriptors }) => descriptors)
  const external = itts
    .flatMap(({ descriptors }) => find(descriptors, stcReference))
    .filter(
      (link) =>
        link.external_event_id === programme.event_id &&
        link.external_service_id === programme.service_id &&
        link.external_network_id === programme.original_network_id,
    )
  return [...own.filter(({ external_event_flag }) => external_event_flag !== 1), ...external]
}

function toLocalEvent(
  { local_event_id, descriptors }: LitSection['local_events'][number],
  programme: { start_time: string | null; enabling: readonly EnableInfo[]; references: readonly StcReference[] },
  context: Context,
): LocalEvent {
  const naming = find(descriptors, shortEvent)[0]
  const { component_tags, ...declared } = find(descriptors, basicLocalEvent)[0] ?? {
    segmentation_mode: 0,
    component_tags: [],
  }
  const enabled = programme.enabling
    .filter((info) => info.local_event_id === local_event_id && info.start_time !== undefined)
    .sort((a, b) => b.enable_info_priority - a.enable_info_priority)[0]
  const { segmentation_mode } = declared
  const segment: Segmentation = enabled ? { ...enabled, segmentation_mode } : declared
  return {
    local_event_id,
    event_name: naming?.event_name ?? null,
    text: naming?.text ?? null,
    segmentation_mode,
    ...localEventTimes(segment, programme.start_time, programme.references, context),
    component_tags,
  }
}
