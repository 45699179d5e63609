/** The descriptors with which a PMT locates a carousel. ISO/IEC 13818-6 §11. */
import { bytes, descriptor, id, list, sized } from '../../../syntax/kit.ts'
import { associationSelectorName } from '../../meanings/index.ts'

export const carouselIdentifier = descriptor(0x13, 'carousel_identifier', {
  carousel_id: id(32),
  private_data: bytes(),
})

export const associationTag = descriptor(0x14, 'association_tag', {
  association_tag: id(16),
  use: id(16, (use) => (use === 0 ? 'carries the service gateway' : undefined)),
  selector: sized(8, bytes(undefined, associationSelectorName)),
  private_data: bytes(),
})

export const deferredAssociationTags = descriptor(0x15, 'deferred_association_tags', {
  association_tags: sized(8, list(id(16))),
  transport_stream_id: id(16),
  program_number: id(16),
  private_data: bytes(),
})
