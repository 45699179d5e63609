/** Descriptors of downloads and of stored content. */
import {
  ascii,
  bytes,
  choice,
  counted,
  descriptor,
  descriptors,
  flag,
  id,
  optional,
  region,
  reserved,
  sized,
  text,
  uint,
  unit,
  when,
} from '../../../syntax/kit.ts'
import { language } from '../../fields.ts'

/** The receivers that a download is for. ISO/IEC 13818-6 §6.1. */
const compatibility = region(16, {
  _present: optional({
    compatibility: counted(16, {
      descriptor_type: choice(8, ['pad', 'hardware', 'software'], [0x40, 0xff, 'user defined']),
      _body: region(8, {
        specifier_type: id(8),
        specifier_data: id(24),
        model: id(16),
        version: id(16),
        sub_descriptors: counted(8, { sub_descriptor_type: id(8), additional_information: sized(8, bytes()) }),
      }),
    }),
  }),
})

/** ARIB STD-B21 §12.2.1.1. */
export const downloadContent = descriptor(0xc9, 'download_content', {
  reboot: flag(),
  add_on: flag(),
  compatibility_flag: flag(),
  module_info_flag: flag(),
  text_info_flag: flag(),
  _flags: reserved(3),
  component_size: uint(32, unit('bytes')),
  download_id: id(32),
  time_out_value_dii: uint(32, unit('ms')),
  leak_rate: uint(22, unit('bytes/s', 50)),
  _rate: reserved(2),
  component_tag: id(8),
  _compatibility: when('compatibility_flag', 1, { _descriptor: compatibility }),
  _modules: when('module_info_flag', 1, {
    modules: counted(
      16,
      { module_id: id(16), module_size: uint(32, unit('bytes')), module_info: sized(8, bytes()) },
      'module_id',
    ),
  }),
  private_data: sized(8, bytes()),
  _text: when('text_info_flag', 1, { iso_639_language_code: language, text: sized(8, text()) }),
})

const CAROUSEL = { scope: 'carousel' }

/** NBR 15603-2 §8.3.46. The rest of this file is its subdescriptors, from Annex F and NBR 15606-3. */
export const carouselCompatibleComposite = descriptor(0xf7, 'carousel_compatible_composite', {
  descriptors: descriptors(CAROUSEL.scope),
})

export const carouselType = descriptor(0x01, 'type', { text: ascii() }, CAROUSEL)

export const carouselName = descriptor(0x02, 'name', { text: text() }, CAROUSEL)

export const carouselInfo = descriptor(0x03, 'info', { iso_639_language_code: language, text: text() }, CAROUSEL)

export const carouselModuleLink = descriptor(
  0x04,
  'module_link',
  { position: choice(8, ['first', 'intermediate', 'last']), module_id: id(16) },
  CAROUSEL,
)

export const carouselCrc32 = descriptor(0x05, 'crc32', { crc_32: id(32) }, CAROUSEL)

export const carouselLocation = descriptor(0x06, 'location', { location_tag: id(8) }, CAROUSEL)

export const carouselDownloadTime = descriptor(
  0x07,
  'est_download_time',
  { est_download_time: uint(32, unit('s')) },
  CAROUSEL,
)
