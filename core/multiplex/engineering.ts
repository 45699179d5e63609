/** Engineering services carry software for receivers now and then, and nothing for viewers. */
import { service, serviceList } from '../si/descriptors/dvb/index.ts'
import { TableId } from '../si/table-id.ts'
import { nit, sdt } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { OnAir } from './on-air.ts'

const ENGINEERING = 0xa4

/** Stations usually leave such a service out of the SDT, and then only the NIT has its type. */
export function isEngineeringService(onAir: OnAir, id: number): boolean {
  if (onAir.context.standard !== 'isdb') return false
  const known = onAir.select(({ copy }) => copy.tableId === TableId.NIT_ACTUAL || copy.tableId === TableId.SDT_ACTUAL)
  const listed = known
    .all(nit)
    .flatMap((section) => section.transport_streams)
    .flatMap(({ descriptors }) => find(descriptors, serviceList))
    .flatMap(({ services }) => services.filter(({ service_id }) => service_id === id))
  const described = known
    .all(sdt)
    .flatMap(({ services }) => services.filter(({ service_id }) => service_id === id))
    .flatMap(({ descriptors }) => find(descriptors, service))
  return [...listed, ...described].some(({ service_type }) => service_type === ENGINEERING)
}
