<!-- @component The labels of a time axis, for what is not drawn by uPlot. -->
<script lang="ts">
  import { display } from '../lib/display.svelte.ts'
  import { position, timeTicks, type Period } from '../lib/ticks.ts'
  import { TICK_SPACING_REM } from './options.ts'

  const { period }: { period: Period } = $props()

  let width = $state(0)
  const ticks = $derived(timeTicks(period, width / display.rem / TICK_SPACING_REM, display.zone))
  /** A label that would be cut at either end is left out. */
  const edgeMs = $derived(((period.to - period.from) * 2.4 * display.rem) / width)
</script>

<div class="muted" aria-hidden="true" bind:clientWidth={width}>
  {#each ticks as { at, label } (at)}
    {#if at - period.from > edgeMs && period.to - at > edgeMs}<span style:left={position(at, period)}>
        {label}
      </span>{/if}
  {/each}
</div>

<style>
  div {
    position: relative;
    height: 1.5rem;
    font-size: 0.82rem;
    line-height: 1.6rem;
    user-select: none;
  }
  span {
    position: absolute;
    translate: -50%;
    white-space: nowrap;
  }
  span::before {
    content: '';
    position: absolute;
    left: 50%;
    height: 0.25rem;
    border-left: 1px solid var(--edge);
  }
</style>
