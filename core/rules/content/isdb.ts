/** How an ISDB station names and numbers itself. NBR 15603-2 Annexes E, G and H, and NBR 15603-3 B.1.1. */
import { hex } from '../../bytes.ts'
import { isOneSegPmtPid } from '../../profiles/pids.ts'
import { satelliteDeliverySystem, service as serviceDescriptor } from '../../si/descriptors/dvb/index.ts'
import { partialReception, terrestrialDeliverySystem, tsInformation } from '../../si/descriptors/isdb/index.ts'
import { brazilianArea, callSign, serviceIdParts } from '../../si/meanings/index.ts'
import { ENGINEERING_SERVICE } from '../../si/meanings/service-type.ts'
import { fieldsOf } from '../../si/section.ts'
import { TableId } from '../../si/table-id.ts'
import { nit } from '../../si/tables/index.ts'
import { find } from '../../syntax/kit.ts'
import type { Context } from '../../syntax/types.ts'
import { lacks } from './loops.ts'
import { acrossSections, ISDB, ISDB_TB, multiplexRule, sectionRule } from './rule.ts'
import type { Network, Signalling } from './signalling.ts'

/** The two bits of Table H.2. */
const [TELEVISION, ONE_SEG] = [0, 3]
const NETWORK_BITS = 0x7ff
const TELEVISION_SERVICE = 0x01

/** Japan uses the same tables by satellite. */
export function isTerrestrial({ streams }: Network, { profile }: Context): boolean {
  return profile === 'isdb-tb' || streams.every(({ descriptors }) => lacks(descriptors, satelliteDeliverySystem))
}

/** The programs that the PID of their PMT, or in a well-formed Brazilian id their type, marks as one-seg. */
export function oneSegServices({ pat, sdt, mayBeBrazil }: Signalling): number[] {
  const prefix = mayBeBrazil && sdt ? sdt.original_network_id & NETWORK_BITS : undefined
  return [...(pat?.pmtPids ?? [])].flatMap(([service, pid]) => {
    const { network, type } = serviceIdParts(service)
    return isOneSegPmtPid(pid) || (network === prefix && type === ONE_SEG) ? service : []
  })
}

export const serviceId = multiplexRule({
  id: 'isdb.service-id',
  severity: 'warning',
  clause: 'NBR 15603-2 Annex H.3',
  summary:
    'A service_id does not begin with the low 11 bits of original_network_id, or its two type bits do not fit the service. It is not checked when the stream names another country than Brazil.',
  profiles: ISDB_TB,
  reads: ['PAT', 'SDT', 'NIT', 'country'],
  *check({ pat, sdt, nit, mayBeBrazil }) {
    if (!sdt || !mayBeBrazil) return
    const { table, original_network_id: id, entries } = sdt
    const common = { in: table, cause: 'service-id' }
    const first = (id & NETWORK_BITS) << 5
    // Where the tables disagree about the network, `si.id-mismatch` says so, and either may be the right one.
    const prefixes = [id, nit?.own?.original_network_id ?? id].map((one) => one & NETWORK_BITS)
    for (const [service, { descriptors }] of entries) {
      const { network, type } = serviceIdParts(service)
      const kind = find(descriptors, serviceDescriptor)[0]?.service_type
      const pmtPid = pat?.pmtPids.get(service)
      if (kind === ENGINEERING_SERVICE) continue
      if (!prefixes.includes(network))
        yield { ...common, against: [], key: 'service-id.network', values: { id, first, last: first + 31 }, service }
      else if (pat && pmtPid !== undefined && isOneSegPmtPid(pmtPid) && type !== ONE_SEG)
        yield {
          ...common,
          against: [pat.table],
          key: 'service-id.type',
          values: { bits: bitsOf(type), wanted: '11' },
          service,
        }
      // A one-seg service may call itself television too.
      else if (kind === TELEVISION_SERVICE && type !== TELEVISION && type !== ONE_SEG)
        yield { ...common, key: 'service-id.type', values: { bits: bitsOf(type), wanted: '00' }, service }
    }
  },
})

