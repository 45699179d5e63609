/** Descriptors of an ISDB event. */
import {
  ascii,
  bytes,
  choice,
  counted,
  descriptor,
  flag,
  id,
  list,
  region,
  reserved,
  sized,
  text,
  uint,
  when,
} from '../../../syntax/kit.ts'
import { serviceAddress, serviceId, streamAddress } from '../../fields.ts'
import { date, dateTime, duration } from '../../time.ts'

/** The times of the event in a partial stream. ARIB STD-B21. */
export const partialTsTime = descriptor(0xc3, 'partial_ts_time', {
  event_version_number: uint(8),
  event_start_time: dateTime,
  duration,
  offset: duration,
  _flags: reserved(5),
  offset_flag: flag('add', 'subtract'),
  other_descriptor_status: flag('unchanged', 'changed'),
  jst_time_flag: flag(),
  _time: when('jst_time_flag', 1, { jst_time: dateTime }),
})

const HYPER_LINKAGE_TYPES = {
  0x01: 'combined data',
  0x02: 'combined stream',
  0x03: 'content to index',
  0x04: 'index to content',
  0x05: 'guide data',
  0x07: 'content to metadata',
  0x08: 'metadata to content',
  0x09: 'portal URI',
  0x0a: 'authority URI',
  0x40: 'index module',
}
const DESTINATIONS = [
  'reserved',
  'service',
  'event',
  'module of an event',
  'content',
  'module of a content',
  'ERT node',
  'stored content',
]

/** NBR 15603-2 §8.3.29, with the selectors of Tables 58 to 64. */
export const hyperlink = descriptor(0xc5, 'hyperlink', {
  hyper_linkage_type: choice(8, HYPER_LINKAGE_TYPES, [0x80, 0xff, 'user private']),
  link_destination_type: choice(8, DESTINATIONS, [0x80, 0xfe, 'user private']),
  _selector: region(8, {
    _service: when('link_destination_type', [1, 2, 3, 4, 5], serviceAddress),
    _event: when('link_destination_type', [2, 3], { event_id: id(16) }),
    _content: when('link_destination_type', [4, 5], { content_id: id(32) }),
    _module: when('link_destination_type', [3, 5], { component_tag: id(8), module_id: id(16) }),
    _node: when('link_destination_type', 6, {
      information_provider_id: id(16),
      event_relation_id: id(16),
      node_id: id(16),
    }),
    _stored: when('link_destination_type', 7, { uri: ascii() }),
    _other: when('link_destination_type', (type) => type === 0 || type > 7, { selector: bytes() }),
  }),
  private_data: bytes(),
})

/** NBR 15603-2 §8.3.33. */
export const series = descriptor(0xd5, 'series', {
  series_id: id(16),
  repeat_label: uint(4, (label) => (label === 0 ? 'first run' : 'repeat')),
  program_pattern: choice(
    3,
    ['irregular', 'daily', 'weekly', 'monthly', 'several times a day', 'parts of a long programme'],
    [6, 7, 'undefined'],
  ),
  expire_date_valid_flag: flag(),
  _valid: when('expire_date_valid_flag', 1, { expire_date: date }),
  _invalid: when('expire_date_valid_flag', 0, { _date: reserved(16) }),
  episode_number: uint(12),
  last_episode_number: uint(12),
  series_name: text(),
})

const event = { service_id: serviceId, event_id: id(16) }
const ACROSS_NETWORKS = [4, 5]

/** NBR 15603-2 §8.3.34. */
export const eventGroup = descriptor(0xd6, 'event_group', {
  group_type: choice(
    4,
    { 1: 'common event', 2: 'relay', 3: 'movement', 4: 'relay to another network', 5: 'movement from another network' },
    [0, 15, 'undefined'],
  ),
  events: counted(4, event, 'service_id', 'event_id'),
  _others: when('group_type', ACROSS_NETWORKS, {
    other_network_events: list({ ...serviceAddress, event_id: id(16) }, 'service_id', 'event_id'),
  }),
  _private: when('group_type', (type) => !ACROSS_NETWORKS.includes(type), { private_data: bytes() }),
})

/** NBR 15603-2 §8.3.40. */
export const ldtLinkage = descriptor(0xdc, 'ldt_linkage', {
  original_service_id: serviceId,
  ...streamAddress,
  descriptions: list(
    {
      description_id: id(16),
      _type: reserved(4),
      description_type: choice(
        4,
        ['undefined', 'short event', 'extended event without item descriptions', 'extended event'],
        [15, 15, 'other'],
      ),
      user_defined: id(8),
    },
    'description_id',
  ),
})

/** The works used in a programme. ARIB STD-B10. In DVB the tag is the transport stream descriptor's. */
export const materialInformation = descriptor(0x67, 'material_information', {
  descriptor_number: uint(4),
  last_descriptor_number: uint(4),
  materials: counted(8, {
    material_type: id(8),
    material_name: sized(8, text()),
    material_code_type: id(8),
    material_code: sized(8, text()),
    material_period_present: flag(),
    _flag: reserved(7),
    _period: when('material_period_present', 1, { material_period: duration }),
    material_url_type: id(8),
    material_url: sized(8, text()),
    reserved_future_use: sized(8, bytes()),
  }),
})
