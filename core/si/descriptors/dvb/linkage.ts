/** Descriptors that point from one service to others. */
import {
  bytes,
  choice,
  descriptor,
  flag,
  id,
  list,
  lookUp,
  reserved,
  sized,
  uint,
  under,
  when,
} from '../../../syntax/kit.ts'
import { networkId, serviceAddress, serviceId, streamAddress } from '../../fields.ts'
import { cellLinkageName, cellPresentationName } from '../../meanings/index.ts'

const LINKAGE_TYPES = [
  'reserved',
  'information service',
  'EPG service',
  'CA replacement service',
  'stream with all the SI',
  'replacement service',
  'data broadcast service',
]
const DVB_LINKAGE_TYPES = [
  ...LINKAGE_TYPES,
  'RCS map',
  'mobile hand-over',
  'system software update',
  'stream with the update BAT or NIT',
  'IP/MAC notification',
  'stream with the INT BAT or NIT',
  'event',
]

const linkageType = id(8, (type, { standard }) =>
  standard === 'dvb'
    ? lookUp(
        type,
        DVB_LINKAGE_TYPES,
        [0x0e, 0x1f, 'extended event'],
        [0x20, 0x20, 'downloadable font'],
        [0x80, 0xfe, 'user defined'],
      )
    : lookUp(type, LINKAGE_TYPES, [0x80, 0xbf, 'user defined'], [0xfe, 0xfe, 'retransmission']),
)

const targetEvent = { target_event_id: id(16), target_listed: flag(), event_simulcast: flag() }

const extendedTarget = {
  ...targetEvent,
  link_type: uint(2),
  target_id_type: choice(2, ['the stream named above', 'target_transport_stream_id', 'any stream', 'user_defined_id']),
  original_network_id_flag: flag(),
  service_id_flag: flag(),
  _user: when('target_id_type', 3, { user_defined_id: id(16) }),
  _named: when('target_id_type', [0, 1, 2], {
    _stream: when('target_id_type', 1, { target_transport_stream_id: id(16) }),
    _network: when('original_network_id_flag', 1, { target_original_network_id: id(16) }),
    _service: when('service_id_flag', 1, { target_service_id: id(16) }),
  }),
}

/** NBR 15603-2 §8.3.8, EN 300 468 §6.2.19. */
export const linkage = descriptor(0x4a, 'linkage', {
  ...streamAddress,
  service_id: serviceId,
  linkage_type: linkageType,
  _dvb: under('dvb', {
    _handOver: when('linkage_type', 0x08, {
      hand_over_type: choice(4, { 1: 'same service abroad', 2: 'local variation', 3: 'associated service' }),
      _origin: reserved(3),
      origin_type: flag('NIT', 'SDT'),
      _network: when('hand_over_type', [1, 2, 3], { network_id: id(16) }),
      _initial: when('origin_type', 0, { initial_service_id: id(16) }),
    }),
    _event: when('linkage_type', 0x0d, { ...targetEvent, _end: reserved(6) }),
    _events: when('linkage_type', (type) => type >= 0x0e && type <= 0x1f, { events: sized(8, list(extendedTarget)) }),
  }),
  private_data: bytes(),
})

/** NBR 15603-2 §8.3.10. */
export const nvodReference = descriptor(0x4b, 'nvod_reference', {
  services: list({ ...streamAddress, service_id: serviceId }, 'service_id'),
})

/** NBR 15603-2 §8.3.19. */
export const timeShiftedService = descriptor(0x4c, 'time_shifted_service', { reference_service_id: serviceId })

const cellCount = uint(3, (count) => `${count + 1} cell(s)`)

/** NBR 15603-2 §8.3.9, EN 300 468 §6.2.21. */
export const mosaic = descriptor(0x51, 'mosaic', {
  mosaic_entry_point: flag(),
  number_of_horizontal_elementary_cells: cellCount,
  _vertical: reserved(1),
  number_of_vertical_elementary_cells: cellCount,
  cells: list(
    {
      logical_cell_id: uint(6),
      _presentation: reserved(7),
      logical_cell_presentation_info: uint(3, cellPresentationName),
      elementary_cells: sized(8, list({ _id: reserved(2), elementary_cell_id: uint(6) })),
      cell_linkage_info: uint(8, cellLinkageName),
      _bouquet: when('cell_linkage_info', 1, { bouquet_id: id(16) }),
      _service: when('cell_linkage_info', [2, 3, 4], serviceAddress),
      _event: when('cell_linkage_info', 4, { event_id: id(16) }),
    },
    'logical_cell_id',
  ),
})

/** EN 300 468 §6.2.36. */
export const serviceMove = descriptor(0x60, 'service_move', {
  new_original_network_id: networkId,
  new_transport_stream_id: id(16),
  new_service_id: serviceId,
})
