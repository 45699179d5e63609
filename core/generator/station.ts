/** The station that the generator puts on air: its services, and what each is made of. Faults may edit any of it. */
import type { SiProfileId } from '../syntax/types.ts'

export interface StationComponent {
  kind: 'video' | 'audio' | 'captions'
  pid: number
  streamType: number
  tag: number
  /** The mean, in bit/s. At 0 the PID is silent. */
  bitrate: number
  /** Whether the PMT names it. */
  listed: boolean
  hasPts: boolean
  /** From the start of a PES packet to its PTS. */
  delayMs: number
  scrambled: boolean
  /** Sends each PES packet in one go, and not spread over its time. */
  bursty: boolean
}

export interface StationService {
  /** How faults name the service. The `mobile` one is one-seg under ISDB. */
  role: 'hd' | 'sd' | 'mobile'
  id: number
  name: string
  oneSeg: boolean
  pmtPid: number
  pcrPid: number
  pcrEveryMs: number
  components: StationComponent[]
}

export interface Station {
  readonly profile: SiProfileId
  name: string
  networkId: number
  streamId: number
  remoteKey: number
  language: string
  country: string
  services: StationService[]
}

/** Leaves room for the tables, the PCRs and the sound, with some for the pictures. */
export const LEAST_BITRATE = 1_000_000
const OVERHEAD_BITRATE = 650_000
const ONE_SEG_VIDEO_BITRATE = 260_000

/** Brazilian service_ids follow from the network's id (NBR 15603-2 Annex H). */
const IDENTITIES = {
  'isdb-tb': { networkId: 0x0640, serviceIds: [0xc800, 0xc801, 0xc818], language: 'por', country: 'BRA' },
  'isdb-jp': { networkId: 0x7fe8, serviceIds: [0x0440, 0x0441, 0x05c0], language: 'jpn', country: 'JPN' },
  dvb: { networkId: 0xff01, serviceIds: [0x0101, 0x0102, 0x0103], language: 'eng', country: 'GBR' },
} as const

export function component(kind: StationComponent['kind'], pid: number, tag: number, bitrate: number): StationComponent {
  const streamType = { video: 0x1b, audio: 0x11, captions: 0x06 }[kind]
  return {
    kind,
    pid,
    streamType,
    tag,
    bitrate,
    listed: true,
    hasPts: true,
    delayMs: 300,
    scrambled: false,
    bursty: false,
  }
}

export function stationOf(profile: SiProfileId, bitrate: number): Station {
  const { networkId, serviceIds, language, country } = IDENTITIES[profile]
  const isdb = profile !== 'dvb'
  const pictures = bitrate - OVERHEAD_BITRATE
  const service = (index: 0 | 1 | 2, suffix: string, components: StationComponent[]): StationService => ({
    role: (['hd', 'sd', 'mobile'] as const)[index],
    id: serviceIds[index],
    name: `Vigia Demo ${suffix}`,
    oneSeg: isdb && index === 2,
    pmtPid: isdb && index === 2 ? 0x1fc8 : 0x0101 + index,
    // ISDB stations give the PCR a PID of its own; DVB ones put it with the video.
    pcrPid: isdb ? 0x0100 * (index + 1) : components[0]!.pid,
    pcrEveryMs: 30,
    components,
  })
  return {
    profile,
    name: 'Vigia Demo',
    networkId,
    streamId: isdb ? networkId : 0x0001,
    remoteKey: 9,
    language,
    country,
    services: [
      service(0, 'HD', [
        component('video', 0x0111, 0x00, 0.5 * pictures),
        component('audio', 0x0112, 0x10, 128_000),
        component('captions', 0x0116, 0x30, 3000),
      ]),
      service(1, 'SD', [component('video', 0x0211, 0x00, 0.17 * pictures), component('audio', 0x0212, 0x10, 72_000)]),
      service(2, isdb ? '1-Seg' : 'Mobile', [
        component('video', 0x0311, 0x81, Math.min(0.05 * pictures, ONE_SEG_VIDEO_BITRATE)),
        component('audio', 0x0312, 0x83, 48_000),
      ]),
    ],
  }
}
