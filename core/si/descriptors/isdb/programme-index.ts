/** Descriptors of the programme index. NBR 15603-3 §8.2. */
import {
  bytes,
  choice,
  descriptor,
  flag,
  id,
  list,
  optional,
  region,
  reserved,
  sized,
  text,
  uint,
  when,
} from '../../../syntax/kit.ts'
import { language, milliseconds, networkId, serviceId, timeExtensions } from '../../fields.ts'
import { duration } from '../../time.ts'

const ticks = uint(33, (value) => `${(value / 90_000).toFixed(3)} s`)
const relation = { information_provider_id: id(16), event_relation_id: id(16) }

/** §8.2.2. */
export const basicLocalEvent = descriptor(0xd0, 'basic_local_event', {
  _mode: reserved(4),
  segmentation_mode: choice(4, [
    'invalid',
    'NPT',
    'relative time',
    'relative time, with an STC reference',
    'time of day',
    'time of day, with an STC reference',
  ]),
  _segmentation: region(8, {
    _npt: when('segmentation_mode', 1, {
      _start: reserved(7),
      start_time_npt: ticks,
      _end: reserved(7),
      end_time_npt: ticks,
    }),
    _clock: when('segmentation_mode', [2, 3, 4, 5], {
      start_time: duration,
      duration,
      _fractions: optional(timeExtensions),
    }),
    _other: when('segmentation_mode', (mode) => mode > 5, { reserved_data: bytes() }),
  }),
  component_tags: list(id(8)),
})

/** §8.2.3. */
export const reference = descriptor(0xd1, 'reference', {
  ...relation,
  references: list(
    { reference_node_id: id(16), reference_number: uint(8), last_reference_number: uint(8) },
    'reference_node_id',
  ),
})

/** §8.2.4. */
export const nodeRelation = descriptor(0xd2, 'node_relation', {
  reference_type: choice(4, ['parent node']),
  external_reference_flag: flag(),
  _flag: reserved(3),
  _external: when('external_reference_flag', 1, relation),
  reference_node_id: id(16),
  reference_number: uint(8),
})

/** §8.2.5. */
export const shortNodeInformation = descriptor(0xd3, 'short_node_information', {
  iso_639_language_code: language,
  node_name: sized(8, text()),
  text: sized(8, text()),
})

/** §8.2.6. */
export const stcReference = descriptor(0xd4, 'stc_reference', {
  _flag: reserved(3),
  external_event_flag: flag(),
  stc_reference_mode: choice(4, { 0: 'invalid', 1: 'NPT', 3: 'relative time', 5: 'time of day' }),
  _external: when('external_event_flag', 1, {
    external_event_id: id(16),
    external_service_id: serviceId,
    external_network_id: networkId,
  }),
  _npt: when('stc_reference_mode', 1, { _npt: reserved(7), npt_reference: ticks }),
  _clock: when('stc_reference_mode', [3, 5], {
    time_reference: duration,
    time_reference_extension: milliseconds,
    _end: reserved(4),
  }),
  _stc: when('stc_reference_mode', [1, 3, 5], { _stc: reserved(7), stc_reference: ticks }),
})
