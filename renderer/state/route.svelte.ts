/** The address: `#/input/NAME/VIEW?at=ISO&span=SECONDS`. Every view and every instant has one of its own. */
import { queryText } from '../lib/api.ts'

export type Params = Readonly<Record<string, string | undefined>>

/** These say when, and so go with the operator from view to view. */
const CARRIED = ['at', 'span']

function decoded(part: string): string {
  try {
    return decodeURIComponent(part)
  } catch {
    return part
  }
}

class Route {
  #hash = $state(location.hash)
  readonly #path = $derived(this.#hash.replace(/^#\/?|\?.*$/g, ''))

  readonly parts = $derived(this.#path.split('/').map(decoded))
  readonly params: Params = $derived(Object.fromEntries(new URLSearchParams(/\?(.*)/.exec(this.#hash)?.[1])))
  readonly page = $derived(this.parts[0] === '' ? 'wall' : this.parts[0])
  readonly input = $derived(this.page === 'input' ? this.parts[1] : undefined)

  constructor() {
    addEventListener('hashchange', () => (this.#hash = location.hash))
  }

  href(parts: readonly string[], params: Params = {}): string {
    const carried = Object.fromEntries(CARRIED.map((name) => [name, this.params[name]]))
    return `#/${parts.map(encodeURIComponent).join('/')}${queryText({ ...carried, ...params }).replaceAll('%3A', ':')}`
  }

  go(parts: readonly string[], params?: Params): void {
    this.#hash = location.hash = this.href(parts, params)
  }

  /** Changes parameters of this view. Only with `push` does the Back button stop there. */
  set(params: Params, push = false): void {
    const hash = this.href(this.parts, { ...this.params, ...params })
    if (push) history.pushState(null, '', hash)
    else history.replaceState(null, '', hash)
    this.#hash = hash
  }
}

export const route = new Route()
