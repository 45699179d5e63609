/** How a message names the services that it is about. */
import { hex } from '../bytes.ts'
import { TableId, type Multiplex } from '../model/multiplex.ts'
import { service } from '../si/descriptors/dvb/index.ts'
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
