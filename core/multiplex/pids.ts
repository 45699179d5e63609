/** What each PID carries, and for which services. */
import { caPids } from '../demux/section-pids.ts'
import { fixedPidName, Pid } from '../profiles/pids.ts'
import { psipPids } from '../si/psip.ts'
import { cat, pmt } from '../si/tables/index.ts'
import type { Multiplex } from './multiplex.ts'
import type { ComponentKind, Service } from './services.ts'

export type PidKind = ComponentKind | 'pcr' | 'signalling' | 'null' | 'other'

export interface PidLabel {
  readonly kind: PidKind
  /** Null for a PID that neither a standard nor a service accounts for. */
  readonly what: string | null
  readonly services: readonly Service[]
}

/** `multiplex` has the tables that name PIDs which are no service's own. */
export function pidLabels(services: readonly Service[], multiplex: Multiplex | undefined): (pid: number) => PidLabel {
  const standard = multiplex?.context.standard ?? 'dvb'
  const named = multiplex && signallingPids(multiplex)
  const labels = new Map<number, PidLabel & { services: Service[] }>()
  const add = (pid: number | null, service: Service, kind: PidKind, what: string): void => {
    if (pid === null) return
    const label = labels.get(pid) ?? { kind, what, services: [] }
    if (!label.services.includes(service)) label.services.push(service)
    labels.set(pid, label)
  }
  for (const service of services) {
    for (const { pid, kind, description, language } of service.components)
      add(pid, service, kind, language ? `${description}, ${language}` : description)
    add(service.pmt_pid, service, 'signalling', 'PMT')
  }
  for (const service of services) add(service.pcr_pid, service, 'pcr', 'PCR')
  return (pid) => {
    const what = fixedPidName(standard, pid) ?? named?.get(pid) ?? null
    return labels.get(pid) ?? { kind: pid === Pid.NULL ? 'null' : what ? 'signalling' : 'other', what, services: [] }
  }
}

function signallingPids(multiplex: Multiplex): Map<number, string> {
  const programLoops = multiplex.all(pmt).flatMap((program) => [program, ...program.streams])
  const pids = {
    ECM: programLoops.flatMap(({ descriptors }) => caPids(descriptors)),
    EMM: multiplex.all(cat).flatMap(({ descriptors }) => caPids(descriptors)),
    PSIP: multiplex.sections.flatMap(psipPids),
  }
  return new Map(Object.entries(pids).flatMap(([what, some]) => some.map((pid) => [pid, what] as const)))
}
