/** The limits in force. The user's come first; then what the stream says of itself; then the profile's. */
import { laneIn, withLimit, type Lane, type LimitOverrides } from '../profiles/cycles.ts'
import { isMisplaced, Pid } from '../profiles/pids.ts'
import type { SectionCopy } from '../sections/identity.ts'
import { toComponent } from '../si/components.ts'
import { fieldsOf, type Section } from '../si/section.ts'
import { isEitSchedule, TableId } from '../si/table-id.ts'
import { bit, pmt } from '../si/tables/index.ts'
import type { Context } from '../syntax/types.ts'
import { declarationKey, declaredCycles, longestCycleMs, MediaType, type DeclaredCycles } from './declared-cycles.ts'
import { Multiplex } from './multiplex.ts'
import { segmentOf, segmentAtHour } from './segments.ts'
import { ServiceTypes } from './service-types.ts'

const MEDIA_TYPES: Readonly<Record<number, number>> = {
  0x01: MediaType.television,
  0xa1: MediaType.television,
  0xa5: MediaType.television,
  0x02: MediaType.sound,
  0xa2: MediaType.sound,
  0xa6: MediaType.sound,
}
const FOLLOWING_SECTION = 1
const LAST_SECTION = 0xff

/** What a limit depends on. For a table that has yet to come, `extension` is the service that it is expected for. */
export type TableAddress = Pick<SectionCopy, 'pid' | 'tableId' | 'extension'>

export class Limits {
  /** Grows whenever a limit may have changed. */
  revision = 0
  /** The schedule's present segment, by the stream's own clock. */
  presentSegment: number | undefined
  /** Known only under ISDB, whose limits depend on them. */
  readonly serviceTypes: ServiceTypes

  readonly #context: Context
  readonly #overrides: LimitOverrides
  /** The last content of each section, by key, even where that is now missing. */
  readonly #bits = new Map<string, Section>()
  /** The services whose PMT has no PCR, picture or sound. */
  readonly #dataOnly = new Set<number | null>()
  #declared: DeclaredCycles | undefined
  #declaredSummary = ''
  #today: string | undefined

  constructor(context: Context, overrides: LimitOverrides = {}) {
    this.#context = context
    this.#overrides = overrides
    this.serviceTypes = new ServiceTypes(context)
  }

