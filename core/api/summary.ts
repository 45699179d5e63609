/** An input at a glance, as the wall shows it: its services, and a lamp for each table. */
import type { Alarm } from '../alarms/alarm.ts'
import type { Moment } from '../history/moment.ts'
import { SeriesName } from '../measurements/series.ts'
import { Multiplex } from '../multiplex/multiplex.ts'
import { services } from '../multiplex/services.ts'
import { NULL_PID } from '../packets/packet.ts'
import { contextOf } from '../profiles/context.ts'
import { laneOf, type Lane } from '../profiles/cycles.ts'
import { laneCause } from '../rules/lanes.ts'
import type { Severity } from '../rules/rule.ts'
import { TableId } from '../si/table-id.ts'
import type { Standard } from '../syntax/types.ts'

export const SPARKLINE_SECONDS = 60

export const NULL_SERIES = SeriesName.pid(NULL_PID)

export interface ServiceLabel {
  readonly service_id: number
  readonly service_name: string | null
  readonly virtual_channel: string | null
}

export interface Lamp {
  readonly table: string
  /** `absent` is a table that is not on air, and for which there is no alarm, or none yet. */
  readonly state: 'ok' | 'absent' | Severity
}

export interface Summary {
  readonly services: readonly ServiceLabel[]
  /** The keys of the lanes that have a section on air. */
  readonly onAir: ReadonlySet<string>
}

const NAMING: readonly number[] = [TableId.PAT, TableId.PMT, TableId.NIT_ACTUAL, TableId.SDT_ACTUAL]
const LAMP_ORDER = ['PAT', 'PMT', 'CAT', 'NIT', 'SDT', 'BAT', 'EIT', 'TDT', 'TOT', 'BIT']
const WORST_FIRST: readonly Lamp['state'][] = ['critical', 'major', 'warning', 'info', 'absent', 'ok']

export function lanesOnAir(sections: Moment['sections'], standard: Standard): Set<string> {
  const kinds = new Set<number>()
  for (const { pid, bytes, state } of sections) if (state === 'on-air') kinds.add(pid * 0x100 + bytes[0]!)
  return new Set([...kinds].map((kind) => laneOf(standard, kind >> 8, kind & 0xff).key))
}

/** The part that changes only when the sections do. */
export function summarise({ facts, sections }: Pick<Moment, 'facts' | 'sections'>): Summary {
  const context = contextOf(facts.decoding)
  const naming = sections.filter(({ bytes }) => NAMING.includes(bytes[0]!))
  return {
    services: services(Multiplex.of(naming, context)).map(({ service_id, service_name, virtual_channel }) => ({
      service_id,
      service_name,
      virtual_channel,
    })),
    onAir: lanesOnAir(sections, context.standard),
  }
}

export function laneState(
  lane: Lane,
  onAir: ReadonlySet<string>,
  alarms: readonly Pick<Alarm, 'cause' | 'severity' | 'subjects'>[],
): Lamp['state'] {
  const cause = laneCause(lane)
  const faults = alarms.flatMap(({ subjects = [], ...alarm }) =>
    subjects.length > 0 ? subjects.filter(({ over }) => !over) : alarm,
  )
  return faults.find((fault) => fault.cause === cause)?.severity ?? (onAir.has(lane.key) ? 'ok' : 'absent')
}

/** A table's lamp shows the worst of its lanes. */
export function lamps(lanes: readonly Lane[], onAir: ReadonlySet<string>, alarms: readonly Alarm[]): Lamp[] {
  return LAMP_ORDER.flatMap((table) => {
    const states = lanes.filter((lane) => lane.table === table).map((lane) => laneState(lane, onAir, alarms))
    const state = WORST_FIRST.find((candidate) => states.includes(candidate))
    return state ? [{ table, state }] : []
  })
}
