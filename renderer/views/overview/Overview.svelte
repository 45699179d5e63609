<script lang="ts">
  import { getInput } from '../../state/input.svelte.ts'
  import Bitrates from './Bitrates.svelte'
  import Health from './Health.svelte'
  import Layers from './Layers.svelte'
  import Pids from './Pids.svelte'
  import Services from './Services.svelte'

  const input = getInput()
</script>

<div class="overview">
  <div class="wide"><Services /></div>
  <Bitrates />
  <div class="pids"><Pids /></div>
  {#if input.facts?.layers}<div class="wide"><Layers {...input.facts.layers} /></div>{/if}
  <Health />
</div>

<style>
  .overview {
    display: grid;
    grid-template: auto minmax(min-content, 1fr) / minmax(0, 1fr) clamp(40rem, 40%, 56rem);
    gap: 0.75rem;
    min-height: 100%;
  }
  .wide,
  .pids {
    display: grid;
    min-width: 0;
  }
  .wide {
    grid-column: 1 / -1;
  }
  /* It takes the height of the plot beside it, however many PIDs there are. */
  .pids {
    grid-template-rows: minmax(0, 1fr);
    contain: size;
  }
</style>
