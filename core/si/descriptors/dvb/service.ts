/** Descriptors of a service and its components. */
import {
  ascii,
  bitNames,
  bytes,
  choice,
  descriptor,
  flag,
  id,
  list,
  measure,
  reserved,
  sized,
  text,
  uint,
  unit,
} from '../../../syntax/kit.ts'
import { caSystemId, country, language, serviceId, serviceType } from '../../fields.ts'
import { applicationTypeName, dataBroadcastName } from '../../meanings/index.ts'

/** NBR 15603-2 §8.3.14. */
export const serviceList = descriptor(0x41, 'service_list', {
  services: list({ service_id: serviceId, service_type: serviceType }, 'service_id'),
})

const names = { service_provider_name: sized(8, text()), service_name: sized(8, text()) }

/** NBR 15603-2 §8.3.13. */
export const service = descriptor(0x48, 'service', { service_type: serviceType, ...names })

/** NBR 15603-2 §8.3.6. */
export const countryAvailability = descriptor(0x49, 'country_availability', {
  country_availability_flag: flag('not meant for these countries', 'meant for these countries'),
  _countries: reserved(7),
  country_codes: list(country),
})

/** NBR 15603-2 §8.3.16. */
export const streamIdentifier = descriptor(0x52, 'stream_identifier', { component_tag: id(8) })

/** NBR 15603-2 §8.3.3. */
export const caIdentifier = descriptor(0x53, 'ca_identifier', { ca_system_ids: list(caSystemId) })

/** EN 300 468 §6.2.42. */
export const telephone = descriptor(0x57, 'telephone', {
  _availability: reserved(2),
  foreign_availability: flag(),
  connection_type: uint(5),
  _prefixes: reserved(1),
  country_prefix_length: measure(2),
  international_area_code_length: measure(3),
  operator_code_length: measure(2),
  _numbers: reserved(1),
  national_area_code_length: measure(3),
  core_number_length: measure(4),
  country_prefix: sized('country_prefix_length', ascii()),
  international_area_code: sized('international_area_code_length', ascii()),
  operator_code: sized('operator_code_length', ascii()),
  national_area_code: sized('national_area_code_length', ascii()),
  core_number: sized('core_number_length', ascii()),
})

/** EN 300 468 §6.2.25. */
export const multilingualServiceName = descriptor(0x5d, 'multilingual_service_name', {
  names: list({ iso_639_language_code: language, ...names }, 'iso_639_language_code'),
})

/** EN 300 468 §6.2.11. */
export const dataBroadcast = descriptor(0x64, 'data_broadcast', {
  data_broadcast_id: id(16, dataBroadcastName),
  component_tag: id(8),
  selector: sized(8, bytes()),
  iso_639_language_code: language,
  text: sized(8, text()),
})

/** EN 300 468 §6.2.32. */
export const scrambling = descriptor(0x65, 'scrambling', {
  scrambling_mode: choice(
    8,
    { 1: 'DVB-CSA1', 2: 'DVB-CSA2', 3: 'DVB-CSA3', 0x10: 'DVB-CISSA' },
    [0x70, 0x7f, 'ATIS'],
    [0x80, 0xfe, 'user defined'],
  ),
})

/** EN 300 468 §6.2.12. */
export const dataBroadcastId = descriptor(0x66, 'data_broadcast_id', {
  data_broadcast_id: id(16, dataBroadcastName),
  selector: bytes(),
})

const ANCILLARY_DATA = ['DVD-Video', 'extended', 'announcement switching', 'DAB', 'scale factor check', 'MPEG-4', 'RDS']

/** EN 300 468 §6.2.2. */
export const ancillaryData = descriptor(0x6b, 'ancillary_data', {
  ancillary_data_identifier: id(8, bitNames(ANCILLARY_DATA)),
})

/** Marks the stream that carries an AIT. ETSI TS 102 809 §5.3.5.1. */
export const applicationSignalling = descriptor(0x6f, 'application_signalling', {
  applications: list(
    {
      _type: reserved(1),
      application_type: id(15, applicationTypeName),
      _version: reserved(3),
      ait_version_number: uint(5),
    },
    'application_type',
  ),
})

const ADAPTATION_DATA = ['announcement switching', 'access unit information', 'PVR assist', 'timeline']

/** EN 300 468 §6.2.1. */
export const adaptationFieldData = descriptor(0x70, 'adaptation_field_data', {
  adaptation_field_data_identifier: id(8, bitNames(ADAPTATION_DATA)),
})

/** ETSI EN 301 192 §9.8. */
export const ecmRepetitionRate = descriptor(0x78, 'ecm_repetition_rate', {
  ca_system_id: caSystemId,
  ecm_repetition_rate: uint(16, unit('ms')),
  private_data: bytes(),
})

/** ETSI TS 102 809 §6.2.1. */
export const serviceIdentifier = descriptor(0x71, 'service_identifier', { service_identifier: ascii() })

/** EN 300 468 §6.2.34. */
export const serviceAvailability = descriptor(0x72, 'service_availability', {
  availability_flag: flag('not available in these cells', 'available in these cells'),
  _cells: reserved(7),
  cell_ids: list(id(16)),
})

/** EN 300 468 §6.2.18. */
export const ftaContentManagement = descriptor(0x7e, 'fta_content_management', {
  user_defined: flag(),
  _scramble: reserved(3),
  do_not_scramble: flag(),
  control_remote_access_over_internet: choice(2, [
    'allowed',
    'within a managed domain',
    'within a managed domain, after a while',
    'not allowed',
  ]),
  do_not_apply_revocation: flag(),
})
