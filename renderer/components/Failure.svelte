<!-- @component Why something that the operator asked for did not happen. -->
<script lang="ts">
  import type { ApiFailure } from '../lib/api.ts'
  import { t } from '../text/index.ts'
  import Shape from './Shape.svelte'

  const { failure }: { failure: ApiFailure | undefined } = $props()
</script>

{#if failure}
  <p class="toned" data-tone="critical" role="alert">
    <Shape tone="critical" />
    {failure.status === 0 ? t('common.no-answer') : failure.message}
  </p>
{/if}
