/** Whether the tables agree on which services there are. The legal states are those of NBR 15603-3 Table B.3. */
import { Pid } from '../../profiles/pids.ts'
import { streamKind } from '../../si/components.ts'
import { nvodReference, service as serviceDescriptor, serviceList } from '../../si/descriptors/dvb/index.ts'
import { tsInformation } from '../../si/descriptors/isdb/index.ts'
import { ENGINEERING_SERVICE } from '../../si/meanings/service-type.ts'
import { find } from '../../syntax/kit.ts'
import type { Descriptor } from '../../syntax/types.ts'
import { laneCause } from '../lanes.ts'
import { isOwn } from './identity.ts'
import { multiplexRule, type Fault } from './rule.ts'
import type { Signalling } from './signalling.ts'

const [PAUSING, RUNNING] = [3, 4]
/** The program that locates a scrambled schedule is no service. NBR 15603-2 §7.1.6. */
const SCRAMBLED_EIT = 0xffff

/** The service_types of television and radio, in their several codings. */
const VIEWED_TYPES = new Set<number | undefined>([0x01, 0x02, 0x0a, 0x11, 0x16, 0x19, 0x1f, 0x20])

type Mismatch = Fault & { readonly service: number }

export const serviceMismatch = multiplexRule({
  id: 'si.service-mismatch',
  severity: 'warning',
  clause: { isdb: 'NBR 15603-3 B.3, Table B.3', dvb: 'ETSI EN 300 468 §5.2.3' },
  summary:
    'The PAT, the PMTs, the SDT, the NIT, the BIT and the EIT still disagree about a service after an update has had time to spread. A service that is not running may be absent from the PAT. It is info where viewers lose nothing.',
  reads: ['PAT', 'PMT', 'SDT', 'NIT', 'BIT', 'EIT'],
  *check(signalling) {
    for (const compare of [patAndSdt, patAndPmts, sdtAndPmts, network, broadcasters, guide])
      for (const fault of compare(signalling)) yield { cause: `service:${fault.service}`, ...fault }
  },
})

/** An SDT of another stream disagrees about everything, and `si.id-mismatch` says why. */
function ownSdt({ pat, sdt }: Signalling): Signalling['sdt'] {
  return pat && pat.transport_stream_id !== sdt?.transport_stream_id ? undefined : sdt
}

/** Downloads and entitlements travel as programs that nobody is meant to select. */
function isForViewers(signalling: Signalling, service: number): boolean {
  return signalling.pmtOf(service)?.streams.some((stream) => ['video', 'audio'].includes(streamKind(stream))) ?? false
}

function programsOf({ pat }: Signalling): number[] {
  return [...(pat?.pmtPids ?? [])].flatMap(([service, pid]) =>
    service === SCRAMBLED_EIT || pid === Pid.NULL ? [] : service,
  )
}

function listedIn(loop: readonly Descriptor[]): Map<number, number> {
  return new Map(
    find(loop, serviceList).flatMap(({ services }) => services.map((one) => [one.service_id, one.service_type])),
  )
}

function* patAndSdt(signalling: Signalling): Generator<Mismatch> {
  const { pat } = signalling
  const sdt = ownSdt(signalling)
  if (!pat || !sdt) return
  const types = listedIn(signalling.nit?.own?.descriptors ?? [])
  for (const service of programsOf(signalling)) {
    if (types.get(service) === ENGINEERING_SERVICE) continue
    const severity = isForViewers(signalling, service) ? 'warning' : 'info'
    if (!sdt.entries.has(service))
      yield { in: sdt.table, against: [pat.table], key: 'service.not-in-sdt', service, severity }
  }
  for (const [service, { running_status: status, descriptors }] of sdt.entries) {
    // An NVOD reference stands for other services, and has no program of its own.
    if (pat.pmtPids.has(service) || find(descriptors, nvodReference).length > 0) continue
    const common = { in: pat.table, against: [sdt.table], service }
    if (status === RUNNING) yield { ...common, key: 'service.not-in-pat' }
    else if (status === PAUSING) yield { ...common, key: 'service.paused-not-in-pat', severity: 'info' }
  }
}

function* patAndPmts(signalling: Signalling): Generator<Mismatch> {
  const { pat, pmts } = signalling
  if (!pat) return
  for (const { table, program_number: service } of pmts) {
    const { pid } = table.lane
    if (pat.pmtPids.get(service) === pid) continue
    const common = { in: table, against: [pat.table], service }
    const [wanted] = [...pat.pmtPids].find(([other, its]) => its === pid && !signalling.pmtOf(other)) ?? []
    if (wanted === undefined) yield { ...common, key: 'service.stray-pmt', severity: 'info' }
    // This is why the PMT that belongs there is missing.
    else
      yield {
        ...common,
        key: 'service.wrong-pmt',
        values: { wanted: signalling.name(wanted) },
        cause: laneCause(table.lane),
      }
  }
}

