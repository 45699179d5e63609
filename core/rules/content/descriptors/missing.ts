/** The descriptors that must be there. NBR 15603-2 Table 26 and Table I.4, and NBR 15603-3 B.2. */
import { message, type MessageKey } from '../../../messages/index.ts'
import type { Message } from '../../../messages/message.ts'
import type { SubTable } from '../../../multiplex/on-air.ts'
import { Pid } from '../../../profiles/pids.ts'
import { streamKind } from '../../../si/components.ts'
import * as dvb from '../../../si/descriptors/dvb/index.ts'
import * as isdb from '../../../si/descriptors/isdb/index.ts'
import * as mpeg from '../../../si/descriptors/mpeg/index.ts'
import { fieldsOf } from '../../../si/section.ts'
import { TableId } from '../../../si/table-id.ts'
import { bat, pmt, sdt } from '../../../si/tables/index.ts'
import { find } from '../../../syntax/kit.ts'
import type { DescriptorDeclaration } from '../../../syntax/types.ts'
import { rule, type Severity } from '../../rule.ts'
import { isTerrestrial, oneSegServices } from '../isdb.ts'
import { isRated } from '../listing.ts'
import { entryLoop, FIRST_LOOP, SERVICE_LOOP, lacks } from '../loops.ts'
import { acrossSections, guideRule, ISDB, ISDB_TB, multiplexRule, sectionRule, type Fault } from '../rule.ts'

export const descriptorMissing = rule({
  id: 'descriptor.missing',
  severity: 'warning',
  clause: { isdb: 'NBR 15603-2 Table 26', dvb: 'ETSI TR 101 211 §4.2' },
  summary:
    'A mandatory descriptor is absent. A rating in either the PMT or the EIT is enough. It is info where receivers commonly do without the descriptor.',
})

const TABLE_I4 = { isdb: 'NBR 15603-2 Table I.4', dvb: 'ETSI TR 101 211 §4.2' }
const AAC_STREAM_TYPES = [0x0f, 0x11]
const OBJECT_CAROUSEL = 0x0b
const CAROUSELS = [OBJECT_CAROUSEL, 0x0d]
const NVOD_REFERENCE = 0x04
const GINGA_APPLICATION = 0xa0
const FIRST_EXTENDED_SCHEDULE = 0x58

/** `effect` is what viewers see of it. With none, it is only info. */
function absent(table: SubTable, { name }: { name: string }, where: Message, effect?: MessageKey): Fault {
  const severity: Severity = effect ? 'warning' : 'info'
  return {
    in: table,
    key: 'descriptor.missing',
    values: { descriptor: name, where, effect: message(effect ?? 'effect.tolerated') },
    cause: `descriptor-missing:${table.lane.key}:${name}`,
    severity,
  }
}

export const missingFromServices = sectionRule({
  ...descriptorMissing,
  *check({ section, table, context }) {
    if (table.tableId !== TableId.SDT_ACTUAL) return
    for (const { service_id: service, descriptors } of fieldsOf(section, sdt)?.services ?? []) {
      if (lacks(descriptors, dvb.service, dvb.timeShiftedService))
        yield { ...absent(table, dvb.service, SERVICE_LOOP, 'effect.SDT'), service }
      const isNvod = find(descriptors, dvb.service).some(({ service_type }) => service_type === NVOD_REFERENCE)
      if (context.standard === 'isdb' && isNvod && lacks(descriptors, dvb.nvodReference))
        yield { ...absent(table, dvb.nvodReference, SERVICE_LOOP), service }
    }
  },
})

export const missingFromBouquet = sectionRule({
  ...descriptorMissing,
  *check({ section, table, context }) {
    const bouquet = fieldsOf(section, bat)
    if (!bouquet) return
    for (const { transport_stream_id: id, descriptors } of bouquet.transport_streams)
      if (context.standard === 'isdb' && lacks(descriptors, dvb.serviceList))
        yield absent(table, dvb.serviceList, entryLoop('transport_stream_id', id))
  },
})

/** The name is sent once for the whole table, in any of its sections. */
export const missingBouquetName = multiplexRule({
  ...descriptorMissing,
  reads: ['BAT'],
  *check({ bats }) {
    for (const { table, sections } of bats)
      if (sections.every(({ descriptors }) => lacks(descriptors, dvb.bouquetName)))
        yield { ...absent(table, dvb.bouquetName, FIRST_LOOP), ...acrossSections(table) }
  },
})

export const missingFromComponents = sectionRule({
  ...descriptorMissing,
  profiles: ISDB_TB,
  *check({ section, table }) {
    const { streams = [], program_number: service } = fieldsOf(section, pmt) ?? {}
    const from = (declaration: DescriptorDeclaration, { elementary_pid: pid }: (typeof streams)[number]): Fault => ({
      ...absent(table, declaration, entryLoop('elementary_pid', pid)),
      service,
    })
    for (const stream of streams) {
      const { stream_type: type, descriptors } = stream
      if (AAC_STREAM_TYPES.includes(type) && lacks(descriptors, dvb.aac))
        yield { ...from(dvb.aac, stream), clause: 'NBR 15603-2 Table 26, §8.3.51' }
      if (CAROUSELS.includes(type) && lacks(descriptors, isdb.dataComponent)) yield from(isdb.dataComponent, stream)
    }
    // A carousel may spread over several streams, of which one locates it.
    const ginga = streams.find(
      ({ stream_type, descriptors }) =>
        stream_type === OBJECT_CAROUSEL &&
        find(descriptors, isdb.dataComponent).some(({ data_component_id: id }) => id === GINGA_APPLICATION),
    )
    for (const declaration of [mpeg.carouselIdentifier, mpeg.associationTag])
      if (ginga && streams.every(({ descriptors }) => lacks(descriptors, declaration))) yield from(declaration, ginga)
  },
})

