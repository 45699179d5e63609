/** The service_type of each service. Stations leave some services out of the SDT, and then only the NIT has it. */
import { service, serviceList } from '../si/descriptors/dvb/index.ts'
import { ENGINEERING_SERVICE } from '../si/meanings/service-type.ts'
import type { Section } from '../si/section.ts'
import { nit, sdt } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { Context } from '../syntax/types.ts'
import { Multiplex } from './multiplex.ts'

export class ServiceTypes {
  readonly #context: Context
  /** The last content of each section, by key, even where that is now missing. */
  readonly #listings = new Map<string, Section>()
  #types = new Map<number | null, number>()

  constructor(context: Context) {
    this.#context = context
  }

  of(serviceId: number | null): number | undefined {
    return this.#types.get(serviceId)
  }

  /** Engineering services carry software for receivers now and then, and nothing for viewers. */
  isEngineering(serviceId: number | null): boolean {
    return this.of(serviceId) === ENGINEERING_SERVICE
  }

  /** Takes a section of the NIT or the SDT, or none for one that is withdrawn. Returns whether a type has changed. */
  follow(key: string, section: Section | undefined): boolean {
    if (section) this.#listings.set(key, section)
    else this.#listings.delete(key)
    const before = this.#types
    const types = (this.#types = typesIn(new Multiplex([...this.#listings.values()], this.#context)))
    return types.size !== before.size || types.entries().some(([id, type]) => before.get(id) !== type)
  }
}

/** The SDT has the last word. */
function typesIn(listings: Multiplex): Map<number, number> {
  const listed = listings
    .all(nit)
    .flatMap(({ transport_streams }) => transport_streams)
    .flatMap(({ descriptors }) => find(descriptors, serviceList).flatMap(({ services }) => services))
  const described = listings
    .all(sdt)
    .flatMap(({ services }) => services)
    .flatMap(({ service_id, descriptors }) =>
      find(descriptors, service).map(({ service_type }) => ({ service_id, service_type })),
    )
  return new Map([...listed, ...described].map(({ service_id, service_type }) => [service_id, service_type]))
}
