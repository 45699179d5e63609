/** Descriptors of the components of an ISDB service. */
import {
  ascii,
  bytes,
  choice,
  counted,
  descriptor,
  flag,
  id,
  named,
  reserved,
  sized,
  text,
  uint,
  unit,
  when,
} from '../../../syntax/kit.ts'
import { language } from '../../fields.ts'
import { indexTablesIn } from '../../index-info.ts'
import {
  componentTypeName,
  dataComponentInfoName,
  dataContentSelectorName,
  streamContentName,
  streamType,
} from '../../meanings/index.ts'
import { byProfile } from '../../meanings/profile.ts'

const SHARED_CODINGS = { 0x08: 'captions and superimposed text', 0x09: 'data download', 0x12: 'one-seg captions' }

/** Neither standard closes its list, so an id with no name here is not called reserved. */
const others = [0, 0xffff, 'other data coding'] as const
const dataComponentId = id(
  16,
  byProfile({
    'isdb-tb': named(
      { ...SHARED_CODINGS, 0xa0: 'Ginga application', 0xa3: 'Ginga application information table' },
      others,
    ),
    'isdb-jp': named(
      { ...SHARED_CODINGS, 0x07: 'BML for BS', 0x0b: 'BML for CS', 0x0c: 'BML, profile A', 0x0d: 'BML, profile C' },
      others,
    ),
  }),
)

/** NBR 15603-2 §8.3.22. */
export const hierarchicalTransmission = descriptor(0xc0, 'hierarchical_transmission', {
  _level: reserved(7),
  quality_level: flag('low', 'high'),
  _pid: reserved(3),
  reference_pid: id(13),
})

/** NBR 15603-2 §8.3.26. */
export const audioComponent = descriptor(0xc4, 'audio_component', {
  _content: reserved(4),
  stream_content: uint(4, streamContentName),
  component_type: id(8, (type, context, { stream_content }) =>
    componentTypeName(Number(stream_content), type, context),
  ),
  component_tag: id(8),
  stream_type: id(8, streamType),
  simulcast_group_tag: id(8, (tag) => (tag === 0xff ? 'no simulcast' : undefined)),
  es_multi_lingual_flag: flag('one language', 'two languages'),
  main_component_flag: flag('secondary', 'main'),
  quality_indicator: choice(2, ['reserved', 'mode 1', 'mode 2', 'mode 3']),
  sampling_rate: choice(3, { 1: '16 kHz', 2: '22.05 kHz', 3: '24 kHz', 5: '32 kHz', 6: '44.1 kHz', 7: '48 kHz' }),
  _language: reserved(1),
  iso_639_language_code: language,
  _second: when('es_multi_lingual_flag', 1, { iso_639_language_code_2: language }),
  text: text(),
})

/** NBR 15603-2 §8.3.27. Brazil defines no type; type 1 is Japan's, with a bit for each prefecture. */
export const targetRegion = descriptor(0xc6, 'target_region', {
  region_spec_type: choice(8, { 1: 'prefectures of Japan' }),
  target_region_spec: bytes(),
})

/** NBR 15603-2 §8.3.28. */
export const dataContent = descriptor(0xc7, 'data_content', {
  data_component_id: dataComponentId,
  entry_component: id(8),
  selector: sized(8, bytes(undefined, dataContentSelectorName)),
  component_refs: counted(8, id(8)),
  iso_639_language_code: language,
  text: sized(8, text()),
})

/** NBR 15603-2 §8.3.30. */
export const videoDecodeControl = descriptor(0xc8, 'video_decode_control', {
  still_picture_flag: flag('moving', 'still'),
  sequence_end_code_flag: flag(),
  video_encode_format: choice(4, ['1080p', '1080i', '720p', '480p', '480i', '240p', '120p'], [8, 15, 'extension']),
  _end: reserved(2),
})

/** NBR 15603-2 §8.3.37. */
export const componentGroup = descriptor(0xd9, 'component_group', {
  component_group_type: choice(3, ['multiview'], [1, 7, 'undefined']),
  total_bit_rate_flag: flag(),
  groups: counted(
    4,
    {
      component_group_id: choice(4, ['main group'], [1, 15, 'sub-group']),
      ca_units: counted(
        4,
        { ca_unit_id: choice(4, ['free', 'default'], [2, 15, 'other']), component_tags: counted(4, id(8)) },
        'ca_unit_id',
      ),
      _rate: when('total_bit_rate_flag', 1, { total_bit_rate: uint(8, unit('Mbit/s', 0.25)) }),
      text: sized(8, text()),
    },
    'component_group_id',
  ),
})

/** NBR 15603-2 §8.3.20. */
export const dataComponent = descriptor(0xfd, 'data_component', {
  data_component_id: dataComponentId,
  additional_data_component_info: bytes(
    undefined,
    (info, ...rest) => dataComponentInfoName(info, ...rest) ?? indexTablesIn(info)?.join(', '),
  ),
})

/** Where the part of a programme that comes over the internet is. ARIB STD-B10. In DVB the tag is DSNG's. */
export const hybridInformation = descriptor(0x68, 'hybrid_information', {
  has_location: flag(),
  location_type: flag('broadcast', 'broadband'),
  format: uint(4),
  _location: reserved(2),
  _present: when('has_location', 1, {
    _broadcast: when('location_type', 0, { component_tag: id(8), module_id: id(16) }),
    _broadband: when('location_type', 1, { url: sized(8, ascii()) }),
  }),
})
