/** The events of the packet loop. Each is created with its packet's position, and is given its time later. */
import type { LayerReport } from '../packets/bts.ts'
import type { ClockBasis } from '../packets/clock.ts'
import type { PcrAccuracy } from '../packets/pcr-fit.ts'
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
  /** When that packet came. */
  firstMs?: number
  /** Set when its packet is a copy of the one before on its PID, which came at this position. */
  readonly copyOfPacket?: number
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
  /** For a continuity error, about when its PID last had a packet. */
  heardMs?: number
  /** For a continuity error, whether the counter stands still. */
  stuck?: boolean
  /** For a third copy of a packet that begins a section, the position of the second. */
  readonly copyOfPacket?: number
}

/** The stream has ended, and not all of its bytes were packets. */
export interface SkippedEvent extends Placed {
  readonly kind: 'skipped'
  readonly skippedBytes: number
  readonly readBytes: number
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

/** When packets or time stamps first and last came within a stretch of the stream, and the longest pause between them. */
export interface Activity {
  readonly firstMs: number
  readonly lastMs: number
  readonly pauseFromMs: number
  readonly pauseToMs: number
}

/** A PID came faster than a decoder must be able to take it. */
export interface Excess {
  readonly kind: 'overflow' | 'never-empty' | 'burst'
  readonly pid: number
  /** Of the first of `count` packets. */
  readonly ms: number
  readonly count: number
  /** The rate at which the buffer leaks or, for a burst, the shortest time that it took. */
  readonly value: number
}

export interface Timing {
  /** Whether the stream was complete and of constant rate. Only then does a packet's position give its exact time. */
  readonly constantRate: boolean
  /** Whether it is known not to have been. With too few PCRs, neither is known. */
  readonly varies: boolean
  /** By PID, where it could be measured. */
  readonly accuracy: ReadonlyMap<number, PcrAccuracy>
  readonly excesses: readonly Excess[]
}

/** A run of PES packets that began to arrive after their DTS or PTS. It may have started in an earlier second. */
export interface Lateness {
  readonly fromMs: number
  readonly toMs: number
  readonly count: number
  readonly worstMs: number
}

export interface PidTraffic {
  readonly pid: number
  readonly packets: number
  readonly scrambled: number
  /** When the first of those came, to the nearest PCR before it. */
  readonly scrambledMs?: number
  readonly continuityErrors: number
  /** Of its packets. Each time is widened to the PCRs on either side. */
  readonly presence: Activity
  /** Of those with a payload. A multiplexer may go on sending PCRs on a PID whose pictures have stopped. */
  readonly payload?: Activity
  readonly pts?: Activity
  /** The least time from the start of a PES packet to its DTS or PTS. */
  readonly delayMs?: number
  /** The run that its latest late packet belongs to. */
  readonly late?: Lateness
  /** Set when PES packets with time stamps and this stream_id have followed each other closely. */
  readonly streamId?: number
}

/** About one second of the stream, ending at `ms`. PIDs that were silent in it are left out. */
export interface TrafficEvent extends Placed {
  readonly kind: 'traffic'
  /** How far its time stamps ran while nothing could be measured. */
  readonly stampedMs: number
  readonly durationMs: number
  readonly packets: number
  readonly pids: readonly PidTraffic[]
  readonly basis: ClockBasis
  readonly timing: Timing
  readonly layers: LayerReport | null
}

/** The clock has reached `ms`. `measured` is false while nothing but the order of packets is known. */
export interface ClockEvent extends Placed {
  readonly kind: 'clock'
  readonly measured: boolean
}

export type StreamEvent = SectionEvent | PcrEvent | FaultEvent | SkippedEvent | GapEvent | TrafficEvent | ClockEvent
