/** Descriptors of audio streams. ISO/IEC 13818-1 §2.6. */
import { choice, descriptor, flag, id, reserved } from '../../../syntax/kit.ts'
import { mpeg4AudioProfileName } from '../../meanings/index.ts'

export const audioStream = descriptor(0x03, 'audio_stream', {
  free_format_flag: flag(),
  id: flag('lower sampling rates', 'MPEG-1 sampling rates'),
  layer: choice(2, ['reserved', 'layer III', 'layer II', 'layer I']),
  variable_rate_audio_indicator: flag(),
  _end: reserved(3),
})

export const mpeg4Audio = descriptor(0x1c, 'mpeg4_audio', {
  mpeg4_audio_profile_and_level: id(8, mpeg4AudioProfileName),
})

export const mpeg2AacAudio = descriptor(0x2b, 'mpeg2_aac_audio', {
  mpeg2_aac_profile: choice(8, ['Main', 'low complexity', 'scalable sampling rate']),
  mpeg2_aac_channel_configuration: choice(8, ['in the stream', 'mono', 'stereo', '3/0', '3/1', '3/2', '5.1', '7.1']),
  mpeg2_aac_additional_information: id(8),
})
