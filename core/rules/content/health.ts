/** Reports a content fault from the previous run as gone, once every table that could have it has been checked. */
import type { StreamEvent } from '../../demux/events.ts'
import type { SubTable } from '../../multiplex/on-air.ts'
import { laneOf, type Lane } from '../../profiles/cycles.ts'
import { Check } from '../check.ts'
import { expectedTables } from '../expectations.ts'
import type { Headline } from '../rule.ts'
import { isIntact } from './loops.ts'
import type { ContentEnvironment, Topic } from './signalling.ts'

/** What a rule must have seen, besides the table that a fault was in, before finding nothing proves anything. */
export interface HealthCriteria {
  readonly reads?: readonly (Topic | 'time')[]
  /** Of the EIT, it reads only the present and following events. */
  readonly skipsSchedule?: boolean
  /** Its faults show only now and then, so one good copy of the table proves nothing. */
  readonly intermittent?: boolean
}

/** Most lanes do not say how many tables they have, so all count as seen after this many cycles. */
const ROUNDS = 2
const ONE_TABLE = new Set<Lane['cycle']>(['pat', 'cat', 'nit', 'sdt', 'tdt', 'tot'])
/** Two cycles of the tables about other streams, since a misplaced one may be sent only on the wrong PID. */
const INTERMITTENT_MS = 20_000

interface HealthEnvironment extends ContentEnvironment {
  /** By rule id. */
  readonly criteria: ReadonlyMap<string, HealthCriteria>
  /** Whether a fault has shown that is not yet certain enough to report. */
  isPending(cause: string, ms: number): boolean
}

export class ContentHealth extends Check<HealthEnvironment> {
  /** Since when the stream has been timed with no gap. */
  #sinceMs: number | undefined

  handle(event: StreamEvent): void {
    const { ms } = event
    if (event.kind === 'gap' || (event.kind === 'traffic' && event.basis === 'nominal')) this.#sinceMs = ms
    const watchedMs = ms - (this.#sinceMs ??= ms)
    if (event.kind !== 'traffic') return
    const resumed = this.env.resumed()
    if (resumed.length === 0) return
    const tables = [...new Set(Array.from(this.env.onAir.slots, ({ table }) => table))]
    for (const fault of resumed)
      if (this.#hasWatched(fault, tables, watchedMs) && !this.env.isPending(fault.cause, ms))
        this.env.findings.healthy([fault.rule], fault.cause, ms)
  }

  #hasWatched(fault: Headline, tables: SubTable[], watchedMs: number): boolean {
    const criteria = this.env.criteria.get(fault.rule)
    if (!criteria) return false
    const { reads = [], intermittent = false } = criteria
    const own = this.#tablesOf(fault, criteria, tables)
    if (!own || (intermittent && watchedMs < INTERMITTENT_MS)) return false
    const hasComeRound = ({ cycle, presence, limitMs }: Lane): boolean =>
      presence !== 'advisory' &&
      ((ONE_TABLE.has(cycle) && !intermittent) || watchedMs >= ROUNDS * (limitMs ?? Infinity))
    return (
      own.every((table) => hasComeRound(table.lane) && this.#isWhole(table)) &&
      ['PAT', fault.table, ...reads].every((topic) => this.#knows(topic, tables))
    )
  }

  /** The tables that the fault may have been in. Undefined if it may have been in one that has not come. */
  #tablesOf({ cause, table }: Headline, criteria: HealthCriteria, onAir: SubTable[]): SubTable[] | undefined {
    const key = cause.split(':').find((part) => part.includes('@'))
    if (!key && table === 'EIT' && !criteria.skipsSchedule) return undefined
    const isAboutThisStream = ({ cycle }: Lane): boolean => !/-other|-schedule/.test(cycle ?? '')
    const tables = onAir.filter(({ lane }) =>
      key ? lane.key === key : lane.table === table && (criteria.intermittent === true || isAboutThisStream(lane)),
    )
    // The PAT tells when a PMT is gone for good.
    return tables.length > 0 || table === 'PMT' ? tables : undefined
  }

  /** Of a kind of table, whether all that the stream calls for have come whole. */
  #knows(topic: string | null, onAir: readonly SubTable[]): boolean {
    if (topic === 'time' || topic === 'country') return this.env.signalling[topic] !== undefined
    const { context } = this.env
    if (topic === 'EIT' && !this.#knows('SDT', onAir)) return false
    return expectedTables(this.env).every(({ pid, tableId, service }) => {
      const { key, table: kind } = laneOf(context.standard, pid, tableId)
      const meets = ({ lane, extension }: SubTable): boolean => lane.key === key && extension === (service ?? extension)
      return kind !== topic || onAir.some((table) => meets(table) && this.#isWhole(table))
    })
  }

  /** Broken syntax hides a section from the rules, as its absence does. */
  #isWhole({ slots, lastNumber }: SubTable): boolean {
    const { onAir } = this.env
    return (
      slots.size > lastNumber &&
      slots.values().every((slot) => slot.state === 'on-air' && isIntact(onAir.decoded(slot)))
    )
  }
}
