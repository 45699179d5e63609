/** Descriptors of a broadcaster: who it is, its logos, its notices and how it sends its SI. */
import {
  bytes,
  choice,
  counted,
  descriptor,
  id,
  list,
  measure,
  reserved,
  sized,
  text,
  uint,
  when,
} from '../../../syntax/kit.ts'
import { networkId, tableId } from '../../fields.ts'
import { date } from '../../time.ts'

/** NBR 15603-2 §8.3.43. Sound broadcasters have the same fields, under the names that television has. */
export const extendedBroadcaster = descriptor(0xce, 'extended_broadcaster', {
  broadcaster_type: choice(4, { 1: 'terrestrial television', 2: 'terrestrial sound' }, [0, 15, 'undefined']),
  _type: reserved(4),
  _terrestrial: when('broadcaster_type', [1, 2], {
    terrestrial_broadcaster_id: id(16),
    number_of_affiliation_id_loop: measure(4),
    number_of_broadcaster_id_loop: measure(4),
    affiliation_ids: counted('number_of_affiliation_id_loop', id(8)),
    broadcasters: counted(
      'number_of_broadcaster_id_loop',
      { original_network_id: networkId, broadcaster_id: id(8) },
      'original_network_id',
      'broadcaster_id',
    ),
  }),
  private_data: bytes(),
})

/** NBR 15603-2 §8.3.44. */
export const logoTransmission = descriptor(0xcf, 'logo_transmission', {
  logo_transmission_type: choice(8, { 1: 'in the CDT, directly', 2: 'in the CDT, indirectly', 3: 'text' }),
  _picture: when('logo_transmission_type', [1, 2], { _id: reserved(7), logo_id: id(9) }),
  _direct: when('logo_transmission_type', 1, {
    _version: reserved(4),
    logo_version: uint(12),
    download_data_id: id(16),
  }),
  _text: when('logo_transmission_type', 3, { logo_char: text() }),
})

const version = { parameter_version: uint(8), update_time: date }
const tables = list({ table_id: tableId, table_description: sized(8, bytes()) }, 'table_id')

/** NBR 15603-2 §8.3.35. */
export const siParameter = descriptor(0xd7, 'si_parameter', { ...version, tables })

/** NBR 15603-2 §8.3.36. */
export const broadcasterName = descriptor(0xd8, 'broadcaster_name', { broadcaster_name: text() })

/** NBR 15603-2 §8.3.38. */
export const siPrimeTs = descriptor(0xda, 'si_prime_ts', {
  ...version,
  si_prime_ts_network_id: networkId,
  si_prime_transport_stream_id: id(16),
  tables,
})

/** NBR 15603-2 §8.3.39. */
export const boardInformation = descriptor(0xdb, 'board_information', {
  title: sized(8, text()),
  text: sized(8, text()),
})

/** ARIB STD-B10. */
export const areaBroadcastingInformation = descriptor(0xe1, 'area_broadcasting_information', {
  stations: counted(
    8,
    {
      station_id: id(24),
      location_code: id(16),
      broadcast_signal_format: id(8),
      additional_station_info: sized(8, bytes()),
    },
    'station_id',
  ),
})
