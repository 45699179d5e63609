/** What each PID carries, and for which services. */
import { fixedPidName, Pid } from '../profiles/pids.ts'
import { psipPids } from '../si/psip.ts'
import type { RawSection } from '../si/section.ts'
import type { Standard } from '../syntax/types.ts'
import type { ComponentKind, Service } from './services.ts'

export type PidKind = ComponentKind | 'pcr' | 'signalling' | 'null' | 'other'

export interface PidLabel {
  readonly kind: PidKind
  /** Null for a PID that neither a standard nor a service accounts for. */
  readonly what: string | null
  readonly services: readonly Service[]
}

/** `sections` are those on air, among which ATSC names the PIDs of its own tables. */
export function pidLabels(
  services: readonly Service[],
  standard: Standard,
  sections: readonly RawSection[],
): (pid: number) => PidLabel {
  const psip = new Set(sections.flatMap(psipPids))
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
    const what = psip.has(pid) ? 'PSIP' : (fixedPidName(standard, pid) ?? null)
    return labels.get(pid) ?? { kind: pid === Pid.NULL ? 'null' : what ? 'signalling' : 'other', what, services: [] }
  }
}