function* sdtAndPmts(signalling: Signalling): Generator<Mismatch> {
  const sdt = ownSdt(signalling)
  for (const [service, { running_status: status, descriptors }] of sdt?.entries ?? []) {
    const pmt = signalling.pmtOf(service)
    if (!sdt || !pmt || status !== RUNNING) continue
    const common = { in: pmt.table, against: [sdt.table], service }
    const type = find(descriptors, serviceDescriptor)[0]?.service_type
    if (pmt.streams.length === 0)
      yield { ...common, key: 'service.no-streams', severity: VIEWED_TYPES.has(type) ? 'warning' : 'info' }
    else if (pmt.pcr_pid === Pid.NULL && VIEWED_TYPES.has(type) && isForViewers(signalling, service))
      yield { ...common, key: 'service.no-pcr', clause: 'ISO/IEC 13818-1 §2.4.4.9' }
  }
}

function* network(signalling: Signalling): Generator<Mismatch> {
  const { pat, nit, context } = signalling
  const sdt = ownSdt(signalling)
  const listed = listedIn(nit?.own?.descriptors ?? [])
  if (!nit?.own || listed.size === 0) return
  // ISDB receivers build their channel list from the NIT. Under DVB the list is optional, and they go by the SDT.
  const isdb = context.standard === 'isdb'
  const clause = { isdb: 'NBR 15603-2 §8.3.14', dvb: 'ETSI EN 300 468 §6.2.35' }
  const common = { in: nit.table, clause }

  for (const service of programsOf(signalling)) {
    const severity = isdb && isForViewers(signalling, service) ? 'warning' : 'info'
    if (pat && !listed.has(service))
      yield { ...common, against: [pat.table], key: 'service.not-in-nit', service, severity }
  }
  for (const { service_ids } of find(nit.own.descriptors, tsInformation).flatMap((one) => one.transmission_types))
    for (const service of service_ids)
      if (!listed.has(service) && !pat?.pmtPids.has(service))
        yield {
          ...common,
          against: [],
          key: 'service.only-in-layer',
          service,
          severity: 'info',
          clause: 'NBR 15603-2 §8.3.42',
        }
  if (!sdt) return
  for (const [service, type] of listed) {
    const entry = sdt.entries.get(service)
    const described = find(entry?.descriptors ?? [], serviceDescriptor)[0]?.service_type ?? type
    const compared = { ...common, against: [sdt.table], service }
    if (!entry && !pat?.pmtPids.has(service))
      yield { ...compared, key: 'service.only-in-nit', severity: isdb && pat ? 'warning' : 'info' }
    if (described !== type) yield { ...compared, key: 'service.type', values: { type, described }, severity: 'info' }
  }
}

function* broadcasters(signalling: Signalling): Generator<Mismatch> {
  const { bits, nit } = signalling
  const sdt = ownSdt(signalling)
  if (!sdt || !nit) return
  // A broadcaster may have services in other streams of the network.
  const known = listedIn(nit.streams.flatMap(({ descriptors }) => descriptors))
  for (const { table, sections, original_network_id } of bits) {
    if (original_network_id !== sdt.original_network_id) continue
    const loop = sections.flatMap((section) => section.broadcasters.flatMap(({ descriptors }) => descriptors))
    for (const service of listedIn(loop).keys())
      if (!sdt.entries.has(service) && !known.has(service))
        yield {
          in: table,
          against: [sdt.table, nit.table],
          key: 'service.unknown',
          service,
          clause: 'NBR 15603-3 B.2.11.2.2',
        }
  }
}

function* guide(signalling: Signalling): Generator<Mismatch> {
  const sdt = ownSdt(signalling)
  if (!sdt) return
  const clause = { isdb: 'NBR 15603-2 §7.2.6.1', dvb: 'ETSI EN 300 468 §5.2.3' }
  for (const listing of signalling.listings.values()) {
    const { table, service, isSchedule } = listing
    if (!isOwn(listing, sdt)) continue
    const entry = sdt.entries.get(service)
    const common = { in: table, against: [sdt.table], service, clause }
    if (!entry) {
      if (!signalling.pat?.pmtPids.has(service))
        yield { ...common, key: 'service.unknown', severity: isSchedule ? 'info' : 'warning' }
      continue
    }
    const layers = { [Pid.EIT]: 'h_eit_flag', [Pid.M_EIT]: 'm_eit_flag', [Pid.L_EIT]: 'l_eit_flag' } as const
    const layer = layers[table.lane.pid as keyof typeof layers]
    const flag = ([isSchedule ? 'eit_schedule_flag' : 'eit_present_following_flag', layer] as const).find(
      (name) => entry[name] === 0,
    )
    // Stations get these flags wrong for all their services at once.
    if (flag)
      yield { ...common, key: 'service.unannounced-eit', values: { flag }, severity: 'info', cause: `eit-flag:${flag}` }
  }
}
