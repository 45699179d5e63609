/** Descriptors of audio streams. EN 300 468 Annexes D, G and H. */
import {
  bytes,
  choice,
  descriptor,
  flag,
  id,
  lookUp,
  optional,
  reserved,
  sized,
  uint,
  when,
} from '../../../syntax/kit.ts'
import { language } from '../../fields.ts'
import { aacProfileName, ac3TypeName, componentTypeName } from '../../meanings/component.ts'

const AC3_FLAGS = { component_type_flag: flag(), bsid_flag: flag(), mainid_flag: flag(), asvc_flag: flag() }
const AC3_FIELDS = {
  _type: when('component_type_flag', 1, { component_type: id(8, ac3TypeName) }),
  _bsid: when('bsid_flag', 1, { bsid: uint(8) }),
  _mainid: when('mainid_flag', 1, { mainid: uint(8) }),
  _asvc: when('asvc_flag', 1, { asvc: id(8) }),
}

export const ac3 = descriptor(0x6a, 'ac3', {
  ...AC3_FLAGS,
  _flags: reserved(4, 0),
  ...AC3_FIELDS,
  additional_info: bytes(),
})

export const enhancedAc3 = descriptor(0x7a, 'enhanced_ac3', {
  ...AC3_FLAGS,
  mixinfoexists: flag(),
  substream1_flag: flag(),
  substream2_flag: flag(),
  substream3_flag: flag(),
  ...AC3_FIELDS,
  _substream1: when('substream1_flag', 1, { substream1: id(8) }),
  _substream2: when('substream2_flag', 1, { substream2: id(8) }),
  _substream3: when('substream3_flag', 1, { substream3: id(8) }),
  additional_info: bytes(),
})

const DTS_RATES = {
  1: '8 kHz',
  2: '16 kHz',
  3: '32 kHz',
  6: '11.025 kHz',
  7: '22.05 kHz',
  8: '44.1 kHz',
  11: '12 kHz',
  12: '24 kHz',
  13: '48 kHz',
  14: '96 kHz',
}

/** From code 5. */
const DTS_BIT_RATES = [
  ...'128 192 224 256 320 384 448 512 576 640 768 960 1024 1152 1280 1344 1408 1411.2 1472 1536 1920 2048 3072 3840'
    .split(' ')
    .map((rate) => `${rate} kbit/s`),
  'open',
  'variable',
  'lossless',
]

export const dts = descriptor(0x7b, 'dts', {
  sample_rate_code: choice(4, DTS_RATES),
  // The top bit is reserved.
  bit_rate_code: uint(6, (code) => lookUp((code & 31) - 5, DTS_BIT_RATES)),
  nblks: uint(7, (blocks) => `${(blocks + 1) * 32} samples a frame`),
  fsize: uint(14, (size) => `${size + 1} bytes a frame`),
  surround_mode: choice(
    6,
    {
      0: 'mono',
      2: 'stereo',
      3: 'sum and difference',
      4: 'matrixed stereo',
      5: '3/0',
      6: '2/1',
      7: '3/1',
      8: '2/2',
      9: '3/2',
    },
    [10, 63, 'user defined'],
  ),
  lfe_flag: flag(),
  extended_surround_flag: choice(2, ['none', 'matrixed', 'discrete', 'undefined']),
  additional_info: bytes(),
})

/** NBR 15603-2 §8.3.51. Brazilian stations often send the first byte alone. */
export const aac = descriptor(0x7c, 'aac', {
  profile_and_level: id(8, aacProfileName),
  _more: optional({
    aac_type_flag: flag(),
    saoc_de_flag: flag(),
    _flags: reserved(6, 0),
    _type: when('aac_type_flag', 1, {
      // Some stations set the flag in a descriptor that ends with it.
      _present: optional({
        aac_type: id(8, (type, context) => componentTypeName(6, type, context)),
        additional_info: bytes(),
      }),
    }),
    _untyped: when('aac_type_flag', 0, { additional_info: bytes() }),
  }),
})

export const supplementaryAudio = descriptor(
  0x7f,
  'supplementary_audio',
  {
    mix_type: flag('supplementary stream', 'complete stream'),
    editorial_classification: uint(5, (value) =>
      lookUp(
        value,
        ['main audio', 'audio description', 'clean audio', 'spoken subtitles', 'parametric data'],
        [0x17, 0x17, 'unspecified'],
        [0x18, 0x1f, 'user defined'],
      ),
    ),
    _language: reserved(1),
    language_code_present: flag(),
    _code: when('language_code_present', 1, { iso_639_language_code: language }),
    private_data: bytes(),
  },
  { extension: 0x06 },
)

export const ac4 = descriptor(
  0x7f,
  'ac4',
  {
    ac4_config_flag: flag(),
    ac4_toc_flag: flag(),
    _flags: reserved(6, 0),
    _config: when('ac4_config_flag', 1, {
      ac4_dialog_enhancement_enabled: flag(),
      ac4_channel_mode: choice(2, ['mono', 'stereo', 'multichannel']),
      _mode: reserved(5, 0),
    }),
    _toc: when('ac4_toc_flag', 1, { ac4_dsi_toc: sized(8, bytes()) }),
    additional_info: bytes(),
  },
  { extension: 0x15 },
)
