/** How a message names the services that it is about. */
import { hex } from '../bytes.ts'
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import type { Programs } from '../multiplex/lineup.ts'
import type { Multiplex } from '../multiplex/multiplex.ts'
import type { Lane } from '../profiles/cycles.ts'
import { fixedPidName } from '../profiles/pids.ts'
import { service } from '../si/descriptors/dvb/index.ts'
import { TableId } from '../si/table-id.ts'
import { sdt } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'

const MOST_NAMED = 3

/** `Canal HD (0x5C20), 0x5C21, Canal 1-SEG (0x5C38) +2` */
export function nameServices(multiplex: Multiplex, serviceIds: readonly number[]): string {
  const described = multiplex.all(sdt, TableId.SDT_ACTUAL).flatMap(({ services }) => services)
  const ids = [...new Set(serviceIds)].sort((a, b) => a - b)
  const names = ids.slice(0, MOST_NAMED).map((id) => {
    const loop = described.find(({ service_id }) => service_id === id)?.descriptors ?? []
    const name = find(loop, service)[0]?.service_name
    return name ? `${name} (${hex(id)})` : hex(id)
  })
  return names.join(', ') + (ids.length > MOST_NAMED ? ` +${ids.length - MOST_NAMED}` : '')
}

/** `PMT on PID 0x0101`, or with the names of services, `PMT of Canal HD (0x5C20) on PID 0x0101`. */
export function nameTable({ label: table, pid }: Lane, services?: string): Message {
  return services ? message('subject.table-of', { table, pid, services }) : message('subject.table', { table, pid })
}

/** `PID 0x0111 (video of Canal HD (0x5C20))`, or as much of that as the tables say. */
export function namePid({ known, programs }: Programs, pid: number): Message {
  const users = programs.filter(
    (each) => each.pmtPid === pid || each.pcrPid === pid || each.streams.some((stream) => stream.pid === pid),
  )
  const [first] = users
  if (!first) {
    const name = fixedPidName(known.context.standard, pid)
    return name ? message('subject.fixed-pid', { pid, name }) : message('subject.pid', { pid })
  }
  const kind = first.streams.find((stream) => stream.pid === pid)?.kind
  const role = kind ? message(`role.${kind}`) : first.pmtPid === pid ? 'PMT' : 'PCR'
  const ids = users.map(({ id }) => id)
  return message('subject.pid-of', { pid, role, services: nameServices(known, ids) })
}
