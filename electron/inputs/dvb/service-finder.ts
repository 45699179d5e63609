/** Listens to a multiplex just long enough to name its services. */
import { Timeline } from '../../../core/demux/timeline.ts'
import { Multiplex } from '../../../core/multiplex/multiplex.ts'
import { services } from '../../../core/multiplex/services.ts'
import { contextOf } from '../../../core/profiles/context.ts'
import type { SectionCopy } from '../../../core/sections/identity.ts'
import { StreamKind } from '../../../core/session/stream-kind.ts'
import { TableId } from '../../../core/si/table-id.ts'
import type { FoundService } from '../../../core/tuning/tuners.ts'

const WANTED: number[] = [TableId.PAT, TableId.SDT_ACTUAL, TableId.NIT_ACTUAL]

export class ServiceFinder {
  readonly #kind = new StreamKind()
  /** By table_id and section number. */
  readonly #sections = new Map<number, SectionCopy>()
  readonly #timeline = new Timeline((event) => {
    if (event.kind !== 'section') return
    const { copy } = event
    this.#kind.add(copy)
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
    const multiplex = Multiplex.of([...this.#sections.values()], contextOf(this.#kind.detector.decoding))
    return services(multiplex).map(({ service_id, service_name, virtual_channel }) => ({
      service_id,
      service_name,
      virtual_channel,
    }))
  }
}
