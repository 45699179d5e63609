/**
 * The tables that describe this stream, as the rules that compare them see them. A table that is missing, incomplete or
 * broken is left out, so the rules that need it find nothing.
 */
import type { Message } from '../../messages/message.ts'
import { Multiplex } from '../../multiplex/multiplex.ts'
import type { SubTable } from '../../multiplex/on-air.ts'
import type { Lane } from '../../profiles/cycles.ts'
import { localTimeOffset, parentalRating } from '../../si/descriptors/dvb/index.ts'
import { isBrazilian } from '../../si/profile.ts'
import { fieldsOf, type Section } from '../../si/section.ts'
import type { TableDeclaration, TableFields } from '../../si/table.ts'
import { TableId } from '../../si/table-id.ts'
import { bat, bit, eit, nit, pat, pmt, sdt } from '../../si/tables/index.ts'
import { find } from '../../syntax/kit.ts'
import type { Context, Descriptor } from '../../syntax/types.ts'
import type { CheckEnvironment } from '../check.ts'
import { nameServices, nameTable } from '../naming.ts'
import { Listing } from './listing.ts'
import { isActualEit, isIntact, loopsOf } from './loops.ts'

/** `EIT` is which sub-tables there are, and not their events. */
export type Topic = 'PAT' | 'PMT' | 'NIT' | 'SDT' | 'BAT' | 'BIT' | 'EIT' | 'country' | 'scrambling'

/** The fields of its first section, and all its sections. */
export type Whole<T> = TableFields<T> & { readonly table: SubTable; readonly sections: readonly TableFields<T>[] }

export type Programs = Whole<typeof pat> & { readonly pmtPids: ReadonlyMap<number, number> }
export type ServiceEntry = TableFields<typeof sdt>['services'][number]
export type Described = Whole<typeof sdt> & { readonly entries: ReadonlyMap<number, ServiceEntry> }
export type NetworkStream = TableFields<typeof nit>['transport_streams'][number]
export type Network = Whole<typeof nit> & {
  readonly streams: readonly NetworkStream[]
  /** The entry for this stream. */
  readonly own: NetworkStream | undefined
}

interface Views {
  readonly pat: Programs | undefined
  readonly sdt: Described | undefined
  readonly nit: Network | undefined
  readonly pmts: readonly Whole<typeof pmt>[]
  readonly bits: readonly Whole<typeof bit>[]
}

const TOPICS: Readonly<Record<number, Topic>> = {
  [TableId.PAT]: 'PAT',
  [TableId.PMT]: 'PMT',
  [TableId.NIT_ACTUAL]: 'NIT',
  [TableId.SDT_ACTUAL]: 'SDT',
  [TableId.BAT]: 'BAT',
  0xc4: 'BIT',
}

const EARLIER_NAMES = 4

export type ContentEnvironment = CheckEnvironment & { readonly signalling: Signalling }

export class Signalling {
  readonly context: Context
  /** What has changed since the rules last ran. */
  readonly changed = new Set<Topic>()
  /** By the key of their sub-table. */
  readonly listings = new Map<string, Listing>()
  /** What the TOT or the TDT last said, in epoch milliseconds. Undefined while that cannot be trusted. */
  time: { readonly table: SubTable; readonly nowMs: number } | undefined
  /** The country that ratings and time offsets name, in upper case. */
  country: string | undefined
  scrambledPids: ReadonlySet<number> = new Set()

  /** The table that changed last comes last. */
  readonly #tables = new Map<SubTable, Map<number, Section>>()
  #views: Views | undefined
  /** The SDT and its last few versions, so that a service keeps its name when it is the one that is missing. */
  #names: Multiplex

  constructor(context: Context) {
    this.context = context
    this.#names = new Multiplex([], context)
  }

  get pat(): Programs | undefined {
    return this.#view.pat
  }

  get sdt(): Described | undefined {
    return this.#view.sdt
  }

  get nit(): Network | undefined {
    return this.#view.nit
  }

  get pmts(): readonly Whole<typeof pmt>[] {
    return this.#view.pmts
  }

  get bits(): readonly Whole<typeof bit>[] {
    return this.#view.bits
  }

  get bats(): readonly Whole<typeof bat>[] {
    return this.#whole(bat)
  }

  /** Other countries use ISDB-Tb with codes of their own for stations and areas. */
  get mayBeBrazil(): boolean {
    return isBrazilian(this.context) && (this.country ?? 'BRA') === 'BRA'
  }

  /** The PMT that a receiver would use. */
  pmtOf(service: number): Whole<typeof pmt> | undefined {
    const { pat, pmts } = this
    return pmts.find(
      ({ program_number, table }) =>
        program_number === service && (!pat || pat.pmtPids.get(service) === table.lane.pid),
    )
  }

