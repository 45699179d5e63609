/** Descriptors of a service and its components. */
import { descriptor, id, list, sized, text } from '../../../syntax/kit.ts'

/** NBR 15603-2 §8.3.14. */
export const serviceList = descriptor(0x41, 'service_list', {
  services: list({ service_id: id(16), service_type: id(8) }, 'service_id'),
})

/** NBR 15603-2 §8.3.13. */
export const service = descriptor(0x48, 'service', {
  service_type: id(8),
  service_provider_name: sized(8, text()),
  service_name: sized(8, text()),
})

/** NBR 15603-2 §8.3.16. */
export const streamIdentifier = descriptor(0x52, 'stream_identifier', { component_tag: id(8) })