const DELIVERY = [dvb.dvbTerrestrialDeliverySystem, dvb.satelliteDeliverySystem, dvb.cableDeliverySystem]

export const missingFromNetwork = multiplexRule({
  ...descriptorMissing,
  reads: ['NIT', 'PAT', 'SDT'],
  *check({ nit, context }) {
    if (!nit) return
    const { table, sections, streams, own } = nit
    const from = (...what: [{ name: string }, Message, MessageKey?]): Fault => ({
      ...absent(table, ...what),
      ...acrossSections(table),
    })
    // A descriptor in the wrong loop is misplaced, and not missing as well.
    const everywhere = [...sections, ...streams].flatMap(({ descriptors }) => descriptors)
    if (lacks(everywhere, dvb.networkName)) yield from(dvb.networkName, FIRST_LOOP)
    if (context.standard === 'isdb' && lacks(everywhere, isdb.systemManagement))
      yield from(isdb.systemManagement, FIRST_LOOP)
    if (!own) return

    const where = entryLoop('transport_stream_id', own.transport_stream_id)
    if (context.standard === 'dvb') {
      // The newer delivery systems all have the tag of the extension descriptor.
      if (lacks(own.descriptors, ...DELIVERY, dvb.t2DeliverySystem)) yield from({ name: 'delivery_system' }, where)
      return
    }
    const required = isTerrestrial(nit, context) ? [isdb.terrestrialDeliverySystem, isdb.tsInformation] : []
    for (const declaration of [dvb.serviceList, ...required])
      if (lacks(own.descriptors, declaration)) yield from(declaration, where, 'effect.NIT')
  },
})

export const missingForOneSeg = multiplexRule({
  ...descriptorMissing,
  profiles: ISDB,
  reads: ['NIT', 'PAT', 'SDT'],
  *check(signalling) {
    const { nit, pat } = signalling
    if (!pat || !nit?.own || oneSegServices(signalling).length === 0) return
    const where = entryLoop('transport_stream_id', nit.own.transport_stream_id)
    if (lacks(nit.own.descriptors, isdb.partialReception))
      yield { ...absent(nit.table, isdb.partialReception, where, 'effect.one-seg'), against: [pat.table] }
  },
})

export const missingForScrambling = multiplexRule({
  ...descriptorMissing,
  clause: { isdb: 'NBR 15603-2 §8.3.50', dvb: 'ISO/IEC 13818-1 §2.6.16' },
  reads: ['PMT', 'scrambling'],
  *check({ pmts, scrambledPids }) {
    for (const { table, program_number: service, descriptors: common, streams } of pmts)
      for (const { elementary_pid: pid, descriptors } of streams)
        if (scrambledPids.has(pid) && lacks([...common, ...descriptors], mpeg.ca, isdb.accessControl))
          yield { ...absent(table, mpeg.ca, entryLoop('elementary_pid', pid), 'effect.no-ca'), service, against: [] }
  },
})

export const missingFromEvents = guideRule({
  ...descriptorMissing,
  clause: TABLE_I4,
  *check({ listing, signalling }) {
    const { table, service, present } = listing
    const { standard, profile } = signalling.context
    if (standard === 'isdb' && table.tableId >= FIRST_EXTENDED_SCHEDULE) return
    const map = signalling.pmtOf(service)
    const kinds = new Set(map?.streams.map(streamKind))
    const ratedInPmt = !map || [map, ...map.streams].some(({ descriptors }) => isRated(descriptors))
    const oneSeg = table.lane.pid === Pid.L_EIT

    for (const event of listing.events) {
      const { descriptors } = event
      // Only the programme on air is worth an operator's attention now.
      const from = (declaration: DescriptorDeclaration, effect?: MessageKey): Fault => ({
        ...absent(table, declaration, entryLoop('event_id', event.id), event === present ? effect : undefined),
        service,
      })
      if (event.borrowed) continue
      if (lacks(descriptors, dvb.shortEvent)) yield from(dvb.shortEvent, 'effect.no-title')
      if (standard === 'dvb') continue
      if (!oneSeg && kinds.has('video') && lacks(descriptors, dvb.component)) yield from(dvb.component)
      if (!oneSeg && kinds.has('audio') && lacks(descriptors, isdb.audioComponent)) yield from(isdb.audioComponent)
      if (profile === 'isdb-tb' && !event.rated && !ratedInPmt && !(oneSeg && event.section > 1))
        yield { ...from(dvb.parentalRating, 'effect.no-rating'), against: [map.table] }
    }
  },
})

/** With no EIT announced, the PMT is the only place left for a rating. */
export const missingRating = multiplexRule({
  ...descriptorMissing,
  profiles: ISDB_TB,
  broadcastOnly: true,
  reads: ['PAT', 'PMT', 'SDT', 'EIT'],
  *check(signalling) {
    const { sdt, listings } = signalling
    if (!sdt) return
    const listed = new Set(listings.values().map(({ service, isSchedule }) => (isSchedule ? undefined : service)))
    for (const [service, { eit_present_following_flag: announced }] of sdt.entries) {
      const map = announced || listed.has(service) ? undefined : signalling.pmtOf(service)
      if (!map?.streams.some((stream) => streamKind(stream) === 'video')) continue
      if (![map, ...map.streams].some(({ descriptors }) => isRated(descriptors)))
        yield {
          ...absent(map.table, dvb.parentalRating, FIRST_LOOP, 'effect.no-rating'),
          service,
          against: [sdt.table],
        }
    }
  },
})
