/** The programme guide: each event once, from present/following, both schedules, the LDT and NVOD references. */
import { content, parentalRating, service, timeShiftedEvent } from '../si/descriptors/dvb/index.ts'
import { ldtLinkage, series } from '../si/descriptors/isdb/index.ts'
import { genreName, ratingName } from '../si/meanings/index.ts'
import type { TableDeclaration, TableFields } from '../si/table.ts'
import { TableId } from '../si/table-id.ts'
import { eit, ldt, sdt } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { Context } from '../syntax/types.ts'
import { decodeText, eventTexts, UNDECODED, type EventText, type Loop } from './event-text.ts'
import { Multiplex } from './multiplex.ts'

export interface GuideEvent extends Omit<EventText, 'language'> {
  readonly event_id: number
  readonly start_time: string | null
  /** In seconds. */
  readonly duration: number | null
  /** Null for an event that only the schedule has. */
  readonly slot: 'present' | 'following' | null
  readonly running_status: number
  readonly scrambled: boolean
  readonly language: string | null
  /** The texts in the event's other languages. */
  readonly translations: readonly EventText[]
  readonly genres: readonly string[]
  readonly rating: string | null
  readonly series: {
    readonly series_name: string
    readonly episode_number: number
    readonly last_episode_number: number
  } | null
  /** The NVOD event of which this is a time-shifted copy. */
  readonly reference: { readonly service_id: number; readonly event_id: number } | null
}

export interface GuideService {
  readonly original_network_id: number
  readonly transport_stream_id: number
  readonly service_id: number
  readonly service_name: string | null
  /** False for a service of another transport stream. */
  readonly actual: boolean
  /** In order of time, those with none last. */
  readonly events: readonly GuideEvent[]
}

type EitSection = TableFields<typeof eit> & { pid: number | null }

/** An event as one section has it. */
type Copy = EitSection['events'][number] & { readonly section: EitSection }

const SOURCES: readonly TableDeclaration[] = [eit, ldt]
const NO_TEXT = { language: null, event_name: null, text: null, extended_text: null, items: [] }

const isPresentFollowing = ({ table_id }: EitSection): boolean => table_id <= TableId.EIT_PF_OTHER
const isActual = ({ table_id }: EitSection): boolean => table_id === TableId.EIT_PF_ACTUAL || table_id >> 4 === 5
const keyOf = (...ids: (number | null)[]): string => ids.join('/')

function groups<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  return [...Map.groupBy(items, key).values()]
}

/** The services of this stream come first. */
export function guide(multiplex: Multiplex): GuideService[] {
  const { context } = multiplex
  const sources = multiplex.sections.filter(({ declaration }) => SOURCES.includes(declaration))
  const undecoded = Multiplex.of(sources, { ...context, charset: UNDECODED })
  // Present/following takes precedence over the schedule, and the H-EIT, on the lowest PID, over the other two EITs.
  const sections = undecoded
    .current(eit)
    .sort((a, b) => a.table_id - b.table_id || (a.pid ?? 0) - (b.pid ?? 0) || a.section_number - b.section_number)
  const schedules = groups(sections, (section) =>
    keyOf(section.original_network_id, section.transport_stream_id, section.service_id),
  ).map((own) => ({ first: own[0]!, events: distinctEvents(own) }))
  const links = new Links(
    undecoded,
    schedules.flatMap(({ events }) => events),
  )
  const names = serviceNames(multiplex)
  const startOf = ({ start_time }: GuideEvent): number =>
    start_time === null ? Number.MAX_SAFE_INTEGER : Date.parse(start_time)

  return schedules
    .map(({ first, events }): GuideService => {
      const { original_network_id, transport_stream_id, service_id } = first
      return {
        original_network_id,
        transport_stream_id,
        service_id,
        service_name: names.get(keyOf(original_network_id, transport_stream_id, service_id)) ?? null,
        actual: isActual(first),
        events: events.map((copies) => toEvent(copies, links, context)).sort((a, b) => startOf(a) - startOf(b)),
      }
    })
    .sort(
      (a, b) =>
        Number(b.actual) - Number(a.actual) ||
        a.transport_stream_id - b.transport_stream_id ||
        a.service_id - b.service_id,
    )
}

