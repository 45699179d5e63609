/** Tells an ISDB-Tb stream's country from its TOT or, failing that, from its age ratings. */
import { localTimeOffset, parentalRating } from '../si/descriptors/dvb/index.ts'
import { fieldsOf, toSection, type RawSection, type Section } from '../si/section.ts'
import { isEit, TableId } from '../si/table-id.ts'
import { eit, pmt, tot } from '../si/tables/index.ts'
import { find } from '../syntax/kit.ts'
import type { Context, Descriptor } from '../syntax/types.ts'
import { contextFor } from './context.ts'
import { ISDB_TB_COUNTRIES, localeOf, type Locale } from './countries.ts'

/** Of the schedule and of other streams' events, only this many sections are read, so that no guide is decoded twice. */
const MOST_GUIDE_SECTIONS = 50
/** By the time that this many TOTs have come, so have the ratings. */
const TOTS_TO_FORGET = 3

const isKnown = (country: string): boolean => ISDB_TB_COUNTRIES.has(country)
const isUnlisted = (country: string): boolean => /^[A-Z]{3}$/.test(country) && !isKnown(country)

/** It changes its mind only for better evidence, so two sources that disagree cannot make it flap. */
export class LocaleDetector {
  /** Undefined for Brazil, and for a stream that names no country or several. The same object until it changes. */
  locale: Locale | undefined

  readonly #before: Locale | undefined
  #context: Context | undefined
  readonly #rated = new Set<string>()
  /** The first code, in the TOT and in the ratings, of a country that is not known to use ISDB-Tb. */
  readonly #unlisted: { tot?: string; rated?: string } = {}
  #guideSections = 0
  #tots = 0
  #namedByTot = false

  /** `before` stands until the stream has had time to name its country again. */
  constructor(before?: Locale) {
    this.locale = this.#before = before
  }

  /** Whether the TOT, which has the last word, has come. */
  get settled(): boolean {
    return this.#tots > 0
  }

  add(section: RawSection): void {
    const [tableId = 0xff] = section.bytes
    if (this.#namedByTot) return
    if (tableId === TableId.TOT) this.#readTot(this.#decode(section))
    else if (tableId === TableId.PMT || tableId === TableId.EIT_PF_ACTUAL) this.#readRatings(this.#decode(section))
    else if (isEit(tableId) && this.#guideSections++ < MOST_GUIDE_SECTIONS) this.#readRatings(this.#decode(section))
  }

  #readTot(section: Section): void {
    const all = find(fieldsOf(section, tot)?.descriptors ?? [], localTimeOffset).flatMap(({ regions }) => regions)
    const regions = all.filter(({ country_code }) => isKnown(country_code.toUpperCase()))
    this.#unlisted.tot ??= all.map(({ country_code }) => country_code.toUpperCase()).find(isUnlisted)
    const [first] = regions
    this.#tots++
    if (!first || new Set(regions.map(({ country_code }) => country_code.toUpperCase())).size > 1) {
      return this.#followRatings()
    }
    this.#namedByTot = true
    const aheadMinutes = (first.local_time_offset ?? 0) * (first.local_time_offset_polarity ? -1 : 1)
    this.#adopt(localeOf(first.country_code.toUpperCase(), aheadMinutes))
  }

  #readRatings(section: Section): void {
    const [map, guide] = [fieldsOf(section, pmt), fieldsOf(section, eit)]
    const holders: { descriptors: readonly Descriptor[] }[] = map ? [map, ...map.streams] : [...(guide?.events ?? [])]
    const countries = holders
      .flatMap(({ descriptors }) => find(descriptors, parentalRating))
      .flatMap(({ ratings }) => ratings.map(({ country_code }) => country_code.toUpperCase()))
    for (const country of countries.filter(isKnown)) this.#rated.add(country)
    this.#unlisted.rated ??= countries.find(isUnlisted)
    this.#followRatings()
  }

  #followRatings(): void {
    // An unlisted code may be a slip, so it counts only where the TOT and the ratings agree on it.
    const { tot, rated } = this.#unlisted
    const [country = tot === rated ? tot : undefined, other] = this.#rated
    // The country of an earlier run may have come from its TOT, or from ratings that have yet to come again.
    if (this.#before && this.#tots < (country === undefined ? TOTS_TO_FORGET : 1)) return
    this.#adopt(country !== undefined && other === undefined ? localeOf(country) : undefined)
  }

  #adopt(locale: Locale | undefined): void {
    const isSame =
      locale?.country === this.locale?.country && locale?.utcOffsetMinutes === this.locale?.utcOffsetMinutes
    if (!isSame) this.locale = locale
  }

  #decode(section: RawSection): Section {
    return toSection(section, (this.#context ??= contextFor('isdb-tb')))
  }
}
