/** A list of the API, newest first: its first page kept up to date, and older pages on request. */
import { untrack } from 'svelte'
import type { Page } from '../../core/history/records.ts'
import { request, type ApiFailure } from '../lib/api.ts'
import { Action } from './action.svelte.ts'
import { Fetched } from './fetched.svelte.ts'

/** A list that is left open grows with what is new. Past this it starts again from its first page. */
const MOST_ITEMS = 20_000

export class Paged<Item extends { readonly id: number }> {
  readonly loading = new Action()
  readonly #url: () => string
  readonly #first: Fetched<Page<Item> & { readonly filter: string }>
  readonly #filter: () => string
  /** The whole list, once older pages have been asked for. */
  #long = $state.raw<Page<Item>>()
  readonly #page = $derived.by(() => {
    const { value: first, overdue } = this.#first
    // What passed the last filter must not stand for long as all that passes this one.
    return !first || (overdue && first.filter !== this.#filter()) ? undefined : (this.#long ?? first)
  })
  readonly items = $derived(this.#page?.items)
  readonly hasMore = $derived(Boolean(this.#page?.next))

  /** `url` has a query. Whenever `filter` changes, the list starts again from its first page. */
  constructor(url: () => string, filter: () => unknown, refresh: () => unknown) {
    this.#url = url
    const chosen = $derived(JSON.stringify(filter()))
    this.#filter = () => chosen
    this.#first = new Fetched(url, {
      refresh,
      load: async (first) => ({ filter: chosen, ...(await request<Page<Item>>(first)) }),
    })
    $effect(() => {
      if (chosen) this.#long = undefined
    })
    $effect(() => {
      const first = this.#first.value
      if (first) untrack(() => (this.#long &&= renewed(this.#long, first)))
    })
  }

  get failure(): ApiFailure | undefined {
    return this.#first.failure
  }

  more(): void {
    const cursor = this.#page?.next
    if (!cursor) return
    void this.loading.run(async () => {
      const older = await request<Page<Item>>(`${this.#url()}&cursor=${encodeURIComponent(cursor)}`)
      // Meanwhile, the list may have become another.
      if (this.#page?.next === cursor) this.#long = { items: [...this.#page.items, ...older.items], next: older.next }
    })
  }
}

/** A long list under a newer first page. Undefined where that page is all, or where the two would leave a hole. */
function renewed<Item extends { readonly id: number }>(long: Page<Item>, first: Page<Item>): Page<Item> | undefined {
  const seam = long.items.findIndex(({ id }) => id === first.items.at(-1)?.id)
  if (seam < 0 || !first.next || long.items.length > MOST_ITEMS) return undefined
  return { items: [...first.items, ...long.items.slice(seam + 1)], next: long.next }
}