function serviceNames(multiplex: Multiplex): Map<string, string | undefined> {
  return new Map(
    multiplex
      .current(sdt)
      .flatMap(({ original_network_id, transport_stream_id, services }) =>
        services.map(
          ({ service_id, descriptors }) =>
            [
              keyOf(original_network_id, transport_stream_id, service_id),
              find(descriptors, service)[0]?.service_name,
            ] as const,
        ),
      ),
  )
}

/** The copies of each event of one service. */
function distinctEvents(sections: readonly EitSection[]): Copy[][] {
  const copies = sections.flatMap((section) => section.events.map((event) => ({ ...event, section })))
  return groups(copies, ({ event_id }) => event_id).flatMap((sameId) => {
    // Present/following may correct the schedule's time. Two times in one of them mean that the id was used twice.
    const kinds = groups(sameId, ({ section }) => keyOf(section.pid, Number(isPresentFollowing(section))))
    const reused = kinds.some((kind) => kind.some(({ start_time }) => start_time !== kind[0]!.start_time))
    return reused ? groups(sameId, ({ start_time }) => start_time) : [sameId]
  })
}

/** One loop for each table that has the event, which may go on from one of its sections to the next. */
function loopsOf(copies: readonly Copy[]): Loop[] {
  return groups(copies, ({ section }) => keyOf(section.pid, section.table_id)).map((parts) =>
    parts.flatMap(({ descriptors }) => descriptors),
  )
}

/** Finds the NVOD reference events and the LDT descriptions that events refer to. */
class Links {
  readonly #events: Map<string, Copy[][]>
  readonly #descriptions: Map<string, { descriptors: Loop }[]>

  constructor(multiplex: Multiplex, events: readonly Copy[][]) {
    this.#events = Map.groupBy(events, ([first]) =>
      keyOf(first!.section.original_network_id, first!.section.service_id, first!.event_id),
    )
    const descriptions = multiplex
      .current(ldt)
      .flatMap((section) => section.descriptions.map((entry) => ({ ...section, ...entry })))
    this.#descriptions = Map.groupBy(descriptions, (entry) =>
      keyOf(entry.original_network_id, entry.transport_stream_id, entry.original_service_id, entry.description_id),
    )
  }

  /** An NVOD reference service is described in each stream that has a copy, so this stream's is preferred. */
  event(from: EitSection, serviceId: number, eventId: number): Loop[] {
    const found = this.#events.get(keyOf(from.original_network_id, serviceId, eventId)) ?? []
    return loopsOf(
      found.find(([first]) => first!.section.transport_stream_id === from.transport_stream_id) ?? found[0] ?? [],
    )
  }

  descriptions(loop: Loop): Loop[] {
    const keys = find(loop, ldtLinkage).flatMap((link) =>
      link.descriptions.map(({ description_id }) =>
        keyOf(link.original_network_id, link.transport_stream_id, link.original_service_id, description_id),
      ),
    )
    return [...new Set(keys)].map((key) => this.#descriptions.get(key)?.flatMap(({ descriptors }) => descriptors) ?? [])
  }
}

function toEvent(copies: readonly Copy[], links: Links, context: Context): GuideEvent {
  const { event_id, start_time, duration, running_status, free_ca_mode, section } = copies[0]!
  const own = loopsOf(copies)
  const shift = find(own.flat(), timeShiftedEvent)[0]
  const loops = shift ? [...own, ...links.event(section, shift.reference_service_id, shift.reference_event_id)] : own
  const linked = links.descriptions(loops.flat())
  const [text = NO_TEXT, ...translations] = eventTexts(loops, linked, context)
  const all = [...loops, ...linked].flat()
  const genres = find(all, content)
    .flatMap((entry) => entry.genres)
    .map((genre) => genreName(genre.content_nibble_level_1, genre.content_nibble_level_2, context))
  const rating = find(all, parentalRating)[0]?.ratings[0]?.rating
  const episode = find(all, series)[0]
  return {
    event_id,
    start_time,
    duration,
    slot: (isPresentFollowing(section) ? (['present', 'following'] as const)[section.section_number] : null) ?? null,
    running_status,
    scrambled: free_ca_mode === 1,
    ...text,
    translations,
    genres: [...new Set(genres)],
    rating: rating ? ratingName(rating, context) : null,
    series: episode
      ? {
          series_name: decodeText(episode.series_name, context),
          episode_number: episode.episode_number,
          last_episode_number: episode.last_episode_number,
        }
      : null,
    reference: shift ? { service_id: shift.reference_service_id, event_id: shift.reference_event_id } : null,
  }
}
