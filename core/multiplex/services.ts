/** The services of a multiplex: all that its PAT, PMTs and SDT name, with what the NIT and the EIT add. */
import { toComponent, type Component } from '../si/components.ts'
import {
  logicalChannel,
  nordigLogicalChannelV1,
  nordigLogicalChannelV2,
  parentalRating,
  service,
  serviceList,
  shortEvent,
} from '../si/descriptors/dvb/index.ts'
import { partialReception, tsInformation } from '../si/descriptors/isdb/index.ts'
import { ca } from '../si/descriptors/mpeg/index.ts'
import { ratingName, serviceTypeName, virtualChannel } from '../si/meanings/index.ts'
import type { TableFields } from '../si/table.ts'
import { TableId } from '../si/table-id.ts'
import { eit, nit, pat, pmt, sdt } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { Context, Descriptor } from '../syntax/types.ts'
import type { Multiplex } from './multiplex.ts'

export { streamKind, type Component, type ComponentKind } from '../si/components.ts'

export interface ServiceEvent {
  readonly event_id: number
  readonly event_name: string | null
  readonly start_time: string | null
  /** In seconds. */
  readonly duration: number | null
  readonly rating: string | null
}

export interface Service {
  readonly service_id: number
  readonly service_name: string | null
  readonly service_provider_name: string | null
  readonly service_type: number | null
  readonly service_type_name: string | null
  readonly virtual_channel: string | null
  readonly pmt_pid: number | null
  readonly pcr_pid: number | null
  readonly running_status: number | null
  /** What the signalling says: the SDT's free_CA_mode, or a CA descriptor in the PMT. */
  readonly scrambled: boolean
  readonly one_seg: boolean
  readonly components: readonly Component[]
  readonly present: ServiceEvent | null
  readonly following: ServiceEvent | null
}

type EitEvent = TableFields<typeof eit>['events'][number]

const NO_PCR = 0x1fff
const isOneSegPmtPid = (pid: number | null): boolean => pid !== null && pid >= 0x1fc8 && pid <= 0x1fcf

/** Sorted by virtual channel, then by id. */
export function services(multiplex: Multiplex): Service[] {
  const { context } = multiplex
  const pats = multiplex.current(pat)
  const sdts = multiplex.current(sdt, TableId.SDT_ACTUAL)
  const pmts = Map.groupBy(multiplex.current(pmt), (section) => section.program_number)
  // The H-EIT has the lowest PID of the three, and says the most.
  const eits = Map.groupBy(
    multiplex.current(eit, TableId.EIT_PF_ACTUAL).sort((a, b) => (a.pid ?? 0) - (b.pid ?? 0)),
    (section) => section.service_id,
  )
  const pmtPids = new Map(
    pats.flatMap(({ programs }) => programs).map((entry) => [entry.program_number, entry.program_map_pid]),
  )
  const described = new Map(sdts.flatMap((section) => section.services).map((entry) => [entry.service_id, entry]))
  const network = ownNetworkDescriptors(
    multiplex,
    (pats[0] ?? sdts[0])?.transport_stream_id,
    sdts[0]?.original_network_id,
  )
  const listed = find(network, serviceList).flatMap((list) => list.services)
  const partial = find(network, partialReception).flatMap((list) => list.service_ids)

  const toService = (service_id: number): Service => {
    const entry = described.get(service_id)
    const naming = find(entry?.descriptors ?? [], service)[0]
    const service_type = (naming ?? listed.find((item) => item.service_id === service_id))?.service_type ?? null
    const maps = pmts.get(service_id) ?? []
    const map = maps.find(({ pid }) => pid === pmtPids.get(service_id)) ?? maps[0]
    const pmt_pid = pmtPids.get(service_id) ?? map?.pid ?? null
    const loops = map ? [map, ...map.streams] : []
    const [present, following] = [0, 1].map(
      (number) => eits.get(service_id)?.find(({ section_number }) => section_number === number)?.events[0],
    )
    return {
      service_id,
      service_name: naming?.service_name ?? null,
      service_provider_name: naming?.service_provider_name ?? null,
      service_type,
      service_type_name: service_type === null ? null : serviceTypeName(service_type, context),
      virtual_channel: channelOf(service_id, network, context),
      pmt_pid,
      pcr_pid: map && map.pcr_pid !== NO_PCR ? map.pcr_pid : null,
      running_status: entry?.running_status ?? null,
      scrambled: entry?.free_ca_mode === 1 || loops.some(({ descriptors }) => find(descriptors, ca).length > 0),
      one_seg: context.standard === 'isdb' && (partial.includes(service_id) || isOneSegPmtPid(pmt_pid)),
      components: map?.streams.map((stream) => toComponent(stream, map.descriptors, present?.descriptors)) ?? [],
      present: present ? toEvent(present, context) : null,
      following: following ? toEvent(following, context) : null,
    }
  }

  const ids = new Set([...pmtPids.keys(), ...pmts.keys(), ...described.keys()])
  // Program 0 of the PAT is the network, and no service.
  ids.delete(0)
  const rank = ({ virtual_channel }: Service): number => Number(virtual_channel ?? Number.MAX_SAFE_INTEGER)
  return [...ids].map(toService).sort((a, b) => rank(a) - rank(b) || a.service_id - b.service_id)
}

/** The descriptors that the NIT gives this transport stream. */
function ownNetworkDescriptors(multiplex: Multiplex, streamId?: number, networkId?: number): Descriptor[] {
  const streams = multiplex.current(nit, TableId.NIT_ACTUAL).flatMap((section) => section.transport_streams)
  const sameId = streams.filter((stream) => stream.transport_stream_id === streamId)
  const exact = sameId.filter((stream) => stream.original_network_id === networkId)
  // An ISDB-T network is one stream, so a receiver takes its only entry even when the ids disagree.
  const only = multiplex.context.standard === 'isdb' && streams.length === 1 ? streams : []
  return ([exact, sameId].find((found) => found.length > 0) ?? only).flatMap((stream) => stream.descriptors)
}

function channelOf(serviceId: number, network: readonly Descriptor[], context: Context): string | null {
  if (context.standard === 'isdb') {
    const key = find(network, tsInformation)[0]?.remote_control_key_id
    if (key !== undefined) return virtualChannel(key, serviceId, context)
    // Japan's satellite services are known by their ids.
    return context.profile === 'isdb-jp' && serviceId < 1000 ? String(serviceId).padStart(3, '0') : null
  }
  const numbered = [
    ...find(network, logicalChannel),
    ...find(network, nordigLogicalChannelV2).flatMap((version2) => version2.channel_lists),
    ...find(network, nordigLogicalChannelV1),
  ].flatMap((list) => list.services)
  const number = numbered.find((entry) => entry.service_id === serviceId)?.logical_channel_number
  return number ? String(number) : null
}

function toEvent({ event_id, start_time, duration, descriptors }: EitEvent, context: Context): ServiceEvent {
  const rating = find(descriptors, parentalRating)[0]?.ratings[0]?.rating
  return {
    event_id,
    event_name: find(descriptors, shortEvent)[0]?.event_name ?? null,
    start_time,
    duration,
    rating: rating ? ratingName(rating, context) : null,
  }
}
