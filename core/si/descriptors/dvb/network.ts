/** Descriptors of a network. */
import { ascii, descriptor, flag, list, reserved, text, uint } from '../../../syntax/kit.ts'
import { dateTime, timeOffset } from '../../time.ts'

/** NBR 15603-2 §8.3.12. */
export const networkName = descriptor(0x40, 'network_name', { network_name: text() })

/** Local time against the profile's time base. NBR 15603-2 §8.3.25. */
export const localTimeOffset = descriptor(0x58, 'local_time_offset', {
  regions: list(
    {
      country_code: ascii(3),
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
