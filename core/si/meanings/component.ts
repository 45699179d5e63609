/** Component types. NBR 15603-2 Table 28, EN 300 468 §6.2.8 and Annex D, ARIB STD-B10 part 2 §6.2.3. */
import { lookUp, named, type Names } from '../../syntax/kit.ts'
import type { ProfileId, SiProfileId } from '../../syntax/types.ts'
import { siProfileOf } from '../profile.ts'

const ASPECTS = ['4:3', '16:9 with pan vectors', '16:9', 'wider than 16:9']
const AUDIO_MODES = ['mono', 'dual mono', 'stereo', '2/1', '3/0', '2/2', '3/1', '3/2', '5.1']
const DESCRIBED = 'description for the visually impaired'
const HARD_OF_HEARING = 'for the hard of hearing'

/** Names for consecutive values from `first` on. */
function series(first: number, prefix: string, names: readonly string[]): Names {
  return Object.fromEntries(names.map((name, i) => [first + i, `${prefix}, ${name}`]))
}

/** In ISDB the high nibble is the format and the low one is the aspect ratio. */
function isdbVideo(codec: string): Names {
  const formats = {
    0x0: '480i',
    0x9: '2160p',
    0xa: '480p',
    0xb: '1080i',
    0xc: '720p',
    0xd: '240p',
    0xe: '1080p',
    0xf: '180p',
  }
  return Object.fromEntries(
    Object.entries(formats).flatMap(([nibble, format]) =>
      Object.entries(series(Number(nibble) * 16 + 1, `${codec} ${format}`, ASPECTS)),
    ),
  )
}

const isdbAudio = (codec: string): Names => ({
  ...series(0x01, codec, AUDIO_MODES),
  ...series(0x40, codec, [DESCRIBED, HARD_OF_HEARING]),
})

const BRAZIL: Record<number, Names> = {
  1: isdbVideo('MPEG-2 video'),
  2: isdbAudio('MPEG-2 AAC audio'),
  5: isdbVideo('H.264 video'),
  6: {
    ...isdbAudio('HE-AAC audio'),
    0x42: `HE-AAC audio, mixed ${DESCRIBED}`,
    ...series(0x43, 'HE-AAC v2 audio', ['mono', 'stereo', DESCRIBED, HARD_OF_HEARING, `mixed ${DESCRIBED}`]),
    ...series(0x51, 'AAC audio', AUDIO_MODES),
    ...series(0x9f, 'AAC audio', [DESCRIBED, HARD_OF_HEARING, `mixed ${DESCRIBED}`]),
  },
}

const JAPAN: Record<number, Names> = {
  1: isdbVideo('MPEG-2 video'),
  2: { ...isdbAudio('AAC audio'), 0x11: 'AAC audio, 22.2' },
  5: isdbVideo('H.264 video'),
}

const SUBTITLE_SCREENS = ['any aspect ratio', '4:3', '16:9', '2.21:1', 'HD', 'stereoscopic HD', 'UHD']

const DVB: Record<number, Names> = {
  1: {
    ...series(0x01, 'MPEG-2 video 25 Hz', ASPECTS),
    ...series(0x05, 'MPEG-2 video 30 Hz', ASPECTS),
    ...series(0x09, 'MPEG-2 HD video 25 Hz', ASPECTS),
    ...series(0x0d, 'MPEG-2 HD video 30 Hz', ASPECTS),
  },
  2: {
    ...series(0x01, 'MPEG-1 layer 2 audio', ['mono', 'dual mono', 'stereo', 'multilingual', 'surround']),
    ...series(0x40, 'MPEG-1 layer 2 audio', [DESCRIBED, HARD_OF_HEARING, 'receiver-mix supplementary']),
    ...series(0x47, 'MPEG-1 layer 2 audio', ['receiver-mix description', 'broadcast-mix description']),
  },
  3: {
    0x01: 'teletext subtitles',
    0x02: 'associated teletext',
    0x03: 'VBI data',
    ...series(0x10, 'DVB subtitles', SUBTITLE_SCREENS),
    ...series(0x20, `DVB subtitles ${HARD_OF_HEARING}`, SUBTITLE_SCREENS),
    ...series(0x30, 'sign language', ['open', 'closed']),
    0x40: 'video upscaled from SD',
  },
  5: {
    0x01: 'H.264 SD video 25 Hz, 4:3',
    ...series(0x03, 'H.264 SD video 25 Hz', ASPECTS.slice(2)),
    0x05: 'H.264 SD video 30 Hz, 4:3',
    ...series(0x07, 'H.264 SD video 30 Hz', ASPECTS.slice(2)),
    ...series(0x0b, 'H.264 HD video 25 Hz', ASPECTS.slice(2)),
    ...series(0x0f, 'H.264 HD video 30 Hz', ASPECTS.slice(2)),
    ...series(0x80, 'H.264 stereoscopic HD video 25 Hz', ['side by side', 'top and bottom']),
    ...series(0x82, 'H.264 stereoscopic HD video 30 Hz', ['side by side', 'top and bottom']),
  },
  6: {
    0x01: 'HE-AAC audio, mono',
    0x03: 'HE-AAC audio, stereo',
    0x05: 'HE-AAC audio, surround',
    ...series(0x40, 'HE-AAC audio', [DESCRIBED, HARD_OF_HEARING, 'receiver-mix supplementary']),
    ...series(0x43, 'HE-AAC v2 audio', ['stereo', DESCRIBED, HARD_OF_HEARING, 'receiver-mix supplementary']),
    ...series(0x47, 'HE-AAC audio', ['receiver-mix description', 'broadcast-mix description']),
    ...series(0x49, 'HE-AAC v2 audio', ['receiver-mix description', 'broadcast-mix description']),
  },
}

