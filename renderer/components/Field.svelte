<!-- @component A control with its label, its hint and, beside it, what is wrong with it. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import Shape from './Shape.svelte'

  interface Props {
    label: string
    hint?: string
    error?: string
    wide?: boolean
    /** It is given the attributes that tie the control to the rest. */
    children: Snippet<[{ id: string; 'aria-describedby': string; 'aria-invalid': boolean }]>
  }
  const { label, hint, error, wide = false, children }: Props = $props()
  const id = $props.id()
</script>

<div class:wide>
  <label class="muted small" for={id}>{label}</label>
  {@render children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': error !== undefined })}
  <p id="{id}-note" class="small" class:toned={error} class:muted={!error} data-tone="critical" aria-live="polite">
    {#if error}<Shape tone="critical" /> {error}{:else}{hint}{/if}
  </p>
</div>

<style>
  div {
    display: grid;
    align-content: start;
    gap: 0.25rem;
    min-width: 0;
  }
</style>
