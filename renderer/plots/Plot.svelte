<!-- @component Measurements over the window. A click goes to that instant, and a drag zooms in. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import type uPlot from 'uplot'
  import type { ApiSeries } from '../../core/api/monitor.ts'
  import { display } from '../lib/display.svelte.ts'
  import { NONE, when } from '../lib/format.ts'
  import { live } from '../state/live.svelte.ts'
  import { timeline } from '../state/timeline.svelte.ts'
  import { t } from '../text/index.ts'
  import Cursors from './Cursors.svelte'
  import { lastValue, stack, timesOf, type Line } from './lines.ts'
  import { mountPlot } from './mount.ts'
  import { GUTTER_REM, MARGIN_REM, type Look } from './options.ts'

  interface Props {
    label: string
    grid: ApiSeries
    lines: readonly Line[]
    format: (value: number) => string
    stacked?: boolean
    floating?: boolean
    whole?: boolean
    limit?: number | null
    /** For a figure that does not come in every step: how long the line may run on without one. */
    bridgeMs?: number
  }
  const {
    label,
    grid,
    lines,
    format,
    stacked = false,
    floating = false,
    whole = false,
    limit = null,
    bridgeMs = 0,
  }: Props = $props()

  /** The latest seconds are still on their way to history. */
  const LATE_STEPS = 3

  let host = $state<HTMLElement>()
  let width = $state(0)
  let height = $state(0)
  let plot = $state.raw<uPlot>()

  const times = $derived(timesOf(grid))
  const colours = $derived(lines.map(({ colour }) => colour))
  // As text, so that the plot is built again only when one of these really changes.
  const look = $derived(
    JSON.stringify({
      colours,
      stacked,
      floating,
      whole,
      limit,
      rem: display.rem,
      zone: display.zone,
      theme: display.theme,
    }),
  )
  const marked = $derived(timeline.hover ?? timeline.at)
  const bridgeSteps = $derived(Math.floor(bridgeMs / grid.step_ms))
  const isEmpty = $derived(lines.every(({ values }) => lastValue(values) === null))

  function valueOf({ values }: Line): string {
    const end = marked === null ? values.length : Math.floor((marked - Date.parse(grid.from)) / grid.step_ms) + 1
    const reach = Math.max(bridgeSteps + 1, marked === null ? LATE_STEPS : 1)
    const value = lastValue(values.slice(Math.max(0, end - reach), Math.max(0, end)))
    return value === null ? NONE : format(value)
  }

  /** uPlot breaks a line at null, and draws it on through undefined. */
  function bridged(values: Line['values']): (number | null | undefined)[] {
    let since = Infinity
    return values.map((value) => {
      since = value === null ? since + 1 : 0
      return value ?? (since <= bridgeSteps ? undefined : null)
    })
  }

  $effect(() => {
    const [settings, target] = [JSON.parse(look) as Look, host]
    if (!target) return undefined
    const { plot: made, unmount } = untrack(() =>
      mountPlot(target, settings, {
        format: (value) => (isEmpty ? '' : format(value)),
        window: () => timeline.window,
        onhover: (at) => (timeline.hover = at),
        onclick: (at) => timeline.seek(at),
        onselect: (period) => timeline.show(period),
      }),
    )
    plot = made
    return () => {
      unmount()
      timeline.hover = null
    }
  })

  $effect(() => plot?.setSize({ width, height }))

  $effect(() => {
    const parts = lines.map(({ values }) => values)
    plot?.setData([times, ...(stacked ? stack(parts) : parts).map(bridged)], false)
    plot?.setScale('x', { min: timeline.window.from, max: timeline.window.to })
  })
</script>

<figure>
  <div class="frame" bind:clientWidth={width} bind:clientHeight={height}>
    <div class="canvas" role="img" aria-label={label} bind:this={host}></div>
    <div class="over" style:left="{GUTTER_REM}rem" style:right="{MARGIN_REM}rem">
      <Cursors />
      {#if isEmpty}<p class="muted">{t('plot.empty')}</p>{/if}
    </div>
  </div>
  <figcaption class="small">
    <span class="muted at">{marked === null ? t('plot.now') : when(marked, live.now)}</span>
    <ul>
      {#each lines as line, index (index)}
        <li class="row">
          <i style:background="var({line.colour})"></i>
          <span class="clip muted" title={line.label}>{line.label}</span><b>{valueOf(line)}</b>
        </li>
      {/each}
      {#if limit !== null}
        <li class="row"><i class="limit"></i><span class="muted">{t('plot.limit')}</span><b>{format(limit)}</b></li>
      {/if}
    </ul>
  </figcaption>
</figure>

<style>
  figure {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .frame {
    position: relative;
    flex: 1;
    min-height: 9rem;
  }
  .canvas {
    position: absolute;
    inset: 0;
    cursor: crosshair;
  }
  .canvas :global(.u-select) {
    background: color-mix(in srgb, var(--accent) 22%, transparent);
  }
  .over {
    position: absolute;
    inset-block: 0.7rem 1.9rem;
    display: grid;
    place-content: center;
    pointer-events: none;
  }
  .over p {
    z-index: 4;
    padding: 0.2rem 0.6rem;
    background: var(--surface);
  }
  figcaption {
    display: flex;
    padding: 0.1rem 1rem 0.7rem 0;
  }
  .at {
    flex: none;
    width: 6.5rem;
    padding-right: 0.5rem;
    text-align: right;
  }
  ul {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: 0.1rem 0.9rem;
    min-width: 0;
  }
  li {
    gap: 0.4rem;
    max-width: 24rem;
  }
  li i {
    flex: none;
    width: 0.7rem;
    height: 0.7rem;
    border-radius: 2px;
  }
  li .limit {
    height: 0;
    border-top: 2px dashed var(--warning);
    border-radius: 0;
  }
  b {
    flex: none;
    min-width: 5.4rem;
    font-weight: 550;
    white-space: nowrap;
  }
</style>
