/** What a PMT's stream_type stands for. ISO/IEC 13818-1 Table 2-34, NBR 15603-2 Annex J. */
import { named } from '../../syntax/kit.ts'

export const streamType = named(
  {
    0x01: 'MPEG-1 video',
    0x02: 'MPEG-2 video',
    0x03: 'MPEG-1 audio',
    0x04: 'MPEG-2 audio',
    0x05: 'private sections',
    0x06: 'private PES data',
    0x0b: 'DSM-CC carousel',
    0x0c: 'DSM-CC stream descriptors',
    0x0d: 'DSM-CC sections',
    0x0f: 'AAC audio (ADTS)',
    0x11: 'AAC audio (LATM)',
    0x1b: 'H.264 video',
    0x24: 'HEVC video',
  },
  [0x80, 0xff, 'user private'],
)