/** For stream_content 9, by stream_content_ext. */
const DVB_EXTENDED: Record<number, Names> = {
  0: {
    ...series(0x00, 'HEVC HD video', ['Main, 50 Hz', 'Main 10, 50 Hz', 'Main, 60 Hz', 'Main 10, 60 Hz']),
    ...series(0x04, 'HEVC UHD video', ['up to 60 Hz', 'PQ10 HDR', 'high frame rate', 'PQ10 HDR, high frame rate']),
  },
}

export function ac3TypeName(type: number): string {
  const services = [
    'complete main',
    'music and effects',
    'visually impaired',
    'hearing impaired',
    'dialogue',
    'commentary',
    'emergency',
    'voice-over or karaoke',
  ]
  const channels = [
    'mono',
    'dual mono',
    'stereo',
    'surround-encoded stereo',
    'multichannel',
    'more than 5.1 channels',
    'several programmes',
  ]
  return `${type & 0x80 ? 'E-AC-3' : 'AC-3'} audio, ${lookUp((type >> 3) & 7, services)}, ${lookUp(type & 7, channels)}`
}

export function componentTypeName(
  streamContent: number,
  componentType: number,
  context: { profile: ProfileId },
  streamContentExt = 0xf,
): string {
  const profile = siProfileOf(context)
  if (profile === 'dvb') {
    if (streamContent === 4) return ac3TypeName(componentType)
    if (streamContent === 7) return 'DTS audio'
    if (streamContent === 9 && streamContentExt === 1) return 'AC-4 or DTS-UHD audio'
    if (streamContent === 9 && streamContentExt === 2) return 'TTML subtitles'
    if (streamContent === 9) return lookUp(componentType, DVB_EXTENDED[streamContentExt] ?? {})
    if (streamContent >= 0xc) return 'user defined'
  }
  const names = { dvb: DVB, 'isdb-tb': BRAZIL, 'isdb-jp': JAPAN }[profile][streamContent]
  return names ? lookUp(componentType, names, [0xb0, 0xfe, 'user defined']) : 'reserved'
}

const STREAM_CONTENTS: Record<SiProfileId, Names> = {
  dvb: {
    1: 'MPEG-2 video',
    2: 'MPEG-1 layer 2 audio',
    3: 'subtitles or teletext',
    4: 'AC-3 audio',
    5: 'H.264 video',
    6: 'HE-AAC audio',
    7: 'DTS audio',
    8: 'renewability or copy control data',
    9: 'later codecs',
    11: 'video or audio features',
  },
  'isdb-tb': { 1: 'MPEG-2 video', 2: 'MPEG-2 AAC audio', 5: 'H.264 video', 6: 'MPEG-4 AAC audio' },
  'isdb-jp': { 1: 'MPEG-2 video', 2: 'AAC audio', 5: 'H.264 video' },
}

export function streamContentName(streamContent: number, context: { profile: ProfileId }): string {
  return lookUp(streamContent, STREAM_CONTENTS[siProfileOf(context)], [0xc, 0xf, 'user defined'])
}

const levels = (first: number, profile: string, ...numbers: number[]): Names =>
  series(
    first,
    profile,
    numbers.map((level) => `level ${level}`),
  )

/** The codes of ISO/IEC 13818-1, which DVB uses. */
export const mpeg4AudioProfileName = named(
  {
    ...levels(0x50, 'AAC', 1, 2, 4, 5),
    ...levels(0x58, 'HE-AAC', 2, 3, 4, 5),
    ...levels(0x60, 'HE-AAC v2', 2, 3, 4, 5),
  },
  [0x10, 0x4f, 'another MPEG-4 audio profile'],
  [0xff, 0xff, 'not specified'],
)

/** The codes of ISO/IEC 14496-3, which Brazilian stations use. */
const BRAZILIAN_AAC_PROFILES = {
  ...levels(0x28, 'AAC', 1, 2, 4, 5),
  ...levels(0x2c, 'HE-AAC', 2, 3, 4, 5),
  ...levels(0x30, 'HE-AAC v2', 2, 3, 4, 5),
}

export function aacProfileName(code: number, { profile }: { profile: ProfileId }): string {
  return (profile === 'isdb-tb' ? BRAZILIAN_AAC_PROFILES[code] : undefined) ?? mpeg4AudioProfileName(code)
}
