<script lang="ts">
  import type { ApiTableDifference } from '../../../core/api/history.ts'
  import Status from '../../components/Status.svelte'
  import { told } from '../../text/index.ts'
  import Diff from '../versions/Diff.svelte'

  const { items, same }: { items: readonly ApiTableDifference[]; same: string } = $props()

  /** With more tables than this, each starts folded. */
  const MOST_OPEN = 5
</script>

{#each items as { text, diff }, index (index)}
  <details open={items.length <= MOST_OPEN}>
    <summary>{told(text)}</summary>
    <Diff {diff} />
  </details>
{:else}
  <p class="padded"><Status tone="ok" text={same} /></p>
{/each}

<style>
  details,
  p {
    border-top: 1px solid var(--line);
  }
  details > summary {
    margin: 0;
    padding: 0.6rem 1rem;
  }
  details[open] > summary {
    margin-bottom: -0.85rem;
  }
</style>
