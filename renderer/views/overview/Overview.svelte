<script lang="ts">
  import { getInput } from '../../state/input.svelte.ts'
  import Bitrates from './Bitrates.svelte'
  import Health from './Health.svelte'
  import Layers from './Layers.svelte'
  import Pids from './Pids.svelte'
  import Services from './Services.svelte'

  const input = getInput()
</script>

<div class="first">
  <div class="services"><Services /></div>
  <Bitrates />
  <div class="pids"><Pids /></div>
</div>
<div class="stack rest">
  {#if input.facts?.layers}<Layers {...input.facts.layers} />{/if}
  <Health />
</div>

<style>
  .first {
    display: grid;
    grid-template: auto minmax(min-content, 1fr) / minmax(0, 1fr) clamp(40rem, 40%, 56rem);
    gap: 0.75rem;
    min-height: 100%;
  }
  /* The top of what follows shows, so that one knows to scroll. */
  .first:has(+ .rest > :global(*)) {
    min-height: calc(100% - 2.8rem);
  }
  .rest:has(> :global(*)) {
    padding-block: 0.75rem;
  }
  .services {
    grid-column: 1 / -1;
  }
  /* It takes the height of the plot beside it, however many PIDs there are. */
  .pids {
    display: grid;
    grid-template-rows: minmax(0, 1fr);
    contain: size;
  }
</style>
