/** A list of the API, newest first: its first page kept up to date, and older pages on request. */
import type { Page } from '../../core/model/history.ts'
import { request, type ApiFailure } from '../lib/api.ts'
import { Action } from './action.svelte.ts'
import { Fetched } from './fetched.svelte.ts'

export class Paged<Item extends { readonly id: number }> {
  readonly loading = new Action()

  readonly #url: () => string
  readonly #first: Fetched<Page<Item>>
  /** Once older pages have been asked for, the list stands still, so that it has no hole and nothing moves. */
  #frozen = $state.raw<Page<Item> & { url: string }>()
  readonly #page = $derived.by(() => this.#frozen ?? this.#first.value)

  readonly items = $derived(this.#page?.items)
  readonly hasMore = $derived(Boolean(this.#page?.next))

  /** `url` has a query. Whenever `filter` changes, the list starts again from its first page. */
  constructor(url: () => string, filter: () => unknown, refresh: () => unknown) {
    this.#url = url
    this.#first = new Fetched(() => this.#frozen?.url ?? url(), { refresh })
    const chosen = $derived(JSON.stringify(filter()))
    $effect(() => {
      if (chosen) this.#frozen = undefined
    })
  }

  get failure(): ApiFailure | undefined {
    return this.#first.failure
  }

  more(): void {
    const [page, url] = [this.#page, this.#frozen?.url ?? this.#url()]
    void this.loading.run(async () => {
      if (!page?.next) return
      const older = await request<Page<Item>>(`${url}&cursor=${encodeURIComponent(page.next)}`)
      this.#frozen = { url, items: [...page.items, ...older.items], next: older.next }
    })
  }
}
