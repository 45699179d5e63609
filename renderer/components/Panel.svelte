<script lang="ts">
  import type { Snippet } from 'svelte'

  interface Props {
    title: string
    /** Follows the title, more quietly. */
    note?: string
    tools?: Snippet
    /** For content that has nothing of its own to focus, and may not fit. */
    scrolls?: boolean
    children: Snippet
  }
  const { title, note, tools, scrolls = false, children }: Props = $props()
  const id = $props.id()
</script>

<section aria-labelledby={id}>
  <header class="row wrap">
    <h2 {id}>{title}</h2>
    {#if note}<span class="muted small note clip">{note}</span>{/if}
    {#if tools}<div class="row wrap push">{@render tools()}</div>{/if}
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="body" class:scrolls tabindex={scrolls ? 0 : undefined}>{@render children()}</div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 0.5rem;
    background: var(--surface);
  }
  header {
    flex: none;
    min-height: 2.8rem;
    padding: 0.35rem 0.6rem 0.35rem 1rem;
    border-bottom: 1px solid var(--line);
  }
  .note {
    flex: 1 1 0;
  }
  .body {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .scrolls {
    display: block;
    overflow: auto;
  }
</style>
