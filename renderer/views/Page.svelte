<!-- @component A view under an optional bar of its own. Only the view scrolls. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import { t } from '../text/index.ts'

  const { title, bar, children }: { title: string; bar?: Snippet; children: Snippet } = $props()
</script>

<h1 class="unseen">{title}</h1>
{#if bar}<div class="bar row">{@render bar()}</div>{/if}
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="page" tabindex="0" role="region" aria-label={t('page.content', { title })}>{@render children()}</div>

<style>
  .bar {
    flex: none;
    gap: 0.75rem;
    padding: 0 1rem 0 0.75rem;
    overflow-x: auto;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .page {
    position: relative;
    flex: 1;
    min-height: 0;
    padding: 0.75rem;
    overflow: auto;
  }
</style>
