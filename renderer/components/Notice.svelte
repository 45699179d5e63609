<!-- @component Stands where content would: says why there is none, and what to do next. -->
<script lang="ts">
  import type { Snippet } from 'svelte'

  const { text, children }: { text: string; children?: Snippet } = $props()
</script>

<div class="muted">
  <p>{text}</p>
  {@render children?.()}
</div>

<style>
  div {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    gap: 0.85rem;
    min-height: 6rem;
    padding: 1.5rem;
    text-align: center;
  }
  p {
    max-width: 38rem;
  }
</style>