const bitsOf = (type: number): string => type.toString(2).padStart(2, '0')

export const remoteKey = sectionRule({
  id: 'isdb.remote-key',
  severity: 'warning',
  clause: 'NBR 15603-2 Annex G',
  summary: 'The remote_control_key_id, which is the virtual channel, is not from 1 to 99.',
  profiles: ISDB,
  *check({ section, table }) {
    if (table.tableId !== TableId.NIT_ACTUAL) return
    for (const { descriptors } of fieldsOf(section, nit)?.transport_streams ?? [])
      for (const { remote_control_key_id: key } of find(descriptors, tsInformation))
        if (key < 1 || key > 99) yield { in: table, key: 'isdb.remote-key', values: { key } }
  },
})

export const partialReceptionList = multiplexRule({
  id: 'isdb.partial-reception',
  severity: 'warning',
  clause: 'NBR 15603-2 §8.3.32; NBR 15603-3 B.2.2.2.4',
  summary: 'The partial reception descriptor leaves out a one-seg service, or lists one that is not.',
  profiles: ISDB,
  reads: ['PAT', 'SDT', 'NIT'],
  *check(signalling) {
    const { pat, sdt, nit } = signalling
    const lists = find(nit?.own?.descriptors ?? [], partialReception)
    if (!pat || !nit || lists.length === 0) return
    const listed = lists.flatMap(({ service_ids }) => service_ids)
    const oneSeg = oneSegServices(signalling)
    const common = { in: nit.table, against: [pat.table], cause: 'partial-reception' }
    for (const service of oneSeg) if (!listed.includes(service)) yield { ...common, key: 'partial.left-out', service }
    for (const service of listed) {
      // One that is off air for now has only its entry in the SDT.
      const exists = pat.pmtPids.has(service) ? oneSeg.includes(service) : sdt?.entries.has(service)
      if (sdt && !exists) yield { ...common, key: 'partial.not-one-seg', service }
    }
  },
})

export const areaCode = multiplexRule({
  id: 'isdb.area-code',
  severity: 'warning',
  clause: 'NBR 15603-2 Annex E',
  summary:
    'The NIT’s area_code names no Brazilian state. It is not checked when ratings or time offsets name another country, and is info when they name none.',
  profiles: ISDB_TB,
  reads: ['NIT', 'country'],
  *check({ nit, country, mayBeBrazil }) {
    if (!nit || !mayBeBrazil) return
    const severity = country ? 'warning' : 'info'
    for (const { area_code: code } of nit.streams.flatMap((one) => find(one.descriptors, terrestrialDeliverySystem)))
      if (!brazilianArea(code).state)
        yield {
          in: nit.table,
          against: [],
          key: 'isdb.area-code',
          values: { code: hex(code, 12), state: code >> 7 },
          severity,
        }
  },
})

export const networkId = multiplexRule({
  id: 'isdb.network-id',
  severity: 'info',
  clause: 'NBR 15603-2 Annex H.2',
  summary: 'On a stream whose ratings or time offsets name Brazil, original_network_id stands for no call sign.',
  profiles: ISDB_TB,
  reads: ['NIT', 'country'],
  *check({ nit, country, mayBeBrazil }) {
    const id = nit?.own?.original_network_id
    if (nit && id !== undefined && mayBeBrazil && country === 'BRA' && !callSign(id))
      yield { in: nit.table, key: 'isdb.network-id', values: { id } }
  },
})

export const nitLoop = multiplexRule({
  id: 'isdb.nit-loop',
  severity: 'warning',
  clause: 'NBR 15603-3 B.1.1 a)',
  summary: 'A terrestrial NIT describes more than one transport stream, or none.',
  profiles: ISDB,
  reads: ['NIT'],
  *check({ nit, context }) {
    if (!nit || !isTerrestrial(nit, context)) return
    // A long entry may go on in the next section.
    const { size: count } = new Set(nit.streams.map((one) => `${one.original_network_id} ${one.transport_stream_id}`))
    if (count !== 1) yield { ...acrossSections(nit.table), key: 'isdb.nit-loop', values: { count } }
  },
})
