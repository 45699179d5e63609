/** Descriptors of an ISDB network. */
import {
  ascii,
  bytes,
  choice,
  counted,
  descriptor,
  flag,
  id,
  list,
  measure,
  reserved,
  sized,
  text,
  uint,
  when,
} from '../../../syntax/kit.ts'
import { country, networkId, serviceId } from '../../fields.ts'
import { areaName, frequencyName, virtualChannel } from '../../meanings/index.ts'
import type { Meaning } from '../../../syntax/types.ts'

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  TB: 'terrestrial',
  BS: 'broadcast satellite',
  CS: 'communication satellite',
}

/** The network that a partial stream came from. ARIB STD-B21. */
export const networkIdentifier = descriptor(0xc2, 'network_identifier', {
  country_code: country,
  media_type: ascii(2, (type) => MEDIA_TYPES[type]),
  network_id: networkId,
  private_data: bytes(),
})

function transmissionTypeName(info: number): string {
  return `type ${['a', 'b', 'c', 'reserved'][info >> 6]!}, ${['64-QAM', '16-QAM', 'QPSK', 'reserved'][(info >> 4) & 3]!}`
}

const channelsOfKey: Meaning = (key, context, { transmission_types: layers }) => {
  const ids = (layers as readonly { service_ids: readonly number[] }[]).flatMap(({ service_ids }) => service_ids)
  const channels = new Set(ids.map((service) => virtualChannel(key, service, context)).sort())
  return channels.size > 0 ? `virtual channel ${[...channels].join(', ')}` : undefined
}

/** The remote control key, and the services of each hierarchical layer. NBR 15603-2 §8.3.42. */
export const tsInformation = descriptor(0xcd, 'ts_information', {
  remote_control_key_id: uint(8, channelsOfKey),
  length_of_ts_name: measure(6),
  transmission_type_count: measure(2),
  ts_name: sized('length_of_ts_name', text()),
  transmission_types: counted(
    'transmission_type_count',
    { transmission_type_info: id(8, transmissionTypeName), service_ids: counted(8, serviceId) },
    'transmission_type_info',
  ),
})

const modulationType = choice(2, ['differential', 'synchronous', 'reserved', 'see the TMCC'])

/** NBR 15603-2 §8.3.41. ARIB has since given the last two bits to layer C. */
export const connectedTransmission = descriptor(0xdd, 'connected_transmission', {
  connected_transmission_group_id: id(16),
  segment_type: choice(2, ['1 segment', '3 segments', 'reserved', 'see the TMCC']),
  modulation_type_a: modulationType,
  modulation_type_b: modulationType,
  modulation_type_c: modulationType,
  additional_connected_transmission_info: bytes(),
})

/** ARIB STD-B10 part 2 §6.2.49. */
export const serviceGroup = descriptor(0xe0, 'service_group', {
  service_group_type: choice(4, { 1: 'server-type simultaneous service' }),
  _type: reserved(4),
  _simultaneous: when('service_group_type', 1, {
    services: list({ primary_service_id: serviceId, secondary_service_id: serviceId }, 'primary_service_id'),
  }),
  _other: when('service_group_type', (type) => type !== 1, { private_data: bytes() }),
})

/** Physical parameters of the ISDB-T signal. NBR 15603-2 §8.3.31. */
export const terrestrialDeliverySystem = descriptor(0xfa, 'terrestrial_delivery_system', {
  area_code: id(12, areaName),
  guard_interval: choice(2, ['1/32', '1/16', '1/8', '1/4']),
  transmission_mode: choice(2, ['mode 1', 'mode 2', 'mode 3', 'undefined']),
  frequencies: list(uint(16, frequencyName)),
})

/** The one-seg services. NBR 15603-2 §8.3.32. */
export const partialReception = descriptor(0xfb, 'partial_reception', { service_ids: list(serviceId) })

/** NBR 15603-2 §8.3.24. */
export const emergencyInformation = descriptor(0xfc, 'emergency_information', {
  alerts: list(
    {
      service_id: serviceId,
      start_end_flag: flag('ended', 'started or under way'),
      signal_level: flag('first type', 'second type'),
      _areas: reserved(6),
      areas: sized(8, list({ area_code: id(12, areaName), _end: reserved(4) }, 'area_code')),
    },
    'service_id',
  ),
})

/** NBR 15603-2 §8.3.21. */
export const systemManagement = descriptor(0xfe, 'system_management', {
  broadcasting_flag: choice(2, ['broadcasting', 'non-broadcasting', 'non-broadcasting', 'undefined']),
  broadcasting_identifier: choice(6, [
    'undefined',
    'narrow-band CS',
    'BS',
    'ISDB terrestrial television',
    'wide-band CS',
    'terrestrial sound',
  ]),
  additional_broadcasting_identification: id(8),
  additional_identification_info: bytes(),
})
