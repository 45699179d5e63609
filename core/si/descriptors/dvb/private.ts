/** Private data specifiers, and the everyday descriptors that have a meaning only under one. */
import { descriptor, flag, id, list, reserved, sized, text, uint } from '../../../syntax/kit.ts'
import { country, serviceAddress, serviceType } from '../../fields.ts'

const SKY = 0x02
const EACEM = 0x28
const NORDIG = 0x29
const EUTELSAT = 0x055f
const FREEVIEW_NZ = 0x37
const DTG = 0x233a
/** Australia has this one and the fifteen after it. */
const AUSTRALIA = 0x3200

const OWNERS: Readonly<Record<number, string>> = {
  0x01: 'SES Astra',
  [SKY]: 'BSkyB',
  0x05: 'ARD, ZDF, ORF',
  [EACEM]: 'EACEM',
  [NORDIG]: 'NorDig',
  [FREEVIEW_NZ]: 'Freeview New Zealand',
  0xc0: 'Canal+',
  [EUTELSAT]: 'Eutelsat',
  [DTG]: 'DTG',
  [AUSTRALIA]: 'Free TV Australia',
}

/** EN 300 468 §6.2.31. */
export const privateDataSpecifier = descriptor(0x5f, 'private_data_specifier', {
  private_data_specifier: id(32, (specifier) => OWNERS[specifier]),
})

const visibility = { service_id: id(16), visible_service_flag: flag('hidden', 'visible') }
const channels = {
  services: list({ ...visibility, _number: reserved(5), logical_channel_number: uint(10) }, 'service_id'),
}
const LIKE_EACEM = { specifiers: [EACEM, DTG, FREEVIEW_NZ, ...Array.from({ length: 16 }, (_, i) => AUSTRALIA + i)] }

/** IEC 62216. */
export const logicalChannel = descriptor(0x83, 'logical_channel', channels, LIKE_EACEM)

export const hdSimulcastLogicalChannel = descriptor(0x88, 'hd_simulcast_logical_channel', channels, LIKE_EACEM)

export const eacemStreamIdentifier = descriptor(
  0x86,
  'eacem_stream_identifier',
  { version_byte: uint(8) },
  { specifiers: [EACEM] },
)

export const nordigLogicalChannelV1 = descriptor(
  0x83,
  'nordig_logical_channel_v1',
  { services: list({ ...visibility, _number: reserved(1), logical_channel_number: uint(14) }, 'service_id') },
  { specifiers: [NORDIG] },
)

export const nordigLogicalChannelV2 = descriptor(
  0x87,
  'nordig_logical_channel_v2',
  {
    channel_lists: list(
      {
        channel_list_id: id(8),
        channel_list_name: sized(8, text()),
        country_code: country,
        services: sized(8, channels.services),
      },
      'channel_list_id',
    ),
  },
  { specifiers: [NORDIG] },
)

export const eutelsatChannelNumber = descriptor(
  0x83,
  'eutelsat_channel_number',
  { services: list({ ...serviceAddress, _number: reserved(4), eutelsat_channel_number: uint(12) }, 'service_id') },
  { specifiers: [EUTELSAT] },
)

export const skyLogicalChannel = descriptor(
  0xb1,
  'sky_logical_channel',
  {
    region_id: id(16),
    services: list(
      {
        service_id: id(16),
        service_type: serviceType,
        channel_id: id(16),
        logical_channel_number: uint(16),
        sky_id: id(16),
      },
      'service_id',
    ),
  },
  { specifiers: [SKY] },
)
