<!-- @component The foot of a list that has older entries. -->
<script lang="ts">
  import type { Paged } from '../state/paged.svelte.ts'
  import { t } from '../text/index.ts'
  import Failure from './Failure.svelte'

  const { list }: { list: Pick<Paged<never>, 'hasMore' | 'loading' | 'more'> } = $props()
</script>

{#if list.hasMore}
  <div class="row">
    <button disabled={list.loading.busy} onclick={() => list.more()}>{t('common.older')}</button>
    <Failure failure={list.loading.failure} />
  </div>
{/if}

<style>
  div {
    justify-content: center;
    padding: 0.4rem;
    border-top: 1px solid var(--line);
  }
</style>
