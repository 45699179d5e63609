/** Descriptors of the multiplex itself. ISO/IEC 13818-1 §2.6. */
import { ascii, bytes, choice, descriptor, flag, id, list, reserved, uint, unit } from '../../../syntax/kit.ts'
import { caSystemId, language } from '../../fields.ts'

const rate = uint(22, unit('kbit/s', 0.4))

export const registration = descriptor(0x05, 'registration', {
  format_identifier: ascii(4),
  additional_identification_info: bytes(),
})

export const dataStreamAlignment = descriptor(0x06, 'data_stream_alignment', {
  alignment_type: choice(8, [
    'reserved',
    'slice, access unit or audio sync word',
    'access unit',
    'GOP or sequence',
    'sequence',
  ]),
})

/** Where a conditional access system has its ECMs or EMMs. NBR 15603-2 §8.3.50. */
export const ca = descriptor(0x09, 'ca', {
  ca_system_id: caSystemId,
  _pid: reserved(3),
  ca_pid: id(13),
  private_data: bytes(),
})

export const iso639Language = descriptor(0x0a, 'iso_639_language', {
  languages: list(
    {
      iso_639_language_code: language,
      audio_type: choice(8, ['undefined', 'clean effects', 'hearing impaired', 'visual impaired commentary']),
    },
    'iso_639_language_code',
  ),
})

export const systemClock = descriptor(0x0b, 'system_clock', {
  external_clock_reference_indicator: flag(),
  _accuracy: reserved(1),
  clock_accuracy_integer: uint(6, (integer, _, { clock_accuracy_exponent: exponent }) =>
    integer === 0 ? '30 ppm' : unit('ppm', 10 ** -Number(exponent))(integer),
  ),
  clock_accuracy_exponent: uint(3),
  _end: reserved(5),
})

export const multiplexBufferUtilization = descriptor(0x0c, 'multiplex_buffer_utilization', {
  bound_valid_flag: flag(),
  ltw_offset_lower_bound: uint(15),
  _upper: reserved(1),
  ltw_offset_upper_bound: uint(15),
})

export const copyright = descriptor(0x0d, 'copyright', {
  copyright_identifier: id(32),
  additional_copyright_info: bytes(),
})

export const maximumBitrate = descriptor(0x0e, 'maximum_bitrate', { _rate: reserved(2), maximum_bitrate: rate })

export const privateDataIndicator = descriptor(0x0f, 'private_data_indicator', { private_data_indicator: id(32) })

export const smoothingBuffer = descriptor(0x10, 'smoothing_buffer', {
  _rate: reserved(2),
  sb_leak_rate: rate,
  _size: reserved(2),
  sb_size: uint(22, unit('bytes')),
})

export const std = descriptor(0x11, 'std', { _flag: reserved(7), leak_valid_flag: flag() })
