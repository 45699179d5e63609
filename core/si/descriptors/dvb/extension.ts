/** Extension descriptors, tag 0x7F, other than those of audio and delivery. EN 300 468 §6.4. */
import {
  ascii,
  bytes,
  choice,
  descriptor,
  flag,
  id,
  list,
  reserved,
  sized,
  text,
  uint,
  unit,
  when,
} from '../../../syntax/kit.ts'
import { country, language } from '../../fields.ts'
import { dateTime, duration } from '../../time.ts'

const EXTENSION = 0x7f

export const cp = descriptor(
  EXTENSION,
  'cp',
  { cp_system_id: id(16), _pid: reserved(3), cp_pid: id(13), private_data: bytes() },
  { extension: 0x02 },
)

export const cpIdentifier = descriptor(EXTENSION, 'cp_identifier', { cp_system_ids: list(id(16)) }, { extension: 0x03 })

const CHANGES = {
  0x0: 'message only',
  0x1: 'minor',
  0x2: 'minor: multiplex removed',
  0x3: 'minor: service changed',
  0x8: 'major',
  0x9: 'major: multiplex frequency changed',
  0xa: 'major: multiplex coverage changed',
  0xb: 'major: multiplex added',
}

const networkChange = {
  network_change_id: id(8),
  network_change_version: uint(8),
  start_time_of_change: dateTime,
  change_duration: duration,
  receiver_category: choice(3, ['all receivers', 'DVB-T2, S2 or C2 receivers']),
  invariant_ts_present: flag(),
  change_type: choice(4, CHANGES),
  message_id: id(8),
  _invariant: when('invariant_ts_present', 1, { invariant_ts_tsid: id(16), invariant_ts_onid: id(16) }),
}

export const networkChangeNotify = descriptor(
  EXTENSION,
  'network_change_notify',
  { cells: list({ cell_id: id(16), changes: sized(8, list(networkChange, 'network_change_id')) }, 'cell_id') },
  { extension: 0x07 },
)

export const message = descriptor(
  EXTENSION,
  'message',
  { message_id: id(8), iso_639_language_code: language, text: text() },
  { extension: 0x08 },
)

const lowerRegions = {
  _secondary: when('region_depth', [2, 3], { secondary_region_code: id(8) }),
  _tertiary: when('region_depth', 3, { tertiary_region_code: id(16) }),
}

/** ISDB has a descriptor of the same name, with another tag. */
export const dvbTargetRegion = descriptor(
  EXTENSION,
  'target_region',
  {
    country_code: country,
    regions: list({
      _flag: reserved(5),
      country_code_flag: flag(),
      region_depth: uint(2),
      _country: when('country_code_flag', 1, { country_code: country }),
      _primary: when('region_depth', [1, 2, 3], { primary_region_code: id(8) }),
      ...lowerRegions,
    }),
  },
  { extension: 0x09 },
)

export const targetRegionName = descriptor(
  EXTENSION,
  'target_region_name',
  {
    country_code: country,
    iso_639_language_code: language,
    regions: list({
      region_depth: uint(2),
      region_name: sized(6, text()),
      primary_region_code: id(8),
      ...lowerRegions,
    }),
  },
  { extension: 0x0a },
)

export const serviceRelocated = descriptor(
  EXTENSION,
  'service_relocated',
  { old_original_network_id: id(16), old_transport_stream_id: id(16), old_service_id: id(16) },
  { extension: 0x0b },
)

export const t2mi = descriptor(
  EXTENSION,
  't2mi',
  {
    _id: reserved(5, 0),
    t2mi_stream_id: uint(3),
    _count: reserved(5, 0),
    num_t2mi_streams_minus_one: uint(3),
    _clock: reserved(7, 0),
    pcr_iscr_common_clock_flag: flag(),
    reserved_data: bytes(),
  },
  { extension: 0x11 },
)

export const uriLinkage = descriptor(
  EXTENSION,
  'uri_linkage',
  {
    uri_linkage_type: choice(
      8,
      ['online SDT', 'IPTV service discovery', 'material resolution server', 'DVB-I'],
      [0x60, 0x60, 'HbbTV operator application'],
      [0x80, 0xff, 'user defined'],
    ),
    uri: sized(8, ascii()),
    _polled: when('uri_linkage_type', [0, 1], { min_polling_interval: uint(16, unit('s', 2)) }),
    // ETSI TS 103 770.
    _dvbI: when('uri_linkage_type', 3, {
      end_point_type: choice(8, { 1: 'service list', 2: 'service list registry', 3: 'named service list' }),
      _named: when('end_point_type', 3, {
        service_list_name: sized(8, text()),
        service_list_provider_name: sized(8, text()),
      }),
    }),
    private_data: bytes(),
  },
  { extension: 0x13 },
)
