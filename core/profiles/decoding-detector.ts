/** How a stream's sections are to be read: by what the user has set, and for the rest by the stream's own evidence. */
import type { RawSection } from '../si/section.ts'
import type { ProfileId } from '../syntax/types.ts'
import type { ContextOverrides, Decoding } from './context.ts'
import type { Locale } from './countries.ts'
import { LocaleDetector } from './detect-locale.ts'
import { ProfileDetector } from './detect.ts'

export interface DecodingSettings extends ContextOverrides {
  readonly profile?: ProfileId | 'auto'
}

export class DecodingDetector {
  readonly #settings: DecodingSettings
  readonly #given: ProfileId | undefined
  readonly #profiles: ProfileDetector
  #locales: LocaleDetector
  #decoding: Decoding | undefined

  constructor(settings: DecodingSettings = {}, remembered?: { readonly carriedSi: boolean; readonly locale?: Locale }) {
    this.#settings = settings
    this.#given = settings.profile === 'auto' ? undefined : settings.profile
    this.#profiles = new ProfileDetector(remembered?.carriedSi)
    this.#locales = new LocaleDetector(remembered?.locale)
  }

  get profile(): ProfileId {
    return this.#given ?? this.#profiles.profile
  }

  /** Whether the profile is more than a guess. */
  get decided(): boolean {
    return this.#given !== undefined || this.#profiles.decided
  }

  /** Whether no table that is yet to come is likely to change the decoding. */
  get settled(): boolean {
    const settled = this.#given !== undefined || this.#profiles.settled
    return settled && (this.profile !== 'isdb-tb' || this.#locales.settled)
  }

  /** The same object until it changes. */
  get decoding(): Decoding {
    const { profile, decided } = this
    const detected = decided && this.#given === undefined
    const locale = profile === 'isdb-tb' ? this.#locales.locale : undefined
    const before = this.#decoding
    if (before?.profile === profile && before.detected === detected && before.locale === locale) return before
    const { charset, utcOffsetMinutes } = this.#settings
    return (this.#decoding = {
      profile,
      detected,
      ...(!decided && { guessed: true }),
      charset,
      utcOffsetMinutes,
      locale,
    })
  }

  add(section: RawSection): void {
    if (this.#given === undefined) this.#profiles.add(section)
    if (this.profile === 'isdb-tb' || !this.decided) this.#locales.add(section)
  }

  /** Gathers the evidence for the country afresh. */
  reconsiderLocale(): void {
    this.#locales = new LocaleDetector(this.#locales.locale)
  }
}

export function detectDecoding(sections: Iterable<RawSection>, settings: DecodingSettings): Decoding {
  const detector = new DecodingDetector(settings)
  for (const section of sections) detector.add(section)
  return detector.decoding
}
