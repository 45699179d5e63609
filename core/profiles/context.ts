/** The decoding context of each profile: its family of standards, its alphabet and its time base. */
import { descriptorFor } from '../si/registry.ts'
import { ARIB_TEXT, BRAZILIAN_TEXT, CHARSET_NAMES, charsetNamed, DVB_TEXT } from '../si/text/index.ts'
import type { Charset, Context, ProfileId, Standard } from '../syntax/types.ts'

export const PROFILE_IDS = ['isdb-tb', 'dvb', 'isdb-jp'] as const satisfies ProfileId[]

const DEFAULTS: Record<ProfileId, { standard: Standard; charset: Charset; utcOffsetMinutes: number }> = {
  'isdb-tb': { standard: 'isdb', charset: BRAZILIAN_TEXT, utcOffsetMinutes: -180 },
  dvb: { standard: 'dvb', charset: DVB_TEXT, utcOffsetMinutes: 0 },
  'isdb-jp': { standard: 'isdb', charset: ARIB_TEXT, utcOffsetMinutes: 540 },
}

/** For stations that depart from their profile, as ISDB-Tb does outside Brazil. */
export interface ContextOverrides {
  readonly charset?: string
  readonly utcOffsetMinutes?: number
}

export function standardOf(profile: ProfileId): Standard {
  return DEFAULTS[profile].standard
}

export function contextFor(profile: ProfileId, overrides: ContextOverrides = {}): Context {
  const { standard, ...defaults } = DEFAULTS[profile]
  const { charset: name } = overrides
  const charset = name === undefined ? defaults.charset : charsetNamed(name)
  if (!charset)
    throw new RangeError(`There is no charset named "${String(name)}". Use one of: ${CHARSET_NAMES.join(', ')}`)
  return {
    profile,
    standard,
    charset,
    utcOffsetMinutes: overrides.utcOffsetMinutes ?? defaults.utcOffsetMinutes,
    descriptorFor: (address) => descriptorFor(standard, address),
  }
}

/** How the sections of an input are to be read. */
export interface Decoding {
  readonly profile: ProfileId
  /** Whether the stream's evidence chose the profile, and not the user. */
  readonly detected: boolean
  readonly charset?: string
  readonly utcOffsetMinutes?: number
}

export function contextOf(decoding: Decoding | undefined): Context {
  return contextFor(decoding?.profile ?? 'dvb', decoding)
}
