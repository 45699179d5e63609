/** Descriptors of an event. */
import { ascii, descriptor, id, list, sized, text, uint } from '../../../syntax/kit.ts'

/** NBR 15603-2 §8.3.15. */
export const shortEvent = descriptor(0x4d, 'short_event', {
  iso_639_language_code: ascii(3),
  event_name: sized(8, text()),
  text: sized(8, text()),
})

/** NBR 15603-2 §8.3.4. */
export const component = descriptor(0x50, 'component', {
  stream_content_ext: uint(4),
  stream_content: uint(4),
  component_type: id(8),
  component_tag: id(8),
  iso_639_language_code: ascii(3),
  text: text(),
})

/** NBR 15603-2 §8.3.5. */
export const content = descriptor(0x54, 'content', {
  genres: list({ content_nibble_level_1: uint(4), content_nibble_level_2: uint(4), user_byte: id(8) }),
})

/** NBR 15603-2 §8.3.11. */
export const parentalRating = descriptor(0x55, 'parental_rating', {
  ratings: list({ country_code: ascii(3), rating: id(8) }, 'country_code'),
})
