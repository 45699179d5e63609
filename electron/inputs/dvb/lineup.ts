/** Listens to a multiplex just long enough to name its services. */
import { Survey } from '../../../core/analysis/survey.ts'
import { Timeline } from '../../../core/analysis/timeline.ts'
import { Multiplex, TableId } from '../../../core/model/multiplex.ts'
import { services } from '../../../core/model/services.ts'
import type { FoundService } from '../../../core/model/tuners.ts'
import { contextFor } from '../../../core/profiles/context.ts'
import type { SectionCopy } from '../../../core/sections/identity.ts'

const WANTED: number[] = [TableId.PAT, TableId.SDT_ACTUAL, TableId.NIT_ACTUAL]

export class Lineup {
  readonly #survey = new Survey()
  /** By table_id and section number. */
  readonly #sections = new Map<number, SectionCopy>()
  readonly #timeline = new Timeline((event) => {
    if (event.kind !== 'section') return
    const { copy } = event
    this.#survey.add(copy)
    if (copy.current && WANTED.includes(copy.tableId)) this.#sections.set(copy.tableId * 256 + copy.number, copy)
  })

  push(bytes: Uint8Array, arrivalMs: number): void {
    this.#timeline.push(bytes, arrivalMs)
  }

  get complete(): boolean {
    return WANTED.every((tableId) => {
      const copies = [...this.#sections.values()].filter((copy) => copy.tableId === tableId)
      return copies.length > (copies[0]?.lastNumber ?? 0)
    })
  }

  services(): FoundService[] {
    this.#timeline.flush()
    const multiplex = Multiplex.of([...this.#sections.values()], contextFor(this.#survey.profile))
    return services(multiplex).map(({ service_id, service_name, virtual_channel }) => ({
      service_id,
      service_name,
      virtual_channel,
    }))
  }
}
