/** Descriptors of an ISDB network. */
import { choice, counted, descriptor, id, list, measure, sized, text, uint } from '../../../syntax/kit.ts'

/** The remote control key, and the services of each hierarchical layer. NBR 15603-2 §8.3.42. */
export const tsInformation = descriptor(0xcd, 'ts_information', {
  remote_control_key_id: uint(8),
  length_of_ts_name: measure(6),
  transmission_type_count: measure(2),
  ts_name: sized('length_of_ts_name', text()),
  transmission_types: counted(
    'transmission_type_count',
    { transmission_type_info: id(8), service_ids: counted(8, id(16)) },
    'transmission_type_info',
  ),
})

/** Physical parameters of the ISDB-T signal. NBR 15603-2 §8.3.31. */
export const terrestrialDeliverySystem = descriptor(0xfa, 'terrestrial_delivery_system', {
  area_code: id(12),
  guard_interval: choice(2, ['1/32', '1/16', '1/8', '1/4']),
  transmission_mode: choice(2, ['mode 1', 'mode 2', 'mode 3']),
  frequencies: list(uint(16, (sevenths) => `${(sevenths / 7).toFixed(3)} MHz`)),
})

/** The one-seg services. NBR 15603-2 §8.3.32. */
export const partialReception = descriptor(0xfb, 'partial_reception', { service_ids: list(id(16)) })
