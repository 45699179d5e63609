/** Descriptors of teletext, subtitles and other data of the vertical blanking interval. EN 300 468 §6.2. */
import { bytes, choice, descriptor, flag, id, list, reserved, sized, uint, when } from '../../../syntax/kit.ts'
import { language } from '../../fields.ts'
import { componentTypeName } from '../../meanings/component.ts'

const pages = list(
  {
    iso_639_language_code: language,
    teletext_type: choice(5, [
      'reserved',
      'initial page',
      'subtitles',
      'additional information',
      'programme schedule',
      'subtitles for the hard of hearing',
    ]),
    teletext_magazine_number: uint(3),
    // Magazine 0 is shown as 8, and the page is two hexadecimal digits.
    teletext_page_number: id(
      8,
      (page, _, { teletext_magazine_number }) =>
        `page ${Number(teletext_magazine_number) || 8}${page.toString(16).toUpperCase().padStart(2, '0')}`,
    ),
  },
  'teletext_magazine_number',
  'teletext_page_number',
)

export const teletext = descriptor(0x56, 'teletext', { pages })

export const vbiTeletext = descriptor(0x46, 'vbi_teletext', { pages })

const VBI_SERVICES = {
  1: 'EBU teletext',
  2: 'inverted teletext',
  4: 'VPS',
  5: 'WSS',
  6: 'closed captions',
  7: 'monochrome samples',
}

export const vbiData = descriptor(0x45, 'vbi_data', {
  services: list(
    {
      data_service_id: choice(8, VBI_SERVICES),
      _known: when('data_service_id', (service) => service in VBI_SERVICES, {
        lines: sized(
          8,
          list({ _parity: reserved(2), field_parity: flag('second field', 'first field'), line_offset: uint(5) }),
        ),
      }),
      _other: when('data_service_id', (service) => !(service in VBI_SERVICES), { reserved_data: sized(8, bytes()) }),
    },
    'data_service_id',
  ),
})

export const subtitling = descriptor(0x59, 'subtitling', {
  subtitles: list(
    {
      iso_639_language_code: language,
      subtitling_type: id(8, (type) => componentTypeName(3, type, { profile: 'dvb' })),
      composition_page_id: id(16),
      ancillary_page_id: id(16),
    },
    'iso_639_language_code',
    'composition_page_id',
  ),
})
