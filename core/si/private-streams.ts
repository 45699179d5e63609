/** What a private stream_type carries, by the registration of its stream or its program, or by its PES packets. */
import { find } from '../syntax/kit.ts'
import type { Descriptor } from '../syntax/types.ts'
import { registration } from './descriptors/mpeg/index.ts'

export const FIRST_USER_PRIVATE = 0x80

export type ComponentKind = 'video' | 'audio' | 'captions' | 'teletext' | 'data'
export type Coding = readonly [kind: ComponentKind, description: string]

const audio = (name: string): Coding => ['audio', `${name} audio`]
const video = (name: string): Coding => ['video', `${name} video`]
const SCTE_35: Coding = ['data', 'SCTE 35 cues']

/** The format_identifiers that name a coding, whatever the stream_type. */
const BY_FORMAT = new Map<string, Coding>([
  ['AC-3', audio('AC-3')],
  ['EAC3', audio('E-AC-3')],
  ['AC-4', audio('AC-4')],
  ['DTS1', audio('DTS')],
  ['DTS2', audio('DTS')],
  ['DTS3', audio('DTS')],
  ['DTSH', audio('DTS-HD')],
  ['mlpa', audio('TrueHD')],
  ['BSSD', audio('SMPTE 302M')],
  ['DRA1', audio('DRA')],
  ['AVSA', audio('AVS')],
  ['Opus', audio('Opus')],
  ['HEVC', video('HEVC')],
  ['VVC ', video('VVC')],
  ['VC-1', video('VC-1')],
  ['VC-4', video('VC-4')],
  ['AV01', video('AV1')],
  ['AV1G', video('AV1')],
  ['VP09', video('VP9')],
  ['AVSV', video('AVS')],
  ['DOVI', video('Dolby Vision')],
  ['drac', video('Dirac')],
  ['KLVA', ['data', 'KLV metadata']],
  ['ID3 ', ['data', 'ID3 metadata']],
  ['VANC', ['data', 'ancillary data']],
])

const ATSC = { 0x81: audio('AC-3'), 0x87: audio('E-AC-3'), 0x88: audio('DTS-HD'), 0x86: SCTE_35 }

/** The format_identifiers that name a system, which gives the private stream_types their meanings. */
const BY_SYSTEM = new Map<string, Readonly<Record<number, Coding>>>([
  [
    'HDMV',
    {
      0x80: audio('LPCM'),
      0x81: audio('AC-3'),
      0x82: audio('DTS'),
      0x83: audio('TrueHD'),
      0x84: audio('E-AC-3'),
      0x85: audio('DTS-HD'),
      0x86: audio('DTS-HD'),
      0x90: ['captions', 'HDMV subtitles'],
      0x91: ['data', 'HDMV menus'],
      0x92: ['captions', 'HDMV subtitles'],
      0xa1: audio('E-AC-3'),
      0xa2: audio('DTS-HD'),
      0xea: video('VC-1'),
    },
  ],
  ['GA94', ATSC],
  ['SCTE', { ...ATSC, 0x80: video('MPEG-2') }],
  ['CUEI', { 0x86: SCTE_35 }],
])

export function registrationsIn(loop: readonly Descriptor[]): string[] {
  return find(loop, registration).map(({ format_identifier }) => format_identifier)
}

/** The stream's own registrations outrank its program's. */
export function registeredCoding(
  streamType: number,
  ofStream: readonly string[],
  ofProgram: readonly string[],
): Coding | undefined {
  return [
    ...ofStream.map((format) => BY_FORMAT.get(format)),
    ...[...ofStream, ...ofProgram].map((system) => BY_SYSTEM.get(system)?.[streamType]),
  ].find((coding) => coding !== undefined)
}

/** Multiplexers give these to Dolby, DTS, LPCM and AVS sound with no registration. Other uses of them are not in PES. */
const USUAL_AUDIO_TYPES = new Set([0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x87, 0x88, 0x8a, 0xa1, 0xa2, 0xd3, 0xd5])
const USUAL_VIDEO_TYPES = new Set([0xd1, 0xd2, 0xd4, 0xea])

/** For a stream that its PMT does not explain. ISO/IEC 13818-1 Table 2-22. */
export function kindByStreamId(streamType: number, streamId: number): 'video' | 'audio' | undefined {
  if (streamId >= 0xe0 && streamId <= 0xef) return 'video'
  if ((streamId >= 0xc0 && streamId <= 0xdf) || USUAL_AUDIO_TYPES.has(streamType)) return 'audio'
  return USUAL_VIDEO_TYPES.has(streamType) ? 'video' : undefined
}
