/** All that a watched input yields, in the order in which it happened. History is these, stored. Times are UTC, in ms. */
import type { Alarm } from '../alarms/alarm.ts'
import type { Layers } from '../demux/layers.ts'
import type { Sample } from '../measurements/series.ts'
import type { Message } from '../messages/message.ts'
import type { SectionState } from '../multiplex/on-air.ts'
import type { Decoding } from '../profiles/context.ts'
import type { Lane } from '../profiles/cycles.ts'
import type { RoleInForce } from '../profiles/roles.ts'

/** `unknown` is for time in which nothing watched the input. `ended` is a file that was played to its end. */
export type InputState = 'starting' | 'receiving' | 'lost' | 'ended' | 'unknown'

/** The properties of an input that seldom change. Each is observed only when it changes, and is plain JSON. */
export interface Facts {
  readonly state: InputState
  /** What the source last said was wrong. */
  readonly problem: Message | null
  readonly decoding: Decoding
  readonly role: RoleInForce
  /** The tables that are watched, with the limits in force. */
  readonly lanes: readonly Lane[]
  /** The ISDB-T layers of a BTS, and its IIP. Never observed on a stream that has had neither. */
  readonly layers: Layers | null
}

export type FactObservation = {
  [Name in keyof Facts]: {
    readonly kind: 'fact'
    readonly at: number
    readonly name: Name
    readonly value: Facts[Name]
    /** With the state `lost`, when the outage began: at the last packet or, if none came, at the start of the run. */
    readonly since?: number
  }
}[keyof Facts]

/** A section's content or state has changed. `key` is `SectionCopy.key`. */
export interface SectionObservation {
  readonly kind: 'section'
  readonly at: number
  readonly key: string
  readonly pid: number
  readonly bytes: Uint8Array
  readonly state: SectionState
}

/** A section has come for the second time, which shows its cycle. This alone is not stored. */
export interface RepeatObservation {
  readonly kind: 'repeat'
  readonly at: number
  readonly key: string
}

export interface SampleObservation extends Sample {
  readonly kind: 'sample'
  readonly at: number
}

/** The whole alarm, each time that it changes. An input has at most one open alarm for each cause. */
export interface AlarmObservation {
  readonly kind: 'alarm'
  readonly at: number
  readonly alarm: Alarm
}

export type Observation =
  FactObservation | SectionObservation | RepeatObservation | SampleObservation | AlarmObservation
