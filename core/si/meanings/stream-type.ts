/** What a PMT's stream_type stands for. ISO/IEC 13818-1 Table 2-34, NBR 15603-2 Annex J. */
import { named } from '../../syntax/kit.ts'

export const VIDEO_STREAM_TYPES: Readonly<Record<number, string>> = {
  0x01: 'MPEG-1 video',
  0x02: 'MPEG-2 video',
  0x10: 'MPEG-4 visual',
  0x1b: 'H.264 video',
  0x1e: 'auxiliary video',
  0x1f: 'H.264 SVC video',
  0x20: 'H.264 MVC video',
  0x21: 'JPEG 2000 video',
  0x22: 'MPEG-2 video, second view',
  0x23: 'H.264 video, second view',
  0x24: 'HEVC video',
  0x25: 'HEVC video, temporal subset',
  0x32: 'JPEG XS video',
  0x33: 'VVC video',
  0x35: 'EVC video',
  0x36: 'LCEVC video',
}

export const AUDIO_STREAM_TYPES: Readonly<Record<number, string>> = {
  0x03: 'MPEG-1 audio',
  0x04: 'MPEG-2 audio',
  0x0f: 'AAC audio (ADTS)',
  0x11: 'AAC audio (LATM)',
  0x1c: 'MPEG-4 audio',
  0x2d: 'MPEG-H audio',
  0x2e: 'MPEG-H auxiliary audio',
}

export const streamType = named(
  {
    ...VIDEO_STREAM_TYPES,
    ...AUDIO_STREAM_TYPES,
    0x05: 'private sections',
    0x06: 'private PES data',
    0x07: 'MHEG',
    0x08: 'DSM-CC in PES',
    0x09: 'H.222.1',
    0x0a: 'DSM-CC multiprotocol encapsulation',
    0x0b: 'DSM-CC carousel',
    0x0c: 'DSM-CC stream descriptors',
    0x0d: 'DSM-CC sections',
    0x0e: 'auxiliary data',
    0x12: 'MPEG-4 systems in PES',
    0x13: 'MPEG-4 systems in sections',
    0x14: 'DSM-CC synchronised download',
    0x15: 'metadata in PES',
    0x16: 'metadata in sections',
    0x17: 'metadata in a data carousel',
    0x18: 'metadata in an object carousel',
    0x19: 'metadata in a synchronised download',
    0x1a: 'MPEG-2 IPMP',
    0x1d: 'MPEG-4 text',
    0x7e: 'data pipe',
    0x7f: 'IPMP',
    0x81: 'user private, commonly AC-3 audio',
    0x86: 'user private, commonly SCTE 35 cues',
    0x87: 'user private, commonly E-AC-3 audio',
  },
  [0x80, 0xff, 'user private'],
)
