/** The countries that use ISDB-Tb, and how their SI departs from Brazil's. */
import { UTF_8_OR_LATIN_TEXT } from '../si/text/index.ts'
import type { Charset } from '../syntax/types.ts'

interface Country {
  /** Its time zone, in minutes east of UTC. Absent where it has several, or has summer time. */
  readonly zone?: number
  /** Absent where it is Brazil's. */
  readonly charset?: Charset
}

export const BRAZIL = 'BRA'

/** By the codes of ISO 3166. */
export const ISDB_TB_COUNTRIES: ReadonlyMap<string, Country> = new Map(
  Object.entries({
    [BRAZIL]: {},
    ARG: { zone: -180 },
    BOL: { zone: -240 },
    CHL: {},
    CRI: { zone: -360 },
    // The Galápagos are an hour behind the mainland.
    ECU: {},
    GTM: { zone: -360 },
    HND: { zone: -360 },
    NIC: { zone: -360 },
    PER: { zone: -300 },
    // It kept UTC-4 in winter until 2024.
    PRY: {},
    SLV: { zone: -360 },
    URY: { zone: -180 },
    VEN: { zone: -240 },
    AGO: { zone: 60, charset: UTF_8_OR_LATIN_TEXT },
    BWA: { zone: 120, charset: UTF_8_OR_LATIN_TEXT },
    LKA: { zone: 330, charset: UTF_8_OR_LATIN_TEXT },
    MDV: { zone: 300, charset: UTF_8_OR_LATIN_TEXT },
    PHL: { zone: 480, charset: UTF_8_OR_LATIN_TEXT },
  }),
)

/** What an ISDB-Tb stream from outside Brazil says of where it is. */
export interface Locale {
  readonly country: string
  /** The time base of its SI. Absent where the country does not settle that. */
  readonly utcOffsetMinutes?: number
}

/** `aheadMinutes` is how far the TOT says that local time is ahead of the time that it sends. Undefined for Brazil. */
export function localeOf(country: string, aheadMinutes = 0): Locale | undefined {
  if (country === BRAZIL) return undefined
  const zone = ISDB_TB_COUNTRIES.get(country)?.zone
  return zone === undefined ? { country } : { country, utcOffsetMinutes: zone - aheadMinutes }
}
