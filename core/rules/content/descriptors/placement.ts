/** Where each descriptor belongs, and how often it may come there. */
import type { SubTable } from '../../../multiplex/on-air.ts'
import { Pid } from '../../../profiles/pids.ts'
import { networkName } from '../../../si/descriptors/dvb/index.ts'
import { find } from '../../../syntax/kit.ts'
import type { Descriptor, Standard } from '../../../syntax/types.ts'
import { FIRST_LOOP, loopsOf } from '../loops.ts'
import { ISDB, multiplexRule, sectionRule } from '../rule.ts'

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/))
type Places = Readonly<Record<string, ReadonlySet<string>>>
const places = (lists: Record<string, string>): Places =>
  Object.fromEntries(Object.entries(lists).map(([place, names]) => [place, words(names)]))

/** A loop that is not here is not judged, and nor is a descriptor that no loop has. */
const HOMES: Record<Standard, Places> = {
  // NBR 15603-2 Table 26 and the lists of §7.2; the loops are those of NBR 15603-3 B.2.
  isdb: places({
    CAT: 'ca conditional_playback ca_service',
    PMT: `ca copyright country_availability linkage mosaic parental_rating digital_copy_control target_region
      content_availability carousel_compatible_composite conditional_playback emergency_information system_management
      deferred_association_tags`,
    'PMT.streams': `ca copyright component mosaic stream_identifier parental_rating hierarchical_transmission
      digital_copy_control target_region video_decode_control content_availability carousel_compatible_composite
      conditional_playback data_component avc_video avc_timing_and_hrd aac carousel_identifier association_tag
      deferred_association_tags linkage`,
    NIT: 'network_name linkage system_management emergency_information service_group',
    'NIT.transport_streams': `service_list linkage terrestrial_delivery_system partial_reception ts_information
      emergency_information system_management connected_transmission service_group`,
    BAT: 'bouquet_name country_availability linkage ca_identifier',
    'BAT.transport_streams': 'service_list',
    'SDT.services': `service bouquet_name country_availability linkage nvod_reference time_shifted_service mosaic
      ca_identifier digital_copy_control logo_transmission content_availability`,
    'EIT.events': `copyright linkage short_event extended_event time_shifted_event component ca_identifier content
      parental_rating digital_copy_control audio_component hyperlink data_content series event_group component_group
      ldt_linkage content_availability carousel_compatible_composite reference short_node_information`,
    TOT: 'local_time_offset',
    BIT: 'si_parameter si_prime_ts',
    'BIT.broadcasters': 'service_list si_parameter broadcaster_name extended_broadcaster hyperlink',
    'NBIT.informations': 'board_information',
    'LDT.descriptions': 'short_event extended_event',
  }),
  // ETSI EN 300 468 §6.1; the loops are those of TR 101 211 §4.2.
  dvb: places({
    CAT: '',
    PMT: 'mosaic service_move',
    'PMT.streams': `mosaic stream_identifier teletext vbi_data vbi_teletext subtitling data_broadcast_id ac3 enhanced_ac3
      dts aac ancillary_data application_signalling service_move`,
    NIT: 'network_name multilingual_network_name linkage cell_list',
    'NIT.transport_streams': `service_list linkage satellite_delivery_system cable_delivery_system
      terrestrial_delivery_system frequency_list cell_frequency_link cell_list`,
    BAT: 'bouquet_name multilingual_bouquet_name country_availability linkage ca_identifier',
    'BAT.transport_streams': 'service_list linkage country_availability ca_identifier',
    'SDT.services': `service multilingual_service_name bouquet_name country_availability linkage nvod_reference
      time_shifted_service component mosaic ca_identifier telephone data_broadcast announcement_support`,
    'EIT.events': `linkage short_event extended_event time_shifted_event component multilingual_component ca_identifier
      content parental_rating telephone short_smoothing_buffer data_broadcast pdc`,
    TOT: 'local_time_offset',
  }),
}

/** These belong in the LIT, the ERT or the ITT alone, whose own loops are not judged. */
const OF_INDEX = words('basic_local_event node_relation stc_reference')

const PLACED = {
  isdb: new Set([...Object.values(HOMES.isdb), OF_INDEX].flatMap((names) => [...names])),
  dvb: new Set(Object.values(HOMES.dvb).flatMap((names) => [...names])),
}

/** What Table I.4 marks as not applied. */
const NOT_APPLIED = places({
  basic: 'extended_event',
  extended: `short_event component content digital_copy_control audio_component data_content series event_group
    parental_rating content_availability`,
  mobile: 'extended_event',
  oneSeg: 'extended_event component audio_component data_content series event_group',
})

function notApplied({ tableId, lane: { table, pid } }: SubTable): ReadonlySet<string> | undefined {
  if (table !== 'EIT') return undefined
  if (pid !== Pid.EIT) return pid === Pid.L_EIT ? NOT_APPLIED.oneSeg : NOT_APPLIED.mobile
  if (tableId < 0x50) return undefined
  return tableId & 0x08 ? NOT_APPLIED.extended : NOT_APPLIED.basic
}

