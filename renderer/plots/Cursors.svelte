<!-- @component The instant shown and the one under the pointer, over anything that spans the window. -->
<script lang="ts">
  import { position } from '../lib/ticks.ts'
  import { timeline } from '../state/timeline.svelte.ts'
</script>

{#if timeline.hover !== null}<i style:left={position(timeline.hover, timeline.window)}></i>{/if}
{#if timeline.at !== null}<i class="instant" style:left={position(timeline.at, timeline.window)}></i>{/if}

<style>
  i {
    position: absolute;
    z-index: 3;
    inset-block: 0;
    border-left: 1px dashed var(--muted);
    pointer-events: none;
  }
  .instant {
    margin-left: -1px;
    border-left: 2px solid var(--playback);
  }
</style>
