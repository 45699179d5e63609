/** What each elementary stream of a PMT is, as far as its type and descriptors say. */
import { find } from '../syntax/kit.ts'
import type { Descriptor, DescriptorDeclaration } from '../syntax/types.ts'
import {
  ac3,
  ac4,
  dts,
  enhancedAc3,
  aac,
  streamIdentifier,
  subtitling,
  supplementaryAudio,
  t2mi,
  teletext,
  vbiTeletext,
} from './descriptors/dvb/index.ts'
import { audioComponent, dataComponent } from './descriptors/isdb/index.ts'
import { iso639Language } from './descriptors/mpeg/index.ts'
import { AUDIO_STREAM_TYPES, streamType, VIDEO_STREAM_TYPES } from './meanings/index.ts'
import {
  FIRST_USER_PRIVATE,
  registeredCoding,
  registrationsIn,
  type Coding,
  type ComponentKind,
} from './private-streams.ts'

export type { ComponentKind }

export interface Component {
  readonly pid: number
  readonly stream_type: number
  readonly kind: ComponentKind
  readonly description: string
  readonly language: string | null
  readonly component_tag: number | null
}

interface Stream {
  readonly stream_type: number
  readonly descriptors: readonly Descriptor[]
}

const PRIVATE_PES = 0x06
const EXTENSION_TAG = 0x7f
/** The data_component_ids of ARIB STD-B24 captions, full-seg and one-seg. */
const CAPTION_CODINGS = [0x08, 0x12]

const BY_DESCRIPTOR: readonly (readonly [DescriptorDeclaration, Coding])[] = [
  [ac3, ['audio', 'AC-3 audio']],
  [enhancedAc3, ['audio', 'E-AC-3 audio']],
  [ac4, ['audio', 'AC-4 audio']],
  [dts, ['audio', 'DTS audio']],
  [aac, ['audio', 'AAC audio']],
  [subtitling, ['captions', 'DVB subtitles']],
  [teletext, ['teletext', 'teletext']],
  [vbiTeletext, ['teletext', 'VBI teletext']],
  [t2mi, ['data', 'T2-MI']],
]

/** Extension descriptors that Vigia does not decode, by their first byte. ETSI EN 300 468 Table 109. */
const BY_EXTENSION: Readonly<Record<string, Coding>> = {
  '0e': ['audio', 'DTS-HD audio'],
  '21': ['audio', 'DTS-UHD audio'],
  '20': ['captions', 'TTML subtitles'],
}

/** A private type is audio or video only on a descriptor's word, since such streams are expected never to pause. */
function privateCoding({ stream_type, descriptors }: Stream, programLoop: readonly Descriptor[]): Coding | undefined {
  if (find(descriptors, dataComponent).some(({ data_component_id }) => CAPTION_CODINGS.includes(data_component_id))) {
    const tag = find(descriptors, streamIdentifier)[0]?.component_tag ?? 0
    return ['captions', (tag >= 0x38 && tag <= 0x3f) || tag === 0x88 ? 'superimposed text' : 'closed captions']
  }
  const extensions = descriptors.filter(({ descriptor_tag }) => descriptor_tag === EXTENSION_TAG)
  return (
    BY_DESCRIPTOR.find(([declaration]) => find(descriptors, declaration).length > 0)?.[1] ??
    registeredCoding(stream_type, registrationsIn(descriptors), registrationsIn(programLoop)) ??
    extensions.map(({ data }) => (typeof data === 'string' ? BY_EXTENSION[data.slice(0, 2)] : undefined)).find(Boolean)
  )
}

/** Undefined when the PMT does not say what the stream is. */
function codingOf(stream: Stream, programLoop: readonly Descriptor[] = []): Coding | undefined {
  const type = stream.stream_type
  const name = streamType(type)
  if (type in VIDEO_STREAM_TYPES) return ['video', name]
  if (type in AUDIO_STREAM_TYPES) return ['audio', name]
  const isOpen = type === PRIVATE_PES || type >= FIRST_USER_PRIVATE || name === 'reserved'
  return isOpen ? privateCoding(stream, programLoop) : ['data', name]
}

export function streamKind(stream: Stream): ComponentKind {
  return codingOf(stream)?.[0] ?? 'data'
}

export function isExplained(stream: Stream, programLoop: readonly Descriptor[]): boolean {
  return codingOf(stream, programLoop) !== undefined
}

/**
 * `programLoop` has the PMT's own descriptors. `eventDescriptors` are those of the event on air, which is where ISDB
 * gives the language of its audio.
 */
export function toComponent(
  stream: Stream & { elementary_pid: number },
  programLoop: readonly Descriptor[] = [],
  eventDescriptors: readonly Descriptor[] = [],
): Component {
  const { elementary_pid: pid, stream_type, descriptors } = stream
  const [kind, description] = codingOf(stream, programLoop) ?? ['data', streamType(stream_type)]
  const component_tag = find(descriptors, streamIdentifier)[0]?.component_tag ?? null
  const spoken =
    find(descriptors, supplementaryAudio).find((audio) => audio.language_code_present) ??
    find(descriptors, iso639Language)[0]?.languages[0] ??
    find(descriptors, subtitling)[0]?.subtitles[0] ??
    find(descriptors, teletext)[0]?.pages[0] ??
    find([...descriptors, ...eventDescriptors], audioComponent).find((audio) => audio.component_tag === component_tag)
  return { pid, stream_type, kind, description, language: spoken?.iso_639_language_code ?? null, component_tag }
}