export const descriptorMisplaced = sectionRule({
  id: 'descriptor.misplaced',
  severity: 'info',
  clause: { isdb: 'NBR 15603-2 §8.1, Table 26', dvb: 'ETSI EN 300 468 §6.1' },
  summary: 'A descriptor is in a table, a loop or a kind of EIT that it is not meant for. That is not forbidden.',
  *check({ section, table, context: { standard, profile } }) {
    const excluded = profile === 'isdb-tb' ? notApplied(table) : undefined
    for (const { place, descriptors, where, service } of loopsOf(section))
      for (const { descriptor, descriptor_tag: tag } of descriptors) {
        const homeless = PLACED[standard].has(descriptor) && HOMES[standard][place]?.has(descriptor) === false
        if (homeless || excluded?.has(descriptor))
          yield {
            in: table,
            key: 'descriptor.misplaced',
            values: { descriptor, tag, where },
            service,
            cause: `descriptor-misplaced:${table.lane.key}:${descriptor}`,
            clause: homeless ? undefined : 'NBR 15603-2 Table I.4',
          }
      }
  },
})

/** Two of these give a receiver two answers to which station, service or component this is. */
const IDENTIFYING = words(`network_name terrestrial_delivery_system satellite_delivery_system cable_delivery_system
  ts_information service time_shifted_service stream_identifier`)

const ONCE = places({
  'PMT.streams': 'stream_identifier component aac',
  PMT: 'country_availability',
  NIT: 'network_name',
  'NIT.transport_streams': 'terrestrial_delivery_system satellite_delivery_system cable_delivery_system ts_information',
  BAT: 'bouquet_name country_availability',
  'SDT.services': 'service time_shifted_service nvod_reference ca_identifier country_availability',
  'EIT.events': 'short_event extended_event content time_shifted_event',
  'BIT.broadcasters': 'broadcaster_name service_list',
})

/** Texts come once for each language and piece, and a list of countries once for each sense. */
function variantOf(entry: Descriptor): string {
  const { descriptor, iso_639_language_code: language, descriptor_number, country_availability_flag } = entry
  const isText = descriptor.endsWith('_event')
  return JSON.stringify([descriptor, isText && language, descriptor_number, country_availability_flag])
}

export const descriptorDuplicate = sectionRule({
  id: 'descriptor.duplicate',
  severity: 'warning',
  clause: { isdb: 'NBR 15603-3 B.2', dvb: 'ETSI TR 101 211 §4.2' },
  summary:
    'A descriptor that may come once in a loop, or once for each language, comes again, or comes with one that excludes it. It is info unless it identifies the network, a service or a component, and comes twice in one loop.',
  *check({ section, table }) {
    for (const { place, descriptors, where, service } of loopsOf(section)) {
      const limited = descriptors.filter(({ descriptor }) => ONCE[place]?.has(descriptor))
      if (limited.length < 2) continue
      for (const [first, ...repeats] of Map.groupBy(limited, variantOf).values()) {
        const { descriptor, descriptor_tag: tag } = first!
        if (repeats.length > 0)
          yield {
            in: table,
            key: 'descriptor.duplicate',
            values: { descriptor, tag, where, count: repeats.length + 1 },
            service,
            cause: `descriptor-duplicate:${table.lane.key}:${descriptor}`,
            severity: IDENTIFYING.has(descriptor) && table.lane.presence === 'expected' ? 'warning' : 'info',
          }
      }
    }
  },
})

/** A time-shifted service takes its description from its reference service. */
const NOT_WITH_TIME_SHIFT = { service: 'NBR 15603-3 B.2.4.8', nvod_reference: 'NBR 15603-3 B.2.4.6' }

export const describedTwice = sectionRule({
  ...descriptorDuplicate,
  profiles: ISDB,
  *check({ section, table }) {
    const other = 'time_shifted_service'
    for (const { place, descriptors, where, service } of loopsOf(section)) {
      const has = (name: string): boolean => descriptors.some(({ descriptor }) => descriptor === name)
      if (place !== 'SDT.services' || !has(other)) continue
      for (const [descriptor, clause] of Object.entries(NOT_WITH_TIME_SHIFT))
        if (has(descriptor))
          yield {
            in: table,
            key: 'descriptor.excluded',
            values: { descriptor, other, where },
            service,
            severity: 'info',
            clause,
          }
    }
  },
})

/** The name comes once for the whole table. A multiplexer that repeats it in each section misleads nobody. */
export const namedTwice = multiplexRule({
  ...descriptorDuplicate,
  clause: 'NBR 15603-3 B.2.2.1.2',
  profiles: ISDB,
  reads: ['NIT'],
  *check({ nit }) {
    if (!nit) return
    const { table, sections } = nit
    const { name: descriptor, tag } = networkName
    const names = sections.flatMap(({ descriptors }) => find(descriptors, networkName).slice(0, 1))
    if (new Set(names.map(({ network_name }) => network_name)).size > 1)
      yield {
        in: table,
        against: [],
        key: 'descriptor.duplicate',
        values: { descriptor, tag, where: FIRST_LOOP, count: names.length },
        cause: `descriptor-duplicate:${table.lane.key}:${descriptor}`,
        severity: 'info',
      }
  },
})
