/** The address: `#/input/NAME/VIEW?at=ISO&span=SECONDS`. Every view and every instant has one of its own. */
import { queryText } from '../lib/api.ts'

export type Params = Readonly<Record<string, string | undefined>>

/** These say when, and so go with the operator from view to view. */
const CARRIED = ['at', 'span']
/** Browsers ignore, or throw at, a page that rewrites its address at the pace of a drag. */
const REWRITE_PAUSE_MS = 400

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

  #rewriting: ReturnType<typeof setTimeout> | undefined
  /** The address as this last saw it in the browser. */
  #seen = location.hash

  constructor() {
    addEventListener('hashchange', () => (this.#hash = this.#seen = location.hash))
  }

  href(parts: readonly string[], params: Params = {}): string {
    const carried = Object.fromEntries(CARRIED.map((name) => [name, this.params[name]]))
    return `#/${parts.map(encodeURIComponent).join('/')}${queryText({ ...carried, ...params }).replaceAll('%3A', ':')}`
  }

  go(parts: readonly string[], params?: Params): void {
    this.#write()
    location.hash = this.href(parts, params)
    this.#hash = this.#seen = location.hash
  }

  /** Changes parameters of this view. Only with `push` does the Back button stop there. */
  set(params: Params, push = false): void {
    const hash = this.href(this.parts, { ...this.params, ...params })
    if (push) this.#write()
    this.#hash = hash
    if (push) this.#write('pushState')
    else if (this.#rewriting === undefined) this.#rewrite()
  }

  #rewrite(): void {
    this.#rewriting = this.#write() ? setTimeout(() => this.#rewrite(), REWRITE_PAUSE_MS) : undefined
  }

  /** Returns whether the browser's address was behind. A link that has just been followed is left alone. */
  #write(how: 'pushState' | 'replaceState' = 'replaceState'): boolean {
    if (this.#hash === this.#seen || location.hash !== this.#seen) return false
    history[how](null, '', this.#hash)
    this.#seen = location.hash
    return true
  }
}

export const route = new Route()
