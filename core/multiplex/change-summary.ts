/** Differences in one line, in the words that an engineer would use. */
import { hex } from '../bytes.ts'
import { message } from '../messages/index.ts'
import type { Message } from '../messages/message.ts'
import type { Lane } from '../profiles/cycles.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { originIds } from '../sections/origin.ts'
import type { Value } from '../syntax/types.ts'
import type { Difference } from './diff.ts'

/** A service's virtual channel or, failing that, its id. */
export type ServiceLabel = (serviceId: number) => string

const LONGEST_VALUE = 60
const NAME_FIELDS = new Set(['service_name', 'network_name', 'event_name'])
const IDENTIFIER = /(^|_)(pid|id|tag|type)$/
/** The tables whose extension is a service, and those of which a PID may carry many that it tells apart. */
const OF_A_SERVICE = new Set(['PMT', 'EIT', 'PCAT', 'LDT'])
const ONE_OF_MANY = new Set(['BAT', 'AIT', 'LIT', 'ERT', 'ITT', 'SDTT', 'CDT'])

interface Step {
  readonly name: string
  /** What stands in brackets, for an entry of a loop. */
  readonly entry?: string
}

function stepsOf(path: string): Step[] {
  return [...path.matchAll(/(\w+)(?:\[([^\]]*)\])?/g)].map(([, name = '', entry]) => ({ name, entry }))
}

/** Every text and number in a value, with the name of its field. */
export function* leavesOf(value: Value | undefined, name = ''): Generator<[name: string, leaf: string | number]> {
  if (typeof value === 'string' || typeof value === 'number') yield [name, value]
  else if (value) {
    const isList = Array.isArray(value)
    for (const [key, inner] of Object.entries(value)) yield* leavesOf(inner, isList ? name : key)
  }
}

/** The service that a table is about, if it is about one. */
export function serviceOfTable({ table }: Lane, { pid, bytes, extension }: SectionCopy): number | null {
  if (OF_A_SERVICE.has(table)) return extension
  return table === 'LIT' || table === 'RST' ? (originIds(pid, bytes).service_id ?? null) : null
}

/** What tells a table from the others of its kind, besides its service. */
export function distinguishingIds({ table, cycle }: Lane, { pid, bytes, extension }: SectionCopy): string {
  const ids = originIds(pid, bytes)
  const isOneOfMany = ONE_OF_MANY.has(table) || cycle === 'sdt-other' || cycle === 'nit-other'
  const stream = table === 'LDT' || table === 'SDTT' ? ids.transport_stream_id : undefined
  return [ids.information_provider_id, stream, isOneOfMany ? extension : null, ids.content_id, ids.event_id]
    .flatMap((id) => (typeof id === 'number' ? hex(id) : []))
    .join('/')
}

/** Such as `SDT`, `PMT of 07.01` or `LIT 0x0012 of 07.01`. */
export function tableName(lane: Lane, head: SectionCopy, label: ServiceLabel): Message | string {
  const table = `${lane.label} ${distinguishingIds(lane, head)}`.trimEnd()
  const service = serviceOfTable(lane, head)
  return service === null ? table : message('change.table-of', { table, service: label(service) })
}

export function eventNameIn(value: Value | undefined): string | undefined {
  const name = leavesOf(value).find(([field]) => field === 'event_name')?.[1]
  return name ? String(name) : undefined
}

/** Names the difference that matters most, and counts the others. */
export function summarise(diff: readonly Difference[], label: ServiceLabel): Message {
  if (diff.length === 0) return message('change.nothing')
  const chief = diff.reduce((best, difference) => (rank(difference) < rank(best) ? difference : best))
  const what = describeDifference(chief, label)
  return diff.length === 1 ? what : message('change.more', { what, count: diff.length - 1 })
}

/** A whole service, stream or event comes first; then a name; then whatever is least deep. */
function rank({ path }: Difference): number {
  const steps = stepsOf(path)
  const last = steps.at(-1)
  if (steps.length === 1 && last?.entry?.includes('=')) return 0
  return NAME_FIELDS.has(last?.name ?? '') ? 1 : 1 + steps.length
}

export function describeDifference({ path, before, after }: Difference, label: ServiceLabel): Message {
  const steps = stepsOf(path)
  const last = steps.at(-1) ?? { name: path }
  const owner = steps
    .slice(0, -1)
    .map((step) => thingAt(step, null, label))
    .findLast((thing) => thing !== undefined)
  const values = { before: show(last.name, before), after: show(last.name, after) }
  if (NAME_FIELDS.has(last.name) && before && after)
    return message('change.renamed', {
      subject: owner ?? (last.name === 'network_name' ? message('change.network') : last.name),
      ...values,
    })

  const part = thingAt(last, after ?? before, label) ?? partAt(last)
  const subject = owner ? message('change.part-of', { part, whole: owner }) : part
  if (last.entry !== undefined && (before === null || after === null))
    return message(before === null ? 'change.added' : 'change.removed', { subject })
  return message('change.field', { subject, ...values })
}

/** The service, stream or event that an entry stands for. */
function thingAt({ entry = '' }: Step, value: Value, label: ServiceLabel): Message | undefined {
  const [, key, digits] = /^(\w+)=(\d+)(?:#\d+)?$/.exec(entry) ?? []
  const id = Number(digits)
  if (key === 'program_number' && id === 0) return message('change.network')
  if (key === 'service_id' || key === 'program_number') return message('change.service', { service: label(id) })
  if (key === 'elementary_pid') return message('change.stream', { pid: id })
  return key === 'event_id' || key === 'local_event_id'
    ? message('change.event', { event: eventNameIn(value) ?? hex(id) })
    : undefined
}

function partAt({ name, entry }: Step): Message | string {
  if (entry === undefined) return name
  if (!name.endsWith('descriptors')) return `${name}[${entry}]`
  return message('change.descriptor', { name: entry.replace('descriptor_tag=', '') })
}

function show(field: string, value: Value): string {
  if (value === null || value === '') return '—'
  if (typeof value === 'number' && IDENTIFIER.test(field)) return hex(value, /(tag|type)$/.test(field) ? 8 : 16)
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value).replace(/\s+/g, ' ')
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE - 1)}…` : text
}
