/** The guide as EITs: present and following, and a schedule of today and tomorrow. */
import { Pid } from '../profiles/pids.ts'
import { component, content, parentalRating, shortEvent } from '../si/descriptors/dvb/index.ts'
import { audioComponent } from '../si/descriptors/isdb/index.ts'
import type { TableFields } from '../si/table.ts'
import { TableId } from '../si/table-id.ts'
import { eit } from '../si/tables/index.ts'
import { make } from '../syntax/kit.ts'
import type { Descriptor } from '../syntax/types.ts'
import { midnightBefore, presentAndFollowing, programmesAround, SEGMENT_MS, type Programme } from './guide.ts'
import { ONLY_SECTION, type Plan } from './plan.ts'
import type { StationService } from './station.ts'

type EitEvent = TableFields<typeof eit>['events'][number]

const PRESENT_FOLLOWING_MS = 1000
const SCHEDULE_MS = 8000
const SCHEDULE_TABLE_ID = 0x50
const SEGMENTS = 16
const Status = { UNDEFINED: 0, NOT_RUNNING: 1, RUNNING: 4 }

export function planEvents(plan: Plan): void {
  const { station, context, at } = plan
  for (const service of station.services) {
    // The mobile service is a simulcast of the HD one.
    const channel = service.role === 'sd' ? 4 : 0
    const head = {
      ...ONLY_SECTION,
      service_id: service.id,
      transport_stream_id: station.streamId,
      original_network_id: station.networkId,
    }
    const nowAndNext = presentAndFollowing(at, channel, context).map((programme, section_number) => ({
      ...head,
      table_id: TableId.EIT_PF_ACTUAL,
      last_table_id: TableId.EIT_PF_ACTUAL,
      section_number,
      last_section_number: 1,
      segment_last_section_number: 1,
      events: [toEvent(programme, section_number === 0 ? Status.RUNNING : Status.NOT_RUNNING, service, plan)],
    }))
    plan.add(`eit/${service.role}`, eit, service.oneSeg ? Pid.L_EIT : Pid.EIT, PRESENT_FOLLOWING_MS, nowAndNext)
    if (service.oneSeg) continue

    const schedule = Array.from({ length: SEGMENTS }, (_, segment) => {
      const from = midnightBefore(at, context) + segment * SEGMENT_MS
      const programmes = from + SEGMENT_MS > at ? programmesAround(from, channel, context) : []
      return {
        ...head,
        table_id: SCHEDULE_TABLE_ID,
        last_table_id: SCHEDULE_TABLE_ID,
        section_number: 8 * segment,
        last_section_number: 8 * (SEGMENTS - 1),
        segment_last_section_number: 8 * segment,
        events: programmes.map((programme) => toEvent(programme, Status.UNDEFINED, service, plan)),
      }
    })
    plan.add(`schedule/${service.role}`, eit, Pid.EIT, SCHEDULE_MS, schedule)
  }
}

function toEvent(programme: Programme, running_status: number, service: StationService, plan: Plan): EitEvent {
  const { language, country, profile } = plan.station
  const { eventId, startAt, durationMs, title, synopsis, genre } = programme
  return {
    event_id: eventId,
    start_time: new Date(startAt).toISOString(),
    duration: durationMs / 1000,
    running_status,
    free_ca_mode: 0,
    descriptors: [
      make(shortEvent, { iso_639_language_code: language, event_name: title, text: synopsis }),
      // An L-EIT describes no components (NBR 15603-2 Table I.4).
      ...(service.oneSeg ? [] : describeComponents(service, plan)),
      make(content, { genres: [{ content_nibble_level_1: genre, content_nibble_level_2: 0, user_byte: 0 }] }),
      make(parentalRating, { ratings: [{ country_code: country, rating: profile === 'isdb-tb' ? 1 : 0 }] }),
    ],
  }
}

function describeComponents({ role, components }: StationService, { station, context }: Plan): Descriptor[] {
  const isdb = context.standard === 'isdb'
  return components.flatMap(({ kind, tag, streamType, listed }): Descriptor[] => {
    if (kind === 'captions' || !listed) return []
    const common = { component_tag: tag, iso_639_language_code: station.language, text: '' }
    const stereo = { ...common, stream_content: 6, component_type: 0x03 }
    if (kind === 'video') {
      const component_type = role !== 'hd' ? 0x03 : isdb ? 0xb3 : 0x0b
      return [make(component, { ...common, stream_content_ext: 0xf, stream_content: 5, component_type })]
    }
    if (!isdb) return [make(component, { ...stereo, stream_content_ext: 0xf })]
    return [
      make(audioComponent, {
        ...stereo,
        stream_type: streamType,
        simulcast_group_tag: 0xff,
        es_multi_lingual_flag: 0,
        main_component_flag: 1,
        quality_indicator: 1,
        sampling_rate: 7,
      }),
    ]
  })
}