  /** Takes a section that is new, changed or withdrawn. */
  follow({ key, pid, tableId }: SectionCopy, withdrawn: boolean, decoded: () => Section): void {
    if (isMisplaced(this.#context.standard, pid, tableId)) return
    if (tableId === TableId.TDT || tableId === TableId.TOT) {
      if (!withdrawn) this.#followClock(decoded())
    } else if (this.#context.standard !== 'isdb') return
    else if (tableId === TableId.PMT) this.#followPmt(decoded(), withdrawn)
    else if (tableId === TableId.NIT_ACTUAL || tableId === TableId.SDT_ACTUAL) {
      if (this.serviceTypes.follow(key, withdrawn ? undefined : decoded())) this.revision++
    } else if (bit.tableIds.includes(tableId)) {
      if (withdrawn) this.#bits.delete(key)
      else this.#bits.set(key, decoded())
      this.#readBit()
    }
  }

  /** A table's lane, with the table's limit. Where its sections have several, that of a schedule is the longest. */
  ofTable(table: TableAddress): Lane {
    return this.#laneOf(table, 0, LAST_SECTION)
  }

  ofSection(section: TableAddress & Pick<SectionCopy, 'number'>): Lane {
    return this.#laneOf(section, section.number, section.number)
  }

  /** The lane that a table would have, if a table that has not come yet should say the most in its favour. */
  atBest(table: TableAddress): Lane | undefined {
    const { standard } = this.#context
    const untyped = table.tableId === TableId.PMT && this.serviceTypes.of(table.extension) === undefined
    return standard === 'isdb' && untyped ? this.#engineering(this.ofTable(table)) : undefined
  }

  /** Whether a BIT may yet come and declare other cycles. */
  get awaitsBit(): boolean {
    return this.#context.standard === 'isdb' && this.#bits.size === 0
  }

  #laneOf(table: TableAddress, first: number, last: number): Lane {
    const { pid, tableId, extension } = table
    const lane = laneIn(this.#context, pid, tableId, this.#overrides)
    if (this.#context.standard !== 'isdb') return lane
    if (tableId === TableId.PMT) return this.#mayBeEngineering(extension) ? this.#engineering(lane) : lane

    const declaredMs = isEitSchedule(tableId)
      ? this.#scheduleMs(table, first, last)
      : this.#declared?.tables.get(declarationKey(pid, tableId))
    const declared = declaredMs === undefined ? lane : { ...lane, declaredMs }
    const holds = declaredMs !== undefined && this.#isLeftToStation(lane, declaredMs)
    const own = holds ? { ...declared, limitMs: declaredMs, nominal: true as const } : declared
    if (lane.cycle !== 'eit' || first <= FOLLOWING_SECTION) return own
    const isDeclared = holds && this.#overrides['eit-after'] === undefined
    return isDeclared ? { ...own, setting: 'eit-after' } : withLimit(own, 'eit-after', this.#overrides)
  }

  /**
   * Table 6 fixes the cycles of the mandatory tables; that of the EIT is taken to be the H-EIT's. A table that can go
   * missing is never held to less than Table 6 allows, since every receiver waits that long.
   */
  #isLeftToStation({ cycle, presence, pid, limitMs }: Lane, declaredMs: number): boolean {
    if (cycle && this.#overrides[cycle] !== undefined) return false
    if (presence === 'advisory') return true
    return (presence === 'optional' || pid === Pid.M_EIT || pid === Pid.L_EIT) && declaredMs > (limitMs ?? 0)
  }

  #scheduleMs({ pid, tableId, extension }: TableAddress, first: number, last: number): number | undefined {
    const entries = this.#declared?.schedules.get(declarationKey(pid, tableId)) ?? []
    const type = this.serviceTypes.of(extension)
    const mediaType = type === undefined ? undefined : (MEDIA_TYPES[type] ?? MediaType.data)
    const own = entries.findLast((entry) => entry.mediaType === mediaType)
    // Without the time of day, any segment may be in any group.
    const [from, to] =
      this.presentSegment === undefined
        ? [-Infinity, Infinity]
        : [first, last].map((number) => segmentOf('isdb', tableId, number) - this.presentSegment!)
    const cycles = (own ? [own] : entries).map((entry) => longestCycleMs(entry, from!, to))
    return cycles.length > 0 ? Math.max(...cycles) : undefined
  }

  /** Until the NIT or the SDT gives a service's type, a service of nothing but data may be one. */
  #mayBeEngineering(serviceId: number | null): boolean {
    const types = this.serviceTypes
    return types.of(serviceId) === undefined ? this.#dataOnly.has(serviceId) : types.isEngineering(serviceId)
  }

  #engineering(lane: Lane): Lane {
    return withLimit(lane, 'pmt-engineering', this.#overrides)
  }

  #followClock({ fields: { utc_time: time } }: Section): void {
    if (typeof time !== 'string') return
    const [today, segment] = [time.slice(0, 10), segmentAtHour(Number(time.slice(11, 13)))]
    if (today === this.#today && segment === this.presentSegment) return
    this.#today = today
    this.presentSegment = segment
    this.#readBit()
  }

  #followPmt(section: Section, withdrawn: boolean): void {
    const fields = fieldsOf(section, pmt)
    if (!fields) return
    const { program_number: id, pcr_pid, streams } = fields
    const isWatched = streams.some((stream) => ['video', 'audio'].includes(toComponent(stream).kind))
    const dataOnly = !withdrawn && pcr_pid === Pid.NULL && !isWatched
    if (dataOnly === this.#dataOnly.has(id)) return
    if (dataOnly) this.#dataOnly.add(id)
    else this.#dataOnly.delete(id)
    if (this.serviceTypes.of(id) === undefined) this.revision++
  }

  #readBit(): void {
    const bits = new Multiplex([...this.#bits.values()], this.#context)
    const { tables, schedules } = (this.#declared = declaredCycles(bits, this.#today))
    const summary = JSON.stringify([this.awaitsBit, [...tables], [...schedules], schedules.size && this.presentSegment])
    if (summary !== this.#declaredSummary) this.revision++
    this.#declaredSummary = summary
  }
}
