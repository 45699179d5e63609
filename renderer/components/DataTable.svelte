<!-- @component A table of any length, which can be sorted, and walked with the arrow keys. -->
<script lang="ts" module>
  export interface Column<Row> {
    readonly title: string
    /** In rem. Columns without one share what is left. */
    readonly width?: number
    readonly number?: boolean
    readonly sortBy?: (row: Row) => number | string
  }
</script>

<script lang="ts" generics="Row">
  import type { Snippet } from 'svelte'
  import { RowWindow } from '../state/row-window.svelte.ts'

  interface Props {
    label: string
    columns: readonly Column<Row>[]
    rows: readonly Row[]
    keyOf: (row: Row) => string | number
    picked?: string | number
    onpick?: (row: Row) => void
    cells: Snippet<[Row]>
  }
  const { label, columns, rows, keyOf, picked, onpick, cells }: Props = $props()
  const id = $props.id()

  let order = $state<{ column: number; sign: number }>()
  const sorted = $derived.by(() => {
    const [sortBy, sign] = [order && columns[order.column]?.sortBy, order?.sign ?? 1]
    if (!sortBy) return rows
    const compare = (a: number | string, b: number | string): number =>
      typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b))
    return rows.toSorted((a, b) => sign * compare(sortBy(a), sortBy(b)))
  })
  const sight = new RowWindow(2.15, () => rows.length)
  const pickedIndex = $derived(picked === undefined ? -1 : sorted.findIndex((row) => keyOf(row) === picked))

  function sort(column: number): void {
    order = { column, sign: order?.column === column ? -order.sign : columns[column]?.number ? -1 : 1 }
  }

  function onkeydown(event: KeyboardEvent): void {
    const index = sight.moved(event.key, pickedIndex)
    const row = index === undefined ? undefined : sorted[index]
    if (!onpick || index === undefined || row === undefined) return
    event.preventDefault()
    onpick(row)
    sight.reveal(index, 1)
  }
</script>

<div bind:this={sight.element} bind:clientHeight={sight.height} onscroll={sight.onscroll}>
  <table
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-rowcount={rows.length + 1}
    aria-activedescendant={pickedIndex >= sight.first && pickedIndex < sight.end ? `${id}-${pickedIndex}` : undefined}
    style:--row="{sight.rowPx}px"
    style:min-width="{columns.reduce((sum, { width = 7 }) => sum + width, 0)}rem"
    {onkeydown}
  >
    <thead>
      <tr>
        {#each columns as { title, width, number, sortBy }, column (column)}
          {@const sign = order?.column === column ? order.sign : 0}
          <th
            class:number
            style:width={width && `${width}rem`}
            aria-sort={sign === 0 ? undefined : sign > 0 ? 'ascending' : 'descending'}
          >
            {#if sortBy}
              <button type="button" onclick={() => sort(column)}>
                {title}{sign === 0 ? '' : sign > 0 ? ' ↑' : ' ↓'}
              </button>
            {:else}{title}{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      <tr aria-hidden="true" style:height="{sight.abovePx}px"></tr>
      {#each sorted.slice(sight.first, sight.end) as row, offset (keyOf(row))}
        {@const index = sight.first + offset}
        <tr
          id="{id}-{index}"
          class:pickable={onpick}
          aria-rowindex={index + 2}
          aria-selected={onpick && index === pickedIndex}
          onclick={() => onpick?.(row)}
        >
          {@render cells(row)}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{sight.belowPx}px"></tr>
    </tbody>
  </table>
</div>

<style>
  div {
    position: relative;
    flex: 1 1 auto;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
  }
  div:has(> table:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  table {
    outline: none;
    table-layout: fixed;
  }
  table :global(:is(td, th)) {
    height: var(--row);
    padding-block: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  th {
    position: sticky;
    z-index: 1;
    top: 0;
    background: var(--surface);
  }
  th button,
  th button:hover:enabled {
    min-height: 1.75rem;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font-weight: inherit;
  }
  .pickable {
    cursor: pointer;
  }
  .pickable:hover {
    background: var(--raised);
  }
  .pickable[aria-selected='true'] {
    background: var(--picked);
    box-shadow: inset 3px 0 var(--accent);
  }
</style>
