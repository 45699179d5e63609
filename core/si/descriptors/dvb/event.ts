/** Descriptors of an event. */
import { ascii, choice, descriptor, id, list, reserved, sized, text, uint, when } from '../../../syntax/kit.ts'
import { country, language, serviceId } from '../../fields.ts'
import { componentTypeName, genreOf, ratingName, streamContentName } from '../../meanings/index.ts'

/** NBR 15603-2 §8.3.15. */
export const shortEvent = descriptor(0x4d, 'short_event', {
  iso_639_language_code: language,
  event_name: sized(8, text()),
  text: sized(8, text()),
})

/** NBR 15603-2 §8.3.7. Each piece is shown as it was sent; the guide joins them. */
export const extendedEvent = descriptor(0x4e, 'extended_event', {
  descriptor_number: uint(4),
  last_descriptor_number: uint(4),
  iso_639_language_code: language,
  items: sized(8, list({ item_description: sized(8, text()), item: sized(8, text()) })),
  text: sized(8, text()),
})

/** NBR 15603-2 §8.3.18. */
export const timeShiftedEvent = descriptor(0x4f, 'time_shifted_event', {
  reference_service_id: serviceId,
  reference_event_id: id(16),
})

/** NBR 15603-2 §8.3.4. */
export const component = descriptor(0x50, 'component', {
  stream_content_ext: uint(4),
  stream_content: uint(4, streamContentName),
  component_type: id(8, (type, context, { stream_content, stream_content_ext }) =>
    componentTypeName(Number(stream_content), type, context, Number(stream_content_ext)),
  ),
  component_tag: id(8),
  iso_639_language_code: language,
  text: text(),
})

/** NBR 15603-2 §8.3.5. */
export const content = descriptor(0x54, 'content', {
  genres: list({
    content_nibble_level_1: uint(4, (level1, context) => genreOf(level1, 0, context).genre),
    content_nibble_level_2: uint(
      4,
      (level2, context, { content_nibble_level_1: level1 }) => genreOf(Number(level1), level2, context).subgenre,
    ),
    user_byte: id(8),
  }),
})

/** NBR 15603-2 §8.3.11. */
export const parentalRating = descriptor(0x55, 'parental_rating', {
  ratings: list({ country_code: country, rating: id(8, ratingName) }, 'country_code'),
})

/** EN 300 468 §6.2.23. */
export const multilingualComponent = descriptor(0x5e, 'multilingual_component', {
  component_tag: id(8),
  descriptions: list({ iso_639_language_code: language, text: sized(8, text()) }, 'iso_639_language_code'),
})

/** In Mbit/s, from code 1. */
const LEAK_RATES = (
  '0.0009 0.0018 0.0036 0.0072 0.0108 0.0144 0.0216 0.0288 0.075 0.5 0.5625 0.8437 1 1.125 1.5 1.6875 2 2.25 2.5 3 ' +
  '3.375 3.5 4 4.5 5 5.5 6 6.5 6.75 7 7.5 8 9 10 11 12 13 13.5 14 15 16 17 18 20 22 24 26 27 28 30 32 34 36 38 40 44 ' +
  '48 54 72 108'
).split(' ')

/** EN 300 468 §6.2.38. */
export const shortSmoothingBuffer = descriptor(0x61, 'short_smoothing_buffer', {
  sb_size: choice(2, { 1: '1536 bytes' }),
  sb_leak_rate: choice(6, ['reserved', ...LEAK_RATES.map((rate) => `${rate} Mbit/s`)]),
})

function labelName(label: number): string {
  const [day, month, hour, minute] = [label >> 15, (label >> 11) & 15, (label >> 6) & 31, label & 63].map((part) =>
    String(part).padStart(2, '0'),
  )
  return `${month!}-${day!} ${hour!}:${minute!}`
}

/** Programme delivery control. EN 300 468 §6.2.30. */
export const pdc = descriptor(0x69, 'pdc', { _label: reserved(4), programme_identification_label: id(20, labelName) })

/** The identifier by which recorders follow a programme or a series. ETSI TS 102 323 §12.1. */
export const contentIdentifier = descriptor(0x76, 'content_identifier', {
  crids: list({
    crid_type: choice(6, { 0: 'undefined', 1: 'programme', 2: 'series', 3: 'recommendation' }, [
      0x20,
      0x3f,
      'user defined',
    ]),
    crid_location: choice(2, ['here', 'in the content identifier table']),
    _here: when('crid_location', 0, { crid: sized(8, ascii()) }),
    _elsewhere: when('crid_location', 1, { crid_ref: id(16) }),
  }),
})

/** Marks the stream that carries a related content table. ETSI TS 102 323 §10.3. */
export const relatedContent = descriptor(0x74, 'related_content', {})

/** ETSI TS 102 323 §11.2.4. */
export const tvaId = descriptor(0x75, 'tva_id', {
  ids: list(
    {
      tva_id: id(16),
      _status: reserved(5),
      running_status: choice(3, [
        'reserved',
        'not yet running',
        'starts shortly',
        'paused',
        'running',
        'cancelled',
        'completed',
      ]),
    },
    'tva_id',
  ),
})
