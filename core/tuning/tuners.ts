/** Tuners, channel plans and scans, as the API gives them. Frequencies are in hertz. */
import type { Message } from '../messages/message.ts'

export const DELIVERY_SYSTEMS = ['isdbt', 'isdbs', 'dvbt', 'dvbt2', 'dvbc', 'dvbs', 'dvbs2'] as const
export type DeliverySystem = (typeof DELIVERY_SYSTEMS)[number]

export const SYSTEM_NAMES: Readonly<Record<DeliverySystem, string>> = {
  isdbt: 'ISDB-T',
  isdbs: 'ISDB-S',
  dvbt: 'DVB-T',
  dvbt2: 'DVB-T2',
  dvbc: 'DVB-C',
  dvbs: 'DVB-S',
  dvbs2: 'DVB-S2',
}

export interface TunerInfo {
  readonly adapter: number
  readonly frontend: number
  /** Null, with no systems, when it could not be asked. Then `problem` says why. */
  readonly name: string | null
  readonly systems: readonly DeliverySystem[]
  /** Vigia or another program is tuning it. */
  readonly busy: boolean
  readonly problem: Message | null
}

/** `GET /api/v1/tuners`. With no items, `problem` says why there are none. */
export interface TunerList {
  readonly items: readonly TunerInfo[]
  readonly problem: Message | null
}

export const PLAN_IDS = ['br', 'jp', 'eu'] as const
export type PlanId = (typeof PLAN_IDS)[number]

export interface PlanChannel {
  readonly channel: number
  readonly frequency: number
  readonly bandwidth: number
}

/** `GET /api/v1/tuners/plans` gives `{items}` of these. */
export interface ChannelPlan {
  readonly id: PlanId
  readonly systems: readonly DeliverySystem[]
  readonly channels: readonly PlanChannel[]
}

export interface FoundService {
  readonly service_id: number | null
  readonly service_name: string | null
  readonly virtual_channel: string | null
}

/** A multiplex that a scan found, or that a channel file lists. */
export interface FoundMultiplex {
  /** Ready to be added as an input. */
  readonly url: string
  readonly system: DeliverySystem
  readonly frequency: number
  readonly channel: number | null
  /** Null when not measured. */
  readonly level_dbm: number | null
  readonly cnr_db: number | null
  readonly services: readonly FoundService[]
}

/** `POST /api/v1/tuners/channel-file`. */
export interface ChannelFile {
  readonly items: readonly FoundMultiplex[]
  /** One for each entry that could not be used. */
  readonly skipped: readonly Message[]
}

/** `/api/v1/tuners/:adapter/scan`: POST starts it, GET tells how far it is, and DELETE stops it. */
export interface Scan {
  readonly state: 'running' | 'done' | 'stopped' | 'failed'
  /** In channels. */
  readonly done: number
  readonly total: number
  /** The one that is being tried. */
  readonly frequency: number | null
  readonly items: readonly FoundMultiplex[]
  readonly problem: Message | null
}
