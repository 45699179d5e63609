/** The options after the `?` of an input's URL. One that nobody asks for is a mistake, and is never passed over. */
import { UserError } from '../errors.ts'
import { redactUrl } from './redact.ts'

export class UrlOptions {
  readonly #given: URLSearchParams
  readonly #known: string[] = []
  readonly #refuse: (why: string) => never

  constructor(query: string, refuse: (why: string) => never) {
    this.#given = new URLSearchParams(query)
    this.#refuse = refuse
  }

  text(name: string): string | undefined {
    this.#known.push(name)
    return this.#given.get(name) ?? undefined
  }

  flag(name: string): boolean {
    const value = this.text(name) ?? '0'
    if (['', '1', 'true', 'yes'].includes(value)) return true
    return ['0', 'false', 'no'].includes(value) ? false : this.#refuse(`write ${name}=1 or ${name}=0`)
  }

  /** A whole number. */
  number(name: string, least: number, most: number, unit?: string): number | undefined {
    const value = this.decimal(name, least, most, unit)
    return value === undefined || Number.isInteger(value) ? value : this.#refuse(`give ${name} as a whole number`)
  }

  decimal(name: string, least: number, most: number, unit?: string): number | undefined {
    const text = this.text(name)
    if (text === undefined) return undefined
    const value = text === '' ? NaN : Number(text)
    if (value >= least && value <= most) return value
    return this.#refuse(`give ${name} ${unit ? `in ${unit},` : 'as a number'} from ${least} to ${most}`)
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name)?.toLowerCase()
    if (text === undefined) return undefined
    return choices.find((choice) => choice === text) ?? this.#refuse(`give ${name} as one of ${choices.join(', ')}`)
  }

  end(): void {
    for (const name of this.#given.keys()) {
      if (this.#known.includes(name)) continue
      const instead = this.#known.length > 0 ? `, or use one of ${this.#known.join(', ')}` : ''
      this.#refuse(`there is no option "${name}", so leave it out${instead}`)
    }
  }
}

/** The way to refuse an address, whose secrets stay out of the message. */
export function refusalOf(address: string): (why: string) => never {
  return (why) => {
    throw new UserError(`Cannot use the input ${redactUrl(address)}: ${why}.`)
  }
}
