/** An answer of the API that follows its question. Make one while a component is being set up. */
import { untrack } from 'svelte'
import { asFailure, request, type ApiFailure } from '../lib/api.ts'

export interface FetchOptions<T> {
  /** It asks again whenever this changes. */
  readonly refresh?: () => unknown
  readonly load?: (url: string) => Promise<T>
}

const RETRY_MS = 2000
const OVERDUE_MS = 1000

export class Fetched<T> {
  /** The last answer stays while the question is about the same thing, so that nothing blinks. */
  value = $state.raw<T>()
  failure = $state.raw<ApiFailure>()

  /** The next answer is so slow in coming that `value` must not pass for it. */
  overdue = $state(false)
  readonly #load: (url: string) => Promise<T>
  #url: string | undefined
  #busy = false
  #again = false
  #retry: ReturnType<typeof setTimeout> | undefined

  /** While `url` gives nothing, nothing is asked. */
  constructor(url: () => string | undefined, { refresh, load = request<T> }: FetchOptions<T> = {}) {
    this.#load = load
    const wanted = $derived(url())
    const pulse = $derived(refresh?.())
    $effect(() => {
      const [next] = [wanted, pulse]
      untrack(() => this.#follow(next))
    })
    $effect(() => () => this.#follow(undefined))
  }

  reload(): void {
    clearTimeout(this.#retry)
    if (this.#busy) this.#again = true
    else if (this.#url !== undefined) void this.#ask(this.#url)
  }

  #follow(url: string | undefined): void {
    if (!sameSubject(url, this.#url)) this.value = this.failure = undefined
    this.#url = url
    this.reload()
  }

  /** One question at a time: those that come meanwhile collapse into the latest. */
  async #ask(url: string): Promise<void> {
    this.#busy = true
    const began = performance.now()
    const patience = setTimeout(() => (this.overdue = true), OVERDUE_MS)
    const outcome = await this.#load(url).then(
      (value) => ({ value, failure: undefined }),
      (error: unknown) => ({ value: undefined, failure: asFailure(error) }),
    )
    clearTimeout(patience)
    this.#busy = false
    // A slow answer to an earlier question is still not the one that is wanted.
    if (url === this.#url || performance.now() - began < OVERDUE_MS) this.overdue = false
    if (sameSubject(url, this.#url)) {
      // An old answer must not stand in for one that failed.
      this.value = outcome.value
      this.failure = outcome.failure
    }
    if (this.#again) {
      this.#again = false
      this.reload()
    } else if (outcome.failure && ![400, 403, 404].includes(outcome.failure.status))
      this.#retry = setTimeout(() => this.reload(), RETRY_MS)
  }
}

/** The same route, and the same input where that is in the query. */
function sameSubject(a: string | undefined, b: string | undefined): boolean {
  const subjectOf = (url = ''): string => {
    const [path, query] = url.split('?')
    return `${path} ${new URLSearchParams(query).get('input')}`
  }
  return subjectOf(a) === subjectOf(b)
}
