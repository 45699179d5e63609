/** The decoding context of each profile: its family of standards, its alphabet and its time base. */
import { descriptorFor } from '../si/registry.ts'
import { ARIB_TEXT, BRAZILIAN_TEXT, CHARSET_NAMES, charsetNamed, DVB_TEXT } from '../si/text/index.ts'
import type { Charset, Context, ProfileId, SiProfileId, Standard } from '../syntax/types.ts'
import { ISDB_TB_COUNTRIES, type Locale } from './countries.ts'

export const SI_PROFILE_IDS = ['isdb-tb', 'dvb', 'isdb-jp'] as const satisfies SiProfileId[]
export const PROFILE_IDS = [...SI_PROFILE_IDS, 'atsc'] as const satisfies ProfileId[]

const DEFAULTS: Record<ProfileId, { standard: Standard; charset: Charset; utcOffsetMinutes: number }> = {
  'isdb-tb': { standard: 'isdb', charset: BRAZILIAN_TEXT, utcOffsetMinutes: -180 },
  dvb: { standard: 'dvb', charset: DVB_TEXT, utcOffsetMinutes: 0 },
  'isdb-jp': { standard: 'isdb', charset: ARIB_TEXT, utcOffsetMinutes: 540 },
  // Its PSIP is not decoded. Its PSI is MPEG's, as DVB's is.
  atsc: { standard: 'dvb', charset: DVB_TEXT, utcOffsetMinutes: 0 },
}

/** The user's settings, for a station that departs from its profile. */
export interface ContextOverrides {
  readonly charset?: string
  readonly utcOffsetMinutes?: number
}

export function standardOf(profile: ProfileId): Standard {
  return DEFAULTS[profile].standard
}

/** The user's settings go before the stream's locale, and that before the profile. */
export function contextFor(profile: ProfileId, overrides: ContextOverrides = {}, locale?: Locale): Context {
  const { standard, ...defaults } = DEFAULTS[profile]
  const { charset: name } = overrides
  const usual = (locale && ISDB_TB_COUNTRIES.get(locale.country)?.charset) ?? defaults.charset
  const charset = name === undefined ? usual : charsetNamed(name)
  if (!charset)
    throw new RangeError(`There is no charset named "${String(name)}". Use one of: ${CHARSET_NAMES.join(', ')}`)
  return {
    profile,
    standard,
    charset,
    utcOffsetMinutes: overrides.utcOffsetMinutes ?? locale?.utcOffsetMinutes ?? defaults.utcOffsetMinutes,
    country: locale?.country,
    descriptorFor: (address) => descriptorFor(standard, address),
  }
}

/** How the sections of an input are to be read. */
export interface Decoding extends ContextOverrides {
  readonly profile: ProfileId
  /** Whether the stream's evidence showed the profile. If not, the user set it, or it is `guessed`. */
  readonly detected: boolean
  readonly guessed?: true
  readonly locale?: Locale
}

export type ProfileBasis = 'set' | 'detected' | 'guessed'

export function basisOf({ detected, guessed }: Decoding): ProfileBasis {
  return guessed ? 'guessed' : detected ? 'detected' : 'set'
}

/** Whether the stream is from a country that does not settle its time base, and the user has not set that. */
export function isTimeBaseInDoubt({ locale, utcOffsetMinutes }: Decoding): boolean {
  return locale !== undefined && (utcOffsetMinutes ?? locale.utcOffsetMinutes) === undefined
}

export function contextOf(decoding: Decoding | undefined): Context {
  return contextFor(decoding?.profile ?? 'dvb', decoding, decoding?.locale)
}