  name(...services: number[]): string {
    return nameServices(this.#names, services)
  }

  subject(lane: Lane, service?: number): Message {
    return nameTable(lane, service === undefined ? undefined : this.name(service))
  }

  /** Takes a section's new content, or with none, its going off air. */
  update(table: SubTable, number: number, content?: Section): void {
    const section = content && isIntact(content) ? content : undefined
    if (isActualEit(table.tableId)) this.#updateListing(table, number, section)
    if (section && this.country === undefined) this.#learnCountry(section)
    const topic = TOPICS[table.tableId]
    if (!topic) return
    const sections = this.#tables.get(table) ?? new Map<number, Section>()
    if (section) sections.set(number, section)
    else sections.delete(number)
    if (section || sections.size === 0) this.#tables.delete(table)
    if (sections.size > 0) this.#tables.set(table, sections)
    if (topic === 'SDT' && section) {
      const known = [...new Set([...sections.values(), ...this.#names.sections])]
      this.#names = new Multiplex(known.slice(0, sections.size + EARLIER_NAMES), this.context)
    }
    this.#views = undefined
    this.changed.add(topic)
  }

  #updateListing(table: SubTable, number: number, section: Section | undefined): void {
    const { listings } = this
    const before = listings.size
    const fields = section && fieldsOf(section, eit)
    const listing = listings.get(table.key) ?? (fields && new Listing(table, fields))
    if (!listing) return
    if (fields) listing.put(fields)
    else listing.sections.delete(number)
    if (listing.sections.size > 0) listings.set(table.key, listing)
    else listings.delete(table.key)
    if (listings.size !== before) this.changed.add('EIT')
  }

  #learnCountry(section: Section): void {
    if (this.context.profile !== 'isdb-tb') return
    const countries = (loop: readonly Descriptor[]) => [
      ...find(loop, parentalRating).flatMap(({ ratings }) => ratings),
      ...find(loop, localTimeOffset).flatMap(({ regions }) => regions),
    ]
    const [first] = [...loopsOf(section)].flatMap(({ descriptors }) => countries(descriptors))
    if (!first) return
    this.country = first.country_code.toUpperCase()
    this.changed.add('country')
  }

  get #view(): Views {
    return (this.#views ??= this.#read())
  }

  /** A table that has changed its identity stays for a time under the old one, so the one that fits is preferred. */
  #read(): Views {
    const programs = this.#whole(pat).at(-1)
    const sdts = this.#whole(sdt)
    const described = sdts.findLast((one) => one.transport_stream_id === programs?.transport_stream_id) ?? sdts.at(-1)
    const networks = this.#whole(nit).map((network) => {
      const streams = network.sections.flatMap((section) => section.transport_streams)
      return { ...network, streams, own: this.#ownEntry(streams, programs, described) }
    })
    return {
      pat: programs && {
        ...programs,
        pmtPids: new Map(
          programs.sections
            .flatMap((section) => section.programs)
            .flatMap(({ program_number, program_map_pid: pid }) => (pid === undefined ? [] : [[program_number, pid]])),
        ),
      },
      sdt: described && {
        ...described,
        entries: new Map(described.sections.flatMap(({ services }) => services.map((one) => [one.service_id, one]))),
      },
      nit: networks.findLast(({ own }) => own) ?? networks.at(-1),
      pmts: this.#whole(pmt),
      bits: this.#whole(bit),
    }
  }

  #ownEntry(
    streams: readonly NetworkStream[],
    programs: Whole<typeof pat> | undefined,
    described: Whole<typeof sdt> | undefined,
  ): NetworkStream | undefined {
    // An ISDB-T network is one stream, so a receiver takes its only entry even when the ids disagree.
    if (this.context.standard === 'isdb' && streams.length === 1) return streams[0]
    const streamId = (programs ?? described)?.transport_stream_id
    const sameId = streams.filter((stream) => stream.transport_stream_id === streamId)
    const exact = sameId.find((stream) => stream.original_network_id === described?.original_network_id)
    return exact ?? (sameId.length === 1 ? sameId[0] : undefined)
  }

  #whole<T extends TableDeclaration>(declaration: T): Whole<T>[] {
    return [...this.#tables].flatMap(([table, byNumber]) => {
      if (!declaration.tableIds.includes(table.tableId)) return []
      const sections = Array.from({ length: table.lastNumber + 1 }, (_, number) => {
        const section = byNumber.get(number)
        return section && fieldsOf(section, declaration)
      })
      return sections.every((section) => section !== undefined) ? [{ ...sections[0]!, table, sections }] : []
    })
  }
}
