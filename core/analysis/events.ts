/** What the packet loop has to say. An event is born with its packet's position, and gets its time later. */
import type { SectionCopy } from '../sections/identity.ts'

interface Placed {
  readonly packet: number
  /** On the stream clock. */
  ms: number
}

export interface SectionEvent extends Placed {
  readonly kind: 'section'
  readonly copy: SectionCopy
  readonly firstPacket: number
}

export interface PcrEvent extends Placed {
  readonly kind: 'pcr'
  readonly pid: number
  readonly pcr: number
  readonly discontinuity: boolean
}

export interface FaultEvent extends Placed {
  readonly kind: 'sync-lost' | 'sync-found' | 'sync-byte' | 'transport-error' | 'continuity' | 'crc' | 'broken-section'
  readonly pid?: number
  readonly tableId?: number
}

/**
 * `lost`: the input stopped. `overrun`: this computer dropped packets. `splice`: the source says that what follows does
 * not continue what came before, as when a file loops or datagrams were lost on the way.
 */
export type GapCause = 'lost' | 'overrun' | 'splice'

/** Packets are missing here for a reason that is already known, so nothing is measured across it. */
export interface GapEvent extends Placed {
  readonly kind: 'gap'
  readonly cause: GapCause
}

export interface PidTraffic {
  readonly pid: number
  readonly packets: number
  readonly scrambled: number
  readonly continuityErrors: number
}

/** About one second of the stream, ending at `ms`. PIDs that were silent in it are left out. */
export interface TrafficEvent extends Placed {
  readonly kind: 'traffic'
  readonly durationMs: number
  readonly packets: number
  readonly pids: readonly PidTraffic[]
}

/** The clock has reached `ms`. `measured` is false while nothing but the order of packets is known. */
export interface ClockEvent extends Placed {
  readonly kind: 'clock'
  readonly measured: boolean
}

export type StreamEvent = SectionEvent | PcrEvent | FaultEvent | GapEvent | TrafficEvent | ClockEvent
