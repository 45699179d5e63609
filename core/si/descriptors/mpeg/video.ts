/** Descriptors of video streams. ISO/IEC 13818-1 §2.6. */
import { choice, descriptor, flag, id, lookUp, optional, reserved, uint, unit, when } from '../../../syntax/kit.ts'

const FRAME_RATES = ['forbidden', '23.976 Hz', '24 Hz', '25 Hz', '29.97 Hz', '30 Hz', '50 Hz', '59.94 Hz', '60 Hz']

export const videoStream = descriptor(0x02, 'video_stream', {
  multiple_frame_rate_flag: flag(),
  frame_rate_code: choice(4, FRAME_RATES),
  mpeg_1_only_flag: flag(),
  constrained_parameter_flag: flag(),
  still_picture_flag: flag(),
  _mpeg2: when('mpeg_1_only_flag', 0, {
    // Some encoders clear the flag and still stop here.
    _present: optional({
      profile_and_level_indication: id(8, (code) =>
        code & 0x80
          ? 'a 4:2:2 or multi-view profile'
          : `${lookUp(code >> 4, { 1: 'High', 2: 'Spatial', 3: 'SNR', 4: 'Main', 5: 'Simple' })} profile, ${lookUp(code & 15, { 4: 'High', 6: 'High 1440', 8: 'Main', 10: 'Low' })} level`,
      ),
      chroma_format: choice(2, ['reserved', '4:2:0', '4:2:2', '4:4:4']),
      frame_rate_extension_flag: flag(),
      _end: reserved(5),
    }),
  }),
})

const HIERARCHY_TYPES = [
  'reserved',
  'spatial',
  'SNR',
  'temporal',
  'data partitioning',
  'extension bitstream',
  'private',
  'multi-view',
  'combined',
  'MVC',
  'auxiliary pictures',
]

export const hierarchy = descriptor(0x04, 'hierarchy', {
  no_view_scalability_flag: flag(),
  no_temporal_scalability_flag: flag(),
  no_spatial_scalability_flag: flag(),
  no_quality_scalability_flag: flag(),
  hierarchy_type: choice(4, HIERARCHY_TYPES, [15, 15, 'base layer']),
  _layer: reserved(2),
  hierarchy_layer_index: uint(6),
  tref_present_flag: flag(),
  _embedded: reserved(1),
  hierarchy_embedded_layer_index: uint(6),
  _channel: reserved(2),
  hierarchy_channel: uint(6),
})

const pixels = uint(14, unit('pixels'))

export const targetBackgroundGrid = descriptor(0x07, 'target_background_grid', {
  horizontal_size: pixels,
  vertical_size: pixels,
  aspect_ratio_information: choice(4, ['forbidden', 'square samples', '4:3', '16:9', '2.21:1']),
})

export const videoWindow = descriptor(0x08, 'video_window', {
  horizontal_offset: pixels,
  vertical_offset: pixels,
  window_priority: uint(4),
})

export const ibp = descriptor(0x12, 'ibp', {
  closed_gop_flag: flag(),
  identical_gop_flag: flag(),
  max_gop_length: uint(14, unit('pictures')),
})

export const mpeg4Video = descriptor(0x1b, 'mpeg4_video', { mpeg4_visual_profile_and_level: id(8) })

const AVC_PROFILES = {
  66: 'Baseline',
  77: 'Main',
  88: 'Extended',
  100: 'High',
  110: 'High 10',
  122: 'High 4:2:2',
  244: 'High 4:4:4',
}

/** NBR 15603-2 §8.3.47, with the flags that later editions of ISO/IEC 13818-1 added. */
export const avcVideo = descriptor(0x28, 'avc_video', {
  profile_idc: choice(8, AVC_PROFILES, [1, 255, 'another profile']),
  constraint_set0_flag: flag(),
  constraint_set1_flag: flag(),
  constraint_set2_flag: flag(),
  constraint_set3_flag: flag(),
  constraint_set4_flag: flag(),
  constraint_set5_flag: flag(),
  avc_compatible_flags: uint(2),
  level_idc: uint(8, (level) => `level ${level / 10}`),
  avc_still_present: flag(),
  avc_24_hour_picture_flag: flag(),
  frame_packing_sei_not_present_flag: flag(),
  _end: reserved(5),
})

/** NBR 15603-2 §8.3.48. */
export const avcTimingAndHrd = descriptor(0x2a, 'avc_timing_and_hrd', {
  hrd_management_valid_flag: flag(),
  _flags: reserved(6),
  picture_and_timing_info_present: flag(),
  _timing: when('picture_and_timing_info_present', 1, {
    '90khz_flag': flag(),
    _flag: reserved(7),
    _ratio: when('90khz_flag', 0, { n: uint(32), k: uint(32) }),
    num_units_in_tick: uint(32),
  }),
  fixed_frame_rate_flag: flag(),
  temporal_poc_flag: flag(),
  picture_to_display_conversion_flag: flag(),
  _end: reserved(5),
})

export const hevcVideo = descriptor(0x38, 'hevc_video', {
  profile_space: uint(2),
  tier_flag: flag('Main', 'High'),
  profile_idc: choice(5, { 1: 'Main', 2: 'Main 10', 3: 'Main Still Picture', 4: 'range extensions' }, [
    5,
    31,
    'another profile',
  ]),
  profile_compatibility_indication: id(32),
  progressive_source_flag: flag(),
  interlaced_source_flag: flag(),
  non_packed_constraint_flag: flag(),
  frame_only_constraint_flag: flag(),
  copied_44bits: id(44),
  level_idc: uint(8, (level) => `level ${Number((level / 30).toFixed(1))}`),
  temporal_layer_subset_flag: flag(),
  hevc_still_present_flag: flag(),
  hevc_24hr_picture_present_flag: flag(),
  sub_pic_hrd_params_not_present_flag: flag(),
  _range: reserved(2),
  hdr_wcg_idc: choice(2, ['SDR', 'wide colour gamut', 'HDR and wide colour gamut', 'not indicated']),
  _layers: when('temporal_layer_subset_flag', 1, {
    temporal_id_min: uint(3),
    _min: reserved(5),
    temporal_id_max: uint(3),
    _max: reserved(5),
  }),
})
