/** The descriptor loops of a section, whatever its table. */
import { message } from '../../messages/index.ts'
import type { Message } from '../../messages/message.ts'
import type { Section } from '../../si/section.ts'
import { TableId } from '../../si/table-id.ts'
import type { Descriptor, DescriptorDeclaration, Fields } from '../../syntax/types.ts'

export interface Loop {
  /** The table's name, and for the loop of an entry the list that has it: `NIT`, `NIT.transport_streams`. */
  readonly place: string
  readonly descriptors: readonly Descriptor[]
  readonly where: Message
  /** The service of this stream that the loop is about. */
  readonly service?: number
}

/** Each list whose entries have descriptors, and the field that names an entry. */
const ENTRIES = Object.entries({
  streams: 'elementary_pid',
  transport_streams: 'transport_stream_id',
  services: 'service_id',
  events: 'event_id',
  broadcasters: 'broadcaster_id',
  informations: 'information_id',
  descriptions: 'description_id',
})

export const FIRST_LOOP = message('loop.first')
/** `FaultTracker` fills in the service's name, which may come later than the fault. */
export const SERVICE_LOOP = message('loop.service')

export function entryLoop(field: string, id: number): Message {
  return message('loop.entry', { field, id })
}

export function isActualEit(tableId: number): boolean {
  return tableId === TableId.EIT_PF_ACTUAL || (tableId >= 0x50 && tableId <= 0x5f)
}

/** The service of this stream that a whole section is about. */
export function serviceOf({ tableId, extension }: { tableId: number; extension: number | null }): number | undefined {
  return tableId === TableId.PMT || isActualEit(tableId) ? (extension ?? undefined) : undefined
}

export function* loopsOf({ declaration: { name }, fields, bytes }: Section): Generator<Loop> {
  const tableId = bytes[0]!
  const owner = serviceOf({ tableId, extension: (fields.program_number ?? fields.service_id ?? null) as number | null })
  if (fields.descriptors)
    yield { place: name, descriptors: fields.descriptors as Descriptor[], where: FIRST_LOOP, service: owner }
  for (const [list, field] of ENTRIES)
    for (const entry of (fields[list] ?? []) as readonly Fields[]) {
      const id = entry[field] as number
      const service = tableId === TableId.SDT_ACTUAL ? id : owner
      if (entry.descriptors)
        yield {
          place: `${name}.${list}`,
          descriptors: entry.descriptors as Descriptor[],
          where: tableId === TableId.SDT_ACTUAL ? SERVICE_LOOP : entryLoop(field, id),
          service,
        }
    }
}

const isMalformed = ({ descriptor }: Descriptor): boolean => descriptor === 'malformed'

/** Whether damage, if there is any, stays inside descriptors, so that no entry of the section has been lost. */
export function isIntact(section: Section): boolean {
  const { complete, errors } = section
  if (!complete || errors.length === 0) return complete
  return errors.length <= [...loopsOf(section)].flatMap(({ descriptors }) => descriptors.filter(isMalformed)).length
}

/** True only when it is certain: a malformed descriptor may be the one wanted, or may have swallowed it. */
export function lacks(loop: readonly Descriptor[], ...anyOf: DescriptorDeclaration[]): boolean {
  return !loop.some((entry) => isMalformed(entry) || anyOf.some(({ tag }) => tag === entry.descriptor_tag))
}
