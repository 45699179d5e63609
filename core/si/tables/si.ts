/** The service information that DVB and ISDB share. */
import { bytes, descriptors, flag, id, list, reserved, sized, uint, under } from '../../syntax/kit.ts'
import { networkId, runningStatus, serviceId, streamAddress, tableId } from '../fields.ts'
import { eitSectionName } from '../meanings/index.ts'
import { descriptorLoop, range, table, versioning } from '../table.ts'
import { dateTime, duration } from '../time.ts'

/** How an entry of the SDT or the EIT ends. */
const statusAndDescriptors = {
  running_status: runningStatus,
  free_ca_mode: flag('free', 'scrambled'),
  descriptors: sized(12, descriptors()),
}

const descriptorsAndStreams = {
  ...descriptorLoop,
  _transport_streams: reserved(4),
  transport_streams: sized(
    12,
    list({ ...streamAddress, ...descriptorLoop }, 'transport_stream_id', 'original_network_id'),
  ),
}

/** Network information. NBR 15603-2 §7.2.4. */
export const nit = table('NIT', [0x40, 0x41], { network_id: networkId, ...versioning, ...descriptorsAndStreams })

/** Bouquet association. NBR 15603-2 §7.2.5. */
export const bat = table('BAT', [0x4a], { bouquet_id: id(16), ...versioning, ...descriptorsAndStreams })

const announced = flag('not sent', 'sent')

/** Service description. NBR 15603-2 §7.2.6; the EIT flags are those of Annex I.4. */
export const sdt = table('SDT', [0x42, 0x46], {
  transport_stream_id: id(16),
  ...versioning,
  original_network_id: networkId,
  _services: reserved(8),
  services: list(
    {
      service_id: serviceId,
      _flags: reserved(3),
      _dvb: under('dvb', { _flags: reserved(3) }),
      _isdb: under('isdb', { h_eit_flag: announced, m_eit_flag: announced, l_eit_flag: announced }),
      eit_schedule_flag: announced,
      eit_present_following_flag: announced,
      ...statusAndDescriptors,
    },
    'service_id',
  ),
})

/** Event information. NBR 15603-2 §7.2.7. */
export const eit = table('EIT', range(0x4e, 0x6f), {
  service_id: serviceId,
  ...versioning,
  section_number: uint(8, (number, context, { table_id }) => eitSectionName(Number(table_id), number, context)),
  transport_stream_id: id(16),
  original_network_id: networkId,
  segment_last_section_number: uint(8),
  last_table_id: tableId,
  events: list({ event_id: id(16), start_time: dateTime, duration, ...statusAndDescriptors }, 'event_id'),
})

/** Time and date. NBR 15603-2 §7.2.8. The field is `utc_time` in every profile; its offset gives the time base. */
export const tdt = table('TDT', [0x70], { utc_time: dateTime }, { form: 'short' })

/** Time offset. NBR 15603-2 §7.2.9. */
export const tot = table('TOT', [0x73], { utc_time: dateTime, ...descriptorLoop }, { form: 'short-crc' })

/** Running status. NBR 15603-2 §7.2.10. */
export const rst = table(
  'RST',
  [0x71],
  {
    events: list(
      {
        ...streamAddress,
        service_id: serviceId,
        event_id: id(16),
        _status: reserved(5),
        running_status: runningStatus,
      },
      'service_id',
      'event_id',
    ),
  },
  { form: 'short' },
)

/** Stuffing. NBR 15603-2 §7.2.11. Its syntax indicator may have either value, and it never has a CRC. */
export const st = table('ST', [0x72], { data: bytes() }, { form: 'short' })

/** Discontinuity information, in a partial stream. EN 300 468 §7.1.1. */
export const dit = table(
  'DIT',
  [0x7e],
  { transition_flag: flag('the selection changed', 'the source changed'), _end: reserved(7) },
  { form: 'short' },
)

/** Selection information, in a partial stream. EN 300 468 §7.1.2. */
export const sit = table('SIT', [0x7f], {
  _extension: reserved(16),
  ...versioning,
  ...descriptorLoop,
  services: list(
    {
      service_id: serviceId,
      _status: reserved(1),
      running_status: runningStatus,
      descriptors: descriptorLoop.descriptors,
    },
    'service_id',
  ),
})
