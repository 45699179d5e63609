/** A DVB multiplex that also carries eight days of guide for 40 services of other streams, as a satellite's does. */
import { fault } from '../../core/generator/fault.ts'
import { midnightBefore, SEGMENT_MS } from '../../core/generator/guide.ts'
import { ONLY_SECTION } from '../../core/generator/plan.ts'
import { Pid } from '../../core/profiles/pids.ts'
import { extendedEvent, shortEvent } from '../../core/si/descriptors/dvb/index.ts'
import { eit } from '../../core/si/tables/index.ts'
import { make } from '../../core/syntax/kit.ts'

const SERVICES = 40
const TABLE_IDS = [0x60, 0x61]
const SEGMENTS = 32
const HOUR_MS = 3_600_000
/** About 700 kbit/s. */
const CYCLE_MS = 40_000
const WORDS = 'Eine Köchin erzählt von Märkten, Gewürzen und dem Frühstück ihrer Großmutter. '

function eventAt(startAt, service) {
  const event_id = 1 + ((startAt / HOUR_MS) % 0xfff0)
  const iso_639_language_code = 'ger'
  const extended = { descriptor_number: 0, last_descriptor_number: 0, items: [], text: WORDS.repeat(2) }
  return {
    event_id,
    start_time: new Date(startAt).toISOString(),
    duration: HOUR_MS / 1000,
    running_status: 0,
    free_ca_mode: 0,
    descriptors: [
      make(shortEvent, { iso_639_language_code, event_name: `Folge ${event_id}/${service}`, text: WORDS.repeat(2) }),
      make(extendedEvent, { iso_639_language_code, ...extended }),
    ],
  }
}

export const networkGuide = fault({
  name: 'network-guide',
  summary: 'Adds the schedule of a whole network.',
  tables(plan) {
    const midnight = midnightBefore(plan.at, plan.context)
    for (let service = 1; service <= SERVICES; service++)
      for (const [index, table_id] of TABLE_IDS.entries()) {
        const sections = Array.from({ length: SEGMENTS }, (_, segment) => ({
          ...ONLY_SECTION,
          table_id,
          last_table_id: TABLE_IDS.at(-1),
          service_id: 0x1000 + service,
          transport_stream_id: plan.station.streamId + 1,
          original_network_id: plan.station.networkId,
          section_number: 8 * segment,
          segment_last_section_number: 8 * segment,
          last_section_number: 8 * (SEGMENTS - 1),
          events: [0, 1, 2].map((hour) =>
            eventAt(midnight + (index * SEGMENTS + segment) * SEGMENT_MS + hour * HOUR_MS, service),
          ),
        }))
        plan.add(`network/${service}/${index}`, eit, Pid.EIT, CYCLE_MS, sections)
      }
  },
})
