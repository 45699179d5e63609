/** The station logos in the CDT, as pictures, with the services that use them. ARIB STD-B21. */
import { fromHex, toHex } from '../bytes.ts'
import { logoTransmission } from '../si/descriptors/isdb/index.ts'
import { logoTypeName } from '../si/meanings/index.ts'
import { cdt, sdt } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import { completePng } from './logo-png.ts'
import type { Multiplex } from './multiplex.ts'

export interface Logo {
  readonly original_network_id: number
  readonly download_data_id: number
  readonly logo_id: number
  readonly logo_version: number
  readonly logo_type: number
  readonly logo_type_name: string
  readonly service_ids: readonly number[]
  readonly width: number
  readonly height: number
  /** A complete PNG file, in hexadecimal like all other bytes. */
  readonly png: string
}

export function logos(multiplex: Multiplex): Logo[] {
  const users = multiplex
    .current(sdt)
    .flatMap(({ original_network_id, services }) =>
      services.flatMap(({ service_id, descriptors }) =>
        find(descriptors, logoTransmission).map(({ logo_id }) => ({ original_network_id, service_id, logo_id })),
      ),
    )
  return multiplex.current(cdt).flatMap((section) => {
    const {
      original_network_id,
      download_data_id,
      logo_id = 0,
      logo_version = 0,
      logo_type = 0,
      logo_data = '',
    } = section
    const picture = completePng(fromHex(logo_data))
    if (!picture) return []
    const own = users.filter((user) => user.original_network_id === original_network_id && user.logo_id === logo_id)
    return {
      original_network_id,
      download_data_id,
      logo_id,
      logo_version,
      logo_type,
      logo_type_name: logoTypeName(logo_type),
      service_ids: [...new Set(own.map(({ service_id }) => service_id))],
      ...picture,
      png: toHex(picture.png),
    }
  })
}
