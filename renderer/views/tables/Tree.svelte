<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import { tick, untrack } from 'svelte'
  import Status from '../../components/Status.svelte'
  import { RowWindow } from '../../state/row-window.svelte.ts'
  import { t } from '../../text/index.ts'
  import type { Item, Row } from './outline.ts'

  interface Props {
    rows: readonly Row[]
    picked: string | undefined
    onpick: (item: Item) => void
    ontoggle: (item: Item, open: boolean) => void
    onpoint: (item: Item | undefined) => void
  }
  const { rows, picked, onpick, ontoggle, onpoint }: Props = $props()
  const id = $props.id()

  const INDENT_REM = 1.1
  /** Values line up here, at whatever depth. */
  const NAME_REM = 20

  const sight = new RowWindow(1.7, () => rows.length)
  const index = $derived(rows.findIndex(({ item }) => item.key === picked))

  $effect(() => {
    if (picked !== undefined) void tick().then(() => untrack(() => sight.reveal(index)))
  })

  function onkeydown(event: KeyboardEvent): void {
    const { key } = event
    const row = rows[index]
    let next = sight.moved(key, index)
    if (row?.open !== undefined && (key === 'Enter' || key === (row.open ? 'ArrowLeft' : 'ArrowRight')))
      ontoggle(row.item, !row.open)
    else if (row?.open && key === 'ArrowRight') next = index + 1
    else if (row && key === 'ArrowLeft') next = rows.findLastIndex(({ depth }, at) => at < index && depth < row.depth)
    else if (next === undefined) return
    event.preventDefault()
    const target = next === undefined ? undefined : rows[next]
    if (target) onpick(target.item)
  }

  function onclick({ item, open }: Row, { target }: MouseEvent): void {
    const onArrow = target instanceof Element && target.closest('.arrow') !== null
    // A click opens. Only the arrow, or a second click, closes.
    if (open !== undefined && (!open || onArrow || item.key === picked)) ontoggle(item, !open)
    onpick(item)
  }
</script>

<div
  class="tree"
  role="tree"
  tabindex="0"
  aria-label={t('view.tables')}
  aria-activedescendant={index >= sight.first && index < sight.end ? `${id}-${index}` : undefined}
  bind:this={sight.element}
  bind:clientHeight={sight.height}
  onscroll={sight.onscroll}
  onpointerleave={() => onpoint(undefined)}
  {onkeydown}
>
  <div style:padding="{sight.abovePx}px 0 {sight.belowPx}px">
    {#each rows.slice(sight.first, sight.end) as row, offset (offset)}
      {@const { item, depth, open } = row}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="{id}-{sight.first + offset}"
        class="row"
        role="treeitem"
        aria-level={depth + 1}
        aria-expanded={open}
        aria-selected={item.key === picked}
        style:height="{sight.rowPx}px"
        style:padding-left="{0.5 + depth * INDENT_REM}rem"
        onclick={(event) => onclick(row, event)}
        onpointerenter={() => onpoint(item)}
      >
        <span class="arrow muted" class:open>
          {#if open !== undefined}<ChevronRight />{/if}
        </span>
        <span
          class="name"
          class:heading={!item.field}
          class:muted={item.value}
          style:min-width="{NAME_REM - depth * INDENT_REM}rem"
        >
          {item.name}
        </span>
        {#if item.value}<span class="mono clip">{item.value}</span>{/if}
        <span class="clip note" class:muted={!item.value}>{item.note}</span>
        {#if !item.field}
          {#if item.sections.some(({ state }) => state === 'missing')}<Status
              tone="major"
              text={t('tables.missing')}
            />{/if}
          {#if item.sections.some(({ errors }) => errors.length > 0)}<Status
              tone="warning"
              text={t('tables.malformed')}
            />{/if}
        {/if}
      </div>
    {/each}
  </div>
</div>

<style>
  .tree {
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
  }
  .row {
    padding-right: 1rem;
    cursor: default;
  }
  .row:hover {
    background: var(--raised);
  }
  .row[aria-selected='true'] {
    background: var(--picked);
  }
  .arrow {
    display: flex;
    flex: none;
    width: 1.1rem;
    margin-right: -0.25rem;
  }
  .open {
    rotate: 90deg;
  }
  .name {
    flex: none;
  }
  .heading {
    font-weight: 600;
  }
  .mono + .note {
    margin-left: 0.5rem;
    padding-right: 0.2em;
    font-style: italic;
  }
</style>
