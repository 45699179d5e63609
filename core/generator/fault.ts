/** What a fault is. A kind of fault has one or more hooks, each at another stage of making the stream. */
import type { Standard } from '../syntax/types.ts'
import type { Plan, TablePlan } from './plan.ts'
import type { Station, StationService } from './station.ts'

export type FaultOptions = Readonly<Record<string, string | number>>

/** One spell of a fault. */
export interface Spell<O extends FaultOptions = FaultOptions> {
  readonly options: O
  /** For the hooks' own use, as to damage only the first few packets. It starts at 0. */
  count: number
  /** Also for their own use. */
  kept?: Uint8Array
  pids?: Set<number>
}

export interface FaultKind<O extends FaultOptions = FaultOptions> {
  /** The id of the rule that it trips, where there is one. */
  readonly name: string
  readonly summary: string
  /** Absent for a fault that every profile can have. */
  readonly standard?: Standard
  /** For a fault that only shows in a fast multiplex: the bitrate to use when none is given. */
  readonly bitrate?: number
  /** Its options, with their defaults. */
  readonly options?: O
  /** Edits the station, before its tables are worked out. */
  station?(station: Station, options: O): void
  /** Edits the tables' fields, PIDs and cycles. A table that it changes gets a new version, and another after. */
  tables?(plan: Plan, options: O): void
  /** Gives the bytes to send in place of a section. It must not write to `section`. */
  section?(section: Uint8Array, table: TablePlan, spell: Spell<O>): Uint8Array
  /** Edits a finished packet in place. Returning `'omit'` takes it out of the stream. */
  packet?(packet: Uint8Array, spell: Spell<O>): unknown
}

export function fault<O extends FaultOptions>(kind: FaultKind<O>): FaultKind {
  return kind
}

/** A fault with its times, on the stream clock. */
export interface Fault {
  readonly kind: FaultKind
  readonly options?: FaultOptions
  /** By default it starts with the stream, never ends, and does not come again. */
  readonly atMs?: number
  readonly forMs?: number
  readonly everyMs?: number
}

/** Whether the fault is on at `ms`, and when that next changes. */
export function phaseOf(
  { atMs = 0, forMs = Infinity, everyMs = Infinity }: Fault,
  ms: number,
): { on: boolean; untilMs: number } {
  if (ms < atMs) return { on: false, untilMs: atMs }
  const startMs = ms - ((ms - atMs) % everyMs)
  const on = ms < startMs + forMs
  return { on, untilMs: startMs + (on ? forMs : everyMs) }
}

export function serviceIn({ services }: Station, role: string): StationService {
  const service = services.find((each) => each.role === role)
  if (service) return service
  throw new RangeError(`There is no service "${role}". Use one of: ${services.map((each) => each.role).join(', ')}`)
}
