/** What one run of watching an input passes on to the next. */
import type { Facts } from '../history/observation.ts'
import type { Locale } from '../profiles/countries.ts'
import type { InputRole } from '../profiles/roles.ts'

export interface Remembered {
  /** The input has carried a NIT, an EIT, a TDT or a TOT. */
  readonly carriedSi: boolean
  /** The last one in force. */
  readonly role?: InputRole
  /** What it last named. The TOT that names it again may take 30 s to come. */
  readonly locale?: Locale
}

/** Adds a run's facts to what was remembered before it. */
export function remember(before: Remembered | undefined, { role, decoding }: Partial<Facts>): Remembered {
  return {
    carriedSi: before?.carriedSi === true || role?.carriedSi === true,
    role: role?.role ?? before?.role,
    locale: decoding ? decoding.locale : before?.locale,
  }
}
