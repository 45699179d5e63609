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
  teletext,
  vbiTeletext,
} from './descriptors/dvb/index.ts'
import { audioComponent, dataComponent } from './descriptors/isdb/index.ts'
import { iso639Language, registration } from './descriptors/mpeg/index.ts'
import { AUDIO_STREAM_TYPES, streamType, VIDEO_STREAM_TYPES } from './meanings/index.ts'

export type ComponentKind = 'video' | 'audio' | 'captions' | 'teletext' | 'data'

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

type Classified = readonly [kind: ComponentKind, description: string]

const PRIVATE_PES = 0x06
const FIRST_USER_PRIVATE = 0x80
/** The data_component_ids of ARIB STD-B24 captions, full-seg and one-seg. */
const CAPTION_CODINGS = [0x08, 0x12]

const BY_DESCRIPTOR: readonly (readonly [DescriptorDeclaration, Classified])[] = [
  [ac3, ['audio', 'AC-3 audio']],
  [enhancedAc3, ['audio', 'E-AC-3 audio']],
  [ac4, ['audio', 'AC-4 audio']],
  [dts, ['audio', 'DTS audio']],
  [aac, ['audio', 'AAC audio']],
  [subtitling, ['captions', 'DVB subtitles']],
  [teletext, ['teletext', 'teletext']],
  [vbiTeletext, ['teletext', 'VBI teletext']],
]

const BY_REGISTRATION = new Map<string, Classified>([
  ['AC-3', ['audio', 'AC-3 audio']],
  ['EAC3', ['audio', 'E-AC-3 audio']],
  ['DTS1', ['audio', 'DTS audio']],
  ['DTS2', ['audio', 'DTS audio']],
  ['DTS3', ['audio', 'DTS audio']],
  ['BSSD', ['audio', 'SMPTE 302M audio']],
  ['Opus', ['audio', 'Opus audio']],
  ['HEVC', ['video', 'HEVC video']],
  ['VC-1', ['video', 'VC-1 video']],
  ['AV01', ['video', 'AV1 video']],
])

/** A private type is audio or video only on a descriptor's word, since such streams are expected never to pause. */
function classifyPrivate({ descriptors }: Stream): Classified | undefined {
  if (find(descriptors, dataComponent).some(({ data_component_id }) => CAPTION_CODINGS.includes(data_component_id))) {
    const tag = find(descriptors, streamIdentifier)[0]?.component_tag ?? 0
    return ['captions', (tag >= 0x38 && tag <= 0x3f) || tag === 0x88 ? 'superimposed text' : 'closed captions']
  }
  return (
    BY_DESCRIPTOR.find(([declaration]) => find(descriptors, declaration).length > 0)?.[1] ??
    BY_REGISTRATION.get(find(descriptors, registration)[0]?.format_identifier ?? '')
  )
}

function classify(stream: Stream): Classified {
  const type = stream.stream_type
  if (type in VIDEO_STREAM_TYPES) return ['video', streamType(type)]
  if (type in AUDIO_STREAM_TYPES) return ['audio', streamType(type)]
  const isPrivate = type === PRIVATE_PES || type >= FIRST_USER_PRIVATE
  return (isPrivate ? classifyPrivate(stream) : undefined) ?? ['data', streamType(type)]
}

export function streamKind(stream: Stream): ComponentKind {
  return classify(stream)[0]
}

/** `eventDescriptors` are those of the event on air, which is where ISDB gives the language of its audio. */
export function toComponent(
  stream: Stream & { elementary_pid: number },
  eventDescriptors: readonly Descriptor[] = [],
): Component {
  const { elementary_pid: pid, stream_type, descriptors } = stream
  const [kind, description] = classify(stream)
  const component_tag = find(descriptors, streamIdentifier)[0]?.component_tag ?? null
  const spoken =
    find(descriptors, supplementaryAudio).find((audio) => audio.language_code_present) ??
    find(descriptors, iso639Language)[0]?.languages[0] ??
    find(descriptors, subtitling)[0]?.subtitles[0] ??
    find(descriptors, teletext)[0]?.pages[0] ??
    find([...descriptors, ...eventDescriptors], audioComponent).find((audio) => audio.component_tag === component_tag)
  return { pid, stream_type, kind, description, language: spoken?.iso_639_language_code ?? null, component_tag }
}
