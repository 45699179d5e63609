/** Tells when enough of a stream has been judged to rule out a fault that an earlier run left an alarm open for. */
import type { StreamEvent } from '../../demux/events.ts'
import type { SubTable } from '../../multiplex/on-air.ts'
import { laneOf, type Lane } from '../../profiles/cycles.ts'
import { Check, type CheckEnvironment } from '../check.ts'
import { expectations } from '../expectations.ts'
import type { FaultId } from '../findings.ts'
import { isIntact } from './loops.ts'
import type { Signalling, Topic } from './signalling.ts'

/** What a rule must have seen, besides the table that a fault was in, before its silence means anything. */
export interface HealthCriteria {
  readonly reads?: readonly (Topic | 'time')[]
  /** Of the EIT, it reads only the present and following events. */
  readonly skipsSchedule?: boolean
  /** Its faults show only now and then, so one good copy of the table proves nothing. */
  readonly intermittent?: boolean
}

/** Nothing says how many tables most lanes have. One that has not come in this many cycles is not there. */
const ROUNDS = 2
const ONE_TABLE = new Set<Lane['cycle']>(['pat', 'cat', 'nit', 'sdt', 'tdt', 'tot'])
/** Two cycles of the tables about other streams, which may be on air nowhere but where they do not belong. */
const INTERMITTENT_MS = 20_000

export class ContentHealth extends Check {
  readonly #signalling: Signalling
  readonly #scopes: ReadonlyMap<string, HealthCriteria>
  readonly #isPending: (cause: string, ms: number) => boolean
  /** Since when the stream has been timed with no gap. */
  #sinceMs: number | undefined

  /** `scopes` is by rule. `suspects` says whether a fault has shown that is not yet certain enough to report. */
  constructor(
    env: CheckEnvironment,
    signalling: Signalling,
    scopes: ReadonlyMap<string, HealthCriteria>,
    isPending: (cause: string, ms: number) => boolean,
  ) {
    super(env)
    this.#signalling = signalling
    this.#scopes = scopes
    this.#isPending = isPending
  }

  handle(event: StreamEvent): void {
    const { ms } = event
    if (event.kind === 'gap' || (event.kind === 'traffic' && event.basis === 'nominal')) this.#sinceMs = ms
    const watchedMs = ms - (this.#sinceMs ??= ms)
    if (event.kind !== 'traffic') return
    const { findings, onAir } = this.env
    // Hardly ever is there an alarm to ask about.
    let tables: SubTable[] | undefined
    findings.acquit((fault) => {
      tables ??= [...new Set(Array.from(onAir.slots, ({ table }) => table))]
      return this.#covers(fault, tables, watchedMs) && !this.#isPending(fault.cause, ms)
    }, ms)
  }

  #covers(fault: FaultId, tables: SubTable[], watchedMs: number): boolean {
    const scope = this.#scopes.get(fault.rule)
    if (!scope) return false
    const { reads = [], intermittent = false } = scope
    const own = this.#tablesOf(fault, scope, tables)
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
  #tablesOf(
    { cause, table }: FaultId,
    { skipsSchedule, intermittent }: HealthCriteria,
    onAir: SubTable[],
  ): SubTable[] | undefined {
    const key = cause.split(':').find((part) => part.includes('@'))
    if (!key && table === 'EIT' && !skipsSchedule) return undefined
    const isAboutThisStream = ({ cycle }: Lane): boolean => !/-other|-schedule/.test(cycle ?? '')
    const tables = onAir.filter(({ lane }) =>
      key ? lane.key === key : lane.table === table && (intermittent || isAboutThisStream(lane)),
    )
    // The PAT tells when a PMT is gone for good.
    return tables.length > 0 || table === 'PMT' ? tables : undefined
  }

  /** Of a kind of table, whether all that the stream calls for have come whole. */
  #knows(topic: string | null, onAir: readonly SubTable[]): boolean {
    if (topic === 'time' || topic === 'country') return this.#signalling[topic] !== undefined
    const { lineup, context } = this.env
    if (topic === 'EIT' && !this.#knows('SDT', onAir)) return false
    return expectations(lineup.current.known, { scrambled: false, oneSegFeed: this.env.isOneSegFeed() }).every(
      ({ pid, tableId, service }) => {
        const { key, table: kind } = laneOf(context.standard, pid, tableId)
        const meets = ({ lane, extension }: SubTable): boolean =>
          lane.key === key && extension === (service ?? extension)
        return kind !== topic || onAir.some((table) => meets(table) && this.#isWhole(table))
      },
    )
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
