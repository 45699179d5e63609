/** Which rows of a long list are in sight. Only those are in the page. */
import { display } from '../lib/display.svelte.ts'

const SPARE_ROWS = 6

export class RowWindow {
  element = $state<HTMLElement>()
  height = $state(0)
  #scrollTop = $state(0)

  readonly #rowRem: number
  readonly #count: () => number

  readonly rowPx = $derived.by(() => Math.round(this.#rowRem * display.rem))
  readonly first = $derived.by(() =>
    Math.max(0, Math.min(Math.floor(this.#scrollTop / this.rowPx), this.#count() - 1) - SPARE_ROWS),
  )
  readonly end = $derived.by(() =>
    Math.min(this.#count(), this.first + Math.ceil(this.height / this.rowPx) + 2 * SPARE_ROWS),
  )
  /** The room that the rows out of sight would take. */
  readonly abovePx = $derived(this.first * this.rowPx)
  readonly belowPx = $derived.by(() => (this.#count() - this.end) * this.rowPx)

  constructor(rowRem: number, count: () => number) {
    this.#rowRem = rowRem
    this.#count = count
  }

  readonly onscroll = (): void => {
    this.#scrollTop = this.element?.scrollTop ?? 0
  }

  /** Scrolls as little as it takes. `headerRows` stay at the top and hide what is under them. */
  reveal(index: number, headerRows = 0): void {
    if (!this.element || index < 0) return
    const lowest = (index + 1 + headerRows) * this.rowPx - this.element.clientHeight
    this.element.scrollTop = Math.min(index * this.rowPx, Math.max(this.element.scrollTop, lowest))
    this.onscroll()
  }

  /** The row that a key moves to, or undefined for any other key. */
  moved(key: string, index: number): number | undefined {
    const page = Math.max(1, Math.floor(this.height / this.rowPx) - 1)
    const steps: Record<string, number | undefined> = {
      ...{ ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page },
      ...{ End: Infinity, Home: -Infinity },
    }
    const step = steps[key]
    return step === undefined ? undefined : Math.max(0, Math.min(this.#count() - 1, index + step))
  }
}
