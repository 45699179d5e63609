/** Descriptors of the multiplex itself. ISO/IEC 13818-1 §2.6. */
import { ascii, bytes, choice, descriptor, id, list, reserved } from '../../../syntax/kit.ts'

/** Where a conditional access system has its ECMs or EMMs. NBR 15603-2 §8.3.50. */
export const ca = descriptor(0x09, 'ca', {
  ca_system_id: id(16),
  _pid: reserved(3),
  ca_pid: id(13),
  private_data: bytes(),
})

export const iso639Language = descriptor(0x0a, 'iso_639_language', {
  languages: list(
    {
      iso_639_language_code: ascii(3),
      audio_type: choice(8, ['undefined', 'clean effects', 'hearing impaired', 'visual impaired commentary']),
    },
    'iso_639_language_code',
  ),
})
