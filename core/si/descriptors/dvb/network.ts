/** Descriptors of a network, a bouquet or a whole transport stream. */
import {
  ascii,
  bitNames,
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
import { country, language, serviceAddress } from '../../fields.ts'
import { dateTime, timeOffset } from '../../time.ts'

/** NBR 15603-2 §8.3.12. */
export const networkName = descriptor(0x40, 'network_name', { network_name: text() })

/** NBR 15603-2 §8.3.17. */
export const stuffing = descriptor(0x42, 'stuffing', { stuffing_bytes: bytes() })

/** NBR 15603-2 §8.3.2. */
export const bouquetName = descriptor(0x47, 'bouquet_name', { bouquet_name: text() })

/** Local time against the profile's time base. NBR 15603-2 §8.3.25. */
export const localTimeOffset = descriptor(0x58, 'local_time_offset', {
  regions: list(
    {
      country_code: country,
      country_region_id: uint(6),
      _polarity: reserved(1),
      local_time_offset_polarity: flag('ahead', 'behind'),
      local_time_offset: timeOffset,
      time_of_change: dateTime,
      next_time_offset: timeOffset,
    },
    'country_code',
    'country_region_id',
  ),
})

/** EN 300 468 §6.2.24. */
export const multilingualNetworkName = descriptor(0x5b, 'multilingual_network_name', {
  names: list({ iso_639_language_code: language, network_name: sized(8, text()) }, 'iso_639_language_code'),
})

/** EN 300 468 §6.2.22. */
export const multilingualBouquetName = descriptor(0x5c, 'multilingual_bouquet_name', {
  names: list({ iso_639_language_code: language, bouquet_name: sized(8, text()) }, 'iso_639_language_code'),
})

const rate = uint(22, (value) => (value === 0x3fffff ? 'undefined' : unit('kbit/s', 0.4)(value)))

/** EN 300 468 §7.2.1. */
export const partialTransportStream = descriptor(0x63, 'partial_transport_stream', {
  _peak: reserved(2),
  peak_rate: rate,
  _minimum: reserved(2),
  minimum_overall_smoothing_rate: rate,
  _buffer: reserved(2),
  maximum_overall_smoothing_buffer: uint(14, (size) => (size === 0x3fff ? 'undefined' : `${size} bytes`)),
})

/** EN 300 468 §6.2.46. */
export const transportStream = descriptor(0x67, 'transport_stream', { compliance: ascii() })

/** Satellite news gathering. EN 300 468 §6.2.14. */
export const dsng = descriptor(0x68, 'dsng', { station_identification: text() })

const ANNOUNCEMENTS = [
  'emergency',
  'road traffic',
  'public transport',
  'warning',
  'news',
  'weather',
  'event',
  'personal call',
]

/** EN 300 468 §6.2.3. */
export const announcementSupport = descriptor(0x6e, 'announcement_support', {
  announcement_support_indicator: id(16, bitNames(ANNOUNCEMENTS)),
  announcements: list(
    {
      announcement_type: choice(4, ANNOUNCEMENTS),
      _reference: reserved(1),
      reference_type: choice(3, [
        'the usual audio',
        'other audio of this service',
        'another service',
        'another transport stream',
      ]),
      _elsewhere: when('reference_type', [1, 2, 3], { ...serviceAddress, component_tag: id(8) }),
    },
    'announcement_type',
  ),
})

/** ETSI TS 102 323 §6.3.3. */
export const defaultAuthority = descriptor(0x73, 'default_authority', { default_authority: ascii() })
